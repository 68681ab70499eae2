# An invented network. Harmonics of the HF transmitter reach the terminal.
#   coordcheck check fail.yaml --select mss.ship-harmonics -v
format: coordcheck/1
network: {name: KITTIWAKE-1, administration: ISL}
satellite: {longitude_deg: 0}
earth_stations:
  - name: SHIP
    terminal: Inmarsat-A
    receiver: {sensitivity_dbm: -139, intermediate_mhz: 187, bandwidth_mhz: 8.5}
    hf_transmitters:
      - {name: MAIN, frequency_mhz: 12.33, up_to_mhz: 12.42, power_w: 1500, distance_m: 10}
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
