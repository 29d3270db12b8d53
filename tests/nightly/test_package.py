"""A user's own dbt project, which installs ours from a git URL, over two nights and an upgrade.

The tests run in order, on one project.
"""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support.builds import ROOT, Built, environment
from weim_rse.sql import connect

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("package")]

PACKAGE = ("expectations", "macros", "models", "python_models", "seeds", "src", "tests/analyst")
RESULTS = "{{ ref('fct_test_results') }}"
BATCH = "{{ weim_rse.batch_of('fct_test_results') }}"
ENDS = "select baa, interval_start + interval 15 minute as ends_at from "
TOTALS = "select trade_date, count(*) as tests from {} group by rollup (trade_date)"
DAYS = "select baa, trade_date, count(*) as tests from {} group by all"
# Each model, with the plain query that it must equal.
KEPT = {
    "by_end": (
        "materialized='table_by_month', meta={'dated_by': 'ends_at', 'batch_rows': 1}",
        ENDS + "{{ weim_rse.batch_of('fct_test_results', 'interval_start') }}",
        ENDS + "main_weim.fct_test_results",
    ),
    "with_total": (
        """materialized='table_by_month', meta={'batch_rows': 1},
        indexes=[{'columns': ['trade_date']}],
        pre_hook="insert into raw.hooks values ('pre')",
        post_hook="insert into raw.hooks select 'post ' || max(tests) from {{ this }}" """,
        TOTALS.format(BATCH),
        TOTALS.format("main_weim.fct_test_results"),
    ),
    "priced": (
        "materialized='table_by_month'",
        f"select trade_date, usd from {BATCH}, {{{{ source('mine', 'prices') }}}}",
        "select trade_date, usd from main_weim.fct_test_results, raw.prices",
    ),
    "by_year": (
        "materialized='table_by_year'",
        DAYS.format("{{ weim_rse.build_year_of('fct_test_results') }}")
        + " having {{ weim_rse.in_build_year('trade_date') }}",
        DAYS.format("main_weim.fct_test_results"),
    ),
    "by_area": (
        "materialized='table_by_area', meta={'sized_by': 'fct_test_results'}",
        DAYS.format(RESULTS),
        DAYS.format("main_weim.fct_test_results"),
    ),
    "on_calendar": (
        "materialized='table'",
        DAYS.format("({{ weim_rse.on_calendar('reported_results') }})"),
        DAYS.format("main_weim.fct_test_results"),
    ),
}
OWN_FILES = {
    **{
        f"models/{name}.sql": f"{{{{ config({how}) }}}}\n{sql}"
        for name, (how, sql, _) in KEPT.items()
    },
    "models/_sources.yml": "sources: [{name: mine, schema: raw, tables: [{name: prices}]}]",
    "models/nights.sql": "{{ config(materialized='incremental') }}\n"
    "select release_id from {{ ref('release') }}",
    # Named as one of ours, and under a folder that a checkout would publish.
    "models/marts/stg_forecasts.sql": "select 'private' as note",
    "snapshots/price_history.yml": """snapshots:
      - name: price_history
        relation: source('mine', 'prices')
        config: {unique_key: id, strategy: check, check_cols: [usd]}""",
    "tests/unrelated.sql": "from {{ ref('my_project', 'stg_forecasts') }}",
}


class Project:
    def __init__(self, root):
        self.package, self.root = root / "package", root / "mine"
        for name in PACKAGE:
            ignored = shutil.ignore_patterns("__pycache__")
            shutil.copytree(ROOT / name, self.package / name, ignore=ignored)
        shutil.copy(ROOT / "dbt_project.yml", self.package)
        self.git("init")
        (self.package / "models" / "retired.sql").write_text("select 1 as n")
        self.tag("v1")

        ignored = shutil.ignore_patterns(
            "dbt_packages", "target", "warehouse", "*.duckdb", "*lock*"
        )
        shutil.copytree(ROOT / "examples" / "package", self.root, ignore=ignored)
        for name, text in OWN_FILES.items():
            self.write(name, text)
        settings = self.root / "dbt_project.yml"
        declared = "vars:\n  api_key: s3cret\n  round_mw: 3\n  weim_rse:\n    keep_releases: 1\n"
        self.write(settings, settings.read_text().replace("vars:\n  weim_rse:\n", declared))
        self.execute("""
            create schema raw; create table raw.prices as select 1 as id, 10 as usd;
            create table raw.forecasts as select 'mine' as note;
            create table raw.hooks (said text)""")
        self.install("v1")
        self.database = Built(self.root, self.root / "my_project.duckdb")
        self.release = Built(self.root, self.root / "warehouse/current/weim.duckdb")

    def git(self, *arguments):
        author = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
        subprocess.run(["git", *author, *arguments], cwd=self.package, check=True)

    def tag(self, version):
        self.git("add", ".")
        self.git("commit", "--quiet", "--message", version)
        self.git("tag", version)

    def install(self, version):
        listed = [{"git": self.package.as_uri(), "revision": version}]
        self.write("packages.yml", json.dumps({"packages": listed}))
        done = self.dbt("deps")
        assert done.returncode == 0, done.stdout

    def write(self, name, text):
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_text(text)

    def execute(self, sql):
        with connect(self.root / "my_project.duckdb") as connection:
            connection.execute(sql)

    def receive(self, name, *instants):
        rows = "".join(f"{instant},NEVP,T-40,capacity,up,120,100\n" for instant in instants)
        header = "interval_start,baa,run,test,direction,requirement_mw,capability_mw\n"
        self.write(f"in/reported_results_{name}.csv", header + rows)

    def dbt(self, *arguments):
        command = [Path(sys.executable).with_name("dbt"), *arguments]
        settings = environment(WEIM_INPUT="in")
        return subprocess.run(command, env=settings, cwd=self.root, capture_output=True, text=True)

    def night(self):
        """Builds, which only the user's unrelated test fails. Gives what dbt said of each node."""
        done = self.dbt("build")
        assert "Published" in done.stdout, done.stdout[-6000:] + done.stderr
        results = json.loads((self.root / "target/run_results.json").read_text())["results"]
        failed = [r["unique_id"] for r in results if r["status"] in ("error", "fail")]
        assert failed == ["test.my_project.unrelated"], done.stdout[-6000:]
        assert not any(result["unique_id"].startswith("unit_test") for result in results)
        for name, (_, _, plain) in KEPT.items():
            rows = self.database.rows(f"from {name} order by all")
            assert rows == self.database.rows(f"from ({plain}) order by all") != [], name
        return {result["unique_id"].split(".")[2]: result["message"] for result in results}

    def assert_own_tables_are_whole(self, nights):
        prices = self.database.rows("select usd from price_history order by dbt_valid_from")
        assert prices == [(10,), (20,)]
        assert self.database.value("select count(distinct release_id) from nights") == nights
        assert self.database.rows("from raw.forecasts, raw.prices") == [("mine", 1, 20)]


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    return Project(tmp_path_factory.mktemp("package"))


def test_the_first_night(project):
    # The last interval of October, and two evenings that UTC puts in the next month.
    project.receive(
        "autumn", "2024-11-01T06:45:00Z", "2024-11-01T01:00:00Z", "2024-12-01T02:00:00Z"
    )
    project.night()
    held = "select table_schema, list(table_name) from information_schema.tables group by all"
    held = dict(project.database.rows(held))
    assert held.keys() == {"main", "raw", "main_weim", "main_weim_raw"}
    assert set(held["raw"]) == {"prices", "forecasts", "hooks"}
    own = {"my_evening_failures", "nights", "price_history", "stg_forecasts", *KEPT}
    assert set(held["main"]) == own

    published = {name for (name,) in project.release.rows("select table_name from duckdb_tables()")}
    assert published & own == {"my_evening_failures"}
    evenings = "select month_start::varchar, failed_intervals from my_evening_failures order by all"
    assert project.release.rows(evenings) == [("2024-10-01", 1), ("2024-11-01", 1)]
    comments = "select comment from duckdb_columns() where table_name = 'my_evening_failures'"
    assert project.release.rows(comments)[0] == ("The balancing area.",)
    settings = json.loads(project.release.value("select settings from release"))
    assert settings == {"round_mw": 3, "keep_releases": 1, "demo_size": "small"}


def test_the_second_night(project):
    project.receive("winter", "2025-01-01T07:45:00Z", "2025-01-01T08:00:00Z")
    project.execute("update raw.prices set usd = 20")
    said = project.night()
    project.assert_own_tables_are_whole(nights=2)
    assert (said["by_end"], said["with_total"]) == ("from 2024-12-01", "from 2024-12-01")
    assert said["priced"] == "every month"
    hooks = project.database.rows("from raw.hooks order by rowid")
    assert hooks == [("pre",), ("post 3",), ("pre",), ("post 5",)]
    assert project.database.rows("select table_name from duckdb_indexes()") == [("with_total",)]
    assert len(list((project.root / "warehouse" / "releases").iterdir())) == 1


def test_a_refused_build(project):
    before = project.release.database.resolve()
    project.write(
        "in/forecasts.csv", "interval_start,baa,run,load_mw\n2025-01-01T08:00Z,CISO,RTD,3e7"
    )
    done = project.dbt("build")
    (project.root / "in" / "forecasts.csv").unlink()
    assert done.returncode != 0
    assert "forecasts.csv" in done.stdout.split("Nothing was published")[1]
    assert project.release.database.resolve() == before
    assert project.database.value("select count(*) from main_weim.fct_test_results") == 5
    project.assert_own_tables_are_whole(nights=2)


def test_an_upgrade_drops_only_our_retired_table(project):
    (project.package / "models" / "retired.sql").unlink()
    (project.package / "macros" / "added.sql").write_text("{% macro added() %}{% endmacro %}")
    project.tag("v2")
    project.execute("create table main_weim.notes as select 'by hand' as note")
    is_there = "select count(*) from duckdb_tables() where table_name = 'retired'"
    assert project.database.value(is_there) == 1
    project.install("v2")
    assert project.night()["fct_test_results"] == "every month"
    project.assert_own_tables_are_whole(nights=3)
    assert project.database.value(is_there) == 0
    assert project.database.rows("from main_weim.notes") == [("by hand",)]
