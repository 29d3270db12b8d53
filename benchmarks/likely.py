"""Scores the likely verdicts and the ranges on synthetic data: `python -m benchmarks.likely`.

The `quick` demo as a whole market is the truth. It is then built as 8 of the real market's members.
Most members are absent, so no area helps another, and each is as it would be alone. A third build
also has each area's diversity benefit, as if reported, for the 60 days before the first tested one.
"""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tabulate import tabulate

from weim_rse.sql import Connection, connect, literal

MODELS = "+rpt_capability_needed +rpt_opt_in_cost +rpt_failure_causes"
BENEFIT_DAYS = 60

# The demo has no test runs before its tested days, so the 15-minute market's figures stand in.
EARLIER_BENEFIT = f"""
    select interval_start, baa, 'T-40' as run, direction, uncertainty_mw, diversity_benefit_mw
    from whole.fct_uncertainty, (select min(trade_date) as first from whole.fct_flexibility_tests)
    where run = 'FMM' and baa <> 'WEIM'
        and trade_date between first - {BENEFIT_DAYS} and first - 1"""

# Only computed flexibility tests are scored. The others need no benefit, and would flatter.
VERDICTS = """
    with tests as (
        select baa, truth.is_failed as is_true, own.is_failed, own.is_likely_failed,
            coalesce(own.is_failed, round(own.estimated_margin_mw + own.tolerance_mw, 3) < 0)
                as by_margin
        from whole.fct_test_results as truth
        left join alone.fct_test_results as own using (baa, interval_start, run, test, direction)
        where run = 'T-40' and test = 'flexibility' and truth.basis = 'computed'
            and not truth.is_invalid and not own.is_invalid
    )
    select coalesce(baa, 'all') as area,
        count(*) filter (is_true) as "true",
        count(*) filter (is_failed) as certain,
        count(*) filter (is_failed is null) as undetermined,
        count(*) filter (is_likely_failed) as likely,
        100 * (likely / nullif("true", 0) - 1) as "off by %",
        100 * count(*) filter (is_true and is_likely_failed) / nullif("true", 0) as "found %",
        count(*) filter (by_margin) as "likely, no limits",
        100 * count(*) filter (is_true and by_margin) / nullif("true", 0) as "found %, no limits"
    from tests group by rollup (baa) order by baa nulls last"""

ADVICE = """
    select baa as area, direction,
        truth.likely_for_nine_in_ten_mw as "nine in ten, true MW",
        own.likely_for_nine_in_ten_mw as "likely MW",
        if(direction = 'up', true_cost.cost_high_usd, null) as "opting in, true top $",
        if(direction = 'up', cost.likely_cost_high_usd, null) as "likely top $",
        if(direction = 'up', cost.cost_high_usd, null) as "top $"
    from whole.rpt_capability_needed as truth
    join alone.rpt_capability_needed as own
        using (baa, period_type, period_start, test, direction, added_mw)
    left join whole.rpt_opt_in_cost as true_cost using (baa, period_type, period_start)
    left join alone.rpt_opt_in_cost as cost using (baa, period_type, period_start)
    where period_type = 'quarter' and test = 'flexibility' and added_mw = 0
        and truth.likely_failed_intervals >= 10
        and period_start = (select max(quarter_start) from whole.dim_trade_dates
            semi join whole.fct_flexibility_tests using (trade_date))
    order by all"""

PERIOD, TEST = "baa, period_type, period_start", "baa, interval_start, test, direction"
# A table, its key, and the two ends of a range in it.
RANGES = [
    ("fct_test_results", f"{TEST}, run", "requirement_low_mw", "requirement_high_mw"),
    ("fct_test_results", f"{TEST}, run", "shortfall_low_mw", "shortfall_high_mw"),
    ("fct_possible_failures", TEST, "needed_low_mw", "needed_high_mw"),
    ("rpt_failures", f"{PERIOD}, test, direction", "min_failed_pct", "max_failed_pct"),
    *(
        ("rpt_capability_needed", f"{PERIOD}, test, direction, added_mw", *ends)
        for ends in (
            ("failed_low_intervals", "failed_high_intervals"),
            ("for_all_low_mw", "for_all_high_mw"),
        )
    ),
    ("rpt_opt_in_cost", PERIOD, "cost_low_usd", "cost_high_usd"),
]


def build(output: Path, *arguments: str) -> Path:
    """Only the models that are scored. Gives the build database."""
    command = [sys.executable, "-m", "weim_rse", "build", "--output", str(output), *arguments]
    command += ["--select", MODELS, "--exclude", "test_type:unit"]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return output / "build" / "weim_build.duckdb"


def show(connection: Connection, sql: str, digits: int) -> None:
    result = connection.sql(sql)
    print(tabulate(result.fetchall(), result.columns, floatfmt=f",.{digits}f"), end="\n\n")


def ranges_sql() -> str:
    """A true row that has no row of its own counts as outside.

    Only the tested days are scored. Before them the whole demo has reported results alone, and so
    knows less than the third build does.
    """
    return " union all ".join(
        f"""select '{table}' as "table", '{low}' as "range", count(*) as "rows",
            count(*) filter (own.{low} < own.{high}) as ranged,
            count(*) filter (
                (truth.{low} >= own.{low} - 0.001 and truth.{high} <= own.{high} + 0.001)
                is not true
            ) as outside
        from whole.{table} as truth left join alone.{table} as own using ({key})
        where truth.{high} is not null
            and truth.{"period_start" if "period" in key else "trade_date"}
                >= (select min(trade_date) from whole.fct_flexibility_tests)"""
        for table, key, low, high in RANGES
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--whole", type=Path, help="an output folder with the quick demo's release")
    parser.add_argument("--work", type=Path, help="a folder that keeps the builds")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary, connect() as connection:
        work = options.work or Path(temporary)
        demo = options.whole or work / "whole"
        whole = demo / "current" / "weim.duckdb"
        if not options.whole:
            whole = build(demo, "--vars", "{demo_size: quick}")
        connection.execute(f"attach {literal(whole)} as whole (read_only)")
        inputs = work / "input"
        shutil.rmtree(inputs, ignore_errors=True)
        left_out = shutil.ignore_patterns("rerun_*", "ensemble_*", ".*")
        shutil.copytree(demo / "demo_input", inputs, ignore=left_out)
        for title in ("No benefit known", f"With {BENEFIT_DAYS} earlier days of benefit"):
            alone = build(work / "alone", "--input", str(inputs), "--vars", "{footprint: members}")
            connection.execute(f"attach {literal(alone)} as alone (read_only)")
            print(f"{title} (synthetic data)\n")
            show(connection, VERDICTS, 1)
            show(connection, ADVICE, 0)
            show(connection, ranges_sql(), 0)
            earlier = literal(inputs / "reported_uncertainty_earlier.parquet")
            connection.execute(f"detach alone; copy ({EARLIER_BENEFIT}) to {earlier}")


if __name__ == "__main__":
    main()
