"""What cannot be read for certain is named, with its file, row, column, value and mend."""

import gzip
import zipfile
from datetime import UTC, datetime

import pytest

from support.inputs import load, parquet, sound, workbook, zipped
from weim_rse.errors import WeimError
from weim_rse.inputs import limits
from weim_rse.inputs.findings import Fault

HEADER = "interval_start,baa,run,load_mw,wind_mw"
GOOD = "2025-07-14T20:00Z,PACE,FMM,100.5,1"
NOON = "2025-07-14T19:00Z"

# A last row, the kind of fault, and what its message must hold.
ROWS = [
    (f"{NOON},PACE,FMM,12x,1", Fault.VALUE, 'row 4, column load_mw: "12x": not a number'),
    (f'{NOON},PACE,FMM,"12,5",1', Fault.VALUE, '"12,5": not a number with a decimal point'),
    (f"{NOON},PACE,FMM,inf,1", Fault.VALUE, '"inf"'),
    (f"{NOON},PACE,FMM,1,234,", Fault.VALUE, "row 4: 6 cells under 5 column names: quote"),
    (f"{NOON},PACE,FMM,12", Fault.VALUE, "row 4: 4 cells under 5 column names: the row is cut"),
    (f"{NOON},PACE,DAM,1,1", Fault.VALUE, 'column run: "DAM": write one of T-75'),
    (f"{NOON},,FMM,1,1", Fault.VALUE, "row 4, column baa: a blank"),
    ("Noon,PACE,FMM,1,1", Fault.VALUE, 'column interval_start: "Noon": not a date'),
    ("2025-02-30 10:00,PACE,FMM,1,1", Fault.VALUE, "no such date"),
    ("0025-07-14T19:00:00Z,PACE,FMM,1,1", Fault.VALUE, "the year must be 2000 to 2099"),
    (f"{NOON},PACX,FMM,1,1", Fault.AREA, 'row 4, column baa: "PACX": if it is PAC'),
    (f"{NOON},PG&E,FMM,1,1", Fault.AREA, "only a part of CISO"),
    (f"{NOON},PGE-TAC,FMM,1,1", Fault.AREA, "only a part of CISO"),
    (f"{NOON},WEIM,FMM,1,1", Fault.AREA, "the footprint is summed"),
    ("2025-07-14T19:05Z,PACE,FMM,1,1", Fault.GRID, "multiple of 15 minutes"),
    ("2025-07-14T19:00:30Z,PACE,RTD,1,1", Fault.GRID, "multiple of 5 minutes"),
    (f"{NOON},PACE,FMM,7200000,1", Fault.MAGNITUDE, '"7200000": it must be -1,000 to 250,000'),
    (f"{NOON},PACE,FMM,1,-5000", Fault.MAGNITUDE, 'row 4, column wind_mw: "-5000"'),
    ("2025-03-09 02:15,PACE,FMM,1,1", Fault.CLOCK, "the clocks skipped this time"),
    ("2025-11-02 01:15,PACE,FMM,1,1", Fault.CLOCK, "shows this time twice"),
    ("2025-07-14 10:00 PST,PACE,FMM,1,1", Fault.CLOCK, "PST was not in force then"),
]


@pytest.mark.parametrize(("row", "kind", "words"), ROWS)
@pytest.mark.parametrize("between", ["", GOOD])
def test_a_bad_row_is_named(tmp_path, between, row, kind, words):
    loaded = load(tmp_path, {"forecasts.csv": f"{HEADER}\n{GOOD}\n{between}\n{row}\n"})
    (message,) = loaded.faults
    assert loaded.findings(kind) == [message]
    assert message.startswith("forecasts.csv, row 4")
    assert words in message


BIDS = "interval_start,baa,bid_id,flow,priority,bid_mw,cleared_mw"
FILES = [
    ("forecasts.csv", f"interval_start;baa;run;load_mw\n{NOON};PACE;FMM;1.234", "set `decimal`"),
    ("forecasts.tsv", f"interval_start\tbaa\trun\tload\n{NOON}\tPACE\tFMM\t1,234", "set `decimal`"),
    (
        "forecasts.csv",
        f"{HEADER}\n1/7/25 0:00,PACE,FMM,1,1\n2/7/25 0:00,PACE,FMM,1,1",
        "date_order",
    ),
    ("forecasts.csv", f"Timestamp,baa,run,load_mw\n{NOON},PACE,FMM,1", "no column for interval_st"),
    ("forecasts.csv", f"interval_start,baa,run,Load (MVAr)\n{NOON},PACE,FMM,1", "for load_mw"),
    ("forecasts.csv", f"{HEADER},Load MW\n{GOOD},2", 'two columns named "load_mw"'),
    ("forecasts.csv", "date,he,baa,run,load_mw\n2025-07-14,1,PACE,FMM,1", "but no interval"),
    ("forecasts.csv", "date,he,interval,baa,run,load\n2025-07-14,0,1,PACE,FMM,1", "is 1 to 24"),
    (
        "forecasts.csv",
        "date,he,interval,baa,run,load\n2025-07-14,1,5,PACE,FMM,1",
        "numbered 1 to 4",
    ),
    ("forecasts.csv", f"start,end,baa,run,load\n{NOON},2025-07-14T20:00Z,PACE,FMM,1", "`minutes`"),
    ("forecasts.csv", f'{HEADER},note\n{GOOD},"a\n{GOOD},b\n{GOOD},c', "quote in row 2"),
    ("forecasts.csv", f"{HEADER},Примечание\n{GOOD},".encode("cp1251"), "set `encoding`"),
    (
        "resource_schedules.csv",
        f"start,baa,resource_id,run,base_schedule,economic_min,economic_max\n{NOON},PACE,a,T-40,1,3,2",
        "above economic_max",
    ),
    ("metered_load.csv", f"load,start,baa\n1,{NOON},PACE\nkW,,", 'column load: "kW"'),
    ("download.xml", "<?xml version='1.0' encoding='gbk'?><OASISReport>", "cut-off XML"),
    ("forecasts.xls", "<html><body><table><tr><td>interval_start<td>baa", "a web page (HTML)"),
    ("forecasts.xls", "<?xml version='1.0'?><Workbook><Table/></Workbook>", "Excel 2003 XML"),
    ("forecasts.csv", "A title\n" * 100 + f"{HEADER}\n{GOOD}", "within the first 100 rows"),
    ("forecasts.csv", "\n" * 100 + f"{HEADER}\n{GOOD}", "at the top, and the header must be"),
    ("forecasts.xlsx", workbook({"a": [["A"]] * 100 + [HEADER.split(",")]}), "first 100 rows"),
    ("forecasts.csv", "", "an empty file"),
    ("forecasts.csv", bytes(range(256)) * 4, "bytes that are not text"),
    ("forecasts.csv", "<html><p>Sign in</p></html>", "XML or HTML that holds no OASIS report"),
    ("forecasts.csv", "x" * (limits.LINE_CHARACTERS + 1), "a line of over"),
    ("forecasts.csv.gz", gzip.compress(f"{HEADER}\n{GOOD}".encode())[:-9], "cut-off archive"),
    ("forecasts.zip", zipped({"a.csv": f"{HEADER}\n{GOOD}"})[:-30], "cut-off archive"),
    ("forecasts.parquet", parquet({"baa": ["PACE"]})[:-20], "a damaged file"),
    ("forecasts.xlsx", workbook({"a": [HEADER.split(","), [NOON, "PACE", "FMM", "=1+1"]]}), "D2"),
    (
        "forecasts.xlsx",
        workbook({"a": [HEADER.split(","), [NOON, "PACE", "FMM", "#REF!"]]}),
        "#REF",
    ),
    ("forecasts.xlsx", workbook({"a": [["Timestamp", "MW"], [NOON, 1]]}), "no worksheet with"),
    ("metered_load.csv", "interval_start,baa,load_mw\n2025-07-14T19:15Z,PACE,1", "multiple of 60"),
    (
        "assistance_opt_ins.csv",
        "baa,start_date,end_date\nPACE,2025-07-02,2025-07-01",
        "before start",
    ),
    ("assistance_opt_ins.csv", "baa,start_date,end_date\nPACE,2025-07-02,", "end_date: a blank"),
    ("emergency_alerts.csv", f"baa,started_at,level,ended_at\nPACE,{NOON},1,{NOON}", "must follow"),
    ("intertie_bids.csv", f"{BIDS}\n{NOON},CISO,a,import,day_ahead,5,6", "no more can clear"),
    ("intertie_bids.csv", f"{BIDS}\n{NOON},CISO,a,,day_ahead,5,5", "column flow: a blank"),
]


@pytest.mark.parametrize(("name", "content", "words"), FILES, ids=[case[2] for case in FILES])
def test_a_doubtful_file_is_refused(tmp_path, name, content, words):
    faults = load(tmp_path, {name: content}).faults
    assert any(message.startswith(name) and words in message for message in faults), faults


def test_a_fault_in_typed_parquet_names_its_row(tmp_path):
    starts = [datetime(2025, 7, 14, hour, tzinfo=UTC) for hour in range(3)]
    columns = {"interval_start": starts, "baa": ["PACE"] * 3, "load_mw": [1.0, 2.0, 3e9]}
    (message,) = load(tmp_path, {"metered_load.parquet": parquet(columns)}).faults
    assert message.startswith('metered_load.parquet, row 3, column load_mw: "3000000000.0"')


def test_sparks_zoneless_time_stamps_are_not_taken_for_pacific(tmp_path):
    columns = {"start": [datetime(2025, 7, 14, 20, tzinfo=UTC)], "baa": ["PACE"], "load": [1.0]}
    files = {"metered_load.parquet": parquet(columns, use_deprecated_int96_timestamps=True)}
    assert "set `time_zone`" in load(tmp_path, files).faults[0]
    loaded = sound(tmp_path, {"mapping.yml": "files: [{match: '*', time_zone: UTC}]"})
    assert loaded.rows("metered_load") == [("2025-07-14 20:00", "PACE", 1)]


def test_a_fault_in_a_workbook_names_its_worksheet_and_row(tmp_path):
    book = workbook({"July": [[], ["Title"], HEADER.split(","), [NOON, "PACE", "FMM", "x"]]})
    (message,) = load(tmp_path, {"forecasts.xlsx": book}).faults
    assert message.startswith('forecasts.xlsx [July], row 4, column load_mw: "x"')


def test_names_and_cells_stay_text(tmp_path):
    name, reason = "invalid_failures'); drop table x; -- {a} *.csv", "'); select 1; -- {b} %s"
    text = f"interval_start,baa,reason\n{NOON},PACE,{reason}"
    loaded = sound(tmp_path, {name: text})
    assert loaded.rows("invalid_failures", "reason", "source_file") == [(reason, name)]
    (message,) = load(tmp_path, {name: text.replace("PACE", "\x1b[2J")}).faults
    assert r'"\x1b[2J"' in message


def test_a_zip_member_is_never_written_under_its_own_name(tmp_path):
    archive = zipped({"../../../forecasts_out.csv": f"{HEADER}\n{GOOD}"})
    assert len(sound(tmp_path, {"a.zip": archive}).rows("forecasts")) == 1
    assert not list(tmp_path.parent.rglob("forecasts_out.csv"))


def test_archives_past_the_limits_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES_ALLOWED", 1_000)
    nested = b"x"
    for _ in range(limits.ARCHIVE_DEPTH + 1):
        nested = zipped({"forecasts.zip": nested})
    zeros = b"0" * 5_000_000
    files = {"a.zip": zipped({"a.csv": zeros}), "b.gz": gzip.compress(zeros), "c.zip": nested}
    by_zip, by_gzip, by_depth = load(tmp_path, files).faults
    assert "unpacks to over" in by_zip
    assert "unpacks to over" in by_gzip
    assert "nested over 3 deep" in by_depth


def test_a_stray_cell_far_away_is_refused_before_the_sheet_is_held_in_memory(tmp_path):
    (tmp_path / "book").write_bytes(workbook({"a": [HEADER.split(",")]}))
    with zipfile.ZipFile(tmp_path / "book") as book:
        members = {name: book.read(name) for name in book.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    far = b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'
    members[sheet] = members[sheet].replace(b"</sheetData>", far)
    assert "spans over" in load(tmp_path, {"forecasts.xlsx": zipped(members)}).faults[0]


def test_xml_entities_are_not_expanded(tmp_path):
    text = '<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'
    assert "DTD or entities" in load(tmp_path, {"forecasts.xml": text}).faults[0]


def test_a_file_or_a_span_past_the_limit_is_refused(tmp_path, monkeypatch):
    files = {"forecasts.csv": f"{HEADER}\n{GOOD}\n{GOOD.replace('2025', '2085')}"}
    with pytest.raises(WeimError, match=r"2085-07-14 in forecasts\.csv\. Look for a mistyped year"):
        load(tmp_path, files)
    monkeypatch.setattr(limits, "FILE_BYTES", 10)
    with pytest.raises(WeimError, match="over the limit"):
        load(tmp_path)


def test_a_folder_with_nothing_to_read_is_an_error(tmp_path):
    with pytest.raises(WeimError, match="does not exist"):
        load(tmp_path)
    with pytest.raises(WeimError, match="is empty"):
        load(tmp_path, {".hidden": "x"})
    with pytest.raises(WeimError, match=r"No file in .* fits an input table \(loads\.csv\)"):
        load(tmp_path, {"loads.csv": f"{HEADER}\n{GOOD}"})
