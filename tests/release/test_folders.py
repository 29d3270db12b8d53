"""Output folders that were copied, are on another system, or hold the user's own files."""

import errno
import os
import shutil
from pathlib import Path

import pytest

from support.releases import make_release
from weim_rse.build.database import check_free
from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse
from weim_rse.release.read import open_release, release_folder, release_ids


def numbered(root, number, **options):
    return make_release(root, str(number), {"figures": f"select {number} as mw"}, **options)


def figure(warehouse):
    with open_release(warehouse) as release:
        ((mw,),) = release.sql("from figures").fetchall()
        parquet = release.read_parquet(str(warehouse.current / "parquet" / "figures.parquet"))
        assert parquet.fetchall() == [(mw,)]
    return mw


def refuse(*_, **__):
    raise PermissionError(errno.EACCES, "Access is denied")


@pytest.fixture(params=["links", "no symbolic links", "no links at all"])
def like_windows(request, monkeypatch):
    """No folder is opened or replaced, and no read-only handle is flushed."""
    fcntl = pytest.importorskip("fcntl")
    real_open, real_fsync, real_replace = os.open, os.fsync, Path.replace

    def open_file(path, flags, *rest, **options):
        is_to_sync = flags == os.O_RDONLY and isinstance(path, Path) and path.is_dir()
        is_removal = "dir_fd" in options
        return (
            refuse() if is_to_sync and not is_removal else real_open(path, flags, *rest, **options)
        )

    def fsync(descriptor):
        assert fcntl.fcntl(descriptor, fcntl.F_GETFL) & os.O_ACCMODE != os.O_RDONLY
        real_fsync(descriptor)

    def replace(path, target):
        return refuse() if target.is_dir() else real_replace(path, target)

    monkeypatch.setattr(os, "open", open_file)
    monkeypatch.setattr(shutil, "_use_fd_functions", False)
    monkeypatch.setattr(os, "fsync", fsync)
    monkeypatch.setattr(Path, "replace", replace)
    if request.param != "links":
        monkeypatch.setattr(Path, "symlink_to", refuse)
    if request.param == "no links at all":
        monkeypatch.setattr(os, "link", refuse)


def test_publishing_needs_nothing_that_windows_lacks(like_windows, tmp_path):
    for number in (1, 2, 3):
        warehouse = numbered(tmp_path, number, keep=2)
        assert figure(warehouse) == number
    assert release_folder(warehouse).name == "3"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["current", "releases"]
    assert sorted(path.name for path in warehouse.releases.iterdir()) == ["2", "3"]


def test_a_release_in_use_is_pruned_later(tmp_path, monkeypatch):
    numbered(tmp_path, 1)
    rename = Path.rename
    with monkeypatch.context() as windows:
        windows.setattr(Path, "rename", lambda a, b: refuse() if a.name == "1" else rename(a, b))
        assert release_ids(numbered(tmp_path, 2, keep=1)) == ["1", "2"]
    assert release_ids(numbered(tmp_path, 3, keep=1)) == ["3"]


def test_a_switch_that_fails_leaves_the_last_release(like_windows, tmp_path, monkeypatch):
    warehouse = numbered(tmp_path, 1)
    rename = Path.rename
    monkeypatch.setattr(
        Path, "rename", lambda a, b: refuse() if a.name == ".current" else rename(a, b)
    )
    with pytest.raises(WeimError, match="the last one stays current"):
        numbered(tmp_path, 2)
    assert (figure(warehouse), release_ids(warehouse)) == (1, ["1"])


def test_releases_are_in_the_order_of_publishing_whatever_the_clock_says(tmp_path):
    for number in (30, 40, 10, 20):
        warehouse = numbered(tmp_path, number, keep=3)
    assert release_ids(warehouse) == ["40", "10", "20"]


def test_releases_that_record_no_order_come_first_and_are_pruned_whole(tmp_path):
    for number in (30, 20):
        warehouse = numbered(tmp_path, number)
        (warehouse.current / "contents.json").unlink()
    assert release_ids(warehouse) == ["30", "20"]
    (warehouse.releases / "30" / "parquet" / "mine.parquet").write_text("mine")
    numbered(tmp_path, 10, keep=1)
    left = [
        p.relative_to(warehouse.releases).as_posix()
        for p in warehouse.releases.glob("[23]0/**/*.*")
    ]
    assert left == ["30/parquet/mine.parquet"]


@pytest.mark.parametrize("lacking", [None, "releases", "current"])
def test_a_copied_output_folder_is_built_over(tmp_path, lacking):
    numbered(tmp_path / "old", 1)
    copy = Warehouse(shutil.copytree(tmp_path / "old", tmp_path / "copy"))
    if lacking:
        shutil.rmtree(copy.root / lacking)
    assert open_release(copy).sql("from figures").fetchall() == [(1,)]
    numbered(copy.root, 2)
    assert (figure(copy), release_ids(copy)) == (2, ["1", "2"])
    assert open_release(copy, "1").sql("from figures").fetchall() == [(1,)]
    assert sorted(path.name for path in copy.root.iterdir()) == ["current", "releases"]


def test_the_users_files_outlive_a_release(tmp_path):
    numbered(tmp_path / "old", 1)
    copy = Warehouse(shutil.copytree(tmp_path / "old", tmp_path / "copy"))
    (copy.current / "notes.txt").write_text("in current")
    (copy.releases / "1" / "notes.txt").write_text("in the release")
    numbered(copy.root, 2, keep=1)
    assert release_ids(copy) == ["2"]
    assert {p.read_text() for p in copy.root.rglob("notes.txt")} == {"in current", "in the release"}
    assert len(list(copy.root.rglob("weim.duckdb"))) <= 2


def test_a_folder_named_current_that_is_no_release_is_left_alone(tmp_path):
    (tmp_path / "current").mkdir()
    (tmp_path / "current" / "notes.txt").write_text("mine")
    with pytest.raises(WeimError, match="is not a release"):
        numbered(tmp_path, 1)
    assert (tmp_path / "current" / "notes.txt").read_text() == "mine"


def test_a_read_only_output_folder_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "open", refuse)
    with pytest.raises(WeimError, match=r"Cannot write to the output folder .*: Access is denied"):
        check_free(Warehouse(tmp_path))
