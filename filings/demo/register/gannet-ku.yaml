# An invented Ku-band network. It shares no band with new.yaml; check it against cormorant-ku.yaml, 3° away.
# Its powers are set under the published limits cited beside them.
# The name, position, date, sites and shapes are invented, as is every value with no source beside it.
format: coordcheck/1
network: {name: GANNET-KU, administration: E, received: 2018-01-16, stage: operation}
satellite: {longitude_deg: -30}

earth_stations:
  - {name: VSAT-TX, gain_dbi: 48.5, pattern: S.580-6}
  - {name: VSAT-RX, gain_dbi: 46.5, pattern: S.580-6, noise_temperature_k: 150}

beams:
  - name: KU-UP
    direction: uplink
    gain_dbi: 38
    noise_temperature_k: 600
    coverage: &spot
      ellipse: {latitude_deg: 40, longitude_deg: -3, major_deg: 2.2, minor_deg: 1.8}
    service_area: &area {polygon: [[-9, 36], [3, 36], [3, 44], [-9, 44]]}
    groups:
      - name: VSAT-UP
        service: FSS
        frequencies_mhz: [14040, 14080]
        bandwidth_khz: 36000
        earth_stations: [VSAT-TX]
        carriers:
          - {name: DATA, emission: 1M00G7W, max_power_dbw: 8, c_n_db: 8}   # under 47 CFR 25.218(f): −14 dBW in 4 kHz

  - name: KU-DOWN
    direction: downlink
    gain_dbi: 38
    coverage: *spot
    service_area: *area
    groups:
      - name: VSAT-DOWN
        service: FSS
        frequencies_mhz: [11490, 11530]
        bandwidth_khz: 36000
        earth_stations: [VSAT-RX]
        carriers:
          - {name: DATA, emission: 1M00G7W, max_power_dbw: 0, c_n_db: 8}   # under RR Table 21-4: −140 dB(W/m²) in 4 kHz
