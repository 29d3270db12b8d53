import hashlib
import json
from datetime import timedelta

import duckdb
import pytest

from support.builds import ROOT
from support.releases import make_release
from weim_rse.errors import WeimError
from weim_rse.release.publish import refuse_synthetic_over_real
from weim_rse.release.read import open_release, release_ids
from weim_rse.release.write import Form
from weim_rse.sql import literal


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


def test_round_mw_rounds_megawatts_alone(tmp_path):
    row = """select 1.23456::double as load_mw, -0.0004::double as tiny_mw,
        1.5e-7::double as quadratic_per_mw, 1.23456::double as failed_pct, null::double as no_mw"""
    warehouse = make_release(tmp_path, "1", {"figures": row}, form=Form(round_mw=3))
    parquet = literal(warehouse.current / "parquet" / "figures.parquet")
    for source in ("figures", parquet):
        found = open_release(warehouse).sql(f"from {source}").fetchall()
        assert repr(found) == "[(1.235, 0.0, 1.5e-07, 1.23456, None)]"


def test_a_users_table_may_have_a_column_of_durations(tmp_path):
    warehouse = make_release(tmp_path, "1", {"outages": "select interval 90 minutes as lasted"})
    parquet = warehouse.current / "parquet" / "outages.parquet"
    assert duckdb.read_parquet(str(parquet)).fetchall() == [(timedelta(minutes=90),)]


def test_either_form_can_be_left_out(tmp_path):
    def forms(warehouse):
        return {path.name for path in warehouse.current.iterdir() if path.suffix != ".json"}

    assert forms(numbered(tmp_path, 1, form=Form(has_parquet=False))) == {"weim.duckdb"}
    warehouse = numbered(tmp_path, 2, form=Form(has_database=False))
    assert forms(warehouse) == {"parquet"}
    assert release_ids(warehouse) == ["20250101", "20250102"]
    with pytest.raises(WeimError, match="holds only Parquet"):
        open_release(warehouse)


def test_both_forms_have_the_same_rows_and_types(demo):
    for (table,) in demo.rows("select table_name from dq_table_status"):
        parquet = literal(demo.database.parent / "parquet" / f"{table}.parquet")
        for query in (
            "select column_name, column_type from (describe from {})",
            "select count(*), sum(hash(*columns(*))) from {}",
        ):
            assert demo.rows(query.format(table)) == demo.rows(query.format(parquet)), table


def test_a_release_records_the_seeds_and_models_that_made_it(demo):
    hashes = json.loads(demo.value("select project_hashes from release"))
    for name in ("seeds/market_rules.csv", "models/marts/quality/release.sql"):
        assert hashes[name] == hashlib.sha256((ROOT / name).read_bytes()).hexdigest()
