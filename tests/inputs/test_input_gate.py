"""Every check of the input gate can fail, and only faults block."""

from datetime import UTC, datetime, timedelta

import pytest

from support.builds import build_arguments, weim
from support.inputs import load, write
from weim_rse.inputs.findings import Fault, Notice
from weim_rse.quality.gate import run_checks
from weim_rse.quality.input_checks import input_checks

HEADER = "interval_start,baa,run,load_mw,solar_mw,wind_mw"
FAULTY = {
    "forecasts_empty.csv": "",
    "forecasts.csv": f"""{HEADER}
2025-07-01T20:00Z,PACE,FMM,lots,,
2025-11-02 01:00,PACE,FMM,1,,
2025-07-01T20:00Z,Atlantis,FMM,1,,
2025-07-01T20:01Z,PACE,FMM,1,,
2025-07-01T20:15Z,PACE,FMM,1e9,,
2025-07-01T21:00Z,PACE,FMM,1,,
2025-07-01T21:00Z,PACE,FMM,2,,""",
    "assistance_opt_ins.csv": "baa,start_date,end_date\nPACE,2025-07-02,2025-07-01",
}


def failures(tmp_path, files):
    connection = load(tmp_path, files).connection
    results = run_checks(connection, input_checks(connection)).to_pylist()
    return [row for row in results if not row["is_passed"]]


def series(days, run="RTD", minutes=5):
    first = datetime(2025, 1, 1, 8, tzinfo=UTC)
    starts = (first + timedelta(minutes=m) for m in range(0, days * 1440, minutes))
    return [f"{start.isoformat()},PACE,{run},5000,100,200" for start in starts]


def test_each_fault_trips_its_blocking_check(tmp_path):
    blocking = [row for row in failures(tmp_path, FAULTY) if row["severity"] == "blocking"]
    assert sorted(row["check_name"] for row in blocking) == sorted(fault.value for fault in Fault)
    (row,) = (row for row in blocking if row["check_name"] == "possible_magnitude")
    assert row["row_key"] == "forecasts.csv, row 6, column load_mw"
    assert row["observed"] == '"1e9": it must be -1,000 to 250,000; check its unit and its sign'


def test_sound_data_trips_nothing(tmp_path):
    rows = [HEADER, *series(180), *series(3, "HASP", 60)]
    assert failures(tmp_path, {"forecasts.csv": "\n".join(rows)}) == []


def test_imperfect_data_only_warns(tmp_path):
    rows = [row.replace(",100,", ",,") for row in series(20)]
    rows[300] = rows[300].replace("5000", "50000")
    rows[301] = rows[301].replace(",200", ",2000")
    rows[302] = rows[302].replace("5000", "")
    del rows[1000:1600]
    found = failures(tmp_path, {"forecasts.csv": "\n".join([HEADER, *rows]), "notes.pdf": "x"})
    assert {row["severity"] for row in found} == {"warning"}
    assert {row["check_name"]: (row["row_key"], row["observed"][:28]) for row in found} == {
        "no_gaps": ("forecasts PACE RTD", "600 of 5,760 intervals absen"),
        "no_blank_values": ("forecasts PACE RTD load_mw", "1 of 5,160 rows blank"),
        "usual_load": ("PACE RTD load_mw 2025-01-02", "50000.00 MW, 10.00 times the"),
        "usual_renewables": ("PACE RTD wind_mw 2025-01-02", "2000.00 MW, 10.00 times a hi"),
        "enough_history": ("PACE", "18 days"),
        "renewables_supplied": ("PACE solar_mw", "0 values"),
        "file_fits_a_table": ("notes.pdf", "not CSV, a workbook, Parquet"),
    }


def test_every_notice_is_a_warning(tmp_path):
    bids = (
        "interval_start,baa,bid_id,flow,priority,bid_mw\n2025-07-01T20:00Z,CISO,a,import,economic,5"
    )
    loaded = load(tmp_path, {"forecasts.csv": HEADER, "intertie_bids.csv": bids})
    assert loaded.findings(Notice.EMPTY_FILE, Notice.INCOMPLETE_ROW) == [
        "forecasts.csv: a header and no rows",
        "intertie_bids.csv: 1 economic bids with no price",
    ]
    for notice in Notice:
        loaded.sql(
            f"insert into raw.input_findings values ('{notice.value}', null, 'a', '', 'b', 1, 'c')"
        )
    results = run_checks(loaded.connection, input_checks(loaded.connection)).to_pylist()
    failed = {(row["check_name"], row["severity"]) for row in results if not row["is_passed"]}
    assert failed == {(notice.value, "warning") for notice in Notice}


@pytest.mark.slow
def test_a_fault_stops_the_build_and_is_shown(tmp_path):
    write(tmp_path / "in", FAULTY)
    done = weim(*build_arguments(tmp_path / "in", tmp_path / "out"))
    assert done.returncode != 0
    assert 'forecasts.csv, row 2, column load_mw: saw "lots": not a number' in done.stdout
    assert not (tmp_path / "out" / "current").exists()
