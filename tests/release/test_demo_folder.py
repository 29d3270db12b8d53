"""`weim demo FOLDER` replaces its own files, and no others."""

import pytest

from weim_rse.demo.write import ensure_demo
from weim_rse.errors import WeimError


def files(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()
    }


def test_another_size_replaces_the_demo_and_keeps_the_users_files(tmp_path):
    ensure_demo(tmp_path / "fresh", "2x40x3")
    ensure_demo(tmp_path / "used", "2x5x2")
    (tmp_path / "used" / "mine").mkdir()
    own = {"notes.txt": b"a", "forecasts_mine.csv": b"b", "mine/forecasts.csv": b"c"}
    for name, text in own.items():
        (tmp_path / "used" / name).write_bytes(text)
    ensure_demo(tmp_path / "used", "2x40x3")
    assert files(tmp_path / "used") == files(tmp_path / "fresh") | own


def test_an_edited_file_stops_it_and_nothing_changes(tmp_path):
    ensure_demo(tmp_path, "2x5x2")
    (tmp_path / "base_schedules.csv").write_text("mine")
    before = files(tmp_path)
    with pytest.raises(WeimError, match=r"base_schedules\.csv is not as the demo wrote it"):
        ensure_demo(tmp_path, "2x6x2")
    assert files(tmp_path) == before


def test_a_demo_with_no_list_of_files_is_set_aside(tmp_path):
    (tmp_path / "SYNTHETIC.txt").write_text(
        "Everything in this folder is synthetic, and a release built from it is marked so.\n"
        "Size small, generator 0123456789ab.\n"
    )
    (tmp_path / "forecasts.csv").write_text("perhaps edited")
    (tmp_path / "notes.txt").write_text("mine")
    ensure_demo(tmp_path, "2x5x2")
    assert [p.read_text() for p in tmp_path.glob(".earlier_demo_*/*")] == ["perhaps edited"]
    assert (tmp_path / "notes.txt").read_text() == "mine"


def test_the_users_own_synthetic_data_is_no_demo(tmp_path):
    (tmp_path / "SYNTHETIC.txt").write_text("My study system.")
    with pytest.raises(WeimError, match="not a demo"):
        ensure_demo(tmp_path, "2x5x2")
