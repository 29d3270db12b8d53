"""Builds a release under other vars, in a folder of its own, for a comparison."""

import json
import os
import re
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import filelock

from weim_rse.build.runner import run_dbt
from weim_rse.build.settings import SETTINGS, settings_in_force
from weim_rse.errors import WeimError, suggestion
from weim_rse.layout import Warehouse, project_dir
from weim_rse.release.read import DATABASE, open_release, release_folder

# These shape a release, and change no result.
_NOT_RULES = (
    *("study", "keep_releases", "on_shrink", "round_mw", "release_forms"),
    *("demo_size", "monitor_only"),
)


@dataclass(frozen=True)
class Comparison:
    before: Path
    after: Path
    # The output folder that holds the changed release.
    aside: Warehouse
    # The vars of `before`.
    settings: dict[str, Any]
    # Why the current release could not serve as `before`. Empty if it does.
    rebuilt_because: str
    is_synthetic: bool


@contextmanager
def built_aside(
    warehouse: Warehouse,
    input_folder: Path | None,
    changes: Mapping[str, Any],
    base: Mapping[str, Any],
    *,
    verbose: bool = False,
) -> Iterator[Comparison]:
    """Two releases that differ by `changes` alone. `base` is laid over the current one's vars."""
    current = release_folder(warehouse)
    published = _release_row(warehouse)
    recorded = json.loads(published["settings"])
    if recorded.get("monitor_only"):
        raise WeimError(
            "This release holds only the monitor's printed figures, which no rule changes. "
            "Build one from your inputs first."
        )
    kept = {name: value for name, value in recorded.items() if name not in _NOT_RULES}
    # Rounding comes after all arithmetic, so it is enough that both sides have it.
    kept |= {name: recorded[name] for name in recorded.keys() & {"round_mw"}}
    before = kept | _checked(base)
    after = before | _checked(changes)
    if after == before:
        raise WeimError("Those vars are in force already, so there is nothing to compare.")
    inputs = input_folder or _last_input(warehouse, published["is_synthetic"])
    root = warehouse.build / "what_if"

    def build(name: str, settings: Mapping[str, Any]) -> Warehouse:
        aside = Warehouse(root / name)
        _link_cache(warehouse.cache, aside.cache)
        arguments = ["build", "--vars", json.dumps(settings)]
        if run_dbt(arguments, aside, inputs, verbose=verbose, task=f"Building {name} the change"):
            raise WeimError("The what-if's build failed. Your releases are unchanged.")
        shutil.rmtree(aside.build, ignore_errors=True)
        return aside

    with _only_one(root):
        shutil.rmtree(root, ignore_errors=True)
        changed = build("after", after)
        built = _release_row(changed)
        reasons = {
            "--base changes its vars": before != kept,
            "the inputs have changed since": published["input_hashes"] != built["input_hashes"],
            "weim-rse, its seeds or its models have changed since": _code(published)
            != _code(built),
            "it has been removed meanwhile": not current.exists(),
        }
        why = next((reason for reason, holds in reasons.items() if holds), "")
        baseline = release_folder(build("before", before)) if why else current
        databases = (baseline / DATABASE, release_folder(changed) / DATABASE)
        yield Comparison(*databases, changed, before, why, built["is_synthetic"])


def _checked(variables: Mapping[str, Any]) -> dict[str, Any]:
    """The vars as a release records them. One that can change nothing must not say "no effect"."""
    settings_in_force(variables)
    for name in variables:
        if name in _NOT_RULES:
            raise WeimError(f"The var {name} changes no rule, so a what-if has no use for it.")
        if name not in SETTINGS and not _is_read_by_a_model(str(name)):
            raise WeimError(f"No model reads a var {name!r}.{suggestion(str(name), SETTINGS)}")
    return dict(json.loads(json.dumps(variables, default=str)))


def _is_read_by_a_model(name: str) -> bool:
    call = re.compile(rf"""(var|setting)\(\s*['"]{re.escape(name)}['"]""")
    paths = [p for part in ("models", "macros") for p in (project_dir() / part).rglob("*.sql")]
    return any(call.search(path.read_text(encoding="utf-8")) for path in paths)


def _release_row(warehouse: Warehouse) -> dict[str, Any]:
    with open_release(warehouse) as connection:
        return dict(connection.sql("from release").to_arrow_table().to_pylist()[0])


def _code(release: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in release.items() if re.search("hash|version", name)}


def _last_input(warehouse: Warehouse, is_synthetic: bool) -> Path:
    if named := os.environ.get("WEIM_INPUT"):
        return Path(named)
    with suppress(OSError):
        return Path((warehouse.build / "input_folder.txt").read_text("utf-8").removesuffix("\n"))
    if is_synthetic and warehouse.demo_input.is_dir():
        return warehouse.demo_input
    raise WeimError("Name the folder that the release was built from, with --input.")


def _link_cache(source: Path, target: Path) -> None:
    """A build drops the entries that it does not use, so it cannot share the nightly's folder.

    Entries are replaced and never rewritten, which makes hard links safe.
    """
    with suppress(OSError):  # Without them it only takes longer.
        shutil.copytree(source, target, copy_function=os.link)


@contextmanager
def _only_one(root: Path) -> Iterator[None]:
    root.parent.mkdir(exist_ok=True)
    try:
        held = filelock.FileLock(root.with_suffix(".lock")).acquire(blocking=False)
    except filelock.Timeout:
        raise WeimError(f"Another what-if is running in {root}. Wait for it to end.") from None
    with held:
        yield
