"""Makes the figures of docs/uncertainty.md: `python -m benchmarks.calibrated DATA`.

It builds each real data set, scores the calibrated method against the mosaic, and times it.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tabulate import tabulate

from weim_rse.calibrated.areas import calibrate
from weim_rse.sql import Connection, connect

# Each folder, and how many of an area's first days are left unscored. CAISO's end on 2018-09-30.
DATA_SETS = {"caiso_2018_2019": 174, "other_areas": 164}
INPUTS = [
    f"from {name}"
    for name in ("int_run_forecasts", "int_rtd_intervals", "dim_intervals", "dim_trade_dates")
]

# Loss is over all intervals. Coverage is over those with an error, so not over solar's nights.
SCORES = """
    with spans as (
        select baa, min(trade_date) as first_date, max(trade_date) as last_date
        from fct_forecast_errors
        where baa != 'WEIM'
        group by baa
    ),
    scored as (
        select
            baa, direction, errors.clock_hour, errors.interval_number, calibrated_mw, mosaic_mw,
            errors.trade_date > last_date - 92 as is_late,
            if(direction = 'up', net_load_error_max_mw, -net_load_error_min_mw) as error_mw,
            greatest(net_load_error_max_mw, -net_load_error_min_mw) > 0.0005 as has_error,
            if(has_error, 100 * (error_mw - calibrated_mw < 0.0005)::integer, null) as own_pct,
            if(has_error, 100 * (error_mw - mosaic_mw < 0.0005)::integer, null) as mosaic_pct,
            greatest(39 * (error_mw - calibrated_mw), calibrated_mw - error_mw) / 40 as own_loss,
            greatest(39 * (error_mw - mosaic_mw), mosaic_mw - error_mw) / 40 as mosaic_loss
        from fct_uncertainty
        inner join fct_forecast_errors as errors using (baa, interval_start)
        inner join spans using (baa)
        where run = 'FMM' and errors.trade_date >= first_date + ?::integer
            and own_loss + mosaic_loss is not null
    ),
    grouped as (
        select
            *,
            avg(own_pct) over (partition by baa, direction, interval_number) as interval_pct,
            avg(own_pct) over hours as hour_pct,
            avg(mosaic_pct) over hours as mosaic_hour_pct
        from scored
        window hours as (partition by baa, direction, clock_hour)
    )
    select
        baa, direction,
        count(*) as intervals,
        sum(own_loss) / sum(mosaic_loss) as loss_ratio,
        sum(own_loss) filter (is_late) / sum(mosaic_loss) filter (is_late) as late_loss_ratio,
        sum(calibrated_mw) / sum(mosaic_mw) as requirement_ratio,
        min(interval_pct) as lowest_interval_pct,
        max(interval_pct) as highest_interval_pct,
        min(hour_pct) as worst_hour_pct,
        avg(own_pct) filter (is_late) as late_coverage_pct,
        avg(mosaic_pct) as mosaic_coverage_pct,
        min(mosaic_hour_pct) as mosaic_worst_hour_pct
    from grouped
    group by baa, direction
    order by baa, direction desc
"""


def build(folder: Path, output: Path) -> float:
    """The CPU seconds of a whole build."""
    command = [sys.executable, "-m", "weim_rse", "build", "--vars", "rules_as_of: '2025-01-01'"]
    before = os.times()
    subprocess.run([*command, "--input", folder, "--output", output], check=True, stdout=sys.stderr)
    after = os.times()
    return (
        after.children_user + after.children_system - before.children_user - before.children_system
    )


def method_seconds(connection: Connection, cache: Path) -> float:
    start = time.process_time()
    forecasts, rtd, intervals, trade_dates = INPUTS
    calibrate(connection, forecasts, rtd, intervals, trade_dates, cache)
    return time.process_time() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help=f"the folder that holds {' and '.join(DATA_SETS)}")
    data = parser.parse_args().data
    for name in DATA_SETS:
        if not (data / name).is_dir():
            parser.error(f"{data / name} does not exist")
    rows, times = [], []
    for name, unscored_days in DATA_SETS.items():
        with tempfile.TemporaryDirectory() as folder:
            output = Path(folder)
            whole = build(data / name, output)
            with connect(output / "build" / "weim_build.duckdb", read_only=True) as connection:
                scores = connection.execute(SCORES, [unscored_days])
                columns = [column[0] for column in scores.description]
                rows += scores.fetchall()
                # The first call loads compiled code, and the last finds checkpoints.
                _, afresh, resumed = (method_seconds(connection, output / own) for own in "abb")
            times.append((name, whole, afresh, afresh / whole, resumed))
    print(tabulate(rows, columns, "github", floatfmt=".2f"))
    ratios = [row[columns.index("loss_ratio")] for row in rows]
    print(f"\nMean loss ratio: {sum(ratios) / len(ratios):.3f}\n")
    headers = ("CPU seconds", "build", "method", "share", "method from a checkpoint")
    print(tabulate(times, headers, "github", floatfmt=".2f"))


if __name__ == "__main__":
    main()
