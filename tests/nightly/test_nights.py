"""A night's build, on what last night kept, equals a build from nothing in every published table.

The changes pile up in order, as they would from night to night.
"""

import json
import os
import shutil
import subprocess
from datetime import date
from unittest import mock

import pytest

from support.builds import (
    ROOT,
    Built,
    assert_whole,
    build_arguments,
    environment,
    weim,
    weim_command,
)
from weim_rse.analyst.diff import compare
from weim_rse.demo.write import ensure_demo
from weim_rse.layout import Warehouse
from weim_rse.release.read import release_ids
from weim_rse.sql import connect, literal

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("nights")]

PROJECT = ("expectations", "macros", "models", "python_models", "seeds")
# These agree to the last bit. An average can differ there, by the order of its sum.
EXACT = ("fct_forecasts", "fct_uncertainty_fits", "fct_uncertainty")
DAY = "timezone('America/Los_Angeles', interval_start::timestamptz)::date"
HISTORIES = {
    "models/nights.sql": "{{ config(materialized='incremental') }} from {{ ref('release') }}",
    "snapshots/history.sql": """{% snapshot history %}
        {{ config(unique_key='is_synthetic', strategy='check', check_cols=['release_id']) }}
        from {{ ref('release') }}
        {% endsnapshot %}""",
}


class Site:
    """A user's input folder, copy of the dbt project and vars."""

    def __init__(self, root):
        self.root, self.inputs, self.project = root, root / "in", root / "project"
        self.vars = {"footprint": "supplied", "capacity_adds_intertie": True}
        with mock.patch("weim_rse.demo.size._USUAL_LAST_DATE", date(2026, 1, 2)):
            ensure_demo(root / "demo", "2x420x125")
        self.inputs.mkdir()
        for name in PROJECT:
            shutil.copytree(ROOT / name, self.project / name)
        for file in ROOT.glob("*.yml"):
            shutil.copy(file, self.project)
        # Small batches, which the build from nothing does not have.
        self.replace(
            "dbt_project.yml", "weim_built_in: true", "weim_built_in: true, batch_rows: 200000"
        )
        for name, text in HISTORIES.items():
            (self.project / name).parent.mkdir(exist_ok=True)
            (self.project / name).write_text(text)
        self.receive("old", f"{DAY} <= '2025-12-31'")
        self.last = self.digest(self.build("nightly"))

    def replace(self, name, old, new):
        text = (self.project / name).read_text()
        assert old in text
        (self.project / name).write_text(text.replace(old, new))

    def receive(self, name, where):
        """The demo's rows of some days, as new files. Its tables with no interval come whole."""
        with connect() as connection:
            for file in [*self.root.glob("demo/*.csv"), *self.root.glob("demo/*.parquet")]:
                if "interval_start" in connection.sql(f"from {literal(file)}").columns:
                    rows = connection.sql(f"from {literal(file)} where {where}")
                    if rows.limit(1).fetchall():
                        rows.to_parquet(str(self.inputs / f"{file.stem}_{name}.parquet"))
                else:
                    shutil.copy(file, self.inputs)

    def edit(self, name, query):
        path = self.inputs / f"{name}.parquet"
        with connect() as connection:
            connection.execute(f"create table held as from {literal(path)}")
            connection.execute(f"copy ({query}) to {literal(path)}")

    def arguments(self, name, select=None):
        return build_arguments(self.inputs, self.root / name, select, **self.vars)

    def build(self, name, select=None):
        project = self.project if name == "nightly" else ROOT
        done = weim(*self.arguments(name, select), WEIM_PROJECT=project)
        assert done.returncode == 0, done.stdout[-4000:] + done.stderr[-2000:]
        self.said = done.stdout
        database = "build/weim_build.duckdb" if select else "current/weim.duckdb"
        return Built(self.root / name, (self.root / name / database).resolve())

    def kill_after(self, model):
        command = weim_command(*self.arguments("nightly"), "--verbose")
        settings = environment(WEIM_PROJECT=self.project)
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        with subprocess.Popen(command, env=settings, text=True, **pipes) as process:
            assert any(" OK " in line and f"main.{model} " in line for line in process.stdout)
            process.kill()
            process.stderr.read()

    def digest(self, built):
        return [built.rows(f"select count(*), sum(hash(t)) from {table} as t") for table in EXACT]

    def rebuilt_from(self):
        """For each kept table, what dbt said of it."""
        target = self.root / "nightly" / "build" / "target"
        nodes = json.loads((target / "manifest.json").read_text())["nodes"]
        return {
            nodes[result["unique_id"]]["name"]: result["message"]
            for result in json.loads((target / "run_results.json").read_text())["results"]
            if nodes.get(result["unique_id"], {}).get("config", {}).get("materialized")
            == "table_by_month"
        }

    def assert_tonight_equals_a_build_from_nothing(self, select=None):
        nightly = self.build("nightly", select)
        said = self.said
        # Only dbt's parse of the project is carried over, to save time.
        if (parsed := self.root / "fresh/build/target").exists():
            aside = parsed.rename(self.root / "parsed")
            shutil.rmtree(self.root / "fresh")
            os.renames(aside, parsed)
        fresh = self.build("fresh", select)
        before, self.last = self.last, self.digest(nightly)
        assert self.last != before
        assert self.last == self.digest(fresh)
        if not select:
            tables = tuple(name for (name,) in fresh.rows("select table_name from dq_table_status"))
            tables = tuple(name for name in tables if name != "release")
            assert len(tables) > 70
            assert list(compare(fresh.database, nightly.database, 2, tables)) == []
            for table in tables:
                parquet = literal(nightly.database.parent / "parquet" / f"{table}.parquet")
                rows = "select count(*), sum(hash(*columns(*))) from "
                assert nightly.rows(rows + table) == nightly.rows(rows + parquet), table
        return nightly, said


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return Site(tmp_path_factory.mktemp("site"))


def test_a_new_year_after_a_killed_build_and_an_edit_to_the_docs(site):
    site.receive("first", f"{DAY} = '2026-01-01'")
    warehouse = Warehouse(site.root / "nightly")
    before = warehouse.current.resolve()
    site.kill_after("fct_uncertainty")
    assert (warehouse.current.resolve(), release_ids(warehouse)) == (before, [before.name])
    assert_whole(warehouse)
    site.receive("tonight", f"{DAY} = '2026-01-02'")
    site.replace("models/_columns.md", "{% docs baa %}", "{% docs baa %}Edited. ")
    nightly, said = site.assert_tonight_equals_a_build_from_nothing()
    assert "HOLDS LESS" not in said
    rebuilt = site.rebuilt_from()
    assert rebuilt["fct_forecasts"] == rebuilt["fct_test_results"] == "from 2026-01-01"
    assert set(rebuilt.values()) <= {"from 2026-01-01", "unchanged"}, rebuilt
    comment = "select comment from duckdb_columns() where table_name = ? and column_name = 'baa'"
    assert nightly.value(comment, "fct_test_results").startswith("Edited.")
    own = Built(nightly.output, nightly.output / "build" / "weim_build.duckdb")
    first = "select min(release_id) < max(release_id), min(last_trade_date)::varchar from "
    assert own.rows(first + "nights") == own.rows(first + "history") == [(True, "2025-12-31")]


def test_corrections_and_lost_rows(site):
    thresholds = """
        select trade_date::varchar, histogram_threshold_mw from fct_uncertainty_fits
        where baa = 'NEVP' and direction = 'up' and clock_hour = 13"""
    before = set(Built(site.root, site.root / "nightly/current/weim.duckdb").rows(thresholds))
    is_corrected = f"baa = 'NEVP' and run = 'RTD' and {DAY} = '2024-12-26'"
    site.edit(
        "forecasts_old",
        f"select * replace (load_mw + if({is_corrected}, 3000, 0) as load_mw) from held",
    )
    site.edit("market_results_old", f"from held where {DAY} != '2025-11-20'")
    (site.inputs / "base_schedules_first.parquet").unlink()
    nightly, said = site.assert_tonight_equals_a_build_from_nothing()
    changed = {day for day, _ in set(nightly.rows(thresholds)) - before}
    # 1 to 90 days later, and then 276 to 365 days later.
    assert (min(changed), max(changed), len(changed)) == ("2024-12-27", "2025-12-26", 180)
    assert "fct_transfers lacks rows of CISO, NEVP on 2025-11-20." in said


def test_a_changed_var(site):
    site.vars["confidence_pct"] = 90
    site.assert_tonight_equals_a_build_from_nothing("+fct_uncertainty")


def test_a_changed_seed(site):
    site.replace("seeds/market_rules.csv", "2024-08-14,symmetric", "2025-03-01,symmetric")
    assert site.digest(site.build("nightly", "+fct_uncertainty")) != site.last
    assert set(site.rebuilt_from().values()) == {"every month"}
