# An invented network. Its carrier covers the sea fading of a small antenna at 10°.
#   coordcheck check pass.yaml --select link.closure -v
format: coordcheck/1
network: {name: KITTIWAKE-1, administration: ISL}
satellite: {longitude_deg: 0}
earth_stations:
  - {name: SHIP, terminal: Inmarsat-M}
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
          - {emission: 20K0G1E, max_power_dbw: 7, c_n_db: 6}
        link_budget: {availability_pct: 99, m760_losses: to-ship, c_im_db: 20}
