"""Forms that operators, historians and spreadsheets write, each with its right value."""

import io
import os
import subprocess
import sys
from datetime import UTC, date, datetime, timedelta
from importlib.resources import files

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from support.inputs import lines, parquet, read, read_rows
from weim_rse.inputs.cells.zones import PACIFIC
from weim_rse.inputs.findings import Notice
from weim_rse.sql import connect

TWO_PM = ("2025-07-14 21:00", "PACW", 3000)
LOAD = "metered_load.csv"


def hours(first, count):
    start = datetime.fromisoformat(first)
    return [(f"{start + timedelta(hours=i):%Y-%m-%d %H:%M}", "PACW", i + 1) for i in range(count)]


def by_hour(*stamps):
    return lines("Date,HE,BAA,Load", *(f"{d},{h},PACW,{i + 1}" for i, (d, h) in enumerate(stamps)))


def book(rows, edit):
    made = openpyxl.Workbook()
    for row in rows:
        made.active.append(row)
    edit(made)
    buffer = io.BytesIO()
    made.save(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("header", "cells", "rules"),
    [
        ("start", "20250714140000PD", []),
        ("start", "20250714130000PS", []),
        ("start", "202507142100UT", []),
        ("start", "20250714140000", []),
        ("Date,Start Time,End Time", "2025-07-14,14:00,14:59", []),
        ("end", "2025-07-14 14:59", []),
        ("Year,Month,Day,HE", "2025,7,14,15", []),
        ("Day,Month,Year,H", "14,7,2025,15", ["columns: {hour_ending: H}"]),
        ("Y,M,D,HE", "2025,7,14,15", ["columns: {trade_date: [Y, M, D]}"]),
        ("Y,M,D,H,N", "2025,7,14,14,0", ["columns: {interval_start: [Y, M, D, H, N]}"]),
        ("Date,Hour Ending,Hour Ending GMT", "2025-07-14,15,22", []),
        ("Date,HE (GMT),HE (PPT)", "2025-07-14,22,15", []),
        ("Date (MPT),HE (PPT),HE (MPT)", "2025-07-14,15,16", []),
        ("Date (UTC),Date,HE", "2025-07-15,2025-07-14,15", []),
        ("Start (UTC),Date,HE", "2025-07-14 21:00,2025-07-14,15", []),
        ("Start,HE", "2025-07-14T15:00-06:00,16", []),
    ],
)
def test_a_form_of_time(header, cells, rules):
    found = read(lines(f"{header},baa,load", f"{cells},PACW,3000"), LOAD, *rules)
    assert (found.rows, found.findings) == ([TWO_PM], [])


def test_an_evening_hour_beside_its_hour_in_gmt_stays_on_its_date():
    content = lines("Date,Hour Ending,Hour Ending GMT,BAA,Load", "2025-07-14,20,3,PACW,2000")
    assert read_rows(content) == [("2025-07-15 02:00", "PACW", 2000)]


def test_a_date_beside_hours_on_two_clocks_is_a_fault():
    content = lines("Date,HE (MPT),HE (PPT),BAA,Load", "2025-07-14,1,24,PACE,2000")
    assert "the date may be of either" in read(content).faults[0]


@pytest.mark.parametrize(
    ("header", "cells", "other"),
    [
        ("Start,Trade Date,HE", "2025-07-14 14:00,2025-07-14,8", "HE"),
        ("Start,HE", "2025-07-14T21:00:00Z,14", "HE"),
        ("Start,Trade Date,HE", "2025-07-14 14:00,2025-07-15,15", "Trade Date"),
        ("Date,HE,HE (GMT)", "2025-07-14,15,21", "HE (GMT)"),
        ("Start,Timestamp (UTC)", "2025-07-14 14:00,2025-07-14 20:00", "Timestamp (UTC)"),
    ],
)
def test_two_statements_of_a_time_that_disagree_are_warned_of(header, cells, other):
    found = read(lines(f"{header},baa,load", f"{cells},PACW,3000"))
    assert found.rows == [TWO_PM]
    assert found.notices(Notice.DISAGREEMENT)[0].startswith(f'"{other}" disagrees in 1 rows')


@pytest.mark.parametrize(
    ("other", "rules", "warnings"),
    [
        ("Load Forecast", [], 1),
        ("Demand", [], 1),
        ("Load Forecast", ["columns: {load_mw: Load}"], 0),
        ("load_conformance_mw", [], 0),
    ],
)
def test_two_columns_that_could_be_the_load(other, rules, warnings):
    content = lines(f"Start,BAA,Run,Load,{other}", "2025-07-14 14:00,PACW,FMM,3000,3100")
    found = read(content, "forecasts.csv", *rules)
    assert (found.rows[0][-1], len(found.notices(Notice.DISAGREEMENT))) == (3000, warnings)


def test_local_time_in_arizona_is_pacific_only_in_summer():
    content = lines("interval_start_local,baa,load", "2025-07-14 14:00,AZPS,3000")
    assert read_rows(content)[0][0] == TWO_PM[0]
    assert "local time in AZPS" in read(content.replace("-07-", "-01-")).faults[0]


def test_arizona_has_no_hour_25():
    labels, values = (f"HE{hour}" for hour in range(1, 26)), map(str, range(1, 25))
    content = lines(f"Date,BAA,{','.join(labels)}", f"2025-11-02,PACW,{','.join(values)},0")
    assert read_rows(content, LOAD, "time_zone: America/Phoenix") == hours("2025-11-02 07:00", 24)


@pytest.mark.parametrize("rules", [[], ["hour_numbers: caiso"], ["hour_numbers: in_a_row"]])
def test_other_numberings_of_the_clock_changes(rules):
    spring = by_hour(*(("2025-03-09", hour) for hour in (1, *range(3, 25))))
    assert read_rows(spring, LOAD, *rules) == hours("2025-03-09 08:00", 23)
    for twice in (1, 2):
        autumn = by_hour(*(("2025-11-02", hour) for hour in sorted([twice, *range(1, 25)])))
        assert read_rows(autumn, LOAD, *rules) == hours("2025-11-02 07:00", 25)


def test_hour_1_twice_in_a_part_of_the_day_names_the_clock_change():
    (fault,) = read(by_hour(*(("2025-11-02", hour) for hour in (1, 1, 2, 3)))).faults
    assert "on the day when it goes back" in fault


@pytest.mark.parametrize("late", [{14, 15}, {14}, {15}])
def test_hours_ending_24_under_the_next_date(late):
    days = [(day + (h == 24 and day in late), h) for day in (14, 15) for h in range(1, 25)]
    found = read(by_hour(*((f"2025-07-{day}", hour) for day, hour in days)))
    assert found.rows == hours("2025-07-14 07:00", 48)
    assert found.notices(Notice.DISAGREEMENT)[0].startswith(f"{len(late)} rows of hour ending 24")


def test_an_hour_ending_24_after_a_gap_keeps_its_date():
    rows = read_rows(by_hour(("2025-07-14", 23), ("2025-07-15", 24)))
    assert [row[0] for row in rows] == ["2025-07-15 05:00", "2025-07-16 06:00"]


def test_pge_among_caisos_utilities_is_not_portland():
    header, row = "Date,HE,PGE,SCE,SDGE,VEA", "2025-07-14,15,13000,15000,2500,100"
    assert read_rows(lines(f"{header},CAISO Total", f"{row},30600")) == [(TWO_PM[0], "CISO", 30600)]
    assert "may not be Portland" in read(lines(header, row)).faults[0]
    portland = [(TWO_PM[0], "PGE", 13000)]
    assert read_rows(lines(header, row), LOAD, "aliases: {baa: {PGE: PGE}}") == portland
    assert read_rows(lines(header.replace("SDGE", "PG&E"), row)) == portland
    assert (
        "so is a PGE beside it" in read(by_hour(("7/14/2025", 1)).replace("PACW", "SCE")).faults[0]
    )


def test_british_columbia_by_the_locked_rules_whatever_the_host_has(tmp_path):
    # A host whose rules for Vancouver are still those of Los Angeles.
    (tmp_path / "America").mkdir()
    old = files("tzdata.zoneinfo").joinpath("America/Los_Angeles").read_bytes()
    (tmp_path / "America/Vancouver").write_bytes(old)
    code = """
from weim_rse.inputs.cells.times import Clock
from weim_rse.inputs.cells.zones import zone_named
print(Clock(zone_named("America/Vancouver")).instant("2026-12-01 00:00").value // 10**6)"""
    host = os.environ | {"PYTHONTZPATH": str(tmp_path), "TZ": "Asia/Tokyo"}
    printed = subprocess.check_output([sys.executable, "-c", code], env=host)
    assert int(printed) == datetime(2026, 12, 1, 7, tzinfo=UTC).timestamp()


def test_duckdbs_own_pacific_rules_are_those_of_the_locked_tzdata():
    """SQL uses no other zone, and DuckDB's rules are compiled in."""
    rows = connect().sql("""
        select noon, hour(timezone('America/Los_Angeles', to_timestamp(noon)))
        from range(946728000, 4102444800, 86400) as _(noon)""")
    assert [
        n for n, hour in rows.fetchall() if datetime.fromtimestamp(n, PACIFIC).hour != hour
    ] == []


@pytest.mark.parametrize("cell", [44390 + 14 / 24, datetime(2025, 7, 14, 14)])  # noqa: DTZ001
def test_a_workbook_that_counts_from_1904(cell):
    rows = [["start", "baa", "load"], [cell, "PACW", 3000]]
    content = book(rows, lambda made: setattr(made, "epoch", CALENDAR_MAC_1904))
    assert read_rows(content, "metered_load.xlsx") == [TWO_PM]


@pytest.mark.parametrize(
    ("form", "percent"), [("0.0%", 1.2), ("0%", 1.2), ('0.000"%"', 0.012), ("General", 0.012)]
)
def test_a_percent_is_read_as_its_cell_shows_it(form, percent):
    rows = [
        ["BAA", "Period Start", "Test", "Direction", "Failed Pct"],
        ["PACW", date(2025, 7, 1), "capacity", "up", 0.012],
    ]
    content = book(rows, lambda made: setattr(made.active["E2"], "number_format", form))
    assert read_rows(content, "monitor_failures.xlsx")[0][-1] == percent


@pytest.mark.parametrize(
    ("name", "header", "expected"),
    [
        ("start_minutes", "Startup Time (hours)", 7200),
        ("start_minutes", "Min Start Hours", 7200),
        ("start_minutes", "start_sec", 2),
        ("start_minutes", "Hot start (min)", 120),
        ("ramp_rate_mw_per_min", "Ramp (MW/h)", 2),
        ("ramp_rate_mw_per_min", "Ramp Rate MW/Min", 120),
        ("ramp_rate_mw_per_min", "ramp_mw_hr", 2),
        ("ramp_rate_mw_per_min", "Ramp MW/hr when hot", None),
        ("ramp_rate_mw_per_min", "Ramp (%/min)", None),
        ("ramp_rate_mw_per_min", "Ramp (% of Pmax per minute)", None),
        ("ramp_rate_mw_per_min", "Ramp (MW/10 min)", None),
    ],
)
def test_columns_that_are_not_megawatts(name, header, expected):
    content = lines(f"BAA,Resource ID,Kind,Dispatchable,{header}", "PACW,GEN_1,generation,Y,120")
    found = read(content, "resources.csv", f"columns: {{{name}: '{header}'}}")
    assert [row[-1] for row in found.rows] == ([expected] if expected else [])
    assert expected or "set `scale`" in found.faults[0]


def test_a_row_of_units_in_a_table_with_no_times():
    header = "BAA,Resource ID,Kind,Dispatchable,Ramp Rate"
    content = lines(header, ",,,,MW/h", "PACW,GW,generation,Y,120")
    assert read_rows(content, "resources.csv") == [("PACW", "GW", "generation", True, 2)]


@pytest.mark.parametrize("year", ["1999", "2100"])
def test_a_typed_time_out_of_range_is_a_fault(year):
    start = datetime(int(year), 7, 1, tzinfo=UTC)
    content = parquet({"interval_start": [start], "baa": ["PACW"], "load_mw": [1.0]})
    assert "the year must be" in read(content, "metered_load.parquet").faults[0]


def test_mw_per_hour_is_megawatts_only_in_hourly_rows():
    content = lines("start,baa,run,Load (MW/h)", "2025-07-14 14:00,PACW,FMM,3000")
    assert "set `scale`" in read(content, "forecasts.csv").faults[0]
    assert read_rows(content) == [TWO_PM]


def test_a_file_that_heads_a_limit_mwh_means_megawatts_throughout():
    content = lines(
        "start,baa,market,tie_id,dynamic,Net Transfer (MWH),Import Limit (MWH),Export Limit (MWH)",
        "07/14/2025 14:00,PACW,FMM,TIE_1,yes,300,500,400",
    )
    for name, values in (("ties.csv", (500, 400, 300)), ("market_results.csv", (300,))):
        found = read(content, name)
        assert found.rows[0][-len(values) :] == values
        assert "MWh is read as MW throughout" in found.notices(Notice.MENTION)[0]


def test_each_area_of_a_wide_sheet_has_its_own_unit():
    found = read(lines("Start,PACW (kW),PACE", "2025-07-14 14:00,2500000,7000"))
    assert [row[1:] for row in found.rows] == [("PACE", 7000), ("PACW", 2500)]
    assert "read as MW where no unit is given" in found.notices(Notice.MENTION)[0]
    content = lines("start,baa,GW Wind,GEN_2 (kW)", "2025-07-14 14:00,PACW,120,5000")
    rows = read_rows(content, "fmm_schedules.csv", "columns: {schedule_mw: '{resource_id}'}")
    assert [row[2:] for row in rows] == [("GEN_2", 5), ("GW Wind", 120)]


def test_only_a_whole_title_says_what_a_wide_sheet_holds():
    table = ["Start,Market,PACE,PACW", "2025-07-14 14:00,FMM,500,200"]
    name = "market_results.csv"
    refused = read(lines("WEIM transfers (excluding losses)", *table), name)
    assert "no word of what they hold" in refused.faults[0]
    assert read(lines(*table), "market_results_without_losses.csv").faults
    assert len(read_rows(lines("Net transfers (excluding losses)", *table), name)) == 2


def test_a_unit_in_each_cell():
    cells = ["950 MW", "1.02 GW", "500kW"]
    content = lines("start,baa,load", *(f"7/14/2025 1{i}:00,PACW,{c}" for i, c in enumerate(cells)))
    assert [row[-1] for row in read_rows(content)] == [950, 1020, 0.5]
    assert "its header says kW" in read(content.replace("load", "Load (kW)")).faults[0]


@pytest.mark.parametrize("state", ["Over Range", "Under Range", "Configure", "Out of Serv"])
def test_a_historians_state_is_missing(state):
    found = read(lines("start,baa,load", f"14-Jul-25 14:00:00,PACW,{state}"))
    assert found.rows == [(*TWO_PM[:2], None)]
    assert "read as missing" in found.notices(Notice.MARKER)[0]


@pytest.mark.parametrize("size", ["9999", "99999", "999999", "1e30", "inf"])
@pytest.mark.parametrize("start", ["2025-07-14 14:00", "2025-07-14T21:00Z"])
def test_a_limit_that_means_none_is_no_limited_interval(start, size):
    rows = [f"NEVP,FMM,up,{size}", f"NEVP,FMM,down,-{size}", "PACW,FMM,up,300"]
    header = "interval_start,baa,market,direction,limit_mw"
    found = read(lines(header, *(f"{start},{row}" for row in rows)), "transfer_limits.csv")
    assert (found.rows, found.faults) == ([(*TWO_PM[:2], "FMM", "up", 300)], [])
    assert found.notices(Notice.LEFT_OUT)[0].startswith("2 rows")


def test_a_ties_open_export_limit_may_be_negative():
    header = "start,baa,tie_id,dynamic,import_limit,export_limit,net_transfer"
    content = lines(header, "07/14/2025 14:00,PACW,TIE_1,yes,9999,-9999,300")
    rows = read_rows(content, "ties.csv", "flip_sign: [export_limit_mw]")
    assert rows[0][-3:] == (9999, 9999, 300)


@pytest.mark.parametrize("start", ["2025-07-14 14:00", "2025-07-14T21:00Z"])
def test_a_pivot_tables_subtotal_is_no_resource(start):
    def schedules(*units):
        rows = (f"{start},PACW,{unit},50" for unit in units)
        return read(lines("interval_start,baa,resource_id,schedule_mw", *rows), "fmm_schedules.csv")

    found = schedules("GEN_1", "Totality 2", "PACW Total", "Gas subtotal")
    assert [row[2] for row in found.rows] == ["GEN_1", "Totality 2"]
    assert found.notices(Notice.LEFT_OUT)[0].startswith("2 rows")
    assert len(schedules("Gas Total", "Hydro Total").rows) == 2


OPT_INS = "assistance_opt_ins.csv"
JULY = [("PACW", date(2025, 7, 1), date(2025, 7, 31))]


def test_a_row_that_opts_out_is_no_opt_in():
    header = "BAA,Start Date,End Date,Designation"
    content = lines(
        header, "PACW,2025-07-01,2025-07-31,Opt-In", "PACW,2025-08-01,2025-08-31,Opt-Out"
    )
    assert [row[:3] for row in read_rows(content, OPT_INS)] == JULY
    assert "split that row" in read(content.replace("07-31", "12-31"), OPT_INS).faults[0]


@pytest.mark.parametrize(
    "note", ["Dates are inclusive and may change", "Dates are inclusive, Pacific, and may change"]
)
def test_a_footnote_under_a_list_of_dates(note):
    content = lines("BAA,Start Date,End Date", "PACW,07/01/2025,07/31/2025", "", note)
    assert read_rows(content, OPT_INS) == JULY


def test_a_period_that_ends_at_midnight():
    def ending(end, *rules):
        return read(lines("BAA,Start Date,End Date", f"PACW,2025-07-01,{end}"), OPT_INS, *rules)

    for end in ("2025-08-01T07:00:00-00:00", "8/1/2025 12:00 AM"):
        assert "`starts_day`" in ending(end).notices(Notice.DISAGREEMENT)[0]
        settled = ending(end, "midnight: starts_day")
        assert (settled.rows, settled.findings) == (JULY, [])
    for end in ("2025-07-31 00:00:00", "2025-07-31 24:00", "2025-08-01T06:59:59Z"):
        assert (ending(end).rows, ending(end).findings) == (JULY, [])
