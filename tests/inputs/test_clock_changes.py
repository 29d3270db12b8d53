"""The 23-hour and 25-hour days, in every way of writing a time."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from support.inputs import load, sound
from weim_rse.inputs.findings import Fault, Notice

PACIFIC = ZoneInfo("America/Los_Angeles")
STEP = timedelta(minutes=15)
# Local midnight, and the hours ending of the first five hours.
AUTUMN = datetime(2025, 11, 2, 7, tzinfo=UTC), [1, 2, 25, 3, 4]
SPRING = datetime(2025, 3, 9, 8, tzinfo=UTC), [1, 2, 4, 5, 6]


def clock(instant):
    return instant.astimezone(PACIFIC).replace(tzinfo=None)


FORMS = {
    "interval_start": lambda start, *_: clock(start),
    "start": lambda start, *_: f"{start.astimezone(PACIFIC):%m/%d/%Y %I:%M %p %Z}",
    "interval_end": lambda start, *_: clock(start + STEP),
    # By the clock that the interval started on, so 02:00 occurs on both days.
    "end": lambda start, *_: clock(start) + STEP,
    "interval_start,hour_ending": lambda start, hour, _: f"{clock(start)},{hour}",
    "trade_date,hour_ending,interval": lambda start, hour, n: f"{clock(start).date()},{hour},{n}",
}


def lines(day, header):
    midnight, hours = day
    return [
        f"{FORMS[header](midnight + i * STEP, hours[i // 4], i % 4 + 1)},{baa},FMM,{i}"
        for i in range(20)
        for baa in ("PACE", "PACW")
    ]


def file(header, rows):
    return {"forecasts.csv": "\n".join([f"{header},baa,run,load_mw", *rows])}


def expected(day):
    return [(f"{day[0] + i * STEP:%Y-%m-%d %H:%M}", i) for i in range(20) for _ in range(2)]


@pytest.mark.parametrize("day", [AUTUMN, SPRING], ids=["autumn", "spring"])
@pytest.mark.parametrize("header", FORMS)
def test_each_interval_lands_on_its_instant(tmp_path, day, header):
    loaded = sound(tmp_path, file(header, lines(day, header)))
    assert loaded.rows("forecasts", "interval_start", "load_mw") == expected(day)


@pytest.mark.parametrize("header", ["start", "interval_start,hour_ending"])
def test_order_does_not_matter_where_the_row_says_which_hour_it_is(tmp_path, header):
    loaded = sound(tmp_path, file(header, lines(AUTUMN, header)[::-1]))
    assert loaded.rows("forecasts", "interval_start", "load_mw") == expected(AUTUMN)


@pytest.mark.parametrize(
    "spoil",
    [
        sorted,
        lambda rows: rows[::-1],
        lambda rows: rows[:16] + rows[24:],
        lambda rows: rows[:16] + rows[14:16] + rows[24:],
    ],
    ids=["sorted by clock", "newest first", "one hour only", "one hour and a duplicate"],
)
def test_a_repeated_hour_that_order_cannot_settle_is_an_error(tmp_path, spoil):
    loaded = load(tmp_path, file("interval_start", spoil(lines(AUTUMN, "interval_start"))))
    assert loaded.faults == loaded.findings(Fault.CLOCK)
    assert "do not tell the two hours apart; add the UTC offset" in loaded.faults[0]


@pytest.mark.parametrize(
    ("header", "absent"),
    [
        ("trade_date,hour_ending,interval", "2025-03-09,3,1"),
        ("trade_date,hour_ending,interval", "2025-03-09,25,1"),
        ("interval_start", "2025-03-09 02:00"),
    ],
)
def test_an_hour_that_the_day_lacks_may_hold_only_placeholders(tmp_path, header, absent):
    rows = [*lines(SPRING, header), f"{absent},PACE,FMM,", f"{absent},PACW,FMM,0"]
    loaded = sound(tmp_path, file(header, rows))
    assert loaded.rows("forecasts", "interval_start", "load_mw") == expected(SPRING)
    assert "2 blank or zero rows" in loaded.findings(Notice.PLACEHOLDER)[0]
    assert load(tmp_path, file(header, [*rows, f"{absent},NEVP,FMM,7"])).findings(Fault.CLOCK)


def test_an_hourly_table_needs_no_interval_number(tmp_path):
    text = "date,he,baa,load\n11/2/2025,2*,PACE,3\n11/2/2025,2,PACE,2\n11/2/2025,24,PACE,4"
    assert sound(tmp_path, {"metered_load.csv": text}).rows("metered_load") == [
        ("2025-11-02 08:00", "PACE", 2),
        ("2025-11-02 09:00", "PACE", 3),
        ("2025-11-03 07:00", "PACE", 4),
    ]
