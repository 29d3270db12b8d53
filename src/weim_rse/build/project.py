"""Hashes of the code that a build runs."""

import hashlib
import json
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path

from weim_rse.layout import project_dir

_FOLDERS = ("seeds", "models", "python_models", "macros", "expectations")
_LIBRARIES = ("duckdb", "numba", "numpy", "pyarrow", "scipy", "statsmodels")


def project_hashes() -> dict[str, str]:
    """The SHA-256 of each seed, model, macro and suite, by its path in the project."""
    root = project_dir()
    paths = [path for folder in _FOLDERS for path in (root / folder).rglob("*")]
    kinds = (".csv", ".sql", ".py", ".yml", ".yaml", ".md")
    return _hashes(root, (path for path in paths if path.suffix in kinds and path.is_file()))


@cache
def code_digest() -> str:
    """Changes with the project, with this package and with the libraries that compute."""
    package, root = Path(__file__).parents[1], project_dir()
    parts = [
        project_hashes(),
        _hashes(root, root.glob("dbt_project.yml")),
        _hashes(package, package.rglob("*.py")),
        [version(name) for name in _LIBRARIES],
    ]
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


def _hashes(root: Path, paths: Iterable[Path]) -> dict[str, str]:
    return {
        path.relative_to(root).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in sorted(paths)
    }
