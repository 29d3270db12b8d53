"""The reader's stages import one way."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import weim_rse
from weim_rse import inputs

SOURCE = Path(weim_rse.__file__).parent
# Any module that is not named here is a declaration, and comes first.
ORDER = ["cells", "store", "find", "open", "recognise", "interpret", "oasis", "merge"]
ORDER += ["sheet_reader", "reader", "load"]


def imports():
    """The modules of `inputs` and `oasis`, each with those of them that it imports."""
    paths = {
        ".".join(path.relative_to(SOURCE.parent).with_suffix("").parts): path
        for package in ("inputs", "oasis")
        for path in (SOURCE / package).rglob("*.py")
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
    _, package, *rest = module.split(".")
    if package == "oasis":
        return -2
    return ORDER.index(rest[0]) if rest and rest[0] in ORDER else -1


def test_no_stage_imports_a_later_one_and_oasis_imports_none():
    graph = imports()
    assert {rank(module) for module in graph} == set(range(-2, len(ORDER)))
    assert [(a, b) for a in graph for b in graph[a] if rank(b) > rank(a)] == []
    TopologicalSorter(graph).prepare()  # Raises on a circle within a stage.


def test_the_row_files_are_also_known_as_parts():
    assert inputs.parts.Part is inputs.store.row_files.Part
