"""Opens a published release."""

from pathlib import Path

import duckdb

from weim_rse.errors import WeimError
from weim_rse.layout import FORMAT_VERSION, Warehouse
from weim_rse.sql import Connection, connect

DATABASE = "weim.duckdb"


def release_ids(warehouse: Warehouse) -> list[str]:
    """The releases that are kept, oldest first."""
    found = warehouse.releases.glob(f"[0-9]*/{DATABASE}")
    return sorted(path.parent.name for path in found)


def release_folder(warehouse: Warehouse, release_id: str | None = None) -> Path:
    """The folder of a release; by default the current one."""
    folder = warehouse.releases / release_id if release_id else warehouse.current
    if (folder / DATABASE).exists():
        return folder.resolve()
    if release_id:
        kept = ", ".join(release_ids(warehouse)) or "none"
        raise WeimError(f"There is no release {release_id} in {warehouse.root}; kept: {kept}.")
    raise WeimError(f"There is no release in {warehouse.root}: run `weim build`, or give --output.")


def open_release(warehouse: Warehouse, release_id: str | None = None) -> Connection:
    """A read-only connection to a release; by default the current one."""
    path = release_folder(warehouse, release_id) / DATABASE
    try:
        connection = connect(path, read_only=True)
        (version,) = connection.execute("select format_version from release").fetchall()[0]
    except duckdb.Error as error:
        raise WeimError(f"Cannot read the release {path}: {str(error).splitlines()[0]}") from None
    if version > FORMAT_VERSION:
        raise WeimError(f"{path} has format {version}, which needs a newer weim-rse.")
    return connection
