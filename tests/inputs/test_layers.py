"""The reader's stages import one way."""

import ast
from graphlib import TopologicalSorter
from importlib import import_module
from pathlib import Path

import pytest

import weim_rse
from weim_rse import inputs

SOURCE = Path(weim_rse.__file__).parent
# Any module that is not named here is a declaration, and comes first.
ORDER = ["cells", "store", "open", "sheets", "oasis", "reader", "raw_schema", "load"]


def imports():
    """The modules of `inputs`, each with those of them that it imports."""
    paths = {
        ".".join(path.relative_to(SOURCE.parent).with_suffix("").parts): path
        for path in (SOURCE / "inputs").rglob("*.py")
    }
    paths = {name.removesuffix(".__init__"): path for name, path in paths.items()}
    graph = {}
    for module, path in paths.items():
        names = set()
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                assert not node.level, f"{module} has a relative import"
                names |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
            elif isinstance(node, ast.Import):
                names |= {alias.name for alias in node.names}
        graph[module] = names & paths.keys()
    return graph


def rank(module):
    stage = [*module.split("."), ""][2]
    return ORDER.index(stage) if stage in ORDER else -1


def test_no_stage_imports_a_later_one_but_for_the_names_of_oasis_reports():
    graph = imports()
    assert {rank(module) for module in graph} == set(range(-1, len(ORDER)))
    backward = [(a, b) for a in graph for b in graph[a] if rank(b) > rank(a)]
    assert backward == [("weim_rse.inputs.open.mapping", "weim_rse.inputs.oasis.reports")]
    TopologicalSorter(graph).prepare()  # Raises on a circle within a stage.


@pytest.mark.parametrize(
    ("old", "name", "new"),
    [
        ("inputs.find.mapping", "read_rules", "open.mapping"),
        ("inputs.mapping", "Rule", "open.mapping"),
        ("inputs.merge", "merge", "store.duplicates"),
        ("inputs.merge.duplicates", "Merged", "store.duplicates"),
        ("inputs.columns", "BAA", "declaration"),
        ("inputs.templates", "template", "reference"),
        ("inputs.oasis_reports", "REPORTS", "oasis.reports"),
        ("inputs.formats.parquet", "write_parquet", "store.row_files"),
        ("inputs.interpret.markers", "markers", "sheets.markers"),
        ("inputs.interpret.day_ends", "hour_numbers", "sheets.intervals"),
        ("inputs.recognise.oasis", "recognise", "oasis.recognise"),
        ("inputs.tables.forecasts", "FORECAST_RUN", "tables.evaluation"),
        ("oasis.reply", "read_error", "reader"),
    ],
)
def test_a_released_name_still_imports(old, name, new):
    then, now = import_module(f"weim_rse.{old}"), import_module(f"weim_rse.inputs.{new}")
    assert getattr(then, name) is getattr(now, name)
    assert not hasattr(then, "no_such_name")


def test_old_modules_are_attributes_and_keep_their_own_tables():
    assert inputs.parts is import_module("weim_rse.inputs.store.row_files")
    assert inputs.sheet_reader is import_module("weim_rse.inputs.reader")
    (table,) = import_module("weim_rse.inputs.tables.alerts").TABLES
    assert table.name == "emergency_alerts"
