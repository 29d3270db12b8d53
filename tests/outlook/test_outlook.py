"""The demo's outlook, against a plain calculation, and as `weim outlook` shows it."""

from datetime import date

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

from weim_rse.cli.outlook import command
from weim_rse.errors import WeimError
from weim_rse.outlook.day import read_day
from weim_rse.outlook.text import outlook
from weim_rse.sql import connect, literal

TOMORROW = date(2025, 7, 1)
EARLY = date(2025, 5, 27)


@pytest.fixture
def release(demo):
    """A copy of the tables that the command reads, which a test may change."""
    with connect() as connection:
        for name in ("fct_outlook", "release", "dim_caveats"):
            path = demo.output / "current" / "parquet" / f"{name}.parquet"
            connection.execute(f"create table {name} as from {literal(path)}")
        yield connection


def test_tomorrow_has_an_outlook_and_moves_no_date(demo):
    assert demo.rows("""
        select max(trade_date), count(ramp_to_hold_mw) filter (trade_date = '2025-07-01')
        from fct_outlook""") == [(TOMORROW, 5 * 96 * 2)]
    assert demo.value("select last_trade_date from release") == date(2025, 6, 30)
    for (table,) in demo.rows("""
        select table_name from duckdb_columns()
        where column_name = 'period_start' and table_name not like 'rpt_monitor%'"""):
        assert not demo.value(f"select count(*) from {table} where period_start >= '2025-07-01'")


def test_the_change_in_load_is_that_of_a_plain_interpolation(demo):
    (path,) = (demo.output / "demo_input").glob("day_ahead_forecasts.*")
    with connect() as connection:
        seconds, load = np.array(
            connection.sql(f"""
                select epoch(interval_start), load_mw from {literal(path)}
                where baa = 'IPCO' order by 1""").fetchall()
        ).T
    starts, found = np.array(
        demo.rows("""
            select epoch(interval_start), load_change_mw from fct_outlook
            where baa = 'IPCO' and direction = 'up' and trade_date > '2025-05-27'
                and (hour_ending < 24 or interval_number < 3)""")
    ).T
    now, before = (
        np.interp(t + 450, seconds + 1800, load) for t in (starts, starts // 3600 * 3600 - 900)
    )
    assert len(found) == 35 * 94
    assert found == pytest.approx(now - before, abs=1e-6)


def test_the_allowance_uses_earlier_days_alone_and_covers_the_final_run(demo):
    rows = demo.frame("""
        select baa, direction, outlook.trade_date, outlook.interval_number, allowance_mw,
            if(direction = 'up', 1, -1) * tests.load_change_mw + tests.uncertainty_mw
                - outlook.requirement_mw as excess_mw
        from fct_outlook as outlook
        inner join fct_flexibility_tests as tests using (baa, interval_start, direction)
        where run = 'T-40'""")
    day = pd.Timestamp("2025-06-20")
    for _, own in rows.groupby(["baa", "direction", "interval_number"]):
        expected = np.nanpercentile(own.excess_mw[own.trade_date < day], 99)
        assert own.allowance_mw[own.trade_date == day].to_numpy() == pytest.approx(expected)
    scored = rows.dropna()
    assert scored.trade_date.min() == pd.Timestamp(EARLY) + pd.Timedelta(days=14)
    assert (scored.excess_mw <= scored.allowance_mw).mean() >= 0.98


def test_the_command_shows_each_hour_and_marks_the_hardest(demo):
    done = CliRunner().invoke(command, ["Idaho Power", "--output", str(demo.output)])
    assert done.exit_code == 0, done.output
    hours = {
        int(c[0]): c for line in done.output.splitlines() if (c := line.split()) and c[0].isdigit()
    }
    expected = demo.rows("""
        select hour_ending, max(ramp_to_hold_mw) from fct_outlook
        where baa = 'IPCO' and direction = 'up' and trade_date = '2025-07-01'
        group by all order by 2 desc""")
    assert {hour: cells[1] for hour, cells in hours.items()} == {
        h: f"{mw:,.0f}" for h, mw in expected
    }
    assert {hour for hour, cells in hours.items() if cells[2] == "*"} == {
        h for h, _ in expected[:3]
    }
    hour, mw = expected[0]
    assert f"hold up to {mw:,.0f} MW of upward ramp (hour ending {hour})" in done.output
    assert "2025-07-01 (synthetic data)" in done.output
    assert len(done.output.splitlines()) < 42


def test_a_day_with_little_history_shows_the_requirement_and_says_what_is_unknown(release):
    day = read_day(release, "IPCO", EARLY)
    assert (day.has_allowance, day.hours[0].ramp_mw) == (False, {"up": None, "down": None})
    text = " ".join(outlook(release, "IPCO", "Idaho Power", EARLY).split())
    assert "hold more than this" in text and "IPCO has 0." in text
    assert "Hour ending 1: The day-ahead load forecast is missing" in text
    assert "Hold MW" not in text


def test_the_first_hours_of_a_later_day_do_not_become_the_default(release):
    release.execute("delete from fct_outlook where trade_date = '2025-07-01' and hour_ending > 7")
    assert read_day(release, "IPCO").trade_date == date(2025, 6, 30)
    assert len(read_day(release, "IPCO", TOMORROW).hours) == 7


@pytest.mark.parametrize(
    ("change", "day", "words"),
    [
        ("select 1", date(2025, 7, 9), "nearest is for 2025-07-01.*weim fetch"),
        ("delete from fct_outlook where baa = 'IPCO'", None, "These areas have one: CISO, EPE"),
        ("drop table fct_outlook", None, "built before weim-rse had an outlook"),
        (
            "update fct_outlook set requirement_mw = null, ramp_to_hold_mw = null",
            None,
            "no outlook for 2025-07-01.*needs earlier `forecasts`",
        ),
    ],
)
def test_with_no_outlook_the_command_says_what_would_give_one(release, change, day, words):
    release.execute(change)
    with pytest.raises(WeimError, match=words):
        outlook(release, "IPCO", "Idaho Power", day)


def test_a_date_that_cannot_be_read_is_named(demo):
    done = CliRunner().invoke(command, ["IPCO", "soon", "--output", str(demo.output)])
    assert done.exit_code == 2 and "'soon' is not a date" in done.output
