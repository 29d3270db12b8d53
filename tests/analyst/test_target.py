"""`weim explain` reads areas and times as input files do."""

from datetime import UTC, date, datetime

import pytest

from weim_rse.errors import WeimError
from weim_rse.explain.target import find_area, parse_interval
from weim_rse.explain.when import as_typed, parse_when
from weim_rse.report.period import Period
from weim_rse.rules import scheme_in_words, scheme_names
from weim_rse.sql import connect


@pytest.mark.parametrize(
    ("text", "utc"),
    [
        ("2025-06-02 18:15", (2025, 6, 3, 1, 15)),
        ("2025-01-02T8:29:59", (2025, 1, 2, 16, 15)),
        ("2025-06-03t01:15z", (2025, 6, 3, 1, 15)),
        ("2025-06-02 19:15:00-06", (2025, 6, 3, 1, 15)),
        ("2025-06-03 06:45 +05:30", (2025, 6, 3, 1, 15)),
        ("2024-11-03 01:00 PDT", (2024, 11, 3, 8, 0)),
        ("2024-11-03 01:00 PST", (2024, 11, 3, 9, 0)),
        ("2025-06-02 17:15 PST", (2025, 6, 3, 1, 15)),
        ("6/2/2025 7:15 PM MDT", (2025, 6, 3, 1, 15)),
        ("June 2, 2025 6:15pm", (2025, 6, 3, 1, 15)),
        ("2.6.2025 18:15", (2025, 6, 3, 1, 15)),
        ("13/5/2025 05:00", (2025, 5, 13, 12, 0)),
        ("2025-06-02 24:00", (2025, 6, 3, 7, 0)),
        ("5/13/2025 HE6", (2025, 5, 13, 12, 0)),
        ("5/13/2025 he 06 2", (2025, 5, 13, 12, 15)),
        ("2025-05-13 hour ending 24, interval 4", (2025, 5, 14, 6, 45)),
        ("5/13/2025 HE6 3 MST", (2025, 5, 13, 12, 30)),
        ("11/3/2024 HE2", (2024, 11, 3, 8, 0)),
        ("11/3/2024 HE25", (2024, 11, 3, 9, 0)),
        ("11/3/2024 HE2*", (2024, 11, 3, 9, 0)),
    ],
)
def test_a_time_is_pacific_unless_it_says_otherwise(text, utc):
    assert parse_interval(text) == datetime(*utc, tzinfo=UTC)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2024-11-03 01:30", "came twice"),
        ("2025-03-09 02:30", "clocks went forward"),
        ("3/9/2025 HE3", "hours ending 1, 2, 4 to 24"),
        ("5/13/2025 HE25", "clocks go back"),
        ("5/13/2025 HE6 5", "intervals 1 to 4"),
        ("5/13/2025 HE0", "not a date and time"),
        ("2025-06-02", "not a date and time"),
        ("June 2, 2025", "not a date and time"),
        ("2025-02-30 10:00", "not a date and time"),
        ("2025-06-02 10:00 XYZ", "not a date and time"),
        ("0001-01-01 00:00Z", "not a date and time"),
        ("", "not a date and time"),
    ],
)
def test_an_unclear_time_is_refused(text, message):
    with pytest.raises(WeimError, match=message):
        parse_interval(text)


@pytest.mark.parametrize(
    ("texts", "meant"),
    [
        (["2025"], Period("year", date(2025, 1, 1))),
        (["2025Q4", "2025-q4", "Q4 2025"], Period("quarter", date(2025, 10, 1))),
        (
            ["2025-06", "2025/6", "6/2025", "June 2025", "jun-2025"],
            Period("month", date(2025, 6, 1)),
        ),
        (["2025-06-02", "6/2/2025", "June 2, 2025", "2.6.2025", "20250602"], date(2025, 6, 2)),
        (["2025-06-02 18:15", "6/2/2025 he19 2"], datetime(2025, 6, 3, 1, 15, tzinfo=UTC)),
    ],
)
def test_each_scale_is_told_from_the_others(texts, meant):
    assert [parse_when(text) for text in texts] == [meant] * len(texts)
    if isinstance(meant, Period):
        assert as_typed(meant) == texts[0]


@pytest.mark.parametrize("text", ["2025Q5", "2025-13", "2025-02-30", "soon", "", "0001-01-01"])
def test_what_is_no_scale_is_refused_with_every_form(text):
    with pytest.raises(WeimError, match=r"not a time .* a day .* a month .* a quarter .* a year"):
        parse_when(text)


@pytest.fixture
def areas():
    with connect() as connection:
        connection.execute("""
            create table dim_balancing_areas as select *, null::date as joined_on from (values
                ('CISO', 'California ISO'), ('PGE', 'Portland General Electric'),
                ('NEWCO', 'Électricité Nouvelle'), ('WEIM', 'Footprint')) as t (baa, name)""")
        yield connection


@pytest.mark.parametrize(
    ("text", "code"), [("CAISO", "CISO"), ("pge", "PGE"), ("électricité  nouvelle", "NEWCO")]
)
def test_an_area_is_a_code_a_name_or_an_alias(areas, text, code):
    assert find_area(areas, text).baa == code


@pytest.mark.parametrize(
    ("text", "message"),
    [("PG&E", "only a part of CISO"), ("WEIM", "whole footprint"), ("Portlan", "mean PGE")],
)
def test_what_is_not_an_area(areas, text, message):
    with pytest.raises(WeimError, match=message):
        find_area(areas, text)


def test_every_scheme_is_put_in_words():
    assert {name: scheme_in_words(name, "weekend") for name in scheme_names()} == {
        "last_40_20": "the last 20 weekend days",
        "last_180_same_type": "the weekend days of the last 180 days",
        "last_180": "the last 180 days",
        "symmetric": "the last 90 days and the 90 days from 365 days before",
        "balanced": "the last 20 weekend days and the 20 weekend days from 365 days before",
    }
