# An invented network. Its dish is too small for the 0.5 dB partition.
#   coordcheck check fail.yaml --select bss.feeder-link -v
format: coordcheck/1
network: {name: KITTIWAKE-1, administration: ISL}
satellite: {longitude_deg: 0}
earth_stations:
  - name: FEEDER
    diameter_m: 2.4
    pattern: S.580-6
    site: {latitude_deg: 45, longitude_deg: 5}
beams:
  - name: FEEDER-UP
    direction: uplink
    gain_dbi: 36
    noise_temperature_k: 1500
    groups:
      - name: FEEDER-UP
        service: FSS
        frequencies_mhz: [17500]
        bandwidth_khz: 27000
        polarization: RHCP
        earth_stations: [FEEDER]
        carriers:
          - {emission: 24M0F8F, max_power_dbw: 23}
        feeder_link: {downlink_c_n_db: 14.5, rain_db: 3, am_pm_deg_db: 5}
