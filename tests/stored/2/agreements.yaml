# A DRAFT by `coordcheck report`. Nobody has agreed to it: edit it, and give each matter its reference.
# `check --agreements` holds each side's ΔT/T to `value`, which is met at the densities in `note`.
# C/I may still fail at those densities. `ci.presumption` sets the levels of Resolution 762 aside.
# To agree on C/I instead, write: accept: [{rule: ap8.delta-t}, {rule: ci.margin, margin_db: 0}]
format: coordcheck-agreements/1
agreements:
- reference: DRAFT NOR-G, Ka band
  networks: [BOREAL-1, TERN-KA]
  administrations: [NOR, G]
  bands_mhz:
  - [19840.0, 19960.0]
  - [29640.0, 29760.0]
  accept:
  - {rule: ap8.delta-t, value: 6.0}
  note: |
    BOREAL-1, Ka uplink: density at the antenna's input at most -56.0 dBW/Hz.
    BOREAL-1, Ka uplink: e.i.r.p. density 4.07° off axis at most -42.3 dBW/Hz.
    BOREAL-1, Ka downlink: peak e.i.r.p. density at most -20.9 dBW/Hz.
    BOREAL-1, Ka downlink: the smallest protected dish of TERN-KA is 42 dBi (VSAT-RX).
    TERN-KA, Ka uplink: density at the antenna's input at most -55.6 dBW/Hz.
    TERN-KA, Ka uplink: e.i.r.p. density 4.12° off axis at most -42.0 dBW/Hz.
    TERN-KA, Ka downlink: peak e.i.r.p. density at most -21.3 dBW/Hz.
    TERN-KA, Ka downlink: the smallest protected dish of BOREAL-1 is 42 dBi (VSAT-RX).
