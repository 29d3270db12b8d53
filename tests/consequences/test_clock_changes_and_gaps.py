"""A user's own files over both clock changes, with hourly HASP rows and gaps, worked on paper."""

from datetime import date

import pandas as pd
import pytest

from support.builds import build

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("consequences")]

SUBJECTS = ("limits", "assistance", "conformance", "demand", "transfers")
LONG_DAY, SHORT_DAY = "2024-11-03", "2025-03-09"
# The first interval of the repeated hour, and the one that follows the skipped hour.
REPEATED, AFTER_SKIP = pd.Timestamp("2024-11-03 09:00Z"), pd.Timestamp("2025-03-09 10:00Z")
QUARTER_HOUR = pd.Timedelta("15min")


def both_days(step, **columns):
    days = [
        pd.date_range(day, periods=2, freq="D", tz="America/Los_Angeles")
        for day in (LONG_DAY, SHORT_DAY)
    ]
    first, second = (pd.date_range(*day, freq=step, inclusive="left") for day in days)
    return pd.DataFrame({"baa": "AVA", **columns}, index=first.append(second).tz_convert("UTC"))


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    results = {"run": "T-40", "direction": "up", "requirement_mw": 100, "capability_mw": 500}
    capacity = both_days("15min", test="capacity", **results)
    capacity.loc[[REPEATED, AFTER_SKIP], "capability_mw"] = 40
    hasp = both_days("h", market="HASP", net_transfer_mw=300, load_conformance_mw=0)
    hasp.loc[REPEATED, "load_conformance_mw"] = 50
    fmm = both_days("15min", market="FMM", net_transfer_mw=200)
    fmm.loc[[REPEATED - QUARTER_HOUR, AFTER_SKIP - QUARTER_HOUR], "net_transfer_mw"] = 330
    rtd = both_days("5min", market="RTD", net_transfer_mw=240)
    for start in (REPEATED, AFTER_SKIP):
        rtd.loc[start, "net_transfer_mw"] = 450
    files = {
        "reported_results": pd.concat(
            [capacity, both_days("15min", test="flexibility", **results)]
        ),
        "base_schedules": both_days(
            "15min", run="T-40", generation_mw=750, import_mw=250, export_mw=0, base_transfer_mw=250
        ),
        "forecasts": pd.concat(
            [both_days("h", run="HASP", load_mw=1000), both_days("15min", run="FMM", load_mw=990)]
        ),
        "market_results_hasp": hasp,
        "market_results_real_time": pd.concat([fmm, rtd.drop(AFTER_SKIP + pd.Timedelta("5min"))]),
    }
    folder = tmp_path_factory.mktemp("input")
    for name, rows in files.items():
        rows.to_csv(folder / f"{name}.csv", index_label="interval_start")
    (folder / "assistance_opt_ins.csv").write_text(
        "baa,start_date,end_date\n"
        "AVA,2024-10-30,2024-11-03\nAVA,2024-11-02,2024-11-05\nAVA,2025-03-09,2025-03-09\n"
    )
    select = " ".join(f"+path:models/marts/{subject}" for subject in SUBJECTS)
    return build(folder, tmp_path_factory.mktemp("output"), select=select)


def test_the_last_transfer_is_found_across_a_clock_change(built):
    assert built.rows(
        "select hour_ending, interval_number, limit_mw, limit_source, is_lifted "
        "from fct_transfer_limits order by interval_start"
    ) == [(25, 1, 330, "last_interval", True), (4, 1, 330, "last_interval", True)]


def test_assistance_totals_say_what_is_unknown(built):
    # One RTD interval imports 450 MW: 120 over the limit, settled on the 60 MW shortfall.
    assert built.rows("""
        select period_start, opt_in_days, evaluated_intervals, unevaluated_intervals,
            failed_intervals, imports_added_mwh, cost_usd, unknown_cost_intervals, known_cost_usd
        from rpt_assistance_energy where period_type = 'month' order by 1""") == [
        (date(2024, 10, 1), 2, 0, 2 * 96, None, None, None, 0, None),
        (date(2024, 11, 1), 5, 100, 4 * 96, 1, 10, 5000, 0, 5000),
        (date(2025, 3, 1), 1, 92, 0, 1, None, None, 1, 5000),
    ]


def test_overlapping_opt_ins_are_one_period(built):
    assert built.rows(
        "select start_date, end_date, opt_in_days from rpt_assistance_periods "
        "where period_type = 'quarter' and year(period_start) = 2024"
    ) == [(date(2024, 10, 30), date(2024, 11, 5), 7)]


def test_hourly_hasp_rows_fill_the_long_and_the_short_day(built):
    assert built.rows(
        "select count(*), count(hasp_mw), count(rtd_mw), count(rtd_hour_avg_mw) "
        "from fct_transfers group by trade_date order by trade_date"
    ) == [(300, 300, 300, 300), (276, 276, 275, 264)]


def test_conformance_leaves_out_markets_without_the_column(built):
    assert built.rows("""
        select market, intervals, coverage_pct, positive_pct, positive_avg_mw, positive_load_pct
        from rpt_load_conformance where period_start = '2024-11-01'""") == [
        ("HASP", 100, pytest.approx(100 * 25 / 721), 4, 50, 5)
    ]


def test_demand_is_known_only_in_the_market_that_has_conformance(built):
    assert built.rows(
        "select distinct hasp_mw, fmm_mw, hasp_to_fmm_mw, rtd_mw, untested_mw "
        "from fct_demand where hour_ending = 25"
    ) == [(1050, None, None, None, None)]


def test_the_repeated_hour_is_profiled_with_hour_two(built):
    assert built.rows("""
        select clock_hour, intervals, avg_mw, coverage_pct from rpt_conformance_profiles
        where period_type = 'month' and clock_hour in (2, 3, 25)
        order by period_start, clock_hour""") == [
        (2, 8, 25, pytest.approx(100 * 2 / 31)),
        (3, 4, 0, pytest.approx(100 / 30)),
        (2, 4, 0, pytest.approx(100 / 31)),
    ]


def test_each_year_is_in_a_distribution_once(built):
    assert built.rows(
        "select year(period_start), intervals, max_mw from rpt_transfers "
        "where period_type = 'quarter' and market = 'RTD' and clock_hour is null order by 1"
    ) == [(2024, 300, 450), (2025, 275, 450)]


def test_what_ifs_need_their_component(built):
    assert built.value("select count(*) from rpt_demand_what_ifs") == 0
