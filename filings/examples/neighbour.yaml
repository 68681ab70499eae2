# An invented network. The examples that need a register are checked against it.
format: coordcheck/1
network: {name: FULMAR-1, administration: MLT}
satellite: {longitude_deg: 40}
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
          - {emission: 20K0G1E, max_power_dbw: 0}
  - name: SERVICE-UP
    direction: uplink
    gain_dbi: 18
    noise_temperature_k: 1000
    service_area: {min_elevation_deg: 10}
    groups:
      - name: SERVICE-UP
        service: MSS
        frequencies_mhz: [1640]
        bandwidth_khz: 7500
        polarization: RHCP
        earth_stations: [SHIP]
        carriers:
          - {emission: 20K0G1E, max_power_dbw: 12}
