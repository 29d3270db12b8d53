"""Makes a release current, and removes old ones, on any system. Only our own files are deleted."""

import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path

import duckdb

from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse
from weim_rse.release.read import (
    CONTENTS,
    DATABASE,
    MANIFEST,
    is_link,
    is_release,
    read_json,
    release_ids,
    spared_ids,
)
from weim_rse.release.write import sync
from weim_rse.sql import connect, literal

_STATUS = "parquet/dq_table_status.parquet"


def check_current(warehouse: Warehouse) -> None:
    """Raise if `current` is a folder of someone else's."""
    path = warehouse.current
    if path.is_dir() and not is_link(path) and not is_release(path) and any(path.iterdir()):
        raise WeimError(f"{path} is not a release. Move it away, or choose another output folder.")


def adopt_current(warehouse: Warehouse) -> None:
    """Give a `current` that was copied without its release a place among the releases."""
    name = read_json(warehouse.current / MANIFEST).get("release_id")
    if name and not is_link(warehouse.current) and not (warehouse.releases / name).exists():
        draft = warehouse.releases / ".adopted"
        shutil.rmtree(draft, ignore_errors=True)
        shutil.copytree(warehouse.current, draft, copy_function=_link_or_copy)
        draft.rename(warehouse.releases / name)


def make_current(warehouse: Warehouse, folder: Path) -> None:
    """One atomic rename where the system allows it, and otherwise two in quick succession."""
    staged, previous = warehouse.root / ".current", warehouse.root / ".previous"
    _discard(previous)
    if is_link(staged):
        staged.unlink()
    shutil.rmtree(staged, ignore_errors=True)
    _point(staged, folder)
    sync(warehouse.releases)
    try:
        staged.replace(warehouse.current)
    except OSError:
        warehouse.current.rename(previous)
        try:
            staged.rename(warehouse.current)
        except OSError:
            previous.rename(warehouse.current)
            raise
    # The release is published, whatever becomes of the tidying.
    with suppress(OSError):
        sync(warehouse.root)
        _discard(previous)


def _point(link: Path, folder: Path) -> None:
    """A symbolic link, else a junction, which needs no privilege, else a folder of the files."""
    with suppress(OSError):
        link.symlink_to(folder.relative_to(link.parent), target_is_directory=True)
        return
    if sys.platform == "win32":
        from _winapi import CreateJunction

        with suppress(OSError):
            CreateJunction(str(folder), str(link))
            return
        with suppress(OSError):
            link.rmdir()
    shutil.copytree(folder, link, copy_function=_link_or_copy)


def _link_or_copy(source: str, target: str) -> None:
    try:
        os.link(source, target)
    except OSError:
        shutil.copyfile(source, target)
        sync(Path(target))


def _discard(previous: Path) -> None:
    """Remove what `current` was. A user's files in it stay in the output folder."""
    if is_link(previous) or previous.is_file():
        previous.unlink()
    elif previous.exists():
        _empty(previous)
        if previous.exists():
            names = (previous.with_name(f"your_files_{number}") for number in range(1, 10_000))
            previous.rename(next(name for name in names if not name.exists()))


def prune(warehouse: Warehouse, current: str, keep: int) -> None:
    """Remove all but the last `keep` releases and the spared ones. One in use waits its turn."""
    spared = {current, *spared_ids(warehouse)}
    for name in release_ids(warehouse)[:-keep]:
        # Renamed first, so that a kill never leaves half a release under a release's name.
        if name not in spared:
            with suppress(OSError):
                (warehouse.releases / name).rename(warehouse.releases / f".trash-{name}")
    for trash in warehouse.releases.glob(".trash*"):
        with suppress(OSError):
            _empty(trash)
            if trash.exists():
                trash.rename(trash.with_name(trash.name.removeprefix(".").removeprefix("trash-")))


def _empty(folder: Path) -> None:
    """Delete a release's own files, and the folders that this empties."""
    own = _own_files(folder)
    found = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*")}
    # The files that list the others go last, for the sake of a second try.
    for name in sorted(own & found.keys(), key=lambda name: (name == CONTENTS, name == _STATUS)):
        found[name].unlink()
    for path in sorted([folder, *found.values()], reverse=True):
        with suppress(OSError):
            path.rmdir()


def _own_files(folder: Path) -> set[str]:
    own = {CONTENTS, MANIFEST, DATABASE, f"{DATABASE}.wal"}
    if listed := read_json(folder / CONTENTS).get("files"):
        return own | set(listed)
    with suppress(duckdb.Error), connect() as connection:
        tables = connection.sql(f"select table_name from {literal(folder / _STATUS)}").fetchall()
        own |= {f"parquet/{table}.parquet" for (table,) in tables}
    return own
