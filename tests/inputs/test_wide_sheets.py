"""Sheets with a column for each hour, area or other key."""

from datetime import date, datetime, time, timedelta

import pytest

from support.inputs import lines, parquet, read, read_rows, sound, workbook
from weim_rse.inputs.findings import Notice

JULY, SPRING, AUTUMN = "2025-07-14 07:00", "2025-03-09 08:00", "2025-11-02 07:00"
HOURS = [f"HE{hour}" for hour in range(1, 26)]


def series(first, count, minutes=60):
    starts = (datetime.fromisoformat(first) + timedelta(minutes=minutes * i) for i in range(count))
    return [(f"{start:%Y-%m-%d %H:%M}", "PACW", i + 1) for i, start in enumerate(starts)]


def sheet(labels, *days):
    rows = [
        [day[:10], "PACW", *values, *[""] * (len(labels) - len(values))] for day, values in days
    ]
    return lines(*(",".join(map(str, row)) for row in [["Date", "BAA", *labels], *rows]))


@pytest.mark.parametrize(
    "labels",
    [
        HOURS,
        [*(f"HE {hour:02} (MW)" for hour in range(1, 25)), "Total"],
        range(1, 25),
        [f"Hour {hour}" for hour in range(1, 25)],
        [f"{hour % 24:02}:00" for hour in range(1, 25)],
    ],
)
def test_a_column_for_each_hour_needs_no_rule(labels):
    found = read(sheet(labels, (JULY, range(1, 25))) + "Total,,1\n")
    assert (found.rows, found.findings) == (series(JULY, 24), [])


def test_a_workbook_with_times_for_headers():
    header = ["Date", *(time(hour) for hour in range(1, 24)), timedelta(1)]
    book = workbook({"July": [["Load"], header, [date(2025, 7, 14), *range(1, 25)]]})
    assert read_rows(book, "metered_load.xlsx", "constants: {baa: PACW}") == series(JULY, 24)


def test_a_column_for_each_interval_end():
    labels = [f"{minute // 60:02}:{minute % 60:02}" for minute in range(15, 1441, 15)]
    content = sheet(labels, (JULY, range(1, 97)))
    rows = read_rows(content, "forecasts_load.csv", "constants: {run: FMM}")
    assert [(start, baa, mw) for start, baa, _, mw in rows] == series(JULY, 96, 15)


def test_a_column_for_each_day():
    rows = [f"{hour},PACW,{hour},{hour + 24}" for hour in range(1, 25)]
    assert read_rows(lines("HE,baa,7/14/2025,7/15/2025", *rows)) == series(JULY, 48)


def test_the_days_when_the_clocks_change():
    both = series(SPRING, 23) + series(AUTUMN, 25)
    assert read_rows(sheet(HOURS, (SPRING, range(1, 24)), (AUTUMN, range(1, 26)))) == both
    for second in ("HE2*", "HE2"):
        labels = [*HOURS[:2], second, *HOURS[2:24]]
        days = (SPRING, [1, 2, "", "", *range(3, 24)]), (AUTUMN, range(1, 26))
        assert read_rows(sheet(labels, *days)) == both


def test_25_columns_in_a_row_need_the_mappings_word():
    content = sheet(HOURS, (AUTUMN, range(1, 26)))
    assert "`hour_numbers`" in read(content).faults[0]
    assert read_rows(content, "metered_load.csv", "hour_numbers: in_a_row") == series(AUTUMN, 25)
    for_one_column = "columns: {load_mw: HE25}, constants: {hour_ending: 25}"
    assert "`hour_numbers`" in read(content, "metered_load.csv", for_one_column).faults[0]


def test_a_column_for_each_area_needs_no_rule():
    content = lines("Date,HE,PACW,Arizona PS (MW),PACX,Total", "7/14/2025,1,1,2,3,6")
    found = read(content)
    assert found.rows == [(JULY, "AZPS", 2), (JULY, "PACW", 1)]
    assert [seen[:18] for seen in found.notices(Notice.SIMILAR_COLUMN)] == ['"PACX" is not read']
    columns = {"start": ["2025-07-14T07:00Z"], "PACW_kw": [1500.0], "AZPS_kw": [2]}
    assert [row[2] for row in read_rows(parquet(columns), "metered_load.parquet")] == [0.002, 1.5]


def test_columns_that_name_an_area_and_a_quantity():
    content = lines("start,run,PACW Load,PACW Wind,PNM Load", "2025-07-14T07:00Z,RTD,1,2,3")
    expected = [(JULY, "PACW", "RTD", 1, 2), (JULY, "PNM", "RTD", 3, None)]
    assert read_rows(content, "forecasts.csv") == expected
    rule = "columns: {load_mw: '{baa}.Demand', wind_mw: '{baa} Wind'}"
    assert read_rows(content.replace(" Load", ".demand"), "forecasts.csv", rule) == expected


def test_a_schedule_with_a_row_for_each_quantity_needs_no_rule(tmp_path):
    items = {"Net": 0, "Generation": 900, "Imports": 200, "Exports (MW)": 50, "Total": 1150}
    rows = [f"7/14/2025,PACW,T-40,{item},{mw},{mw + 1}" for item, mw in items.items()]
    header = "Date,BAA,Run,Item,HE1,HE2"
    loaded = sound(tmp_path, {"base_schedules.csv": lines(header, *rows)})
    found = loaded.rows("base_schedules", "generation_mw", "import_mw", "export_mw")
    assert found == [(900, 200, 50)] * 4 + [(901, 201, 51)] * 4
    (warning,) = loaded.findings(*Notice)
    assert 'rows of "Net" are not read' in warning
    assert (
        "no column for export_mw" in read(lines(header, *rows[:3]), "base_schedules.csv").faults[0]
    )


def test_one_rule_spreads_a_resources_hours_over_their_intervals():
    content = lines("Date,Unit,HE1 (MT),HE2 (MT)", "7/14/2025,GEN_1,10,20")
    rule = "columns: {resource_id: Unit, base_schedule_mw: 'HE{hour_ending}'}"
    rows = read_rows(
        content, "resource_schedules.csv", f"{rule}, constants: {{baa: PNM, run: T-40}}"
    )
    assert [(row[0][11:], row[-1]) for row in rows] == [
        (f"0{hour}:{minute:02}", mw)
        for hour, mw in ((6, 10), (7, 20))
        for minute in range(0, 60, 15)
    ]


def test_one_rule_reads_a_column_for_each_resource():
    content = lines("start,baa,GEN_1,GEN_2,Total", "2025-07-14T07:00Z,PACW,1,2,3")
    rows = read_rows(content, "fmm_schedules.csv", "columns: {schedule_mw: '{resource_id}'}")
    assert rows == [(JULY, "PACW", "GEN_1", 1), (JULY, "PACW", "GEN_2", 2)]


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("metered_load.csv", sheet(HOURS, (JULY, [1, "x"])), 'row 2, column HE2: "x"'),
        ("metered_load.csv", sheet(HOURS, (JULY, range(1, 26))), "only the day when the clocks"),
        ("metered_load.csv", sheet(range(24), (JULY, range(1, 25))), "is 1 to 24"),
        ("metered_load.csv", sheet(range(1, 49), (JULY, range(48))), "no column for"),
        ("metered_load.csv", sheet(["HE1 kW", "HE2 MW"], (JULY, [1, 2])), "`scale`"),
        ("forecasts_download.csv", sheet(HOURS, (JULY, [1])), 'load_mw: "{hour_ending}"'),
    ],
)
def test_a_wide_sheet_in_doubt_is_a_fault(name, content, words):
    assert words in read(content, name).faults[0]
