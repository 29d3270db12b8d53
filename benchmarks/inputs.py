"""Times the input loader against DuckDB's own copy of the same file to Parquet.

Run: python -m benchmarks.inputs [MILLIONS_OF_FORECAST_ROWS] [RESOURCES]
"""

import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from tabulate import tabulate

from weim_rse.inputs.areas import seed_rows
from weim_rse.inputs.load import load_inputs
from weim_rse.sql import Connection, connect, literal

_AREAS = [row["baa"] for row in seed_rows("balancing_areas")][:23]
_RUNS = ["T-75", "T-55", "T-40", "HASP", "FMM_ADVISORY", "FMM"]
_MW = "round(random() * 5000, 2)"


def _forecasts(rows: int) -> str:
    return f"""
        select to_timestamp(1420099200 + i // 138 * 900) as interval_start,
            {_AREAS}[i % 23 + 1] as baa, {_RUNS}[i // 23 % 6 + 1] as run,
            {_MW} as load_mw, {_MW} as solar_mw, {_MW} as wind_mw
        from range({rows}) as _(i)"""


def _resource_month(resources: int) -> str:
    return f"""
        select to_timestamp(1751353200 + i // {3 * resources} * 900) as interval_start,
            {_AREAS}[i % {resources} % 23 + 1] as baa, 'UNIT_' || i % {resources} as resource_id,
            {_RUNS}[i // {resources} % 3 + 1] as run, {_MW} as base_schedule_mw,
            0::double as economic_min_mw, 5000::double as economic_max_mw
        from range({3 * resources * 96 * 30}) as _(i)"""


def _seconds(work: Callable[[], object]) -> tuple[float, float]:
    wall, cpu = time.perf_counter(), time.process_time()
    work()
    return time.perf_counter() - wall, time.process_time() - cpu


def _measure(connection: Connection, scratch: Path, name: str, query: str) -> list[object]:
    with TemporaryDirectory(dir=scratch) as own:
        folder = Path(own) / "in"
        folder.mkdir()
        file = literal(folder / name)
        ((rows,),) = connection.execute(f"copy ({query}) to {file}").fetchall()
        copy = _seconds(partial(connection.execute, f"copy (from {file}) to '{own}/copy.parquet'"))
        load = partial(load_inputs, connection, folder, Path(own) / "cache")
        first, again = _seconds(load), _seconds(load)
        loaded = connection.execute("select sum(row_count) from raw.input_files").fetchall()
        assert loaded == [(rows,)], "The loader did not take every row."
        return [rows, *first, first[1] / copy[1], *again]


def main(millions: float = 11, resources: float = 3000) -> None:
    clean = _forecasts(int(millions * 1e6))
    typed_by_hand = f"""
        select strftime(interval_start, '%m/%d/%Y %I:%M %p') as "Interval Start (UTC)",
            lower(baa) as "Area", run, load_mw, solar_mw, wind_mw from ({clean})"""
    cases = {
        "clean Parquet": ("forecasts.parquet", clean),
        "clean CSV": ("forecasts.csv", clean),
        "CSV with US times": ("forecasts.csv", typed_by_hand),
        "a month of resources": ("resource_schedules.parquet", _resource_month(int(resources))),
    }
    with TemporaryDirectory() as scratch, connect() as connection:
        connection.execute(f"""
            set memory_limit = '2GB'; set preserve_insertion_order = false;
            set temp_directory = {literal(scratch + "/spill")}""")
        rows = [[case, *_measure(connection, Path(scratch), *cases[case])] for case in cases]
    headers = ["input", "rows", "first s", "CPU s", "CPU / copy", "again s", "CPU s"]
    print(tabulate(rows, headers, floatfmt=".1f", intfmt=","))


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))
