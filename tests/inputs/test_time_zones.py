"""Each time column has the zone that is declared, and declarations that conflict are a fault."""

import pytest

from support.inputs import lines, read, read_rows, workbook
from weim_rse.inputs.findings import Notice

WINTER, SUMMER = "2025-01-14 14:00", "2025-07-14 14:00"
# The hours in UTC of those two times.
PACIFIC, MOUNTAIN, ARIZONA, UTC = (22, 21), (21, 20), (21, 21), (14, 14)


def file(header="interval_start", cell="", title="", foot="", times=(WINTER, SUMMER), baa="PACE"):
    zone = f",{cell}" * ("," in header)
    rows = [f"{time}{zone},{baa},5" for time in times]
    return lines(*filter(None, [title, f"{header},baa,load_mw", *rows, foot]))


def hours(rows):
    return tuple(int(row[0][11:13]) for row in rows)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (file(), PACIFIC),
        (file("Interval Start (MT)"), MOUNTAIN),
        (file("interval_start_mpt"), MOUNTAIN),
        (file("Start (Mountain Time)"), MOUNTAIN),
        (file("Start [MST/MDT]"), MOUNTAIN),
        (file("Start (America/Boise)"), MOUNTAIN),
        (file("IntervalStartArizona"), ARIZONA),
        (file("Start (MST)"), ARIZONA),
        (file("Start (UTC-7)"), ARIZONA),
        (file("startutc"), UTC),
        (file("start,Time Zone", "Mountain"), MOUNTAIN),
        (file("start,tz", "Arizona"), ARIZONA),
        (file("start,UTC offset", "-7"), ARIZONA),
        (file("start,tz"), PACIFIC),
        (file("start,Local Time Zone", "MT"), MOUNTAIN),
        (file("start,Zone", "MPT"), MOUNTAIN),
        (file("start,Zone", "North"), PACIFIC),
        (file("start,Notes", "Times are MT"), PACIFIC),
        (file().replace("load_mw\n", "load_mw\n(MT),,MW\n"), MOUNTAIN),
        (file(title="(UTC-07:00) Mountain Time (US & Canada)"), MOUNTAIN),
        (file(title="Pacific Time (PST or PDT)"), PACIFIC),
        (file(title="Real-Time Mountain Region\nPeak hours, Central Valley\nMt. Hood"), PACIFIC),
        (file("Start (UTC),End", "2025-07-14 09:00", times=[SUMMER]), (14,)),
        (file("Start (UTC),timezone", "America/Denver"), UTC),
        (file(title="Time zone: Mountain"), MOUNTAIN),
        (file(title="All times MT"), MOUNTAIN),
        (file(title="Hours are in Arizona time (MST)"), ARIZONA),
        (file(foot="# Times are UTC"), UTC),
        (file(foot="Note: all times are Mountain Prevailing Time"), MOUNTAIN),
        (file(title="Rocky Mountain Power\nArizona Public Service, Phoenix AZ"), PACIFIC),
        (file(title="Exported 2025-08-01 09:00 MDT"), PACIFIC),
        (file(title="July 2025 PDT"), PACIFIC),
        (file("Start (local)", baa="PACW"), PACIFIC),
    ],
)
def test_a_zone_is_read_wherever_it_is_stated(content, expected):
    assert hours(read_rows(content)) == expected


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("metered_load_mountain_time.csv", MOUNTAIN),
        ("utc/metered_load.csv", UTC),
        ("metered_load_est.csv", PACIFIC),
        ("arizona/us/metered_load_gwa.csv", PACIFIC),
        ("metered_load_rocky_mountain.csv", PACIFIC),
    ],
)
def test_a_zone_in_the_files_name(name, expected):
    assert hours(read_rows(file(), name)) == expected


def test_a_worksheet_of_notes_holds_for_the_others():
    rows = [line.split(",") for line in file().splitlines()]
    book = workbook({"Load": rows, "Notes": [["Time zone", "Mountain"]]})
    assert hours(read_rows(book, "metered_load.xlsx")) == MOUNTAIN


@pytest.mark.parametrize(
    ("content", "rule", "expected"),
    [
        (file("When (MPT)"), "columns: {interval_start: When (MPT)}", MOUNTAIN),
        (file("UTC at start"), "columns: {interval_start: UTC at start}", UTC),
        (file("Start (UTC),Time Zone", "America/Denver"), "time_zone: UTC", UTC),
        (file("Start (MST)"), "time_zone: America/Denver", MOUNTAIN),
        (file(title="Times in UTC"), "time_zone: Arizona", ARIZONA),
        (file("Start (UTC)"), "match: '*', time_zone: MT", UTC),
        (file("Start (UTC)"), "constants: {time_zone: MT}", MOUNTAIN),
        (file("start,tz", "PST"), "time_zone: '-08:00'", (22, 22)),
    ],
)
def test_a_mapping_joins_the_evidence(content, rule, expected):
    assert hours(read_rows(content, "metered_load.csv", rule)) == expected


@pytest.mark.parametrize(
    ("content", "rules", "words"),
    [
        (file("Start (PT),tz", "Mountain"), [], "its header says America/Los_Angeles, but the"),
        (file("Start (UTC)", title="All times MT"), [], "note says America/Denver, but its header"),
        (file("start,tz", "MT", title="Times in UTC"), [], "says UTC, but the zone column"),
        (file(title="Times in UTC\nTime zone: Mountain"), [], "says America/Denver, but a title"),
        (file("Start (MT)"), ["time_zone: UTC"], "but the mapping says UTC"),
        (file("start,tz", "America/Denver"), ["time_zone: UTC"], "the mapping says UTC, but"),
        (file(title="All times MDT"), [], "MDT was not in force"),
        (file(title="All times Mountain, no DST"), [], "`time_zone`"),
        (file(title="Pacific Standard Time"), [], "PST was not in force"),
        (file("start,tz", "Mountain Standard Time"), [], "was not in force"),
        (file(title="Local standard time"), [], "`time_zone`"),
        (file(title="Time zone: Samoa"), [], "`time_zone`"),
        (file("period,respondent", "PACE"), ["columns: {interval_end: period}"], "may be in UTC"),
        (file("start,tz", "Mars"), [], "unknown time zone"),
        (file("Start (local)"), [], "local time in PACE is not Pacific"),
        (file(times=[f"{SUMMER} MDT", WINTER]), [], "has times at UTC-6"),
        (file("start,tz", "MDT", times=[SUMMER]) + "2025-07-14 15:00,,PACE,6", [], "mentions"),
        (file("start,End (UTC)", "2025-07-14 21:00", times=[SUMMER]), [], "both times' zones"),
    ],
)
def test_evidence_that_conflicts_or_is_not_used_is_a_fault(content, rules, words):
    assert words in read(content, "metered_load.csv", *rules).faults[0]


@pytest.mark.parametrize(
    "content",
    [
        file(title="Load (MT)"),
        file(title="From 1/1/2025 00:00 MST"),
        file(title="Load forecast July 2025 MDT"),
        file("start,Plant time zone", "America/Denver"),
    ],
)
def test_a_mention_only_warns(content):
    found = read(content)
    assert hours(found.rows) == PACIFIC
    assert "read as Pacific" in found.notices(Notice.MENTION)[0]


@pytest.mark.parametrize("name", ["metered_load_mt.csv", "metered_load_20250715_0800_UTC.csv"])
def test_a_name_that_may_hold_a_zone_puts_only_clock_times_in_doubt(name):
    assert "read as Pacific" in read(file(), name).notices(Notice.MENTION)[0]
    found = read(file(times=[f"{SUMMER}Z"]), name)
    assert (hours(found.rows), found.findings) == ((14,), [])


@pytest.mark.parametrize(
    ("header", "more"),
    [
        ("started_at,ended_at,time_zone", ",MDT"),
        ("Started at (MT),Ended at", ""),
        ("started_at,ended_at,All times Mountain", ","),
    ],
)
def test_every_table_and_time_column_has_a_zone(header, more):
    content = lines(f"baa,level,{header}", f"PNM,EEA2,2025-08-05 16:00,2025-08-05 19:30{more}")
    assert read_rows(content, "emergency_alerts.csv") == [
        ("PNM", "2025-08-05 22:00", "EEA2", "2025-08-06 01:30")
    ]


def test_an_alert_with_only_its_start_in_utc_is_a_fault():
    content = lines("baa,level,started_at_utc,ended_at", f"PNM,EEA2,{SUMMER},2025-07-14 19:00")
    assert "mentions UTC" in read(content, "emergency_alerts.csv").faults[0]


def test_hours_ending_take_the_zone_too():
    content = lines("Date,HE (MT),baa,load", "2025-11-02,2,PNM,1", "2025-11-02,25,PNM,2")
    assert [row[0] for row in read_rows(content)] == ["2025-11-02 07:00", "2025-11-02 08:00"]
    content = lines("date,he,baa,load", "2025-07-14 00:00:00-06:00,1,PNM,1")
    assert "the date's offset" in read(content).faults[0]


def test_the_federal_hourly_demand_file_is_read_by_its_utc_column():
    content = lines(
        "Balancing Authority,Data Date,Hour Number,Local Time at End of Hour,"
        "UTC Time at End of Hour,Demand Forecast (MW),Demand (MW)",
        'PNM,08/05/2025,17,08/05/2025 5:00:00 PM,08/05/2025 11:00:00 PM,"2,300","2,412"',
    )
    assert read_rows(content) == [("2025-08-05 22:00", "PNM", 2412)]
    by_local = "columns: {interval_end: Local Time at End of Hour}"
    assert "is not Pacific" in read(content, "metered_load.csv", by_local).faults[0]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (file(), "interval_start in America/Los_Angeles, by default"),
        (file("Start (MT)"), "interval_start in America/Denver, by its header"),
        (file(title="Times in UTC"), "interval_start in UTC, by a title or note"),
        (file(times=["2025-07-14T20:00Z"]), "interval_start by each value's own offset"),
    ],
)
def test_the_zone_and_the_reason_are_recorded(content, words):
    assert words in read(content).read_as
