"""The published measures against the detail that they summarise."""

import numpy as np
import pandas as pd
import pytest


def observations(demo, run):
    """A row for each 5-minute error of one area and month, from the published tables alone."""
    return demo.frame(
        """
        select
            own.interval_start, own.interval_number, own.hour_ending as clock_hour, day_type,
            rtd.net_load_mw - own.net_load_mw as error, up.mosaic_mw as up, down.mosaic_mw as down
        from fct_forecasts as own
        inner join fct_forecasts as rtd
            on own.baa = rtd.baa and rtd.run = 'RTD'
            and own.interval_start = time_bucket(interval 15 minute, rtd.interval_start)
        inner join dim_trade_dates as days on own.trade_date = days.trade_date
        inner join fct_uncertainty as up
            on own.baa = up.baa and own.interval_start = up.interval_start
        inner join fct_uncertainty as down
            on own.baa = down.baa and own.interval_start = down.interval_start
        where own.baa = 'CISO' and month_start = '2025-06-01' and own.run = $2
            and up.run = $1 and up.direction = 'up' and down.run = $1 and down.direction = 'down'
            and up.mosaic_mw + down.mosaic_mw is not null
        qualify count(error) over (partition by own.interval_start) = 3
        """,
        run,
        "FMM_ADVISORY" if run == "FMM" else run,
    )


def published(demo, table, run, where):
    return demo.frame(
        f"""from {table} where baa = 'CISO' and period_type = 'month'
        and period_start = '2025-06-01' and run = ? and {where}""",
        run,
    )


def scores(rows, direction, is_advisory):
    error = rows.error if direction == "up" else -rows.error
    gap = error - rows[direction]
    is_within = rows.error.between(-rows.down - 0.0005, rows.up + 0.0005)
    worst = gap.groupby(rows.interval_start).max()
    scored = worst if is_advisory else gap
    return pd.Series(
        {
            "observations": len(scored),
            "coverage_pct": 100 * (scored < 0.0005).mean(),
            "interval_coverage_pct": 100 * (worst < 0.0005).mean(),
            "two_sided_coverage_pct": 100 * is_within.mean(),
            "avg_requirement_mw": rows[direction].mean(),
            "closeness_mw": scored.abs().mean(),
            "covered_distance_mw": -gap[is_within].mean(),
            "avg_exceedance_mw": scored[scored >= 0.0005].mean(),
            "pinball_loss_mw": np.maximum(0.975 * scored, -0.025 * scored).mean(),
        }
    )


@pytest.mark.parametrize("run", ["FMM", "T-75"])
def test_every_breakdown_equals_a_plain_computation(demo, run):
    rows = observations(demo, run)
    keys = {"hour": "clock_hour", "day_type": "day_type", "interval": "interval_number"}
    table = published(demo, "rpt_uncertainty_coverage", run, "method = 'mosaic'")
    assert len(table) == 2 * (1 + 24 + 2 + 4)
    for _, row in table.iterrows():
        key = keys.get(row.breakdown)
        expected = scores(rows[rows[key] == row[key]] if key else rows, row.direction, run == "FMM")
        np.testing.assert_allclose(row[expected.index].astype(float), expected, rtol=1e-9)


def test_error_percentiles_equal_those_of_pandas(demo):
    rows = observations(demo, "T-55")
    table = published(demo, "rpt_error_distribution", "T-40", "day_type = 'weekday'")
    keys = ["clock_hour", "interval_number"]
    expected = rows[rows.day_type == "weekday"].groupby(keys).error.quantile([0.025, 0.5, 0.99])
    found = table.sort_values(keys)[["p02_5_error_mw", "p50_error_mw", "p99_error_mw"]]
    np.testing.assert_allclose(found, expected.unstack(), atol=1e-6)


def test_caps_and_hourly_figures_add_up_to_the_detail(demo):
    detail = demo.rows("""
        select count(mosaic_mw), count(capped_by), sum(mosaic_mw), max(calibrated_mw)
        from fct_uncertainty
    """)
    summary = demo.rows("""
        select caps.*, hours.*
        from (
            select
                sum(intervals),
                sum(set_by_histogram_threshold_intervals + set_by_seasonal_threshold_intervals
                    + set_by_floor_intervals)
            from rpt_uncertainty_caps where period_type = 'quarter'
        ) as caps, (
            select sum(avg_mosaic_mw * mosaic_intervals), max(max_calibrated_mw)
            from rpt_uncertainty_by_hour where period_type = 'quarter' and day_type = 'all'
        ) as hours
    """)
    assert min(detail[0]) > 0
    assert summary[0] == pytest.approx(detail[0], rel=1e-10)


@pytest.mark.parametrize(
    ("method", "direction", "expected"),
    [
        ("histogram", "up", (734.5, 96.19, 22.89)),
        ("histogram", "down", (786.6, 96.52, 22.01)),
        ("mosaic", "up", (675.0, 95.59, 22.25)),
        ("mosaic", "down", (702.6, 94.65, 21.86)),
    ],
)
def test_real_scores_match_those_from_a_linear_programme(caiso, method, direction, expected):
    ((intervals, mean, *rest),) = caiso.rows(
        """
        select
            sum(intervals), weighted_avg(avg_requirement_mw, intervals),
            weighted_avg(coverage_pct, intervals), weighted_avg(pinball_loss_mw, intervals)
        from rpt_uncertainty_coverage
        where baa = 'CISO' and run = 'FMM' and breakdown = 'all' and period_type = 'quarter'
            and period_start >= '2018-10-01' and method = ? and direction = ?
        """,
        method,
        direction,
    )
    assert intervals == 22_451
    assert mean == pytest.approx(expected[0], abs=0.05)
    assert rest == pytest.approx(expected[1:], abs=0.005)
