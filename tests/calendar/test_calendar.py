"""The calendar and the rules by date, against published dates."""

from datetime import date

import pytest

from support.builds import build

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("calendar")]


@pytest.fixture(scope="module")
def calendar(tmp_path_factory):
    folder = tmp_path_factory.mktemp("calendar")
    (folder / "in").mkdir()
    (folder / "in" / "forecasts.csv").write_text(
        "interval_start,baa,run,load_mw\n"
        "2021-01-01T08:00:00Z,CISO,FMM,20000\n2024-12-31T08:00:00Z,CISO,FMM,20000\n"
    )
    settings = {"all_days_sample_from": "2024-05-01", "flexibility_tolerance_mw": 2.5}
    return build(folder / "in", folder / "out", "+dim_intervals +dim_trade_dates", **settings)


def hours(calendar, day):
    query = """
        select list(hour_ending order by interval_start), list(clock_hour order by interval_start)
        from dim_intervals where trade_date = ? and rtd_interval_number = 1"""
    return calendar.rows(query, day)[0]


def test_spring_skips_hour_3(calendar):
    assert hours(calendar, date(2023, 3, 12))[0] == [1, 2, *range(4, 25)]


def test_autumn_runs_1_2_25_3(calendar):
    hour_ending, clock_hour = hours(calendar, date(2023, 11, 5))
    assert hour_ending == [1, 2, 25, *range(3, 25)]
    assert clock_hour == [1, 2, 2, *range(3, 25)]


def test_a_utc_morning_is_the_evening_before(calendar):
    assert calendar.rows("""
        select trade_date, hour_ending, fmm_interval_number, rtd_interval_number
        from dim_intervals where interval_start = '2023-11-08 05:40Z'
    """) == [(date(2023, 11, 7), 22, 3, 9)]


def test_nerc_holidays_move_from_sunday_but_not_from_saturday(calendar):
    found = calendar.rows("""
        select strftime(trade_date, '%y-%m-%d'), day_type from dim_trade_dates
        where is_holiday and year(trade_date) < 2023 order by 1""")
    assert [day for day, _ in found] == [
        *("21-01-01", "21-05-31", "21-07-05", "21-09-06", "21-11-25", "21-12-25"),
        *("22-01-01", "22-05-30", "22-07-04", "22-09-05", "22-11-24", "22-12-26"),
    ]
    assert {day_type for _, day_type in found} == {"weekend"}


@pytest.mark.parametrize(
    ("condition", "first", "last"),
    [
        ("sample_scheme = 'last_40_20'", "2021-01-01", "2023-01-31"),
        ("uncertainty_method = 'mosaic'", "2023-02-01", "2024-12-31"),
        ("sample_scheme = 'last_180'", "2024-05-01", "2024-08-13"),
        ("seasonal_method = 'mosaic'", "2021-01-01", "2024-04-03"),
        ("capacity_adds_intertie", "2021-01-01", "2022-05-31"),
        ("capacity_adds_uncertainty", "2021-06-16", "2022-02-14"),
        ("flexibility_adds_undersupply", "2022-06-01", "2024-12-31"),
        ("has_assistance_energy", "2023-07-01", "2024-12-31"),
        ("flexibility_tolerance_mw = 2.5", "2021-01-01", "2024-12-31"),
    ],
)
def test_rules_apply_from_their_dates(calendar, condition, first, last):
    span = "select min(trade_date)::varchar, max(trade_date)::varchar from dim_trade_dates"
    assert calendar.rows(f"{span} where {condition}") == [(first, last)]
