# An invented non-geostationary system.
format: coordcheck/1
network: {name: INVENTED-LEO, administration: USA}
satellite: {orbit: non-gso}
beams:
  - name: DOWN
    direction: downlink
    groups:
      - {name: USER, service: MSS, frequencies_mhz: [1540], bandwidth_khz: 5000}
