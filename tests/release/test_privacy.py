"""A release's bytes hold nothing but what it publishes."""

import struct

from weim_rse.layout import Warehouse
from weim_rse.release.publish import publish
from weim_rse.sql import connect

PRICE, UNIT = 987654.321, "SECRET_UNIT"


def test_no_private_value_is_in_any_file(tmp_path):
    with connect(tmp_path / "build.duckdb") as build:
        # Little memory, so that the export is given the buffers that held the private rows.
        build.execute(f"""
            set memory_limit = '150MB'; set threads = 2; set force_compression = 'uncompressed';
            create table bids as select {PRICE}::double as price, '{UNIT}' || n % 7 as unit
            from range(4000000) as t (n);
            checkpoint; reset force_compression;
            create table figures as
            select 'A' || n % 5 as baa, sin(n) as mw, md5(n::varchar) as note, nullif(n % 3, 0) as k
            from range(200000) as t (n);
            create table release as select '1' as release_id, false as is_synthetic;
            checkpoint; select max(price), max(unit) from bids""")
        publish(build, Warehouse(tmp_path / "out"), ["figures", "release"], 1)
    planted = [struct.pack("<d", PRICE), UNIT.encode(), b"bids"]
    assert all(value in (tmp_path / "build.duckdb").read_bytes() for value in planted)
    files = [path for path in (tmp_path / "out").rglob("*") if path.is_file()]
    assert len(files) >= 5
    assert [(p.name, v) for p in files for v in planted[:2] if v in p.read_bytes()] == []


def test_the_demos_database_names_no_private_table_and_has_no_old_blocks(demo):
    held = demo.database.read_bytes()
    assert b"fct_test_results" in held
    assert [name for name in (b"int_rerun_steps", b"stg_generation_bids") if name in held] == []
    free, total = demo.rows("select free_blocks, total_blocks from pragma_database_size()")[0]
    assert free < total / 20
