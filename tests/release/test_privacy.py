"""A release's bytes hold nothing but what it publishes."""

import ast
import struct
from pathlib import Path

import weim_rse
from support.inputs import lines, sound, workbook, zipped
from weim_rse.analyst.check import check_inputs
from weim_rse.layout import Warehouse
from weim_rse.quality.data_docs import write_data_docs
from weim_rse.quality.gate import run_checks
from weim_rse.quality.input_checks import input_checks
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


def planted_files():
    """Each draws a warning about a cell, a header or a title that holds a private value."""
    bids = [
        ["interval_start", "baa", "resource_id", "step", "to_mw", "price", f"Price of {UNIT}"],
        ["2025-07-14 14:00", "PACW", "GEN_1", 1, 100, 25, PRICE],
    ]
    load = "interval_start,baa,load_mw"
    reply = f"<m><ERR_CODE>1001</ERR_CODE><ERR_DESC>{UNIT}</ERR_DESC></m>"
    return {
        "generation_bids.xlsx": workbook({"Bids": bids, "Workings": [[UNIT, PRICE], ["a", 1]]}),
        "generation_bids_pasted.txt": f"{UNIT}\t{PRICE}\n",
        "stray.csv": lines(f"{UNIT},{PRICE}", '"never closed'),
        "stray.zip": zipped({"inner.csv": f'"{UNIT},{PRICE}'}),
        "stray.xml": f"<{UNIT}><a>{PRICE}</{UNIT}>",
        "stray.parquet": f"PAR1{UNIT}{PRICE}PAR1",
        "reply.xml": reply,
        "metered_load_1.csv": lines(
            f"{UNIT} at {PRICE} kW, by MDT",
            f"{load},Load of {UNIT}",
            f"2025-07-14 14:00,PACW,Bad {UNIT},{PRICE}",
        ),
        "metered_load_2.csv": lines(f"start,PACE,{UNIT}", f"2025-07-14 14:00,5000,{PRICE}"),
        "forecasts.csv": lines(f"{load},run,Wind {UNIT}", "2025-07-14T21:00Z,PACW,2000,FMM,5"),
        "base_schedules.csv": lines(
            "Date,BAA,Run,Item,HE1",
            *(f"7/14/2025,PACW,T-40,{item},1" for item in ("Generation", "Import", "Export", UNIT)),
        ),
        "fmm_schedules.csv": lines(
            "start,baa,resource_id,schedule",
            *(f"2025-07-14 14:00,PACW,{name},5" for name in ("GEN_1", f"{UNIT} Total")),
        ),
        "mapping.yml": f"files: [{{match: {UNIT}.csv, table: resources}}]",
    }


def test_what_is_published_about_an_input_holds_no_text_from_its_cells(tmp_path):
    connection = sound(tmp_path, planted_files()).connection
    connection.register("results", run_checks(connection, input_checks(connection)))
    connection.execute("create table gate_inputs as from results")
    staging = Path(weim_rse.__file__).parents[2] / "models/staging/stg_input_files.sql"
    files = staging.read_text().replace("{{ source('raw', 'input_files') }}", "raw.input_files")
    published = {
        "dq_results": str(connection.sql("from gate_inputs").fetchall()),
        "dq_input_files": str(connection.sql(files).fetchall()),
        "Data Docs": write_data_docs(connection, tmp_path / "docs", ["gate_inputs"]).read_text(),
    }
    planted = (UNIT.lower(), str(PRICE))
    assert [(name, v) for name, t in published.items() for v in planted if v in t.lower()] == []
    assert "generation_bids.xlsx [Workings]" in published["dq_results"]
    assert "column 7" in published["dq_input_files"]
    # The quoting form stays in the build database and in `weim check`.
    quoting = connection.sql(f"select file from raw.input_findings where seen like '%{UNIT}%'")
    assert len(set(quoting.fetchall())) >= 8
    report, _ = check_inputs(tmp_path / "in", Warehouse(tmp_path / "out"), with_needs=False)
    assert f'"{UNIT}", "{PRICE}"' in " ".join(report.split())


def test_a_warnings_own_words_are_written_in_the_code():
    """mypy takes any text for a `LiteralString`, so an f-string could bring a cell in."""
    checked = 0
    for path in (Path(weim_rse.__file__).parent / "inputs").rglob("*.py"):
        text = path.read_text(encoding="utf-8")
        for node in ast.walk(ast.parse(text)) if "Notice" in text else ():
            words = None
            if isinstance(node, ast.Call):
                name = ast.unparse(node.func)
                assert "public" not in [keyword.arg for keyword in node.keywords], path
                is_warning = name in ("warning", "counted", "_Unused", "self._pass_over")
                words = node.args[1] if is_warning else None
            elif isinstance(node, ast.Assign | ast.AugAssign):
                target = node.targets[0] if isinstance(node, ast.Assign) else node.target
                words = node.value if ast.unparse(target) == "template" else None
            if words:
                checked += 1
                assert isinstance(words, ast.Constant) or ast.unparse(words) == "template", path
    assert checked > 20
