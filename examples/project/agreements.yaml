# Invented agreements between the invented networks of the demo.
format: coordcheck-agreements/1
agreements:
  - reference: NOR-GRC 2025/14
    networks: [BOREAL-1, ALBATROSS-2]
    accept:
      - {rule: ap8.delta-t, victim: ALBATROSS-2, value: 50}
      - {rule: ap8.delta-t, victim: BOREAL-1, value: 15}
  - reference: NOR-G 2025/3
    networks: [BOREAL-1, TERN-KA]
    bands_mhz: [[19700, 20200], [29500, 30000]]
    expires: 2040-12-31
    criteria:
      ap8.delta-t: {limit_pct: 10}
