"""A study of the size of CAISO's: 650 FMM and 170 HASP cases, 23 areas and 1,000 generators.

    python -m benchmarks.clearing [--scheduler ADDRESS]

Each case is solved with and without conformance. The market is synthetic. The time is that of one
`weim build` of the rerun tables and all that they need, from reading the files to the last test.
"""

import json
import resource
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import click
import numpy as np
import pyarrow as pa
import pyarrow.parquet
from tabulate import tabulate

from weim_rse.demo.market import make_market
from weim_rse.demo.reruns import Study
from weim_rse.demo.size import parse_size
from weim_rse.demo.tables import evaluation, forecasts, intertie_bids, market_results, rerun_bids
from weim_rse.layout import SYNTHETIC_MARKER
from weim_rse.sql import connect

HASP_CASES, FMM_CASES, DAYS = 170, 650, 22


def write_study(folder: Path) -> None:
    market = make_market(parse_size(f"23x{DAYS + 1}x{DAYS}"))
    # With a must-run unit in each area, these make 1,000.
    study = Study(market, tuple(range(DAYS)), tuple(range(15, 23)), hub_units=317, other_units=30)
    tables: dict[str, list[pa.Table]] = defaultdict(list)
    for module in (forecasts, market_results, evaluation, intertie_bids):
        for name, rows in module.generate(market):
            tables[name].append(rows)
    for name, rows in rerun_bids.offers(study):
        tables[name].append(rows)
    for name, count, starts in (
        ("HASP", HASP_CASES, study.intervals()[::4]),
        ("FMM", FMM_CASES, study.intervals()),
    ):
        listed = starts[np.linspace(0, len(starts) - 1, count).astype(int)]
        cases = market.rows(listed, baa="CISO", market=name, rerun="no_conformance")
        tables["rerun_cases"].append(cases)

    folder.mkdir()
    (folder / SYNTHETIC_MARKER).touch()
    for name, parts in tables.items():
        table = pa.concat_tables(parts, promote_options="permissive")
        pyarrow.parquet.write_table(table, folder / f"{name}.parquet", store_schema=False)


@click.command()
@click.option("--scheduler", help="Address of a Dask scheduler.")
def main(scheduler: str | None) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        inputs, output = Path(scratch, "input"), Path(scratch, "output")
        write_study(inputs)
        command = [sys.executable, "-m", "weim_rse", "build", "--input", inputs, "--output", output]
        command += ["--scheduler", scheduler] if scheduler else []
        command += ["--select", "+path:models/marts/reruns", "--exclude", "test_type:unit"]
        command += ["--indirect-selection", "cautious"]
        started = time.perf_counter()
        subprocess.run([*map(str, command), "--quiet"], check=True)
        seconds = time.perf_counter() - started

        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        results = json.loads(next(output.rglob("run_results.json")).read_bytes())["results"]
        spent = {node["unique_id"].split(".")[2]: node["execution_time"] for node in results}
        with connect(output / "build" / "weim_build.duckdb", read_only=True) as connection:
            outcome = connection.sql("""
                select market, status, count(*) as cases, avg(avg_abs_transfer_gap_mw) as gap_mw
                from fct_rerun_cases group by all order by all""").df()
            generators = len(
                connection.sql("select distinct baa, resource_id from int_rerun_units")
            )

    print(tabulate(outcome, headers="keys", showindex=False, floatfmt=".0f"), end="\n\n")
    figures = [
        ("generators", generators),
        ("whole build, seconds", seconds),
        ("whole build, CPU seconds", usage.ru_utime + usage.ru_stime),
        ("peak memory, MB", usage.ru_maxrss / 1024),
        *(
            (f"{name}, seconds", spent[name])
            for name in sorted(spent, key=spent.__getitem__)[:-6:-1]
        ),
    ]
    print(tabulate(figures, floatfmt=".1f"))
    if set(outcome["status"]) != {"solved"}:
        raise click.ClickException("Not every case was solved, so the time does not count.")


if __name__ == "__main__":
    main()
