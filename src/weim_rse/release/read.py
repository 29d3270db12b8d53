"""Finds and opens published releases."""

import json
import os
from pathlib import Path
from typing import Any

import duckdb

from weim_rse.errors import WeimError
from weim_rse.layout import FORMAT_VERSION, Warehouse
from weim_rse.sql import Connection, connect

DATABASE = "weim.duckdb"
# The `release` row again, readable even while another program locks the database.
MANIFEST = "release.json"
# The release's place in the order of publishing, its files, and the days that its tables hold.
CONTENTS = "contents.json"
# A release is never pruned while its folder holds this file.
KEEP = "KEEP.txt"


def read_json(path: Path) -> dict[str, Any]:
    """Empty if the file is missing or damaged."""
    try:
        return dict(json.loads(path.read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        return {}


def is_release(folder: Path) -> bool:
    return (folder / DATABASE).exists() or (folder / "parquet" / "release.parquet").exists()


def sequence(folder: Path) -> int:
    """A release's number in the order of publishing, or 0 if it records none."""
    return int(read_json(folder / CONTENTS).get("sequence", 0))


def release_ids(warehouse: Warehouse) -> list[str]:
    """The releases that are kept, in the order of publishing, whatever the clock said."""
    current = _id_in(warehouse.current)
    found = filter(is_release, warehouse.releases.glob("[0-9]*"))
    # Of those that record no number, only the current one is known to be the last.
    order = sorted((sequence(path), path.name == current, path.name) for path in found)
    return [name for *_, name in order]


def spared_ids(warehouse: Warehouse) -> list[str]:
    """The releases that stay until the user deletes their KEEP.txt."""
    return [name for name in release_ids(warehouse) if (warehouse.releases / name / KEEP).exists()]


def current_folder(warehouse: Warehouse) -> Path | None:
    """The current release, under its own name if it has one there."""
    if not is_release(warehouse.current):
        # Copying an output folder can drop or break the link.
        kept = release_ids(warehouse)
        return (warehouse.releases / kept[-1]).resolve() if kept else None
    name = _id_in(warehouse.current)
    if name and not is_link(warehouse.current) and is_release(warehouse.releases / name):
        return (warehouse.releases / name).resolve()
    return warehouse.current.resolve()


def is_link(path: Path) -> bool:
    """Whether this is a symbolic link or a Windows junction."""
    try:
        os.readlink(path)  # noqa: PTH115
    except (OSError, ValueError):
        return False
    return True


def release_folder(warehouse: Warehouse, release_id: str | None = None) -> Path:
    """The folder of a release; by default the current one."""
    if release_id:
        if is_release(warehouse.releases / release_id):
            return (warehouse.releases / release_id).resolve()
        kept = ", ".join(release_ids(warehouse)) or "none"
        raise WeimError(f"There is no release {release_id} in {warehouse.root}; kept: {kept}.")
    if folder := current_folder(warehouse):
        return folder
    raise WeimError(f"There is no release in {warehouse.root}: run `weim build`, or give --output.")


def open_release(warehouse: Warehouse, release_id: str | None = None) -> Connection:
    """A read-only connection to a release; by default the current one."""
    path = release_folder(warehouse, release_id) / DATABASE
    if not path.exists():
        raise WeimError(
            f"The release in {path.parent} holds only Parquet, and this needs {DATABASE}. "
            "Build without `release_forms: parquet`."
        )
    try:
        connection = connect(path, read_only=True)
        (version,) = connection.execute("select format_version from release").fetchall()[0]
    except duckdb.Error as error:
        raise WeimError(f"Cannot read the release {path}: {str(error).splitlines()[0]}") from None
    if version > FORMAT_VERSION:
        raise WeimError(f"{path} has format {version}, which needs a newer weim-rse.")
    return connection


def _id_in(folder: Path) -> str | None:
    return read_json(folder / MANIFEST).get("release_id")
