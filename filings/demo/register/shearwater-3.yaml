# An invented low-rate maritime network on the far side of the Earth. It shares the bands but no ground: a clear case.
# Tables are those of the ITU-R Handbook on the mobile-satellite service, Supplement 1.
# The name, position, date, sites and shapes are invented, as is every value with no source beside it.
format: coordcheck/1
network: {name: SHEARWATER-3, administration: NZL, received: 2019-11-05, stage: operation}
satellite: {longitude_deg: 178}

earth_stations:
  - {name: SHIP, gain_dbi: 2, pattern: ND, noise_temperature_k: 316}   # G/T -23 dB/K, Table 1
  - name: COAST-TX
    gain_dbi: 55.5
    pattern: AP8
    site: &coast {latitude_deg: -36.4, longitude_deg: 174.7}
  - {name: COAST-RX, gain_dbi: 52, pattern: AP8, noise_temperature_k: 100, site: *coast}   # G/T 32 dB/K, Table 7

beams:
  - name: C-UP
    direction: uplink
    gain_dbi: 17
    noise_temperature_k: 1585   # G/T -15 dB/K, Table 6
    groups:
      - name: FEEDER-UP
        service: FSS
        frequencies_mhz: [6420]
        bandwidth_khz: 7500
        polarization: RHCP
        earth_stations: [COAST-TX]
        carriers:
          - {name: DATA, emission: 2K40G1D, max_power_dbw: 4.9, c_n_db: -2.3}   # e.i.r.p. 60.4 dBW, Table 6

  - name: L-DOWN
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
          - {name: DATA, emission: 2K40G1D, max_power_dbw: 2.4, c_n_db: -2.3}   # e.i.r.p. 20.4 dBW, Table 6

  - name: L-UP
    direction: uplink
    gain_dbi: 18
    noise_temperature_k: 794   # G/T -11 dB/K, Table 7
    service_area: {min_elevation_deg: 10}
    groups:
      - name: SERVICE-UP
        service: MSS
        frequencies_mhz: [1640]
        bandwidth_khz: 7500
        polarization: RHCP
        earth_stations: [SHIP]
        carriers:
          - {name: DATA, emission: 2K40G1D, max_power_dbw: 10, c_n_db: -2.3}   # e.i.r.p. 12 dBW, Table 7

  - name: C-DOWN
    direction: downlink
    gain_dbi: 17
    groups:
      - name: FEEDER-DOWN
        service: FSS
        frequencies_mhz: [4196]
        bandwidth_khz: 7500
        polarization: LHCP
        earth_stations: [COAST-RX]
        carriers:
          - {name: DATA, emission: 2K40G1D, max_power_dbw: -43.5, c_n_db: -2.3}   # e.i.r.p. -26.5 dBW, Table 7

links:   # γ and T follow from the budgets above
  - {name: FORWARD, uplink: FEEDER-UP, downlink: SERVICE-DOWN, gamma_db: -42.6, noise_temperature_k: 316}
  - {name: RETURN, uplink: SERVICE-UP, downlink: FEEDER-DOWN, gamma_db: -12.8, noise_temperature_k: 142}
