import duckdb
import pytest

from support.releases import make_release
from weim_rse.errors import WeimError
from weim_rse.release.publish import refuse_synthetic_over_real
from weim_rse.release.read import open_release, release_ids


def numbered(root, number, **options):
    return make_release(root, f"2025010{number}", {"figures": f"select {number} as mw"}, **options)


def test_a_release_is_a_described_database_and_parquet(tmp_path):
    with open_release(numbered(tmp_path / "it's é", 1)) as release:
        described = release.sql("select comment from duckdb_tables() where table_name = 'figures'")
        assert described.fetchall() == [("The area's 100% figures",)]
        held = release.sql("select table_name from information_schema.tables order by 1").fetchall()
        assert held == [("dq_table_status",), ("figures",), ("release",)]
    parquet = tmp_path / "it's é" / "current" / "parquet" / "figures.parquet"
    assert duckdb.read_parquet(str(parquet)).fetchall() == [(1,)]


def test_keeps_the_newest_releases_and_a_reader_keeps_its_own(tmp_path):
    with open_release(numbered(tmp_path, 1)) as reader:
        for number in (2, 3, 4):
            warehouse = numbered(tmp_path, number, keep=2)
        assert reader.sql("from figures").fetchall() == [(1,)]
    assert release_ids(warehouse) == ["20250103", "20250104"]
    assert open_release(warehouse).sql("from figures").fetchall() == [(4,)]


def test_the_output_folder_can_be_moved(tmp_path):
    warehouse = numbered(tmp_path / "old", 1)
    moved = type(warehouse)(warehouse.root.rename(tmp_path / "new"))
    assert open_release(moved).sql("from figures").fetchall() == [(1,)]


def test_synthetic_data_replaces_only_synthetic_data(tmp_path):
    warehouse = numbered(tmp_path, 1, is_synthetic=True)
    refuse_synthetic_over_real(warehouse, is_synthetic=True)
    numbered(tmp_path, 2)
    refuse_synthetic_over_real(warehouse, is_synthetic=False)
    with pytest.raises(WeimError, match="never replaces"):
        refuse_synthetic_over_real(warehouse, is_synthetic=True)


def test_a_newer_format_is_refused(tmp_path):
    with pytest.raises(WeimError, match="format 99"):
        open_release(numbered(tmp_path, 1, version=99))
