"""Publishes a release: written aside in full, then made current by one atomic rename."""

import json
import shutil
from pathlib import Path

import duckdb

from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse
from weim_rse.release.read import release_ids
from weim_rse.release.write import sync, write_tables
from weim_rse.sql import Connection

# The `release` row again, readable even while another program locks the database.
MANIFEST = "release.json"


def refuse_synthetic_over_real(warehouse: Warehouse, is_synthetic: bool) -> None:
    if is_synthetic and warehouse.current.exists() and not _is_synthetic(warehouse.current):
        raise WeimError(
            f"The release in {warehouse.root} is real, and synthetic data never replaces it. "
            "Set WEIM_INPUT to your data, or WEIM_OUTPUT to another folder."
        )


def publish(connection: Connection, warehouse: Warehouse, tables: list[str], keep: int) -> None:
    """Copy the tables to a new release, make it current, and drop all but `keep` releases."""
    (row,) = connection.execute("select to_json(release) from release").fetchall()[0]
    manifest = json.loads(row)
    draft = warehouse.releases / ".draft"
    try:
        shutil.rmtree(draft, ignore_errors=True)
        (draft / "parquet").mkdir(parents=True)
        write_tables(connection, draft, tables)
        (draft / MANIFEST).write_text(json.dumps(manifest, indent=2), encoding="utf-8")
        sync(*draft.rglob("*"), draft)
        folder = draft.rename(warehouse.releases / manifest["release_id"])
        _make_current(warehouse, folder)
    except (OSError, duckdb.Error) as error:
        shutil.rmtree(draft, ignore_errors=True)
        raise WeimError(
            f"Could not write the release, so the last one stays current: {error}"
        ) from None
    _prune(warehouse, folder.name, keep)


def _make_current(warehouse: Warehouse, folder: Path) -> None:
    link = warehouse.root / ".current"
    link.unlink(missing_ok=True)
    link.symlink_to(folder.relative_to(warehouse.root), target_is_directory=True)
    sync(warehouse.releases)
    link.replace(warehouse.current)
    sync(warehouse.root)


def _prune(warehouse: Warehouse, current: str, keep: int) -> None:
    earlier = [name for name in release_ids(warehouse) if name != current]
    trash = warehouse.releases / ".trash"
    for name in earlier[: max(0, len(earlier) - keep + 1)]:
        # Renamed first, so that a kill never leaves half a release under a release's name.
        shutil.rmtree(trash, ignore_errors=True)
        (warehouse.releases / name).rename(trash)
    shutil.rmtree(trash, ignore_errors=True)


def _is_synthetic(folder: Path) -> bool:
    """Whether a release is known to be synthetic. One that cannot be read counts as real."""
    try:
        return bool(json.loads((folder / MANIFEST).read_text(encoding="utf-8"))["is_synthetic"])
    except (OSError, ValueError, KeyError):
        return False
