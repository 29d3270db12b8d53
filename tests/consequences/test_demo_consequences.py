"""The demo's published figures, against pandas and NumPy on its input files."""

import numpy as np
import pandas as pd
import pytest

from support.builds import ROOT

SUBJECTS = ("limits", "assistance", "conformance", "demand", "transfers", "interties")
TABLES = sorted(
    path.stem for subject in SUBJECTS for path in (ROOT / "models/marts" / subject).glob("*.sql")
)
JUNE = "period_type = 'month' and period_start = '2025-06-01' and baa = 'CISO'"


def june_input(demo, table):
    rows = pd.read_parquet(demo.output / "demo_input" / f"{table}.parquet")
    rows["local"] = rows["interval_start"].dt.tz_convert("America/Los_Angeles")
    return rows[(rows["local"].dt.month == 6) & (rows["baa"] == "CISO")].set_index("local")


@pytest.fixture(scope="module")
def markets(demo):
    rows = june_input(demo, "market_results")
    return {market: rows[rows["market"] == market] for market in ("HASP", "FMM", "RTD")}


@pytest.mark.parametrize("table", TABLES)
def test_the_demo_fills_every_table(demo, table):
    assert demo.value(f"select count(*) from {table}") > 0


def test_transfers_respect_the_limits_except_where_opted_in(demo):
    rows = demo.frame("""
        select direction, is_lifted, market, if(direction = 'up', 1, -1)
            * (if(market = 'FMM', fmm_mw, rtd_mw) - limit_mw) as beyond_mw
        from fct_transfer_limits as limits
        join dim_intervals as calendar on limits.interval_start = calendar.fmm_interval_start
        join fct_transfers as transfers
            on transfers.baa = limits.baa and transfers.interval_start = calendar.interval_start
        cross join (values ('FMM'), ('RTD')) as markets (market)
        where limit_mw is not null""")
    furthest = rows.groupby(["is_lifted", "direction", "market"])["beyond_mw"].max()
    assert furthest[False].to_numpy() == pytest.approx([0] * 4, abs=0.001)
    assert (furthest[True] > 1).all()


def test_every_failure_has_a_limit_row_which_is_known_on_days_with_market_results(demo):
    failures, limits, unknown = demo.rows("""
        select count(failed.baa), count(limits.baa),
            count_if(limit_mw is null and failed.trade_date > (
                select min(trade_date) from fct_transfers))
        from fct_rse_failures as failed
        full join fct_transfer_limits as limits using (baa, interval_start, direction)""")[0]
    assert (limits, unknown) == (failures, 0)


def test_a_distribution_matches_numpy(demo, markets):
    rtd = markets["RTD"]
    values = rtd.loc[rtd.index.hour == 18, "net_transfer_mw"].to_numpy()
    (published,) = demo.rows(f"""
        select coverage_pct, avg_mw, stddev_mw,
            min_mw, p05_mw, p25_mw, p50_mw, p75_mw, p95_mw, max_mw
        from rpt_transfers where {JUNE} and market = 'RTD' and clock_hour = 19""")
    percentiles = np.percentile(values, [0, 5, 25, 50, 75, 95, 100])
    assert published == pytest.approx((100, values.mean(), values.std(ddof=1), *percentiles))


def test_correlation_flips_and_buyback_match_numpy(demo, markets):
    rtd = markets["RTD"]["net_transfer_mw"].to_numpy()
    hasp = np.repeat(markets["HASP"]["net_transfer_mw"].to_numpy(), 3)
    (published,) = demo.rows(f"""
        select correlation, slope, intercept_mw, flipped_pct, buyback_mwh from rpt_transfer_changes
        where {JUNE} and comparison = 'hasp_to_rtd' and clock_hour is null""")
    assert published == pytest.approx(
        (
            np.corrcoef(hasp, rtd)[0, 1],
            *np.polyfit(hasp, rtd, 1),
            100 * np.mean(hasp * rtd < 0),
            (hasp - rtd).clip(0).sum() / 12,
        )
    )


def test_the_net_position_matches_pandas(demo, markets):
    bids = june_input(demo, "intertie_bids").query(
        "flow == 'export' and priority in ('real_time', 'economic') and not is_wheel"
    )
    transfers = markets["RTD"]["net_transfer_mw"].resample("h").mean()
    position = transfers - bids.groupby("local")["cleared_mw"].sum()
    (published,) = demo.rows(f"""
        select hours, avg_net_position_mw, net_export_hours, pass_through_hours
        from rpt_net_positions where {JUNE} and clock_hour is null""")
    assert published == pytest.approx(
        (720, position.mean(), (position < 0).sum(), ((position < 0) & (transfers > 0)).sum())
    )


def test_the_demo_has_alert_hours_that_pass_and_that_fail(demo):
    outcomes = demo.rows("select distinct outcome from fct_alert_hours")
    assert {("passed",), ("failed",)} <= set(outcomes)


def test_forecasts_alone_leave_these_tables_empty_and_say_why(caiso):
    status = caiso.frame("select * from dq_table_status where table_name in ?", TABLES)
    assert len(status) == len(TABLES)
    assert (status["row_count"] == 0).all()
    assert status["reason"].str.startswith("Needs ").all()
