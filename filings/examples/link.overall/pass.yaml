# An invented network. Its return link closes over both hops, with FULMAR-1's ships on the uplink.
#   coordcheck check pass.yaml --against ../neighbour.yaml --select link.overall -v
format: coordcheck/1
network: {name: KITTIWAKE-1, administration: ISL}
satellite: {longitude_deg: 0}
earth_stations:
  - {name: SHIP, terminal: Inmarsat-B}
  - name: COAST
    gain_dbi: 52
    pattern: AP8
    noise_temperature_k: 100
    site: {latitude_deg: 64, longitude_deg: -21}
beams:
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
          - {emission: 20K0G1E, max_power_dbw: 14}
        link_budget: {availability_pct: 99, m760_losses: from-ship}
  - name: FEEDER-DOWN
    direction: downlink
    gain_dbi: 17
    groups:
      - name: FEEDER-DOWN
        service: FSS
        frequencies_mhz: [4196]
        bandwidth_khz: 7500
        polarization: RHCP
        earth_stations: [COAST]
        carriers:
          - {emission: 20K0G1E, max_power_dbw: -27, c_n_db: 6}
        link_budget: {availability_pct: 99.99, m760_losses: feeder-down}
links:
  - {name: RETURN, uplink: SERVICE-UP, downlink: FEEDER-DOWN, gamma_db: -19, noise_temperature_k: 113}
