"""Totals, footnotes and error cells are passed over only where no data can be lost with them."""

import pytest

from support.inputs import lines, parquet, read, read_rows, workbook

LAYOUTS = {
    "Interval Start": "2025-08-05 14:00",
    "Interval End": "2025-08-05 15:00",
    "Trade Date,HE": "8/5/2025,15",
    "Date,End Time": "8/5/2025,15:00",
}
ROW = ("2025-08-05 21:00", "PACW", 3100)
HEADER, CELLS = ["start", "baa", "load"], ["2025-08-05 14:00", "PACW", 3100]


@pytest.mark.parametrize("header", LAYOUTS)
def test_totals_and_footnotes_in_any_time_layout(header):
    time, gap = LAYOUTS[header], "," * header.count(",")
    day = f"8/5/2025{gap or ' '}"
    content = lines(
        f"{header},BAA,Load",
        f"{time},PACW,3100",
        f"{time},Total,3100",
        f"{day}Total,PACW,3100",
        f"Grand Total{gap},,3100",
        f"Average{gap},PACW,3100",
        f"{gap},Total:,3100",
        "",
        "Confidential",
        f"Source: our meters{gap},,",
        "* Preliminary, unaudited, and subject to change, at any time, in August",
        "Generated:,2025-08-06 08:00",
        "(1 row affected)",
    )
    assert read_rows(content) == [ROW]


def test_a_total_that_is_named_in_a_column_that_is_not_read():
    assert read_rows(lines("n,start,baa,load", f"1,{CELLS[0]},PACW,3100", "Total,,,3100")) == [ROW]


def test_a_total_in_parquet():
    columns = {"start": [CELLS[0], "Total"], "baa": ["PACW", None], "load": [3100.0, 3100.0]}
    assert read_rows(parquet(columns), "metered_load.parquet") == [ROW]


def test_a_footnote_is_not_an_area():
    content = lines("baa,name", "WACM,Western Colorado", "Source: our list,")
    assert read_rows(content, "balancing_areas.csv") == [("WACM", "Western Colorado")]


def test_a_total_is_not_a_resource():
    rows = [f"2025-08-05T21:00Z,PACW,{name},5" for name in ("Peak 1", "TOTAL")]
    content = lines("interval_start,baa,resource_id,schedule_mw", *rows)
    assert read_rows(content, "fmm_schedules.csv") == [(*ROW[:2], "Peak 1", 5)]


@pytest.mark.parametrize(
    "rows",
    [
        [["The rows below are a draft"], ["2025-08-05 15:00", "PACW", 1]],
        [[None, None, 3100]],
        [[None, "PACW"]],
        [["2025-08-05 15:00", "PACW Totem", 3100]],
        [["See note: late", "PACW", 3100]],
    ],
)
def test_a_row_that_may_hold_or_change_data_is_a_fault(rows):
    assert "row 3" in read(workbook({"a": [HEADER, CELLS, *rows]}), "metered_load.xlsx").faults[0]


def test_error_cells_outside_what_is_read():
    data = [
        ["Title", "#REF!"],
        [*HEADER, "Change"],
        [*CELLS, "#DIV/0!", "=1+1"],
        ["Total", None, "=SUM(C3:C3)"],
        [],
        ["Source: our meters"],
    ]
    book = workbook(
        {"Summary": [["Mean", "#DIV/0!"]], "Data": data, "Old": [HEADER, ["#REF!"] * 3]}
    )
    assert read_rows(book, "metered_load.xlsx", "sheet: Old, ignore: true") == [ROW]


@pytest.mark.parametrize("cells", [["#REF!", 5], ["GEN_1", "#VALUE!"], ["GEN_1", "=1+1"]])
def test_an_error_cell_that_is_read_is_a_fault(cells):
    rows = [["start", "baa", "resource_id", "schedule"], [*CELLS[:2], *cells]]
    (fault,) = read(workbook({"Notes": [["x"]], "a": rows}), "fmm_schedules.xlsx").faults
    assert fault.startswith("row 2") and "mend the formula" in fault
