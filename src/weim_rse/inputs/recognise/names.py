"""What the name of a file, folder or worksheet says of its contents."""

from collections.abc import Iterable
from pathlib import PurePosixPath
from urllib.parse import unquote

from weim_rse.inputs.declaration import Table
from weim_rse.inputs.tables import input_tables
from weim_rse.inputs.words import folded


def table_starting(name: str) -> Table | None:
    """The table whose name this one starts with. The longest wins."""
    fits = [t for t in input_tables().values() if folded(name).startswith(folded(t.name))]
    return max(fits, key=lambda table: len(table.name), default=None)


def table_of(path: str, input_folder_name: str) -> Table | None:
    """The table that a file is named for, else the nearest folder or archive that is."""
    *folders, name = [input_folder_name, *PurePosixPath(path).parts]
    by_name = {folded(table.name): table for table in input_tables().values()}
    found: Iterable[Table | None] = (
        table_starting(folder) if folder.lower().endswith(".zip") else by_name.get(folded(folder))
        for folder in reversed(folders)
    )
    return table_starting(name) or next(filter(None, found), None)


def partition_values(path: str) -> dict[str, str]:
    """The columns that a partitioned data set keeps in folder names, such as `baa=CISO`."""
    pairs = [folder.partition("=") for folder in PurePosixPath(path).parts[:-1]]
    return {name: unquote(value) for name, _, value in pairs if value}
