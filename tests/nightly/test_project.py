"""What is ours in a dbt project and its database, and which edits discard the kept months."""

import ast
import re
import shutil
import subprocess
import sys

import pytest

from support.builds import ROOT
from weim_rse.build import database, owned, project
from weim_rse.build.graph import Graph
from weim_rse.build.settings import package_vars, settings_in_force
from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse
from weim_rse.sql import connect


def graph(*nodes):
    """Each node is its id, those of its parents, and any more of its config."""
    made = {}
    for key, parents, config in nodes:
        kind, package, *folders, name = key.split(".")
        key = key if kind == "source" else f"{kind}.{package}.{name}"
        made[key] = {
            "unique_id": key,
            "resource_type": kind,
            "package_name": package,
            "name": name,
            "fqn": [package, *folders, name],
            "relation_name": None if config.get("materialized") == "ephemeral" else name,
            "depends_on": {"nodes": parents},
            "config": {"enabled": True, "materialized": "table", "meta": {}} | config,
        }
    return Graph({"nodes": made, "sources": {}})


def test_a_model_is_published_from_our_marts_or_if_it_asks():
    found = graph(
        ("model.weim_rse.marts.quality.release", [], {}),
        ("model.weim_rse.marts.added", [], {}),
        ("model.weim_rse.marts", [], {}),
        ("model.weim_rse.staging.stg_build", [], {}),
        ("model.mine.marts.private", [], {}),
        ("model.mine.asked", [], {"meta": {"weim_publish": True}}),
    )
    assert [node["name"] for node in found.published] == ["added", "asked", "release"]


def test_a_release_needs_what_a_published_model_reads_and_its_tests():
    found = graph(
        ("model.mine.base", [], {}),
        ("model.mine.step", ["model.mine.base"], {"materialized": "ephemeral"}),
        ("model.mine.asked", ["model.mine.step"], {"meta": {"weim_publish": True}}),
        ("model.mine.other", ["model.mine.base"], {}),
        ("test.mine.of_base", ["model.mine.base"], {}),
        ("test.mine.of_other", ["model.mine.other", "model.mine.base"], {}),
        ("test.mine.of_nothing", [], {}),
    )
    assert found.unbuilt(["model.mine.base"]) == {"model.mine.asked", "test.mine.of_base"}
    assert found.reads["asked"] == {"base"}


@pytest.mark.parametrize("name", ["source.{}.raw.forecasts", "model.{}.dim_intervals"])
def test_a_users_node_never_stands_in_for_ours_unseen(name):
    ours, theirs = (name.format("weim_rse"), [], {}), (name.format("mine"), [], {})
    reader = ("model.weim_rse.reader", [theirs[0]], {})
    with pytest.raises(WeimError, match="Give yours another name"):
        graph(ours, theirs, reader).check_names()
    # With ours disabled, it is meant to.
    graph(theirs, reader).check_names()


def test_vars_under_our_name_win_and_a_users_own_stay_private(capsys):
    declared = {
        "round_mw": 1,
        "token": "x",
        "rules_asof": 1,
        "weim_rse": {"round_mw": 2, "mine": 3},
    }
    found = package_vars(declared, {}, {"round_mw": 2}.get, is_package=True)
    assert found == {"round_mw": 2, "mine": 3}
    assert "Did you mean rules_as_of" in capsys.readouterr().err
    with pytest.raises(WeimError, match="only in dbt_project"):
        settings_in_force({"weim_rse": {"round_mw": 2}})


def test_our_macros_call_each_other_by_the_packages_name():
    """In a user's model, dbt looks for a bare name only among the user's macros."""
    texts = {path.name: path.read_text() for path in (ROOT / "macros").rglob("*.sql")}
    names = "|".join(re.findall(r"{%-? *macro +(\w+)", "".join(texts.values())))
    for file, text in texts.items():
        tags = " ".join(re.findall(r"{#.*?#}|({{.*?}}(?!})|{%.*?%})", text, re.DOTALL))
        code = re.sub(r"""'(\\.|[^'\\])*'|"(\\.|[^"\\])*\"""", "", tags)
        bare = re.findall(rf"(?<![\w.])(?<!macro )(?<!test )({names})\(", code)
        assert not bare, f"In {file}, write weim_rse.{bare[0]}"


@pytest.fixture
def copy(tmp_path, monkeypatch):
    """A checkout to edit, whose library is the one that runs."""
    for name in ("macros", "models", "seeds", "src"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "dbt_project.yml", tmp_path)
    monkeypatch.setenv("WEIM_PROJECT", str(tmp_path))
    monkeypatch.setattr(project, "_LIBRARY", tmp_path / "src" / "weim_rse")
    return tmp_path


def test_only_code_that_computes_discards_every_kept_month(copy):
    def is_discarded(pattern):
        before, path = project.code_digest.__wrapped__(), next(copy.glob(pattern))
        path.write_text(path.read_text() + "\n")
        return project.code_digest.__wrapped__() != before

    spared = ["models/*.md", "src/*/report/page.py", "src/*/cli/sql.py", "src/*/explain/*.py"]
    assert not any(map(is_discarded, spared))
    computing = ["seeds/*.csv", "macros/*.sql", "*.yml", "src/*/udfs.py", "src/*/uncertainty/*.py"]
    assert all(map(is_discarded, computing))


def test_no_kept_model_computes_with_the_code_that_is_spared():
    models = (ROOT / "python_models").glob("*.py")
    waiting = [path for path in models if "table_by_month" in path.read_text()]
    waiting.append(ROOT / "src/weim_rse/udfs.py")
    seen = set()
    while waiting:
        for node in ast.walk(ast.parse(waiting.pop().read_text())):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("weim_rse"):
                for name in {node.module, *(f"{node.module}.{n.name}" for n in node.names)} - seen:
                    seen.add(name)
                    base = ROOT / "src" / name.replace(".", "/")
                    waiting += [
                        p for p in (base.with_suffix(".py"), base / "__init__.py") if p.exists()
                    ]
    parts = {name.split(".")[1] for name in seen if "." in name}
    assert "uncertainty" in parts
    assert parts.isdisjoint(project.NOT_COMPUTING)


def test_a_package_and_a_library_of_different_versions_are_refused(copy, monkeypatch):
    monkeypatch.setattr(project, "_LIBRARY", ROOT / "src" / "weim_rse")
    project.check_library()
    (copy / "src/weim_rse/quality/newer.py").touch()
    with pytest.raises(WeimError, match="pip install"):
        project.check_library()


@pytest.fixture
def warehouse(tmp_path):
    warehouse = Warehouse(tmp_path)
    warehouse.build.mkdir()
    return warehouse


def tables(connection):
    held = "select table_schema || '.' || table_name from information_schema.tables "
    found = connection.sql(held + "where table_catalog = current_database()").fetchall()
    return {name for (name,) in found} - {
        "main.build_format",
        "main.kept_months",
        "main.made_by_weim",
    }


def start(connection, derived, others=()):
    """What the start hook does with the database."""
    owned.stamp(connection)
    with owned.scratch(connection) as scratch:
        scratch.execute("create view raw.forecasts as select 1 as mw")
    ours = {("main", name) for name in derived}
    owned.renew(connection, "raw", ours, ours | {("main", name) for name in others})


def test_a_whole_build_drops_only_what_we_made(warehouse):
    with connect(warehouse.database) as connection:
        start(connection, ["fct_ours"], ["history"])
        for name in ("fct_ours", "history", "raw.mine"):
            connection.execute(f"create table {name} as select 1 as n")
    database.prepare(warehouse, start_afresh=True)
    with connect(warehouse.database) as connection:
        assert tables(connection) == {"main.history", "raw.mine"}
        connection.execute("drop table made_by_weim; drop table build_format")
        connection.execute("create table made_by_weim as select 'main', 'other'")
        connection.execute("create table raw.forecasts as select 'mine' as note")
        with pytest.raises(WeimError, match=r"raw\.forecasts is not weim-rse's own"):
            start(connection, [])


def test_an_older_build_database_loses_only_the_tables_of_retired_models(warehouse):
    files = '{"models/fct_forecasts.sql": "", "models/retired.sql": "", "models/nights.sql": ""}'
    with connect(warehouse.database) as connection:
        connection.execute(f"""
            create table build_format as select 1 as format_version; create schema raw;
            create table raw.build as select '{files}' as project_hashes""")
        for name in ("fct_forecasts", "retired", "nights", "by_hand", "raw.forecasts"):
            connection.execute(f"create table {name} as select 2 as mw")
    database.prepare(warehouse, start_afresh=True)
    with connect(warehouse.database) as connection:
        start(connection, ["fct_forecasts"], ["nights"])
        kept = {"main.fct_forecasts", "main.nights", "main.by_hand", "raw.build", "raw.forecasts"}
        assert tables(connection) == kept
        assert connection.sql("from fct_forecasts, raw.forecasts").fetchall() == [(2, 1)]


def test_a_build_database_of_a_newer_format_is_kept(warehouse):
    with connect(warehouse.database) as connection:
        connection.execute("create table build_format as select 99 as format_version")
    with pytest.raises(WeimError, match="format 99"):
        database.prepare(warehouse, start_afresh=True)
    assert warehouse.database.exists()


@pytest.mark.parametrize("is_whole", [True, False])
def test_a_damaged_build_database_is_moved_aside(warehouse, capsys, is_whole):
    warehouse.database.write_text("damage" * 9000)
    database.prepare(warehouse, start_afresh=is_whole)
    (aside,) = warehouse.build.iterdir()
    assert aside.read_text() == "damage" * 9000
    assert f"The old one is {aside}" in capsys.readouterr().err


@pytest.mark.parametrize("read_only", [True, False])
def test_a_build_database_that_another_program_holds_is_not_damaged(warehouse, read_only):
    connect(warehouse.database).close()
    hold = f"import duckdb, sys; c = duckdb.connect(sys.argv[1], {read_only}); print(); input()"
    command = [sys.executable, "-uc", hold, warehouse.database]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as reader:
        reader.stdout.readline()
        for is_whole in (True, False):
            with pytest.raises(WeimError, match="is in use by another program"):
                database.prepare(warehouse, start_afresh=is_whole)
        reader.communicate(b"\n")
    assert list(warehouse.build.iterdir()) == [warehouse.database]
