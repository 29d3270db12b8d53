"""What a month of resource-level data adds to a build: `python -m benchmarks.resources`.

Builds the same synthetic market from nothing twice, without and with the resources.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import click
from tabulate import tabulate

from weim_rse.demo.write import ensure_demo
from weim_rse.sql import connect, literal

_FLEET = """
    create table fleet as
    with areas as (select list(distinct baa order by baa) as codes from plans)
    select
        codes[n % len(codes) + 1] as baa,
        'UNIT_' || n as resource_id,
        ['gas', 'gas', 'gas', 'hydro', 'coal', 'storage', 'solar', 'wind', 'import', 'export']
            [(hash(n) % 10)::integer + 1] as fuel,
        if(fuel in ('import', 'export'), fuel, 'generation') as kind,
        n % 7 > 0 as is_dispatchable,
        fuel in ('solar', 'wind') as is_variable,
        20 + n % 300 as size_mw,
        1 + n % 12 as ramp_rate_mw_per_min,
        [10, 30, 120, 480][n % 4 + 1] as start_minutes
    from range($count) as numbers (n), areas
"""
# Levels vary by resource and hour, so that the file does not compress away.
_SCHEDULES = """
    with levels as (
        select *,
            epoch(interval_start)::bigint // 3600 as hour,
            greatest(hash(resource_id, hour) % 1000 / 800 - 0.25, 0) as level,
            greatest(hash(resource_id, hour - 1) % 1000 / 800 - 0.25, 0) as level_before
        from plans join fleet using (baa)
    )
    select
        interval_start, baa, resource_id, run,
        round(size_mw * level, 2) as base_schedule_mw,
        round(size_mw * level_before, 2) as start_schedule_mw,
        if(fuel in ('gas', 'coal'), size_mw // 5, 0)::double as economic_min_mw,
        size_mw::double as economic_max_mw,
        if(is_variable, round(size_mw * (level + level_before) / 2, 2), null) as forecast_mw,
        if(hash(resource_id, hour // 24) % 20 = 0, size_mw // 2, 0)::double as derate_mw,
        if(fuel = 'hydro', 5, 0)::double as ancillary_up_mw,
        if(fuel = 'hydro', 2, 0)::double as ancillary_down_mw
    from levels
"""


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak_gb: float


def write_resources(folder: Path, count: int) -> int:
    """Add a fleet with a row for every base schedule in the folder. Returns the number of rows."""
    with connect() as connection:
        plans = literal(next(folder.glob("base_schedules.*")))
        connection.execute(f"create table plans as select interval_start, baa, run from {plans}")
        connection.execute(_FLEET, {"count": count})
        register = literal(folder / "resources_fleet.parquet")
        connection.execute(f"copy (select * exclude (size_mw) from fleet) to {register}")
        connection.execute("set preserve_insertion_order = false")
        schedules = literal(folder / "resource_schedules_fleet.parquet")
        return int(connection.execute(f"copy ({_SCHEDULES}) to {schedules}").fetchall()[0][0])


def timed_build(folder: Path, output: Path) -> Cost:
    log = output.with_suffix(".log")
    command = [sys.executable, "-m", "weim_rse", "build", f"--input={folder}", f"--output={output}"]
    started = time.perf_counter()
    with log.open("w") as stream:
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=stream).pid, 0)
    if status:
        raise click.ClickException(log.read_text()[-3000:])
    seconds = time.perf_counter() - started
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 2**20)


@click.command()
@click.option("--resources", default=3000, show_default=True)
@click.option("--days", default=31, show_default=True)
@click.option("--keep", type=click.Path(path_type=Path), help="An empty folder for files and logs.")
def main(resources: int, days: int, keep: Path | None) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        root = keep or Path(scratch)
        ensure_demo(root / "input", f"23x{days + 20}x{days}")
        without = timed_build(root / "input", root / "without")
        rows = write_resources(root / "input", resources)
        loaded = timed_build(root / "input", root / "with")
    added = [after - before for before, after in zip(without, loaded, strict=True)]
    table = [["without", *without], [f"with {rows:,} rows", *loaded], ["added", *added]]
    click.echo(tabulate(table, ["build", "seconds", "CPU seconds", "peak GB"], floatfmt=".1f"))


if __name__ == "__main__":
    main()
