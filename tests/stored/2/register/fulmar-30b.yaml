# An invented network of the Appendix 30B List, with test points and their present aggregate C/I.
# Its stations and noise temperatures are those of Annex 1 to Appendix 30B, from memory. All else is invented.
format: coordcheck/1
network: {name: FULMAR-30B, administration: NIG, received: 2021-03-15, stage: operation, plan_status: additional}
satellite: {longitude_deg: -4.5}

earth_stations:
  - {name: DISH, diameter_m: 2.7, efficiency: 0.7, pattern: S.580-6, noise_temperature_k: 125}

beams:
  - name: KU-UP
    direction: uplink
    gain_dbi: 38
    noise_temperature_k: 550
    coverage: &spot
      ellipse: {latitude_deg: 9.5, longitude_deg: 8, major_deg: 2.2, minor_deg: 2.0}
    service_area:
      countries: [NIG]
      test_points: [[3.4, 6.6], [8.5, 12.0], [13.2, 11.8]]
    groups:
      - name: PLAN-UP
        service: FSS
        frequencies_mhz: [12790, 12830]
        bandwidth_khz: 36000
        earth_stations: [DISH]
        carriers:
          - {name: DATA, emission: 1M00G7W, max_power_dbw: 2, c_n_db: 8}

  - name: KU-DOWN
    direction: downlink
    gain_dbi: 38
    coverage: *spot
    service_area:
      countries: [NIG]
      test_points:
        - {longitude_deg: 3.4, latitude_deg: 6.6, aggregate_c_i_db: 24.5}
        - {longitude_deg: 8.5, latitude_deg: 12.0, aggregate_c_i_db: 26.0}
        - {longitude_deg: 13.2, latitude_deg: 11.8, aggregate_c_i_db: 23.5}
    groups:
      - name: PLAN-DOWN
        service: FSS
        frequencies_mhz: [10740, 10780]
        bandwidth_khz: 36000
        earth_stations: [DISH]
        carriers:
          - {name: DATA, emission: 1M00G7W, max_power_dbw: -4, c_n_db: 8}
