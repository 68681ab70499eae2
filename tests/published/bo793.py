"""Rec. ITU-R BO.793: broadcasting feeder links.

The text states no range. Table 1 is reproduced with 38 000 km, which was fitted to it.
"""

from tests.published._calculators import key_of
from tests.published.case import Case

COLUMNS = [(rain_db, power_w) for rain_db in (0, 5, 10) for power_w in (500, 1000)]
# By diameter and G/T.
TABLE_1 = {
    (2.5, -4): (19.2, 22.2, 14.2, 17.2, 9.2, 12.2),
    (2.5, 2): (25.2, 28.2, 20.2, 23.2, 15.2, 18.2),
    (2.5, 8): (31.2, 34.2, 26.2, 29.2, 21.2, 24.2),
    (2.5, 14): (37.2, 40.2, 32.2, 35.2, 27.2, 30.2),
    (5, -4): (25.2, 28.2, 20.2, 23.2, 15.2, 18.2),
    (5, 2): (31.2, 34.2, 26.2, 29.2, 21.2, 24.2),
    (5, 8): (37.2, 40.2, 32.2, 35.2, 27.2, 30.2),
    (5, 14): (43.2, 46.2, 38.2, 41.2, 33.2, 36.2),
    (8, -4): (29.3, 32.3, 24.3, 27.3, 19.3, 22.3),
    (8, 2): (35.3, 38.3, 30.3, 33.3, 25.3, 28.3),
    (8, 8): (41.3, 44.3, 36.3, 39.3, 31.3, 34.3),
    (8, 14): (47.3, 50.3, 42.3, 45.3, 37.3, 40.3),
    (11, -4): (32.1, 35.1, 27.1, 30.1, 22.1, 25.1),
    (11, 2): (38.1, 41.1, 33.1, 36.1, 28.1, 31.1),
    (11, 8): (44.1, 47.1, 39.1, 42.1, 34.1, 37.1),
    (11, 14): (50.1, 53.1, 45.1, 48.1, 40.1, 43.1),
}


def cell(diameter_m, g_t_dbk, rain_db, power_w, printed):
    inputs = {"diameter_m": diameter_m, "g_t_dbk": g_t_dbk, "rain_db": rain_db, "power_w": power_w}
    ours = key_of("feeder-link", "c_n_db", frequency_mhz=17_500, bandwidth_khz=24_000, range_km=38_000, **inputs)
    return Case(
        "Table 1", f"C/N, {diameter_m} m, {g_t_dbk} dB/K, {rain_db} dB of rain, {power_w} W", printed, 0.1, ours
    )


CASES = [
    cell(*row, *column, value) for row, cells in TABLE_1.items() for column, value in zip(COLUMNS, cells, strict=True)
]
CASES += [
    Case("Annex 1", f"α, {k} °/dB", printed, 0.05, key_of("am-pm", "am_pm_db", am_pm_deg_db=k))
    for k, printed in ((5, 2.0), (6, 2.6))
]
