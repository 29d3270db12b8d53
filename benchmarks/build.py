"""Times a full build and the next night's, and shows where the time goes.

    python -m benchmarks.build SCRATCH_FOLDER [--size 23x730x365]

The inputs are the demo's forecasts and area-level tables, as Parquet. The full build has all but
the last day, and the next night adds that day as new files.
"""

import argparse
import json
import os
import shutil
import statistics
import subprocess
import sys
import time
from collections import Counter
from datetime import datetime
from itertools import pairwise
from pathlib import Path

from tabulate import tabulate

from weim_rse.demo.size import parse_size
from weim_rse.layout import SYNTHETIC_MARKER, Warehouse
from weim_rse.release.read import open_release
from weim_rse.release.write import PARQUET_OPTIONS
from weim_rse.sql import connect, literal

TABLES = ("forecasts", "base_schedules", "area_capability", "market_results")
PARTS = ("dbt start and parse", "reading", "fitting", "SQL", "data tests", "gate", "publishing")


def write_inputs(scratch: Path, size: str) -> None:
    """The history in `inputs`, and the last day in `tonight`."""
    demo = scratch / "demo"
    subprocess.run([sys.executable, "-m", "weim_rse", "demo", demo, "--size", size], check=True)
    midnight = f"timezone('America/Los_Angeles', timestamp '{parse_size(size).last_date}')"
    with connect() as connection:
        for name, comparison in (("inputs", "<"), ("tonight", ">=")):
            shutil.rmtree(scratch / name, ignore_errors=True)
            (scratch / name).mkdir()
            for table in TABLES:
                connection.execute(f"""
                    copy (
                        from {literal(demo / f"{table}.parquet")}
                        where interval_start {comparison} {midnight}
                    ) to {literal(scratch / name / f"{table}_{name}.parquet")}""")
    shutil.copy(demo / SYNTHETIC_MARKER, scratch / "inputs")
    shutil.rmtree(demo)


def timed_build(inputs: Path, warehouse: Warehouse) -> dict[str, float]:
    command = [sys.executable, "-m", "weim_rse", "build", "--quiet"]
    began = time.time()
    process = subprocess.Popen([*command, "--input", inputs, "--output", warehouse.root])
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.time() - began
    if status:
        sys.exit("The build failed.")
    parts = where_the_time_went(warehouse.build / "target" / "run_results.json")
    parts["dbt start and parse"] = seconds - sum(parts.values())
    figures = {part: parts.get(part, 0.0) for part in PARTS}
    return figures | {"total, s": seconds, "peak memory, GB": usage.ru_maxrss / 1e6}


def where_the_time_went(run_results: Path) -> dict[str, float]:
    """Wall time by part. A moment in which two nodes run is split between them."""
    spans = []
    for result in json.loads(run_results.read_text(encoding="utf-8"))["results"]:
        moments = [
            datetime.fromisoformat(step[edge]).timestamp()
            for step in result["timing"]
            for edge in ("started_at", "completed_at")
        ]
        if moments:
            spans.append((min(moments), max(moments), part_of(result)))
    parts: dict[str, float] = Counter()  # type: ignore[assignment]
    for start, end in pairwise(sorted({moment for span in spans for moment in span[:2]})):
        running = [part for first, last, part in spans if first <= start and end <= last]
        for part in running:
            parts[part] += (end - start) / len(running)
    return dict(parts)


def part_of(result: dict[str, str]) -> str:
    name = result["unique_id"]
    if name.startswith("operation"):
        return "reading" if "on-run-start" in name else "publishing"
    if ".gate_" in name:
        return "gate"
    if name.startswith("test"):
        return "data tests"
    return "fitting" if "def model(dbt" in (result.get("compiled_code") or "") else "SQL"


def bare_input_and_output(inputs: Path, warehouse: Warehouse, scratch: Path) -> float:
    """Seconds to read every input cell, and write the finished tables in both formats."""
    copy = scratch / "copy"
    shutil.rmtree(copy, ignore_errors=True)
    copy.mkdir()
    began = time.time()
    with connect(copy / "copy.duckdb") as connection:
        connection.execute("set preserve_insertion_order = false; set memory_limit = '2GB'")
        for file in inputs.glob("*.parquet"):
            connection.execute(f"select max(columns(*)) from {literal(file)}").fetchall()
        for file in (warehouse.current / "parquet").iterdir():
            connection.execute(f"create table {file.stem} as from {literal(file)}")
            connection.execute(
                f"copy {file.stem} to {literal(copy / file.name)} ({PARQUET_OPTIONS})"
            )
    seconds = time.time() - began
    shutil.rmtree(copy)
    return seconds


def query_milliseconds(warehouse: Warehouse) -> float:
    """The median time to open the release and list one area's failures in its last quarter."""
    times = []
    for _ in range(9):
        began = time.perf_counter()
        with open_release(warehouse) as release:
            release.sql("""
                from fct_rse_failures where baa = 'IPCO'
                and trade_date >= (select date_trunc('quarter', last_trade_date) from release)
            """).to_arrow_table()
        times.append(1000 * (time.perf_counter() - began))
    return statistics.median(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scratch", type=Path)
    parser.add_argument("--size", default="23x730x365")
    parser.add_argument("--full-only", action="store_true", help="time only the full build")
    options = parser.parse_args()
    scratch, inputs = options.scratch, options.scratch / "inputs"
    warehouse = Warehouse.at(scratch / "warehouse")
    write_inputs(scratch, options.size)
    shutil.rmtree(warehouse.root, ignore_errors=True)

    builds = {"full build": timed_build(inputs, warehouse)}
    if not options.full_only:
        for file in (scratch / "tonight").iterdir():
            shutil.copy(file, inputs)
        builds["next night"] = timed_build(inputs, warehouse)
    rows = [[name, *(build[name] for build in builds.values())] for name in builds["full build"]]
    print(tabulate(rows, ["", *builds], floatfmt=".1f"), flush=True)
    if not options.full_only:
        bare = bare_input_and_output(inputs, warehouse, scratch)
        ratios = " and ".join(f"{build['total, s'] / bare:.1f}" for build in builds.values())
        print(f"Only reading and writing: {bare:.1f} s. The builds take {ratios} times that.")
    print(f"A quarter's failures for one area: {query_milliseconds(warehouse):.0f} ms")


if __name__ == "__main__":
    main()
