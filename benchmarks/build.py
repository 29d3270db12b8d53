"""Times a full build and the next night's, and shows where the time goes.

    python -m benchmarks.build SCRATCH_FOLDER [--size 23x730x365] [--against CHECKOUT]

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
from itertools import combinations, pairwise
from pathlib import Path

from tabulate import tabulate

from weim_rse.demo.size import parse_size
from weim_rse.layout import SYNTHETIC_MARKER, Warehouse
from weim_rse.release.read import DATABASE, open_release
from weim_rse.release.write import PARQUET_OPTIONS
from weim_rse.sql import connect, literal

TABLES = ("forecasts", "day_ahead_forecasts", "base_schedules", "area_capability", "market_results")
START, END = "dbt start and parse", "checking the marts, and publishing"
PARTS = (START, "reading", "fitting", "SQL", "data tests", "gate models", END)
WALL, CPU, RELEASE = "total, s", "CPU, s", "release, GB of disk"


def write_inputs(scratch: Path, size: str) -> None:
    """The history in `inputs`, and the last day in `tonight`."""
    demo = scratch / "demo"
    subprocess.run([sys.executable, "-m", "weim_rse", "demo", demo, "--size", size], check=True)
    midnight = f"timezone('America/Los_Angeles', timestamp '{parse_size(size).last_date}')"
    with connect() as connection:
        for name, comparison in (("inputs", "<"), ("tonight", ">=")):
            (scratch / name).mkdir()
            for table in TABLES:
                connection.execute(f"""
                    copy (
                        from {literal(demo / f"{table}.parquet")}
                        where interval_start {comparison} {midnight}
                    ) to {literal(scratch / name / f"{table}_{name}.parquet")}""")
    shutil.copy(demo / SYNTHETIC_MARKER, scratch / "inputs")
    shutil.rmtree(demo)


def timed_build(
    inputs: Path, warehouse: Warehouse, settings: dict[str, object], checkout: Path | None = None
) -> dict[str, float]:
    """With `checkout`, that version's code builds, in this environment."""
    command = [sys.executable, "-m", "weim_rse", "build", "--quiet", "--vars", json.dumps(settings)]
    command += ["--input", str(inputs), "--output", str(warehouse.root)]
    environment = os.environ | ({"PYTHONPATH": str(checkout / "src")} if checkout else {})
    began = time.time()
    _, status, usage = os.wait4(subprocess.Popen(command, env=environment).pid, 0)
    seconds = time.time() - began
    if status:
        sys.exit("The build failed.")
    parts = where_the_time_went(warehouse.build / "target" / "run_results.json")
    parts[START] = seconds - sum(parts.values())
    return {part: parts.get(part, 0.0) for part in PARTS} | {
        WALL: seconds,
        CPU: usage.ru_utime + usage.ru_stime,
        "peak memory, GB": usage.ru_maxrss / 1e6,
        "build folder, GB of disk": gigabytes(warehouse.build),
        RELEASE: gigabytes(warehouse.current),
    }


def gigabytes(folder: Path) -> float:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) / 1e9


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
        return "reading" if "on-run-start" in name else END
    if ".gate_" in name:
        return "gate models"
    if name.startswith("test"):
        return "data tests"
    return "fitting" if "def model(dbt" in (result.get("compiled_code") or "") else "SQL"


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


def floor_seconds(inputs: Path, warehouse: Warehouse, scratch: Path) -> float:
    """What DuckDB alone takes to read the inputs, and to write the release's tables unsorted."""
    scratch.mkdir()
    began = time.perf_counter()
    with connect(scratch / "copy.duckdb") as connection:
        for file in inputs.glob("*.parquet"):
            connection.sql(f"select max(columns(*)) from {literal(file)}").fetchall()
        connection.execute(f"attach {literal(warehouse.current / DATABASE)} as built (read_only)")
        for (name,) in connection.sql("select table_name from built.dq_table_status").fetchall():
            connection.execute(f"""
                create table {name} as from built.{name};
                copy built.{name} to {literal(scratch / f"{name}.parquet")} ({PARQUET_OPTIONS})""")
    seconds = time.perf_counter() - began
    shutil.rmtree(scratch)
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scratch", type=Path)
    parser.add_argument("--size", default="23x730x365")
    parser.add_argument("--full-only", action="store_true", help="time only the full build")
    parser.add_argument("--against", type=Path, help="another checkout, to time its full build")
    parser.add_argument("--round-mw", type=int, help="the var round_mw")
    options = parser.parse_args()
    scratch, inputs = options.scratch, options.scratch / "inputs"
    if scratch.exists() and any(scratch.iterdir()):
        parser.error(f"{scratch} is not empty.")
    write_inputs(scratch, options.size)
    settings: dict[str, object] = {**parse_size(options.size).settings, "keep_releases": 1}

    builds = {}
    if options.against:
        other = Warehouse.at(scratch / "other")
        checkout = options.against.absolute()
        builds["other's full build"] = timed_build(inputs, other, settings, checkout)
        shutil.rmtree(other.root)
    if options.round_mw is not None:
        settings["round_mw"] = options.round_mw
    warehouse = Warehouse.at(scratch / "warehouse")
    builds["full build"] = timed_build(inputs, warehouse, settings)
    if not options.full_only:
        for file in (scratch / "tonight").iterdir():
            shutil.copy(file, inputs)
        builds["next night"] = timed_build(inputs, warehouse, settings)
    rows = [[name, *(build[name] for build in builds.values())] for name in builds["full build"]]
    print(tabulate(rows, ["", *builds], floatfmt=".2f"))
    for earlier, later in combinations(builds, 2):
        wall, cpu, size = (builds[later][of] / builds[earlier][of] for of in (WALL, CPU, RELEASE))
        print(f"{later} over {earlier}: {wall:.2f} in time, {cpu:.2f} in CPU, {size:.2f} in size")
    floor = floor_seconds(inputs, warehouse, scratch / "floor")
    print(f"The floor, reading the inputs and writing the release alone: {floor:.1f} s")
    print(f"A quarter's failures for one area: {query_milliseconds(warehouse):.0f} ms")


if __name__ == "__main__":
    main()
