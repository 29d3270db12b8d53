"""Hashes of the code that a build runs."""

import hashlib
import json
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path

from weim_rse.errors import WeimError
from weim_rse.layout import project_dir

_LIBRARY = Path(__file__).parents[1]
# No model computes with these parts of the library. A test holds them to that.
NOT_COMPUTING = ("analyst", "cli", "demo", "explain", "fetch", "quality", "report")
_DEPENDENCIES = ("duckdb", "numba", "numpy", "pyarrow", "scipy", "statsmodels")


def project_hashes() -> dict[str, str]:
    """The SHA-256 of each seed, model, macro and suite, by its path in the project."""
    return _project_files("seeds", "models", "python_models", "macros", "expectations")


@cache
def code_digest() -> str:
    """Changes with any code that can change a kept month, but for the models.

    The planner adds each model's own SQL and settings, so an edit rebuilds only what it bears on.
    """
    root = project_dir()
    shared = _project_files("seeds", "macros")
    parts = [
        {path: digest for path, digest in shared.items() if not path.endswith(".md")},
        _hashes(root, root.glob("dbt_project.yml")),
        _library_files(_LIBRARY, *NOT_COMPUTING),
        [version(name) for name in _DEPENDENCIES],
    ]
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


def check_library() -> None:
    """`dbt deps` brings the models, and pip the library that they call. They must match."""
    beside = project_dir() / "src" / "weim_rse"
    if beside.is_dir() and _library_files(beside) != _library_files(_LIBRARY):
        raise WeimError(
            "The dbt package weim_rse and the installed library are of different versions. Run: "
            f"pip install {project_dir()}"
        )


def _project_files(*folders: str) -> dict[str, str]:
    root = project_dir()
    paths = [path for folder in folders for path in (root / folder).rglob("*")]
    kinds = (".csv", ".sql", ".py", ".yml", ".yaml", ".md")
    return _hashes(root, (path for path in paths if path.suffix in kinds and path.is_file()))


def _library_files(library: Path, *left_out: str) -> dict[str, str]:
    left_out += ("dbt_project",)
    paths = (p for p in library.rglob("*.py") if p.relative_to(library).parts[0] not in left_out)
    return _hashes(library, paths)


def _hashes(root: Path, paths: Iterable[Path]) -> dict[str, str]:
    """Line ends are as git left them on this system, and make no difference."""
    return {
        path.relative_to(root).as_posix(): hashlib.sha256(
            path.read_bytes().replace(b"\r\n", b"\n")
        ).hexdigest()
        for path in sorted(paths)
    }
