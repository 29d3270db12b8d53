"""Numbers become megawatts by the unit that the file states, and markers are not numbers."""

from datetime import UTC, datetime

import pytest

from support.inputs import lines, parquet, read, read_rows
from weim_rse.inputs.findings import Notice

START = "2025-08-05T21:00Z"


def file(header, *cells, run="FMM", title=()):
    rows = [f"2025-08-05T21:{15 * i:02}Z,PNM,{run},{cell}" for i, cell in enumerate(cells)]
    return lines(*title, f"interval_start,baa,run,{header}", *rows)


@pytest.mark.parametrize(
    ("content", "rules", "expected"),
    [
        (file("Load (kW)", "2400500"), [], [2400.5]),
        (file("loadGW", "1.001"), [], [1001]),
        (file("load_mwh", "600", "610"), [], [2400, 2440]),
        (file("Load [kWh]", "200000", run="RTD"), [], [2400]),
        (file("Load (kW),Load (MW)", "1,2400"), [], [2400]),
        (file("Load,UOM", "600,MWh", "2.4,GW", "2400,mw"), [], [2400] * 3),
        (file("Load,Unit", "2400,MW", "2410,"), [], [2400, 2410]),
        (file("Load,Unit", "2400,GEN_1"), [], [2400]),
        (file("Load,Measure", "2400000,kW"), [], [2400]),
        (file("Load at 97.5%", "2400"), ["columns: {load_mw: Load at 97.5%}"], [2400]),
        (file("Load", "2400000").replace("Load\n", "Load\n,,,(kW)\n"), [], [2400]),
        (file("Load", "2400", title=["Peak of 2.6 GW, at 90 $/MWh"]), [], [2400]),
        (file("load", "600", title=["Energy (MWh)"]), [], [2400]),
        (file("load_mw", "2400", title=["Energy (MWh)"]), [], [2400]),
        (file("load", "2400000") + "* All values in kW\n", [], [2400]),
        (file("Sys (GW)", "2.4"), ["columns: {load_mw: Sys (GW)}"], [2400]),
        (file("Sys kW", "2400000"), ["columns: {load_mw: Sys kW}, scale: {load_mw: .001}"], [2400]),
        (file("Sys kW", "-2400000"), ["columns: {load_mw: Sys kW}, scale: {load_mw: -1}"], [2400]),
        (file("Load (MWh)", "2400"), ["scale: {load_mw: 1}"], [2400]),
        (file("Load (MWh)", "2400"), ["minutes: 60"], [2400] * 4),
        (
            file("value,value-units", "600,megawatthours"),
            ["columns: {load_mw: value}"],
            [2400],
        ),
    ],
)
def test_a_stated_unit_is_converted(content, rules, expected):
    assert [row[-1] for row in read_rows(content, "forecasts.csv", *rules)] == expected


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Load,Unit,Solar,Unit", "2400,MW,500000,kW"),
        ("Load,Unit,Solar,Unit", "2400000,kW,500,MW"),
        ("Unit,Load,Unit,Solar", "kW,2400000,MW,500"),
        ("Load,Unit,Solar,UOM", "2400000,kW,500,MW"),
        ("Load,Unit,Solar,Unit.1", "2400000,kW,500,MW"),
        ("Load,Unit,Solar (MW),Unit", "2400000,kW,500,MW"),
        ("Load,Solar,Unit,Unit", "2400000,500000,kW,kW"),
        ("Load,Solar,Unit,Solar unit", "2400000,500,kW,MW"),
        ("Load,Unit,Solar,Unit", "2400,GEN_1,500,MW"),
    ],
)
def test_each_of_several_unit_columns_serves_its_neighbour(header, row):
    assert read_rows(file(header, row), "forecasts.csv")[0][-2:] == (2400, 500)


def test_unit_columns_that_differ_over_a_wide_sheet_stop():
    found = read(lines("interval_start,PACE,Unit,PACW,Unit", f"{START},5000,MW,2400000,kW"))
    assert "2 columns of units that differ" in found.faults[0]


def test_each_column_keeps_its_own_unit_and_the_conversion_is_recorded():
    found = read(file("Load (MW),Solar,Wind (kW),unit", "2400,0.5,300000,GW"), "forecasts.csv")
    assert found.rows == [("2025-08-05 21:00", "PNM", "FMM", 2400, 500, 300)]
    assert "solar_mw converted from GW; wind_mw converted from kW" in found.read_as


@pytest.mark.parametrize(
    ("content", "rules", "words"),
    [
        (file("load_mw,unit", "5000,kW"), [], "its header says MW"),
        (file("load,unit", "5,MW", "5,MVAr"), [], "write one of kW"),
        (file("load,solar,unit,unit", "5,5,kW,MW"), [], "2 columns of units that differ"),
        (file("load,unit,uom", "5,kW,MW"), [], "2 columns of units that differ"),
        (file("load,unit", "5,W"), [], "write one of kW"),
        (file("Load (000 kW)", "5"), ["columns: {load_mw: Load (000 kW)}"], "`scale`"),
        (file("load,unit", "5,kW", "5,"), [], "a number with no unit"),
        (file("load", "5", title=["Values in kW", "Units: GW"]), [], "GW and kW in a title"),
        (file("load_mw", "5", title=["Units: GW"]), [], "GW in a title"),
        (file("load_mw", "5") + "* All values in kW\n", [], "kW in a title, a note"),
        (file("load_mwh", "5") + "2025-08-05T22:00Z,PNM,FMM,5", [], "`minutes`"),
        (file("load_kwh", "5"), ["scale: {load_mw: 0.001}"], "MWh, not MW"),
        (file("Q (MVAr)", "5"), ["columns: {load_mw: Q (MVAr)}"], "`scale`"),
    ],
)
def test_a_unit_in_doubt_stops(content, rules, words):
    assert words in read(content, "forecasts.csv", *rules).faults[0]


def test_a_price_in_another_unit_stops():
    rule = "columns: {bid_cap_usd_per_mwh: Cap ($/kWh)}"
    assert "`scale`" in read(file("Cap ($/kWh)", "1"), "market_results.csv", rule).faults[0]


@pytest.mark.parametrize(
    ("name", "header", "marker"),
    [
        ("market_results.csv", "net_transfer_mw", "-9999"),
        ("market_results.csv", "net_transfer_mw", "99999.0"),
        ("market_results.csv", "Net transfer (kW)", '"-99,999"'),
        ("market_results.csv", "net_transfer_mw", "I/O Timeout"),
        ("forecasts.csv", "load_mw", "-9999"),
        ("forecasts.csv", "load_mw", "-999"),
    ],
)
def test_a_marker_is_missing_and_warned_of(name, header, marker):
    found = read(file(header, "0", marker), name)
    assert (found.faults, [row[-1] for row in found.rows]) == ([], [0, None])
    assert "read as missing" in found.notices(Notice.MARKER)[0]


def test_a_marker_in_typed_parquet():
    start = datetime(2025, 8, 5, 21, tzinfo=UTC)
    columns = {"interval_start": [start], "baa": ["PNM"], "market": ["FMM"]}
    found = read(parquet(columns | {"net_transfer_mw": [-9999.0]}), "market_results.parquet")
    assert (found.rows[0][-1], len(found.notices(Notice.MARKER))) == (None, 1)


@pytest.mark.parametrize(
    ("header", "values", "rules", "warnings"),
    [
        ("net_transfer_mw", [-950, -999], [], 0),
        ("net_transfer_mw", [120, -999], [], 1),
        ("import_capacity_mw", [400, 99999], [], 0),
        ("net_transfer_mw", [120, -9999], ["aliases: {net_transfer_mw: {-9999: -9999}}"], 0),
    ],
)
def test_a_number_that_may_be_real_is_kept(header, values, rules, warnings):
    found = read(file(header, *values), "market_results.csv", *rules)
    assert ([row[-1] for row in found.rows], len(found.findings)) == (values, warnings)
