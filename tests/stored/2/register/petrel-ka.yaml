# An invented 30/20 GHz MSS network, 12° away, with a shaped beam: outside the arc, but with a high ΔT/T.
# Table 1 and Annex 2 are those of Rec. ITU-R S.1329. Powers are the printed e.i.r.p. less the antenna gain.
# The name, position, date, sites and shapes are invented, as is every value with no source beside it.
format: coordcheck/1
network: {name: PETREL-KA, administration: DNK, received: 2020-04-27, stage: operation}
satellite: {longitude_deg: -3.5}

earth_stations:
  - {name: MOBILE-TX, gain_dbi: 33.7, pattern: S.1329-Canada-mobile}   # Table 1, carrier 83
  - {name: MOBILE-RX, gain_dbi: 30.2, pattern: S.1329-Canada-mobile, noise_temperature_k: 250}   # carrier 82

beams:
  - name: KA-UP
    direction: uplink
    gain_dbi: 45   # Annex 2, Table 5
    noise_temperature_k: 600   # Annex 2, Table 5
    coverage: {ellipse: {latitude_deg: 56, longitude_deg: 10, major_deg: 1, minor_deg: 0.9}}
    service_area: &area {countries: [Denmark]}
    groups:
      - name: MOBILE-UP
        service: MSS
        frequencies_mhz: [29700]
        bandwidth_khz: 36000
        earth_stations: [MOBILE-TX]
        carriers:
          - {name: RETURN, emission: 283KG7W, max_power_dbw: 12, min_power_dbw: 6, c_n_db: 11}   # Table 1, carrier 83

  - name: KA-DOWN
    direction: downlink
    gain_dbi: 45   # Annex 2, Table 5
    coverage: {gxt: petrel-ka.gxt}
    service_area: *area
    groups:
      - name: MOBILE-DOWN
        service: MSS
        frequencies_mhz: [19900]
        bandwidth_khz: 36000
        earth_stations: [MOBILE-RX]
        carriers:
          - {name: FORWARD, emission: 283KG7W, max_power_dbw: 8.9, min_power_dbw: 2.9, c_n_db: 9.7}   # Table 1, carrier 82
