# An invented 30/20 GHz VSAT network, 4° away: an arc case.
# Table 1 and Annex 2 are those of Rec. ITU-R S.1329. Powers are the printed e.i.r.p. less the antenna gain.
# The name, position, date, sites and shapes are invented, as is every value with no source beside it.
format: coordcheck/1
network: {name: TERN-KA, administration: G, received: 2022-02-21, stage: operation}
satellite: {longitude_deg: -11.5}

earth_stations:
  - {name: VSAT-TX, gain_dbi: 45, pattern: S.580-6}   # Annex 2, Table 5
  - {name: VSAT-RX, gain_dbi: 42, pattern: S.465-6, noise_temperature_k: 250}   # Annex 2, Table 5

beams:
  - name: KA-UP
    direction: uplink
    gain_dbi: 45   # Annex 2, Table 5
    noise_temperature_k: 600   # Annex 2, Table 5
    coverage: &spot
      ellipse: {latitude_deg: 54, longitude_deg: -3, major_deg: 1.1, minor_deg: 0.8, orientation_deg: 60}
    service_area: &area {countries: [G, IRL]}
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
