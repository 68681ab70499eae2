# A plug-in only offers checks. A pack makes rules of them. The limits are invented.
format: coordcheck-rules/1
extends: default
rules:
  - id: house.eirp
    check: example-eirp
    title: No carrier radiates more than the payload can
    severity: error
    reference: Payload specification, § 4.2
    verified: own
    options: {limit_dbw: 55}
  - id: house.spacing
    check: example-spacing
    title: Networks that share spectrum keep their distance
    severity: warning
    reference: Fleet policy, § 2
    verified: own
    options: {least_deg: 5}
