# An invented maritime network, 40° away. Ship antennas are too wide to tell the satellites apart: a ΔT/T case.
# Tables are those of the ITU-R Handbook on the mobile-satellite service, Supplement 1.
# The name, position, date, sites and shapes are invented, as is every value with no source beside it.
format: coordcheck/1
network: {name: ALBATROSS-2, administration: GRC, received: 2021-06-14, stage: operation}
satellite: {longitude_deg: 24.5}

earth_stations:
  - {name: SHIP, gain_dbi: 20.5, pattern: M.694, noise_temperature_k: 282}   # G/T -4 dB/K, Table 5
  - name: COAST-TX
    gain_dbi: 55.5
    pattern: AP8
    site: &coast {latitude_deg: 38.8, longitude_deg: 22.7}
  - {name: COAST-RX, gain_dbi: 52, pattern: AP8, noise_temperature_k: 100, site: *coast}   # G/T 32 dB/K, Table 4, case 1

beams:
  - name: C-UP
    direction: uplink
    gain_dbi: 17
    noise_temperature_k: 1259   # G/T -14 dB/K, Table 4, case 1
    groups:
      - name: FEEDER-UP
        service: FSS
        frequencies_mhz: [6420]
        bandwidth_khz: 7500
        polarization: RHCP
        earth_stations: [COAST-TX]
        carriers:
          - {name: VOICE, emission: 20K0G1E, max_power_dbw: -3.5, c_n_db: 3.5}   # e.i.r.p. 52 dBW, Table 4, case 1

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
          - {name: VOICE, emission: 20K0G1E, max_power_dbw: -5, c_n_db: 3.5}   # e.i.r.p. 13 dBW, Table 4, case 1

  - name: L-UP
    direction: uplink
    gain_dbi: 18
    noise_temperature_k: 1122   # G/T -12.5 dB/K, Table 4, case 1
    service_area: {min_elevation_deg: 10}
    groups:
      - name: SERVICE-UP
        service: MSS
        frequencies_mhz: [1640]
        bandwidth_khz: 7500
        polarization: RHCP
        earth_stations: [SHIP]
        carriers:
          - {name: VOICE, emission: 20K0G1E, max_power_dbw: 10.5, c_n_db: 3.5}   # e.i.r.p. 31 dBW, Table 4, case 1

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
          - {name: VOICE, emission: 20K0G1E, max_power_dbw: -24.4, c_n_db: 3.5}   # e.i.r.p. -7.4 dBW, Table 4, case 1

links:   # γ and T follow from the budgets above
  - {name: FORWARD, uplink: FEEDER-UP, downlink: SERVICE-DOWN, gamma_db: -23.1, noise_temperature_k: 288}
  - {name: RETURN, uplink: SERVICE-UP, downlink: FEEDER-DOWN, gamma_db: -12.7, noise_temperature_k: 160}
