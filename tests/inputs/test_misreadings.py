"""Files whose cells can all be read, but could be taken for something else."""

import io
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

import openpyxl
import pyarrow as pa
import pytest

from support.inputs import lines, load, parquet, read, sound, workbook
from weim_rse.inputs.findings import Notice

HEADER = "interval_start,baa,load_mw"
BY_HOUR = "trade_date,hour_ending,baa,load_mw"
START = "2025-07-01T20:00Z"
ONE_PM = datetime(2025, 7, 1, 13)  # noqa: DTZ001
TIES = "INTERVAL_START_GMT,MARKET_TYPE,BAA_GRP_ID,TIE_NAME,DIRECTION,VALUE"


def at(*times):
    return lines(HEADER, *(f"{time},PACE,5" for time in times))


def long_day(hours):
    return lines(BY_HOUR, *(f"2024-11-03,{hour},PACE,5" for hour in hours))


def edited(rows, edit):
    book = openpyxl.load_workbook(io.BytesIO(workbook(rows)))
    edit(book)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (f'{HEADER}\n{START},PACE,"1,2', "never closed"),
        (f'{HEADER}\n{START},PACE,"12', "never closed"),
        (lines(f"{HEADER},,", f"{START},PACE,1,234,"), "quote any value"),
        (at("01.07.2025 13:00").replace(",5", ",1.234").replace(",", "\t"), "`decimal`"),
        (at("01/02/2024 13:00").replace(",", ";"), "`date_order`"),
        (at("25-07-01 13:00", "25-07-02 13:00"), "with the year"),
        (at("07.01.2025 1:00 PM", "07.02.2025 1:00 PM"), "months apart"),
        (lines(f"{HEADER},time", "2025-07-01,PACE,5,13:00"), "no time of day"),
        (at("7/1/2025"), "no time of day"),
        (long_day([1, 2, 2, 3]), "hour ending 2 twice"),
        (lines(f"{BY_HOUR},tz", "2025-07-01,14,PACE,5,PST"), "not in force"),
    ],
)
def test_a_doubtful_file_stops(content, words):
    (fault,) = read(content).faults
    assert words in fault


def test_a_day_first_file_puts_its_neighbours_in_doubt(tmp_path):
    files = {
        "metered_load/a.csv": at("31/01/2024 13:00"),
        "metered_load/b.csv": at("01/02/2024 13:00"),
    }
    (fault,) = load(tmp_path, files).faults
    assert fault.startswith("metered_load/b.csv") and "`date_order`" in fault


def test_dates_that_excel_half_converted_stop(tmp_path):
    rows = [
        HEADER.split(","),
        [ONE_PM.replace(month=12, day=7), "PACE", 1],
        ["13/07/2025 13:00", "PACE", 2],
    ]
    (fault,) = load(tmp_path, {"metered_load.xlsx": workbook({"Load": rows})}).faults
    assert "swapped" in fault


def test_a_zone_column_holds_for_an_hour_ending(tmp_path):
    rows = ["2024-01-03,1,PACE,1,MST", "2024-11-03,2,PACE,2,PDT", "2024-11-03,25,PACE,3,PST"]
    loaded = sound(tmp_path, {"metered_load.csv": lines(f"{BY_HOUR},time_zone", *rows)})
    assert loaded.rows("metered_load", "interval_start") == [
        ("2024-01-03 07:00",),
        ("2024-11-03 08:00",),
        ("2024-11-03 09:00",),
    ]


@pytest.mark.parametrize("load_mw", [[Decimal("1.234")], pa.array([1.234], pa.float32())])
def test_a_parquet_number_has_no_thousands_mark(tmp_path, load_mw):
    columns = {"interval_start": [START], "baa": ["PACE"], "run": ["FMM"], "wind_mw": ["1,5"]}
    loaded = sound(tmp_path, {"forecasts.parquet": parquet(columns | {"load_mw": load_mw})})
    assert loaded.rows("forecasts", "load_mw", "wind_mw") == [(1.234, 1.5)]


def test_a_code_stored_as_a_float_is_the_same_code(tmp_path):
    columns = {
        "interval_start": [START],
        "baa": ["PACE"],
        "resource_id": [101.0],
        "schedule_mw": [5],
    }
    loaded = sound(tmp_path, {"fmm_schedules.parquet": parquet(columns)})
    assert loaded.rows("fmm_schedules", "resource_id") == [("101",)]


def test_a_pacific_midnight_in_parquet_is_a_date(tmp_path):
    columns = {"baa": ["PACE"], "start_date": [datetime(2025, 7, 3, 7, tzinfo=UTC)]}
    loaded = sound(tmp_path, {"own_forecast_areas.parquet": parquet(columns)})
    assert loaded.rows("own_forecast_areas", "start_date") == [(date(2025, 7, 3),)]


def test_a_merged_cell_is_not_a_blank_that_means_all(tmp_path):
    rows = [["interval_start", "baa", "test"], [ONE_PM, "PACE", "capacity"], [ONE_PM, "PACW"]]
    content = edited({"Log": rows}, lambda book: book["Log"].merge_cells("C2:C3"))
    loaded = sound(tmp_path, {"invalid_failures.xlsx": content})
    assert loaded.rows("invalid_failures", "baa", "test") == [
        ("PACE", "capacity"),
        ("PACW", "capacity"),
    ]


def test_a_hidden_worksheet_is_named_and_not_read(tmp_path):
    sheets = {name: [HEADER.split(","), [ONE_PM, name, 5]] for name in ("PACE", "PACW")}
    content = edited(sheets, lambda book: setattr(book["PACW"], "sheet_state", "hidden"))
    loaded = sound(tmp_path, {"metered_load.xlsx": content})
    assert loaded.rows("metered_load", "baa") == [("PACE",)]
    assert "hidden" in loaded.findings(Notice.UNUSED_FILE)[0]


def test_excel_stores_hour_ending_24_as_a_duration(tmp_path):
    rows = [BY_HOUR.split(","), [ONE_PM.date(), timedelta(hours=24), "PACE", 5]]
    loaded = sound(tmp_path, {"metered_load.xlsx": workbook({"Load": rows})})
    assert loaded.rows("metered_load", "interval_start") == [("2025-07-02 06:00",)]


def test_an_alias_matches_a_number_however_it_is_written(tmp_path):
    values = {"PACE": "-999.00", "PACW": "(999)", "AZPS": "999"}
    files = {
        "mapping.yml": 'files: [{match: "*.csv", aliases: {load_mw: {"-999": ""}}}]',
        "metered_load.csv": lines(HEADER, *(f"{START},{baa},{mw}" for baa, mw in values.items())),
    }
    assert sound(tmp_path, files).rows("metered_load", "baa", "load_mw") == [
        ("AZPS", 999),
        ("PACE", None),
        ("PACW", None),
    ]


def test_a_constant_that_overrules_the_files_area_is_warned_of(tmp_path):
    mapping = 'files: [{match: "*.csv", constants: {baa: PACW}}]'
    loaded = sound(tmp_path, {"mapping.yml": mapping, "metered_load.csv": at(START)})
    assert '"baa" is not read' in loaded.findings(Notice.SIMILAR_COLUMN)[0]


def test_a_blank_tie_is_not_a_zero(tmp_path):
    rows = [f"{START},RTPD,{row}" for row in ("PACE,A,I,5", "PACE,B,I,", "PACW,A,E,5")]
    loaded = sound(tmp_path, {"ties_download.csv": lines(TIES, *rows)})
    assert loaded.rows("market_results", "baa", "net_transfer_mw") == [("PACE", None), ("PACW", -5)]


@pytest.mark.parametrize(
    "content",
    [
        lines(
            "INTERVAL_END_GMT,BAA_GRP_ID,MKT_TYPE,DATA_ITEM,VALUE", f"{START},PACE,RTPD,LOAD_ADJ,5"
        ),
        lines(f"{TIES},LIMIT_TYPE", f"{START},RTPD,PACE,A,I,500,TTC"),
    ],
)
def test_a_renamed_download_is_not_taken_for_a_report_like_it(tmp_path, content):
    loaded = sound(tmp_path, {"download.csv": content, "metered_load.csv": at(START)})
    assert loaded.rows("forecasts") == loaded.rows("market_results") == []
    assert len(loaded.findings(Notice.UNUSED_FILE)) == 1


def test_only_a_full_series_has_gaps(tmp_path):
    content = lines(
        "interval_start,baa,market,solution,load_conformance_mw,net_transfer_mw",
        *(f"2025-07-01T{hour}:00Z,CISO,FMM,benchmark,0,5" for hour in (20, 21)),
    )
    loaded = sound(tmp_path, {"rerun_solutions.csv": content, "market_results.csv": content})
    assert loaded.sql("select table_name, missing_rows from raw.input_series order by 1") == [
        ("market_results", 3),
        ("rerun_solutions", 0),
    ]
