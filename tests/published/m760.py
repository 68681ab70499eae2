"""Report ITU-R M.760-3: link budgets.

The margins come from the means and deviations of §§ 7 and 8. The budgets take the printed margins and path losses,
and read Table 2's satellite G/T, printed as 12.2, 2.1 and 12.1, as −12.2, −12.1 and −12.1 dB/K.
"""

from tests.published._calculators import key_of
from tests.published.case import Case

COLUMNS = ("5°, 99 %", "10°, 99 %", "10°, 80 %")
KEYS = {
    "up_c_n0_dbhz": "uplink C/N₀",
    "transmitted_c_n0_dbhz": "transmitted C/(N₀+I₀)",
    "down_c_n0_dbhz": "downlink C/N₀",
    "c_n0_dbhz": "overall C/(N₀+I₀)",
}


def margin(table, link, column, printed, percent, fade_db=None, **misprint):
    ours = key_of("link-margin", "margin_db", link=link, percent=percent, multipath_fade_db=fade_db)
    return Case(f"{table}, margins", f"{link}, {column}", printed, 0.1, ours, **misprint)


def budget(table, column, printed, **inputs):
    return [
        Case(table, f"{KEYS[key]}, {column}", value, 0.1, key_of("link-budget", key, **inputs), "dBHz")
        for key, value in zip(KEYS, printed, strict=True)
    ]


CASES = [
    margin("Table 1", "feeder-up", "99.99 %", 1.2, 99.99),
    margin("Table 1", "to-ship", COLUMNS[0], 4.8, 99, 4.0),
    margin("Table 1", "to-ship", COLUMNS[1], 2.7, 99, 1.8),
    margin("Table 1", "to-ship", COLUMNS[2], 1.1, 80, right=0.97, note="0.8 + 0.85·√0.0412, by equation 8"),
    margin("Table 2", "from-ship", COLUMNS[0], 4.8, 99, 4.0),
    margin("Table 2", "from-ship", COLUMNS[1], 2.6, 99, 1.8),
    margin("Table 2", "from-ship", COLUMNS[2], 1.0, 80),
    margin("Table 2", "feeder-down", "99.99 %", 1.4, 99.99),
    Case(
        "§ 7.2.3",
        "carrier to multipath at 24 dBi and 5° (“about”), by P.680 with our substitute for its Figure 1",
        16,
        0.5,
        key_of("sea-fade", "carrier_to_multipath_db", frequency_mhz=1540, elevation_deg=5, gain_dbi=24),
    ),
]

for column, eirp, loss, absorption, random, printed in (
    (COLUMNS[0], 18.0, 188.5, 0.4, 4.8, (70, 62.6, 49.4, 49.2)),
    (COLUMNS[1], 18.1, 188.4, 0.2, 2.7, (70, 62.6, 51.9, 51.5)),
    (COLUMNS[2], 18.1, 188.4, 0.2, 1.1, (70, 62.6, 53.5, 53.0)),
):
    up = {"up_eirp_dbw": 60, "up_loss_db": 200.9, "up_absorption_db": 0.5, "up_margin_db": 1.2}
    down = {"down_eirp_dbw": eirp, "down_loss_db": loss, "down_absorption_db": absorption, "down_margin_db": random}
    satellite = {"satellite_g_t_dbk": -16, "c_im0_dbhz": (75, 63.8)}
    CASES += budget("Table 1", column, printed, **up, **satellite, **down, station_g_t_dbk=-3.5)

for column, loss, absorption, random, g_t, c_im0, eirp, printed in (
    (COLUMNS[0], 189.0, 0.4, 4.8, -12.2, 65.8, -12.3, (59.2, 58.3, 49.3, 48.8)),
    (COLUMNS[1], 188.9, 0.2, 2.6, -12.1, 68.4, -9.7, (61.8, 60.9, 51.9, 51.4)),
    (COLUMNS[2], 188.9, 0.2, 1.0, -12.1, 70.0, -8.1, (63.4, 62.5, 53.5, 53.0)),
):
    up = {"from_terminal": "Inmarsat-A", "up_loss_db": loss, "up_absorption_db": absorption, "up_margin_db": random}
    down = {"down_eirp_dbw": eirp, "down_loss_db": 197.1, "down_absorption_db": 0.5, "down_margin_db": 1.4}
    satellite = {"satellite_g_t_dbk": g_t, "c_im0_dbhz": (c_im0,)}
    CASES += budget("Table 2", column, printed, **up, **satellite, **down, station_g_t_dbk=32)

for traffic, channels, busy, probability, gain in (
    (17.5, 25, 21, 79.6, 0.76),
    (21.93, 30, 26, 81.3, 0.62),
    (31.0, 40, 36, 83.4, 0.46),
    (40.26, 50, 45, 79.9, 0.46),
    (87.97, 100, 94, 80.8, 0.27),
):
    inputs = {"traffic_erlang": traffic, "channels": channels, "busy": busy}
    name = f"{busy} of {channels} channels"
    misprint = {"right": 80.0, "note": "the Erlang B sum that gives the other four rows"} if channels == 100 else {}
    ours = key_of("loading", "probability_pct", **inputs)
    CASES.append(Case("Table 3", f"P(n), {name}", probability, 0.1, ours, "%", **misprint))
    CASES.append(Case("Table 3", f"gain, {name}", gain, 0.005, key_of("loading", "eirp_gain_db", **inputs)))
