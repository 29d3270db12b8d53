"""A day's last midnight, the numbers of its hours, and stamps that are nearly right."""

import random
from datetime import UTC, date, datetime, time, timedelta

import pytest

from support.inputs import lines, read, read_rows, workbook
from weim_rse.inputs.findings import Notice

JOINED = "columns: {interval_end: [Date, Time]}"
# Each day's first hour in UTC.
JULY, SPRING, AUTUMN = "2025-07-14 07:00", "2025-03-09 08:00", "2025-11-02 07:00"
CAISO = [1, 2, 25, *range(3, 25)]


def series(first, count):
    """Hourly rows whose loads count from 1."""
    start = datetime.fromisoformat(first)
    return [(f"{start + timedelta(hours=i):%Y-%m-%d %H:%M}", "PACW", i + 1) for i in range(count)]


def shuffled(rows):
    return random.Random(3).sample(rows, len(rows))


def ends(last, days=2):
    clocks = [*(f"{hour:02}:00" for hour in range(1, 24)), last]
    stamps = [(day, clock) for day in range(14, 14 + days) for clock in clocks]
    return [f"2025-07-{day},{clock},PACW,{i + 1}" for i, (day, clock) in enumerate(stamps)]


def numbered(day, hours):
    return [f"{day[:10]},{hour},PACW,{i + 1}" for i, hour in enumerate(hours)]


@pytest.mark.parametrize("order", [list, reversed])
@pytest.mark.parametrize("last", ["00:00", "24:00", "12:00 AM"])
def test_a_last_midnight_ends_its_day(last, order):
    content = lines("Date,Time,baa,load", *order(ends(last)))
    assert read_rows(content, "metered_load.csv", JOINED) == series(JULY, 48)


@pytest.mark.parametrize("header", ["Date,Hour Ending", "Date,Interval End"])
def test_a_last_midnight_needs_no_mapping(header):
    assert read_rows(lines(f"{header},baa,load", *ends("00:00"))) == series(JULY, 48)


def test_a_midnight_that_bears_the_next_date_stays():
    rows = [*ends("", 1)[:-1], "2025-07-15,00:00,PACW,24"]
    for order in (list, reversed, shuffled):
        found = read(lines("Date,Time,baa,load", *order(rows)), "metered_load.csv", JOINED)
        assert (found.rows, found.findings) == (series(JULY, 24), [])


def test_a_midnight_that_order_does_not_settle_needs_the_mapping():
    content = lines("Date,Time,baa,load", *shuffled(ends("00:00")))
    assert "`midnight`" in read(content, "metered_load.csv", JOINED).faults[0]
    assert read_rows(content, "metered_load.csv", f"{JOINED}, midnight: ends_day") == series(
        JULY, 48
    )


def test_a_midnight_that_comes_first_is_warned_of():
    content = lines("Date,Time,baa,load", *sorted(ends("00:00", 1)))
    found = read(content, "metered_load.csv", JOINED)
    assert found.rows[0] == ("2025-07-14 06:00", "PACW", 24)
    assert "the day before" in found.notices(Notice.STAMP_SWITCH)[0]
    assert read(content, "metered_load.csv", f"{JOINED}, midnight: starts_day").findings == []


def test_excel_shows_24_00_as_a_day_of_1900():
    day = date(2025, 7, 14)
    rows = [[day, clock, "PACW", 5] for clock in (time(22, 59, 59, 997000), date(1900, 1, 1))]
    book = workbook({"a": [["Date", "Time", "baa", "load"], *rows]})
    found = read_rows(book, "metered_load.xlsx", JOINED)
    assert [row[0] for row in found] == ["2025-07-15 05:00", "2025-07-15 06:00"]


@pytest.mark.parametrize("order", [list, reversed, sorted, shuffled])
def test_hours_1_to_25_are_a_fault_until_the_mapping_says_which(order):
    content = lines("date,he,baa,load", *order(numbered(AUTUMN, range(1, 26))))
    assert "`hour_numbers`" in read(content).faults[0]
    assert read_rows(content, "metered_load.csv", "hour_numbers: in_a_row") == series(AUTUMN, 25)


@pytest.mark.parametrize("order", [list, shuffled])
def test_a_spring_day_of_hours_1_to_23_shows_that_they_are_in_a_row(order):
    rows = numbered(SPRING, range(1, 24)) + numbered(AUTUMN, range(1, 26))
    assert read_rows(lines("date,he,baa,load", *order(rows))) == (
        series(SPRING, 23) + series(AUTUMN, 25)
    )


@pytest.mark.parametrize(
    ("header", "order", "rules", "warnings"),
    [
        ("date,he", list, [], 0),
        ("date,he", reversed, [], 0),
        ("OPR_DT,OPR_HR", shuffled, [], 1),
        ("date,he", shuffled, ["hour_numbers: caiso"], 0),
    ],
)
def test_caisos_numbers_are_known_by_their_order_or_header(header, order, rules, warnings):
    content = lines(f"{header},baa,load", *order(numbered(AUTUMN, CAISO)))
    found = read(content, "metered_load.csv", *rules)
    assert (found.rows, found.faults) == (series(AUTUMN, 25), [])
    assert len(found.notices(Notice.HOUR_25)) == warnings


def test_hours_from_0_are_not_hours_ending():
    assert "is 1 to 24" in read(lines("date,he,baa,load", *numbered(JULY, range(24)))).faults[0]
    assert read_rows(lines("date,hb,baa,load", *numbered(JULY, range(24)))) == series(JULY, 24)


@pytest.mark.parametrize(
    ("header", "hours", "warnings"),
    [
        ("interval_start", [*range(24), *range(25, 49)], 1),
        ("interval_end", [*range(10), *range(11, 49)], 1),
        ("interval_start", [*range(1, 25), *range(24, 48)], 1),
        ("interval_start", [*range(24), *range(25, 48)], 0),
        ("interval_start", range(49), 0),
    ],
)
def test_stamps_that_switch_between_starts_and_ends_are_warned_of(header, hours, warnings):
    midnight = datetime(2025, 7, 14, 7, tzinfo=UTC)
    rows = [f"{(midnight + timedelta(hours=hour)).isoformat()},PACW,5" for hour in hours]
    found = read(lines(f"{header},baa,load_mw", *rows))
    assert len(found.notices(Notice.STAMP_SWITCH)) == warnings


def test_an_end_that_is_mapped_as_a_start_is_warned_of():
    content = lines("Hour Ending,baa,load", "2025-07-14 01:00,PACW,1")
    found = read(content, "metered_load.csv", "columns: {interval_start: Hour Ending}")
    assert "is read as interval_start" in found.notices(Notice.STAMP_SWITCH)[0]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("interval_end_utc", "2025-07-14T08"),
        ("interval_start", "2025-07-14T01-06"),
        ("interval_end", "7/14/2025 1"),
        ("interval_end", "2025-07-14 0100"),
        ("interval_start", "2025-07-13 23:59:59.997"),
        ("interval_start", "2025-07-14T07:00:00.003Z"),
        ("interval_end", "2025-07-14 01:00:00.400"),
        ("Hour Ending", "7/14/2025 01:00"),
        ("Date,End time", "2025-07-14 00:00:00,01:00"),
        ("Date,HB,HE", "2025-07-14,0,1"),
        ("OPR_DT,OPR_HR,OPR_INTERVAL", "2025-07-14,1,0"),
    ],
)
def test_a_short_or_drifting_stamp(header, cells):
    assert read_rows(lines(f"{header},baa,load_mw", f"{cells},PACW,1")) == series(JULY, 1)


@pytest.mark.parametrize(
    ("name", "header", "cells", "words"),
    [
        ("forecasts.csv", "date,he,interval", "2025-07-14,1,0", "numbered 1 to 4"),
        ("forecasts.csv", "start", "2025-07-14 00:00:02", "multiple of 15"),
        ("metered_load.csv", "start", "2025-07-14 24:00", "only an end is at 24:00"),
        ("metered_load.csv", "Date,End time", "2025-07-14,", "a blank"),
    ],
)
def test_a_stamp_that_is_really_off_is_a_fault(name, header, cells, words):
    content = lines(f"{header},baa,run,load_mw", f"{cells},PACW,FMM,1")
    assert words in read(content, name).faults[0]
