"""Makes the tables of docs/calibrated.md: `python -m benchmarks.calibrated ../shared/data`.

It builds the real CAISO forecasts as they are, and again cut down to stand in for other areas.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from tabulate import tabulate

from weim_rse.sql import connect, literal

# Load, solar and wind, from those of CAISO.
AREAS = {
    "CISO": "load_mw, solar_mw, wind_mw",
    "LOAD_ONLY": "load_mw, 0, 0",
    "SOLAR_ONLY": "0, solar_mw, 0",
    "WIND_ONLY": "0, 0, wind_mw",
    "NO_SOLAR": "load_mw, 0, wind_mw",
    "NO_LOAD": "0, solar_mw, wind_mw",
    "SMALL_WHOLE_MW": "round(load_mw / 100), 0, 0",
}
FIRST_MONTH = "2018-10-01"
FIRST_HELD_OUT_MONTH = "2019-02-01"

SCORES = """
    create temp macro scores(first_month) as table
    with by_interval as (
        select
            baa, method, direction, interval_number,
            sum(intervals) as n,
            weighted_avg(coverage_pct, intervals) as coverage,
            weighted_avg(avg_requirement_mw, intervals) as requirement,
            weighted_avg(pinball_loss_mw, intervals) as loss
        from rpt_uncertainty_coverage
        where run = 'FMM' and period_type = 'month' and breakdown = 'interval'
            and period_start >= first_month::date and baa != 'WEIM'
        group by all
    ),
    overall as (
        select
            baa, method, direction,
            sum(n) as intervals,
            weighted_avg(requirement, n) as mean_mw,
            weighted_avg(coverage, n) as coverage_pct,
            min(coverage) as lowest_interval_pct,
            max(coverage) as highest_interval_pct,
            weighted_avg(loss, n) as pinball_mw
        from by_interval
        group by all
    )
    select own.*, 100 * (own.pinball_mw / mosaic.pinball_mw - 1) as against_mosaic_pct
    from overall as own
    inner join overall as mosaic using (baa, direction)
    where mosaic.method = 'mosaic'
    order by baa, direction desc, list_position(['histogram', 'mosaic', 'calibrated'], own.method)
"""
TABLES = {
    f"CAISO from {FIRST_MONTH}": f"from scores('{FIRST_MONTH}') where baa = 'CISO'",
    f"Calibrated from {FIRST_MONTH}": f"from scores('{FIRST_MONTH}') where method = 'calibrated'",
    "Calibrated, held out": f"from scores('{FIRST_HELD_OUT_MONTH}') where method = 'calibrated'",
}


def write_areas(forecasts: Path, folder: Path) -> None:
    folder.mkdir()
    (folder / "balancing_areas.csv").write_text(
        "baa,name\n" + "".join(f"{baa},{baa}\n" for baa in AREAS)
    )
    copies = " union all ".join(
        f"select interval_start, '{baa}' as baa, run, {values} from {literal(forecasts)}"
        for baa, values in AREAS.items()
    )
    with connect() as connection:
        connection.execute(f"copy ({copies}) to {literal(folder / 'forecasts.csv')}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds caiso_2018_2019")
    forecasts = parser.parse_args().data / "caiso_2018_2019" / "forecasts.csv.gz"
    if not forecasts.is_file():
        parser.error(f"{forecasts} does not exist")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_areas(forecasts, folder / "input")
        command = [sys.executable, "-m", "weim_rse", "build", "--vars", "rules_as_of: '2025-01-01'"]
        command += ["--input", str(folder / "input"), "--output", str(folder)]
        command += ["--select", "+rpt_uncertainty_coverage", "--exclude", "test_type:unit"]
        subprocess.run(command, check=True, stdout=sys.stderr)
        with connect(folder / "build" / "weim_build.duckdb", read_only=True) as connection:
            connection.execute(SCORES)
            for title, query in TABLES.items():
                rows = connection.sql(query)
                table = tabulate(rows.fetchall(), rows.columns, "github", floatfmt=".2f")
                print(f"\n{title}\n\n{table}")


if __name__ == "__main__":
    main()
