"""Publishes a release: written aside in full, and only then made current."""

import json
import shutil
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

import duckdb

from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse
from weim_rse.release import folders
from weim_rse.release.read import (
    CONTENTS,
    KEEP,
    MANIFEST,
    current_folder,
    read_json,
    release_ids,
    sequence,
    spared_ids,
)
from weim_rse.release.settled import export_release
from weim_rse.release.shrink import Holdings, losses
from weim_rse.release.write import Form, sync
from weim_rse.sql import Connection


def refuse_synthetic_over_real(warehouse: Warehouse, is_synthetic: bool) -> None:
    current = current_folder(warehouse)
    if is_synthetic and current and not _is_synthetic(current):
        raise WeimError(
            f"The release in {warehouse.root} is real, and synthetic data never replaces it. "
            "Set WEIM_INPUT to your data, or WEIM_OUTPUT to another folder."
        )


def publish(
    connection: Connection,
    warehouse: Warehouse,
    tables: list[str],
    keep: int,
    *,
    form: Form = Form(),  # noqa: B008
    on_shrink: str = "warn",
    keeps_settled: bool = True,
    add_files: Callable[[Path], object] | None = None,
) -> list[str]:
    """Export the tables as a new release, make it current, and drop all but `keep` releases.

    `add_files` may write more into the release's folder. Returns warnings for the user.
    """
    (row,) = connection.execute("select to_json(release) from release").fetchall()[0]
    manifest = json.loads(row)
    draft, folder = warehouse.releases / ".draft", warehouse.releases / manifest["release_id"]
    written = draft
    try:
        shutil.rmtree(draft, ignore_errors=True)
        warehouse.releases.mkdir(parents=True, exist_ok=True)
        folders.check_current(warehouse)
        folders.adopt_current(warehouse)
        holdings, before = Holdings.of_build(connection, tables), current_folder(warehouse)
        lost = _losses(before, holdings, manifest["is_synthetic"], on_shrink) if before else ""

        settled = warehouse.settled if keeps_settled else None
        export_release(connection, draft, tables, form, settled, before)
        (draft / MANIFEST).write_text(json.dumps(manifest, indent=2), encoding="utf-8")
        if add_files:
            add_files(draft)
        _write_contents(warehouse, draft, holdings)
        sync(*draft.rglob("*"), draft)
        if before and lost:
            note = f"Release {folder.name} holds less than this one.\n{lost}\n"
            (before / KEEP).write_text(f"{note}Delete this file to let it be pruned.\n", "utf-8")
            sync(before / KEEP)
        written = draft.rename(folder)
        folders.make_current(warehouse, folder)
    except (OSError, duckdb.Error) as error:
        shutil.rmtree(written, ignore_errors=True)
        raise WeimError(
            f"Could not write the release, so the last one stays current: {error}"
        ) from None
    with suppress(OSError):
        folders.prune(warehouse, folder.name, keep)
    warnings = [f"THIS RELEASE HOLDS LESS THAN THE LAST ONE.\n{lost}"] if lost else []
    return warnings + [
        f"Release {name} is spared until you delete {warehouse.releases / name / KEEP}."
        for name in spared_ids(warehouse)
    ]


def _losses(before: Path, holdings: Holdings, is_synthetic: bool, on_shrink: str) -> str:
    """What the new release lacks, a line each. Raises if that is to stop it."""
    if on_shrink == "allow" or (_is_synthetic(before) and not is_synthetic):
        return ""
    try:
        lost = losses(Holdings.of_release(before), holdings)
    except (duckdb.Error, KeyError, TypeError):
        lost = [f"Or it may do: {before.name} is damaged, and could not be compared."]
    lines = "\n".join(f"  {line}" for line in lost)
    if lost and on_shrink == "block":
        raise WeimError(
            f"Nothing was published: the new release holds less than the current one.\n{lines}\n"
            "Restore the missing input files, or build once with `on_shrink: warn`."
        )
    return lines


def _write_contents(warehouse: Warehouse, draft: Path, holdings: Holdings) -> None:
    earlier = [sequence(warehouse.releases / name) for name in release_ids(warehouse)]
    contents = {
        "sequence": max(earlier, default=0) + 1,
        "files": sorted(p.relative_to(draft).as_posix() for p in draft.rglob("*") if p.is_file()),
        "holdings": asdict(holdings),
    }
    (draft / CONTENTS).write_text(json.dumps(contents), encoding="utf-8")


def _is_synthetic(folder: Path) -> bool:
    """Whether a release is known to be synthetic. One that cannot be read counts as real."""
    return bool(read_json(folder / MANIFEST).get("is_synthetic"))
