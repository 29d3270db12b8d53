"""Scores the outlook against the final run: `python -m benchmarks.outlook [OUTPUT]`.

OUTPUT is the output folder of any build with day-ahead forecasts and flexibility tests. Without it,
the `quick` demo is built, which is synthetic.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from tabulate import tabulate

from weim_rse.layout import Warehouse
from weim_rse.release.read import open_release

SCORES = """
    with scored as (
        select
            baa, direction, outlook.requirement_mw, ramp_to_hold_mw,
            if(direction = 'up', 1, -1) * tests.load_change_mw + tests.uncertainty_mw as asked_mw
        from fct_outlook as outlook
        inner join fct_flexibility_tests as tests using (baa, interval_start, direction)
        where run = 'T-40' and ramp_to_hold_mw + asked_mw is not null
    )
    select
        coalesce(baa, 'all') as area, direction, count(*) as intervals,
        100 * avg((round(asked_mw - ramp_to_hold_mw, 3) <= 0)::integer) as covered_pct,
        100 * avg((round(asked_mw - requirement_mw, 3) <= 0)::integer) as without_allowance_pct,
        avg(asked_mw) as avg_asked_mw, avg(ramp_to_hold_mw) as avg_ramp_to_hold_mw
    from scored
    group by grouping sets ((baa, direction), (direction))
    order by baa nulls last, direction desc"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path, nargs="?", help="an output folder with a release")
    output = parser.parse_args().output
    with tempfile.TemporaryDirectory() as scratch:
        if output is None:
            output = Path(scratch)
            build = ["build", "--output", scratch, "--vars", "{demo_size: quick}"]
            subprocess.run([sys.executable, "-m", "weim_rse", *build], check=True)
        with open_release(Warehouse.at(output)) as connection:
            scores = connection.sql(SCORES)
            print(tabulate(scores.fetchall(), scores.columns, "github", floatfmt=".1f"))


if __name__ == "__main__":
    main()
