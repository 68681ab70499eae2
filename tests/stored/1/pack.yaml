format: coordcheck-rules/1
extends: default
rules:
  - {id: ap8.delta-t, severity: error, options: {limit_pct: 4}}
  - {id: ap5.opening, enabled: false}
  - id: house.pfd
    check: pfd
    severity: error
    reference: An invented licence condition
    options:
      limits:
        - {bands_mhz: 3400-4200, services: FSS, per_khz: 4, mask: [[5, -155], [25, -145]]}
