"""Any zone, stated anywhere, in any layout, unit and format, gives the clean file's rows."""

import random
from datetime import UTC, date, datetime, time, timedelta

import pytest

from support.inputs import lines, read_rows, workbook
from weim_rse.inputs.cells.zones import locked_zone

ZONES = {
    "America/Los_Angeles": ["PT", "Pacific Time", "PPT"],
    "America/Denver": ["MT", "MPT", "Mountain", "America/Denver"],
    "America/Phoenix": ["Arizona", "MST"],
    "UTC": ["UTC", "GMT"],
}
DAYS = [date(2025, 1, 14), date(2025, 3, 9), date(2025, 7, 14), date(2025, 11, 2)]
AREAS = ["PACW", "PNM"]
# A megawatt for a quarter of an hour, and for an hour.
UNITS = {
    "MW": (1, 1),
    "kW": (1000, 1000),
    "GW": (0.001, 0.001),
    "MWh": (0.25, 1),
    "kWh": (250, 1000),
}


def time_cells(layout, start, step, zone, day):
    local, end = start.astimezone(zone), (start + step).astimezone(zone)
    if layout == "start":
        return {"Interval Start": f"{local:%m/%d/%Y %I:%M %p}"}
    if layout == "end":
        return {"Interval End": f"{end:%Y-%m-%d %H:%M}"}
    if layout == "date and end":
        return {"Date": str(day), "End Time": f"{end:%H:%M}"}
    in_a_row = (start - datetime.combine(day, time(), zone)) // timedelta(hours=1) + 1
    hour = in_a_row if layout == "in a row" else 25 if local.fold else local.hour + 1
    return {"Date": str(day), "HE": hour, "Interval": timedelta(minutes=local.minute) // step + 1}


@pytest.mark.parametrize("seed", range(60))
def test_crossed_forms_give_the_clean_rows(seed):
    pick = random.Random(seed).choice
    key, day, is_hourly = pick(list(ZONES)), pick(DAYS), pick([True, False])
    zone, word, unit = locked_zone(key), pick(ZONES[key]), pick(list(UNITS))
    layout = pick(["start", "end", "date and end", "hour ending", "in a row"])
    zone_in = pick(["header", "column", "mapping", "title", "footnote", "name"])
    unit_in = pick(["header", "column", "row"])
    is_wide = pick([True, False])

    step = timedelta(minutes=60 if is_hourly else 15)
    first, end = (
        datetime.combine(day + timedelta(n), time(), zone).astimezone(UTC) for n in (0, 1)
    )
    starts = [first + i * step for i in range((end - first) // step)]
    loads = {
        (s, baa): 2000 + 8 * i + n for i, s in enumerate(starts) for n, baa in enumerate(AREAS)
    }
    table, run = ("metered_load", {}) if is_hourly else ("forecasts", {"Run": "FMM"})

    rows = []
    for start in starts:
        cells = time_cells(layout, start, step, zone, day) | run
        cells |= {"Time Zone": word} if zone_in == "column" else {}
        cells |= {"UOM": unit} if unit_in == "column" else {}
        values = {baa: round(loads[start, baa] * UNITS[unit][is_hourly], 6) for baa in AREAS}
        if is_wide:
            rows.append(cells | {f"{baa} Load": value for baa, value in values.items()})
        else:
            rows += [cells | {"Area": baa, "Load": value} for baa, value in values.items()]
    header = list(rows[0])
    units = [unit * name.endswith("Load") for name in header]
    if unit_in == "header":
        header = [
            f"{name} ({own})" if own else name for name, own in zip(header, units, strict=True)
        ]
    if zone_in == "header":
        header[header[0] == "Date"] += f" ({word})"
    grid = [["Hourly report"], [f"All times {word}"] * (zone_in == "title"), header]
    grid += [units] * (unit_in == "row") + [list(row.values()) for row in rows]
    grid += [["Total", *[""] * (len(header) - 2), 1], [], ["Source: our meters"]]
    grid += [[f"Note: times are in {word}"]] * (zone_in == "footnote")

    name = table + f" time {word.replace('America/Denver', 'MPT')}" * (zone_in == "name")
    keys = [f"time_zone: {word}"] * (zone_in == "mapping")
    keys += ["hour_numbers: in_a_row"] * (layout == "in a row")
    if pick([True, False, False]):
        name, content = f"{name}.xlsx", workbook({"Data": grid})
    else:
        name, content = f"{name}.csv", lines(*(",".join(map(str, row)) for row in grid))

    assert read_rows(content, name, *[", ".join(keys)] * bool(keys)) == [
        (f"{start:%Y-%m-%d %H:%M}", baa, *run.values(), mw) for (start, baa), mw in loads.items()
    ]
