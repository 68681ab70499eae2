# An invented network. Its aircraft come within 445 km of a radio relay.
#   coordcheck check fail.yaml --select mss.aircraft-distance -v
format: coordcheck/1
network: {name: KITTIWAKE-1, administration: ISL}
satellite: {longitude_deg: 0}
earth_stations:
  - name: AIRCRAFT
    gain_dbi: 12
    pattern: M.1091
    noise_temperature_k: 300
    platform: aircraft
    altitude_km: 12
    terrestrial_stations:
      - {name: RELAY, latitude_deg: 59, longitude_deg: -20, band_mhz: [1530, 1545]}
beams:
  - name: SERVICE-DOWN
    direction: downlink
    gain_dbi: 18
    service_area: {polygon: [[-30, 40], [-10, 40], [-10, 55], [-30, 55]]}
    groups:
      - name: SERVICE-DOWN
        service: MSS
        frequencies_mhz: [1540]
        bandwidth_khz: 7500
        polarization: RHCP
        earth_stations: [AIRCRAFT]
        carriers:
          - {emission: 20K0G1E, max_power_dbw: -3}
