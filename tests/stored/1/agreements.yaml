format: coordcheck-agreements/1
agreements:
  - reference: An invented agreement
    networks: [BOREAL-1, TERN-KA]
    bands_mhz: [[19700, 20200], [29500, 30000]]
    expires: 2040-12-31
    criteria:
      ap8.delta-t: {limit_pct: 10}
