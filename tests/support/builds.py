"""Runs the product as a user does."""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
import yaml

from weim_rse.sql import connect, literal

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared" / "data"

# conftest.py calls `require` for a test with this mark, ahead of its fixtures.
needs_shared = pytest.mark.needs_shared


def require(path):
    """Skip a test whose real data is absent. Under CI, where a skip would go unseen, fail it."""
    if not path.exists():
        is_ci = os.environ.get("CI", "").lower() not in ("", "0", "false")
        (pytest.fail if is_ci else pytest.skip)(f"{path} is absent: see docs/extending.md.")
    return path


def environment(**changes):
    kept = {name: value for name, value in os.environ.items() if not name.startswith("WEIM_")}
    return kept | {"PYTHONPATH": str(ROOT / "src")} | {k: str(v) for k, v in changes.items()}


def weim_command(*arguments):
    return [sys.executable, "-m", "weim_rse", *map(str, arguments)]


def weim(*arguments, cwd=None, **changes):
    """Run `weim`, with these changes to the environment."""
    return subprocess.run(
        weim_command(*arguments),
        env=environment(**changes),
        cwd=cwd,
        capture_output=True,
        text=True,
    )


@dataclass
class Built:
    output: Path
    database: Path

    def rows(self, sql, *parameters):
        with connect(self.database, read_only=True) as connection:
            return connection.execute(sql, parameters).fetchall()

    def value(self, sql, *parameters):
        ((value,),) = self.rows(sql, *parameters)
        return value

    def frame(self, sql, *parameters):
        with connect(self.database, read_only=True) as connection:
            return connection.execute(sql, parameters).df()


def assert_whole(warehouse):
    """Every table of the current release has all its rows, in the database and in Parquet."""
    folder = warehouse.current.resolve()
    with connect(folder / "weim.duckdb", read_only=True) as release:
        tables = release.sql("select table_name, row_count from dq_table_status").fetchall()
        assert len(tables) > 50
        for table, rows in tables:
            for source in (table, literal(folder / "parquet" / f"{table}.parquet")):
                assert release.sql(f"select count(*) from {source}").fetchall() == [(rows,)]


def build_arguments(input_folder, output, select=None, **variables):
    arguments = ["build", "--output", output, "--vars", yaml.safe_dump(variables)]
    arguments += ["--input", input_folder] if input_folder else []
    return arguments + (["--select", select, "--exclude", "test_type:unit"] if select else [])


def build(input_folder, output, select=None, **variables):
    """Build, and open the release. With `select`, build only that and open the build database."""
    done = weim(*build_arguments(input_folder, output, select, **variables))
    assert done.returncode == 0, done.stdout[-6000:] + done.stderr[-3000:]
    database = "build/weim_build.duckdb" if select else "current/weim.duckdb"
    return Built(output, (output / database).resolve())


def dbt(output, *arguments, **changes):
    """Run `dbt` in the checkout, keeping its files in the output folder."""
    folders = {"DBT_TARGET_PATH": output / "build/target", "DBT_LOG_PATH": output / "build/logs"}
    return subprocess.run(
        [Path(sys.executable).with_name("dbt"), *map(str, arguments)],
        env=environment(WEIM_OUTPUT=output, **folders, **changes),
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
