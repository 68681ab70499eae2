# An invented network, with the keys that the other samples lack.
format: coordcheck/1
network: {name: AUK, administration: CME, received: 2023-05-02, plan_status: additional, plan_group: A}
satellite: {longitude_deg: -1}
earth_stations:
  - {name: DISH, diameter_m: 2.7, pattern: S.580-6, noise_temperature_k: 125}
  - {name: MOBILE, gain_dbi: 24, pattern: APENST802V01, noise_temperature_k: 300,
     coefficients: {a: 32, b: 25, c: 32, d: 25, phi1_deg: 20, gmin_dbi: -5}}
beams:
  - name: KU-UP
    direction: uplink
    gain_dbi: 40
    noise_temperature_k: 550
    coverage:
      ellipse: {latitude_deg: 9, longitude_deg: 8, major_deg: 1.8, minor_deg: 1.4, pattern: R123FR, beamlet_deg: 0.8}
    service_area: {countries: [CME], test_points: [[11.5, 3.9]]}
    groups:
      - name: PLAN-UP
        service: FSS
        frequencies_mhz: [12790]
        bandwidth_khz: 36000
        earth_stations: [DISH]
        carriers:
          - {emission: 1M00G7W, max_power_dbw: 2, max_density_dbw_hz: -57, average_density_dbw_hz: -58}
  - name: KU-DOWN
    direction: downlink
    gain_dbi: 38
    coverage: {file: auk.geojson, level_from: eirp, peak_level: 51}
    service_area:
      file: auk.geojson
      test_points:
        - {longitude_deg: 11.5, latitude_deg: 3.9, aggregate_c_i_db: 24, single_entry_c_i_db: 26}
    groups:
      - name: PLAN-DOWN
        service: FSS
        frequencies_mhz: [10740]
        bandwidth_khz: 36000
        earth_stations: [DISH]
        carriers:
          - {emission: 1M00G7W, max_power_dbw: -4}
  - name: L-DOWN
    direction: downlink
    gain_dbi: 19
    groups:
      - name: LAND
        service: MSS
        narrower_service: LMSS
        frequencies_mhz: [1540]
        bandwidth_khz: 1000
        earth_stations: [MOBILE]
        carriers:
          - {emission: 25K0G7W, max_power_dbw: 2, c_n_db: 6}
