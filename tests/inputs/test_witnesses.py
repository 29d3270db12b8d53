"""The sun, the load's shape and an area's size show a wrong zone or unit that nothing declares."""

import math
from datetime import UTC, datetime, timedelta

import pytest

from support.inputs import lines, sound
from weim_rse.inputs.store import row_files
from weim_rse.quality.gate import run_checks
from weim_rse.quality.series_checks import series_checks
from weim_rse.quality.witness_checks import witness_checks

# The Pacific midnight before a Thursday, on which the checks' weeks begin.
FIRST = datetime(2025, 1, 9, 8, tzinfo=UTC)


def rows(days, minutes, stamped_at):
    """Clock times at an offset from UTC, with load that peaks at 17:00 Pacific, and solar."""
    for minute in range(days.start * 1440, days.stop * 1440, minutes):
        hour = (minute + minutes / 2) / 60 % 24
        load = 1 + 0.2 * math.cos((hour - 17) * math.pi / 12)
        solar = max(0, 500 * math.cos((hour - 12) * math.pi / 12))
        yield f"{FIRST + timedelta(hours=stamped_at, minutes=minute):%Y-%m-%d %H:%M}", load, solar


def forecasts(days=range(7), stamped_at=-8, baa="PACE", mw=6000):
    cells = (f"{t},{baa},FMM,{mw * v:.3f},{s:.1f}" for t, v, s in rows(days, 15, stamped_at))
    return lines("start,baa,run,load,solar", *cells)


def metered(days=range(7), stamped_at=-8, baa="PACE", mw=6000):
    return lines(
        "start,baa,load", *(f"{t},{baa},{mw * v}" for t, v, _ in rows(days, 60, stamped_at))
    )


def warned(tmp_path, files, checks=witness_checks):
    results = run_checks(sound(tmp_path, files).connection, checks()).to_pylist()
    assert {row["severity"] for row in results} == {"warning"}
    return {(r["check_name"], r["row_key"]): r["observed"] for r in results if not r["is_passed"]}


def test_files_that_agree_draw_no_warning(tmp_path):
    # A file of the evening alone has no daily shape.
    evening = [row for row in forecasts(range(7, 14)).splitlines() if row[11:13] > "15"]
    files = {"forecasts.csv": forecasts(), "metered_load.csv": metered(range(14))}
    assert warned(tmp_path, files | {"forecasts_2.csv": lines(*evening)}) == {}


@pytest.mark.parametrize("days", [range(2, 3), range(7)])
def test_solar_in_utc_that_is_read_as_pacific(tmp_path, days):
    found = warned(tmp_path, {"forecasts.csv": forecasts(days, stamped_at=0)})
    seen = found.pop(("solar_peaks_near_noon", "forecasts.csv, PACE solar_mw"))
    assert seen.startswith("8.4 hours later than noon") and "`time_zone: UTC`" in seen
    assert found == {}


def test_a_large_file_is_judged_by_its_first_weeks(tmp_path, monkeypatch):
    monkeypatch.setattr(row_files, "_ROWS_TO_SAMPLE", 100)
    found = warned(tmp_path, {"forecasts.csv": forecasts(range(30), stamped_at=0)})
    assert [(check, seen[:15]) for (check, _), seen in found.items()] == [
        ("solar_peaks_near_noon", "8.4 hours later")
    ]


@pytest.mark.parametrize(
    ("days", "stamped_at", "line"),
    [(range(7, 14), 0, "`time_zone: UTC`"), (range(-1, 8), -7, "`time_zone: Mountain`")],
)
def test_load_that_is_shifted_against_the_areas_other_files(tmp_path, days, stamped_at, line):
    files = {"forecasts.csv": forecasts(), "metered_load.csv": metered(days, stamped_at)}
    assert line in warned(tmp_path, files)["load_shape_in_step", "metered_load.csv, PACE load_mw"]


@pytest.mark.parametrize(("mw", "line"), [(6, "1000"), (1500, "4"), (500, "12"), (24000, "1")])
def test_an_area_far_from_its_usual_size(tmp_path, mw, line):
    (seen,) = warned(tmp_path, {"metered_load.csv": metered(mw=mw)}).values()
    assert f"`scale: {{load_mw: {line}}}`" in seen


def test_of_two_files_only_the_unusual_one_is_blamed(tmp_path):
    files = {"forecasts.csv": forecasts(), "metered_load.csv": metered(mw=1500)}
    assert list(warned(tmp_path, files)) == [("usual_size", "metered_load.csv, PACE load_mw")]


def test_an_area_of_ones_own_is_judged_by_its_other_files(tmp_path):
    files = {"balancing_areas.csv": lines("baa,name", "TOWN,Our town")}
    for week, mw in enumerate((90, 100, 110, 100_000)):
        files[f"metered_load_{week}.csv"] = metered(range(7 * week, 7 * week + 7), -8, "TOWN", mw)
    found = warned(tmp_path, files)
    assert list(found) == [("usual_size", "metered_load_3.csv, TOWN load_mw")]
    assert "1000 times the usual size; if it is kW" in found.popitem()[1]


def test_solar_that_starts_after_the_load(tmp_path):
    early = lines(*(row.rpartition(",")[0] for row in forecasts().splitlines()))
    files = {"forecasts_1.csv": early, "forecasts_2.csv": forecasts(range(7, 9))}
    seen = warned(tmp_path, files, series_checks)["renewables_start_with_load", "PACE solar_mw"]
    assert seen == "from 2025-01-16; load from 2025-01-09"
