# The filing to screen: an invented maritime network at 1.5/1.6 GHz with 6/4 GHz feeder links, and a 30/20 GHz beam.
# Tables 1 and 2 are those of Report ITU-R M.760; Annex 2 is that of Rec. ITU-R S.1329.
# The name, position, date, sites and shapes are invented, as is every value with no source beside it. VOICE is evenly spread.
format: coordcheck/1
network: {name: BOREAL-1, administration: NOR, stage: design}
satellite: {longitude_deg: -15.5}

earth_stations:
  - {name: SHIP, gain_dbi: 23, pattern: M.694, noise_temperature_k: 447, platform: ship}   # G/T -3.5 dB/K, Table 1
  - name: COAST-TX
    gain_dbi: 55.5
    pattern: AP8
    site: &coast {latitude_deg: 58.5, longitude_deg: 6.5}
  - {name: COAST-RX, gain_dbi: 52, pattern: AP8, noise_temperature_k: 100, site: *coast}   # G/T 32 dB/K, Table 2
  - {name: VSAT-TX, gain_dbi: 45, pattern: S.580-6}   # Annex 2, Table 5
  - {name: VSAT-RX, gain_dbi: 42, pattern: S.465-6, noise_temperature_k: 250}   # Annex 2, Table 5

beams:
  - name: C-UP
    direction: uplink
    gain_dbi: 17
    noise_temperature_k: 1995   # G/T -16 dB/K, Table 1
    groups:
      - name: FEEDER-UP
        service: FSS
        frequencies_mhz: [6420]
        bandwidth_khz: 7500
        polarization: RHCP
        earth_stations: [COAST-TX]
        carriers:
          - {name: VOICE, emission: 28K0F3E, max_power_dbw: 4.5, max_density_dbw_hz: -39.9716, c_n_db: 6}   # e.i.r.p. 60 dBW, Table 1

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
          - {name: VOICE, emission: 28K0F3E, max_power_dbw: 0.1, max_density_dbw_hz: -44.3716, c_n_db: 6}   # e.i.r.p. 18.1 dBW, Table 1
        interference_criteria:
          long_term_noise_pct: 35   # MSS Handbook, Supplement 2, § 3
          space_power_pct: 71.4     # the same: 10 of the 35 parts are terrestrial
          sources: 8
          short_term_noise_pct: 60
          short_term_pct: 1
          enhanced_fraction: 0.25

  - name: L-UP
    direction: uplink
    gain_dbi: 18
    noise_temperature_k: 1023   # G/T -12.1 dB/K, Table 2
    service_area: {min_elevation_deg: 10}
    groups:
      - name: SERVICE-UP
        service: MSS
        frequencies_mhz: [1640]
        bandwidth_khz: 7500
        polarization: RHCP
        earth_stations: [SHIP]
        carriers:
          - {name: VOICE, emission: 28K0F3E, max_power_dbw: 14, max_density_dbw_hz: -30.4716, c_n_db: 6}   # e.i.r.p. 37 dBW, Table 2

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
          - {name: VOICE, emission: 28K0F3E, max_power_dbw: -25.1, max_density_dbw_hz: -69.5716, c_n_db: 6}   # e.i.r.p. -8.1 dBW, Table 2

  - name: KA-UP
    direction: uplink
    gain_dbi: 45   # Annex 2, Table 5
    noise_temperature_k: 600   # Annex 2, Table 5
    coverage: &spot
      ellipse: {latitude_deg: 58, longitude_deg: 6, major_deg: 1.1, minor_deg: 0.8}
    service_area: &area {polygon: [[2, 56], [10, 56], [10, 61], [2, 61]]}
    groups:
      - name: VSAT-UP
        service: FSS
        frequencies_mhz: [29700]
        bandwidth_khz: 120000
        earth_stations: [VSAT-TX]
        carriers:
          - {name: SCPC, emission: 384KG7W, max_power_dbw: 0, min_power_dbw: -10, c_n_db: 8}   # Annex 2, Table 5

  - name: KA-DOWN
    direction: downlink
    gain_dbi: 45   # Annex 2, Table 5
    coverage: *spot
    service_area: *area
    groups:
      - name: VSAT-DOWN
        service: FSS
        frequencies_mhz: [19900]
        bandwidth_khz: 120000
        earth_stations: [VSAT-RX]
        carriers:
          - {name: TDM, emission: 100MG7W, max_power_dbw: 13, c_n_db: 6}   # Annex 2, Table 5

links:   # γ and T follow from the budgets above
  - {name: FORWARD, uplink: FEEDER-UP, downlink: SERVICE-DOWN, gamma_db: -23.5, noise_temperature_k: 456}
  - {name: RETURN, uplink: SERVICE-UP, downlink: FEEDER-DOWN, gamma_db: -19.4, noise_temperature_k: 112}
