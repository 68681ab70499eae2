# An invented network. FULMAR-1 meets its long-term share, but sea multipath lifts it past the short-term one.
#   coordcheck check fail.yaml --against ../neighbour.yaml --select mss.single-entry -v
format: coordcheck/1
network: {name: KITTIWAKE-1, administration: ISL}
satellite: {longitude_deg: 0}
earth_stations:
  - {name: SHIP, terminal: Inmarsat-B}
beams:
  - name: SERVICE-DOWN
    direction: downlink
    gain_dbi: 18
    service_area: {min_elevation_deg: 10}
    groups:
      - name: SERVICE-DOWN
        service: MSS
        frequencies_mhz: [1540]
        bandwidth_khz: 7500
        polarization: RHCP
        earth_stations: [SHIP]
        carriers:
          - {emission: 20K0G1E, max_power_dbw: -3}
        interference_criteria:
          long_term_dbw: -166
          short_term_dbw: -165.5
          reference_bandwidth_khz: 4
          short_term_pct: 0.1
          space_power_pct: 70
          sources: 2
          enhanced_fraction: 0.5
