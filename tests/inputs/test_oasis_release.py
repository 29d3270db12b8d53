"""The release of the real OASIS downloads."""

import pytest


@pytest.mark.parametrize("table", ["fct_forecasts", "fct_forecast_errors"])
def test_23_areas_are_published(oasis, table):
    assert oasis.value(f"select count(distinct baa) from {table} where baa <> 'WEIM'") == 23


@pytest.mark.parametrize(
    ("start", "baa", "run", "column", "mw"),
    [
        ("2023-11-08 05:00Z", "CISO", "FMM", "load_mw", 24_399.81),
        ("2023-11-08 05:00Z", "CISO", "RTD", "load_mw", 24_415.69),
        ("2023-11-08 05:00Z", "PGE", "FMM", "load_mw", 2_615.27),
        ("2024-03-20 20:00Z", "CISO", "FMM", "solar_mw", 15_883.17),
        ("2024-03-20 20:00Z", "CISO", "FMM", "wind_mw", 1_491.77),
    ],
)
def test_known_values(oasis, start, baa, run, column, mw):
    where = "interval_start = ?::timestamptz and baa = ? and run = ?"
    found = oasis.value(f"select {column} from fct_forecasts where {where}", start, baa, run)
    assert found == pytest.approx(mw, abs=0.005)


@pytest.mark.parametrize(("day", "hours"), [("2023-03-12", 23), ("2023-11-05", 25)])
def test_day_ahead_rows_fill_the_days_when_the_clocks_change(oasis, day, hours):
    assert oasis.rows(
        """select count(distinct hour_ending), count(wind_mw) from fct_outlook
        where baa = 'CISO' and direction = 'up' and trade_date = ?::date""",
        day,
    ) == [(hours, 4 * hours)]


def test_day_ahead_rows_move_no_date(oasis):
    first = "select min(trade_date)::varchar from {}"
    assert oasis.value(first.format("fct_outlook")) == "2023-03-01"
    assert oasis.value("select first_trade_date::varchar from release") == "2023-08-12"


def test_every_file_is_accounted_for_and_what_was_left_out_is_a_warning(oasis):
    statuses = oasis.rows("select status, count(*) from dq_input_files group by 1 order by 1")
    assert statuses == [("no data", 1), ("read", 8)]
    failed = set(oasis.rows("select check_name, severity from dq_results where not is_passed"))
    assert {("oasis_reply_has_data", "warning"), ("oasis_rows_used", "warning")} <= failed
