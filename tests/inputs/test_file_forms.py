"""Each form of a file gives the values of the clean one."""

import gzip
from datetime import UTC, datetime
from decimal import Decimal

import pyarrow as pa
import pytest

from support.inputs import load, parquet, read_rows, sound, workbook, zipped
from weim_rse.inputs.findings import Notice

HEADER = "interval_start,baa,run,load_mw,solar_mw,wind_mw"
CLEAN = f"""{HEADER}
2025-07-14T20:00:00Z,AZPS,FMM,7234.5,-12.5,80
2025-07-14T20:05:00Z,PNM,RTD,2100,,0.25
"""
EXPECTED = [
    ("2025-07-14 20:00", "AZPS", "FMM", 7234.5, -12.5, 80),
    ("2025-07-14 20:05", "PNM", "RTD", 2100, None, 0.25),
]
LOCAL = [datetime.fromisoformat(f"2025-07-14 13:{minute}") for minute in ("00", "05")]
CELLS = [HEADER.split(","), *([time, *row[1:]] for time, row in zip(LOCAL, EXPECTED, strict=True))]
COLUMNS = {name: [row[i] for row in EXPECTED] for i, name in enumerate(HEADER.split(","))}
COLUMNS["interval_start"] = [datetime(2025, 7, 14, 20, minute, tzinfo=UTC) for minute in (0, 5)]


def swapped(*pairs):
    text = CLEAN
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


def times(first, second, header="interval_start"):
    stamps = ("2025-07-14T20:00:00Z", first, "2025-07-14T20:05:00Z", second)
    return swapped("interval_start", header, *stamps)


TEXTS = {
    "clean": CLEAN,
    "utf-8 mark": CLEAN.encode("utf-8-sig"),
    "utf-16 tabs": swapped(",", "\t", "\n", "\r\n").encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "windows-1252": swapped(",,", ",\N{EN DASH},", "PNM", "PNM\xa0").encode("cp1252"),
    "semicolons": swapped(",", ";"),
    "sep line": "sep=|\r\n" + swapped(",", "|"),
    "old mac line ends": swapped("\n", "\r"),
    "mixed line ends": swapped("80\n", "80\r\n").rstrip(),
    "titles": f'Forecasts, "July\nExported 2025-08-01 09:00 UTC\n\n{CLEAN}',
    "empty rows and columns": swapped("\n", ",,\n\n,,,,,,,\n"),
    "trailing separators": swapped("80\n", "80,\n", "0.25\n", "0.25,\n"),
    "units and totals": swapped("wind_mw\n", "wind_mw\n,,,MW,(MW),MW\n") + "Total,,,9334.5,,80.25",
    "a line under the header": swapped("wind_mw\n", "wind_mw\n-----,---,,-,-,-\n"),
    "joined files": swapped("80\n", f"80\n{HEADER}\n# second export\n"),
    "headers": swapped(HEADER, ' Interval Start ,Area,RUN,Load (MW),"Solar\nMW",windMW'),
    "order and extras": "wind_mw,note,run,baa,load_mw,interval_start,solar_mw\n"
    '80,"a, ""b""",FMM,AZPS,7234.5,2025-07-14T20:00Z,-12.5\n0.25,,RTD,PNM,2100,2025-07-14T20:05Z,',
    "spaces and case": swapped(",AZPS,FMM,7234.5", ", azps , rtpd , 7234.5 "),
    "area names": swapped("AZPS", "Arizona PS", "PNM", "PSC New Mexico"),
    "thousands": swapped("7234.5", '"7,234.5"', "2100", '"2,100"'),
    "spaced thousands": swapped("7234.5", "7\N{NARROW NO-BREAK SPACE}234.5", "2100", "2'100"),
    "decimal commas": swapped(",", ";", ".", ",", "7234", "7.234", "2100", "2.100"),
    "brackets": swapped("-12.5", "(12.5)"),
    "unicode minus": swapped("-12.5", "\N{MINUS SIGN}12.5"),
    "units and exponents": swapped("7234.5", "7234.5 MW", "2100", "2.1E+03"),
    "n/a": swapped(",,", ",N/A,"),
    "nan": swapped(",,", ",NaN,"),
    "dash": swapped(",,", ",-,"),
    "offsets": times("2025-07-14 13:00:00-07:00", "2025-07-14T14:05-0600"),
    "zone names": times("2025-07-14 13:00 PDT", "2025-07-14 14:05 America/Denver"),
    "local": times("2025-07-14 13:00", "2025-07-14T13:05:00"),
    "local beside an offset": times("2025-07-14T20:00Z", "2025-07-14 13:05"),
    "utc header": times("2025-07-14 20:00", "2025-07-14 20:05", "Interval Start (UTC)"),
    "zone column": times("7/14/25 20:00,UTC", "7/14/25 13:05,MST", "interval_start,Time Zone"),
    "us order": times("7/14/2025 1:00 PM", "07/14/25 1:05:00 p.m."),
    "day first": times("14.07.2025 13:00", "14/07/2025 13:05"),
    "month names": times("14-Jul-25 13:00", '"Monday, July 14, 2025 1:05 PM"'),
    "excel serials": times("45852.54167", "45852.5451388889"),
    "unix": times("1752523200", "1752523500000"),
    "ends": times("2025-07-14 13:15", "2025-07-14T20:10Z", "Interval End"),
    "both ends": times("7/14/25 13:00,7/14/25 13:15", "7/14/25 13:05,7/14/25 13:10", "Start,End"),
    "hour ending": times("2025-07-14,14,1", "7/14/2025,HE14,2", "Trade Date,HE,Interval"),
}
FILES = {
    "name in any case": {"Mes données [1]/FORECASTS July's.CSV": CLEAN},
    "backslash in the name": {"forecasts\\1.csv": CLEAN},
    "name in a legacy code page": {"forecasts_\udce9.csv": CLEAN},
    "folder name": {"Forecasts/2025/july.tsv": swapped(",", "\t")},
    "gzip": {"forecasts.csv.GZ": gzip.compress(CLEAN.encode())},
    "zip named for it": {"forecasts.zip": zipped({"july.csv": CLEAN, "__MACOSX/._j.csv": "x"})},
    "nested": {"a.zip": zipped({"b.zip": zipped({"forecasts.gz": gzip.compress(CLEAN.encode())})})},
    "workbook": {"forecasts.XLSX": workbook({"Data": [["July"], [], *CELLS]})},
    "worksheet name": {"book.xlsx": workbook({"Forecasts": CELLS})},
    "parquet": {"forecasts.parquet": parquet(COLUMNS)},
    "parquet of other types": {
        "forecasts.parquet": parquet(
            COLUMNS
            | {
                "interval_start": pa.array(LOCAL, pa.timestamp("ns")),
                "baa": pa.array(["Arizona PS", "pnm"]).dictionary_encode(),
                "load_mw": [Decimal("7234.5"), Decimal(2100)],
                "solar_mw": [-12.5, float("nan")],
                "wind_mw": pa.array([80, 0.25], pa.float32()),
            }
        )
    },
    "parquet in nanoseconds": {
        "forecasts.parquet": parquet(
            COLUMNS
            | {
                "interval_start": pa.array(
                    COLUMNS["interval_start"], pa.timestamp("ns", "US/Pacific")
                )
            }
        )
    },
    "partitions": {
        f"forecasts/baa={baa}/part-0.parquet": parquet(
            {name: values[i : i + 1] for name, values in COLUMNS.items() if name != "baa"}
        )
        for i, baa in enumerate(COLUMNS["baa"])
    },
}


@pytest.mark.parametrize("form", TEXTS)
def test_text_gives_the_clean_values(form):
    assert read_rows(TEXTS[form], "forecasts.csv") == EXPECTED


@pytest.mark.parametrize("form", FILES)
def test_form_gives_the_clean_values(tmp_path, form):
    assert sound(tmp_path, FILES[form]).rows("forecasts") == EXPECTED


def test_flags_in_the_ways_people_write_them(tmp_path):
    flags = {"yes": True, "N": False, "1": True, "FALSE": False, " Fail ": True, "n/a": None}
    rows = [f"2025-07-14 0{i}:00,PACE,T-40,Flex,Upward,1,2,{flag}" for i, flag in enumerate(flags)]
    header = "interval_start,baa,run,test,direction,requirement_mw,capability_mw,is_failed"
    loaded = sound(tmp_path, {"reported_results.csv": "\n".join([header, *rows])})
    found = loaded.rows("reported_results", "interval_start", "test", "direction", "is_failed")
    assert [row[1:] for row in found] == [("flexibility", "up", flag) for flag in flags.values()]


def test_a_file_that_fits_no_table_is_named_and_litter_is_not(tmp_path):
    litter = ["~$forecasts.xlsx", ".~lock.forecasts.csv#", "Thumbs.db", ".git/x", "SYNTHETIC.txt"]
    others = {"loads.csv": CLEAN, "forecasts.pdf": "x", "forecasts/notes.txt": "From July."}
    loaded = sound(tmp_path, {"forecasts.csv": CLEAN} | others | dict.fromkeys(litter, "x"))
    assert {line.split(":")[0] for line in loaded.findings(*Notice)} == set(others)
    assert loaded.rows("forecasts") == EXPECTED


def test_the_longest_table_name_wins(tmp_path):
    text = "interval_start,baa,resource_id,run,base_schedule_mw\n2025-07-14T20:00Z,PACE, 007,T-40,5"
    loaded = sound(tmp_path, {"resources/Resource Schedules.csv": text})
    assert loaded.rows("resource_schedules", "resource_id", "base_schedule_mw") == [("007", 5)]


def test_names_join_however_their_accents_and_spaces_were_stored(tmp_path):
    text = "interval_start,baa,reason\n2025-07-14T20:00:00Z,PACE,De\u0301faut\xa0logiciel"
    loaded = sound(tmp_path, {"invalid_failures.csv": text})
    assert loaded.rows("invalid_failures", "reason") == [("D\xe9faut logiciel",)]


def test_a_column_that_may_be_misnamed_is_warned_of(tmp_path):
    loaded = sound(tmp_path, {"forecasts.csv": swapped("solar_mw", "Solar output")})
    (warning,) = loaded.findings(Notice.SIMILAR_COLUMN)
    assert '"Solar output" is not read; if it is solar_mw' in warning


def test_an_adjustment_is_absent_only_where_its_whole_column_is(tmp_path):
    text = """interval_start,baa,market,load_conformance_mw,undersupply_mw
        2025-07-14T20:00Z,PACE,FMM,5,
        2025-07-14T20:15Z,PACE,FMM,,"""
    columns = ("has_load_conformance_mw", "has_undersupply_mw", "has_losses_mw")
    loaded = sound(tmp_path, {"market_results.csv": text})
    assert loaded.rows("market_results", *columns) == [(True, False, False)] * 2


def test_the_users_own_areas_are_known_to_every_file(tmp_path):
    book = workbook({"balancing_areas": [["baa", "name"], ["wacm", "WAPA Rocky Mountain"]]})
    files = {"book.xlsx": book, "forecasts.csv": swapped("PNM", "wapa rocky mountain")}
    assert sound(tmp_path, files).rows("forecasts", "baa") == [("AZPS",), ("WACM",)]
    (tmp_path / "in" / "book.xlsx").unlink()
    assert "wapa rocky mountain" in load(tmp_path).faults[0]
