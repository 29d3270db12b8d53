"""Mapping files."""

import pytest

from support.inputs import load, sound, workbook
from weim_rse.errors import WeimError
from weim_rse.inputs.findings import Notice
from weim_rse.inputs.reference import template

EXPORT = """Day,Clock,Kind,Export kW,Bias,Status
01/07/2025,14:15,Binding,"1.500,0",-9999,final
02/07/2025,14:15,Binding,"-250,0",25,Final
02/07/2025,14:15,Binding,7,7,DRAFT
"""
MAPPING = """
files:
  - match: EMS/*.csv
    table: market_results
    columns:
      interval_end: [Day, Clock]
      market: kind
      net_transfer_mw: Export kW
      load_conformance_mw: Bias
    constants: {baa: PacifiCorp East, undersupply_mw: 0.5}
    aliases: {market: {binding: FMM}, load_conformance_mw: {-9999: ""}}
    flip_sign: [net_transfer_mw]
    scale: {net_transfer_mw: 0.001}
    skip_rows: {Status: draft}
    time_zone: America/Denver
    date_order: day_first
    decimal: comma
  - {match: "*.docx", ignore: yes}
"""


@pytest.mark.parametrize("folder", ["", "deep/er/"])
def test_an_export_is_read_without_code(tmp_path, folder):
    files = {"ems/july.csv": EXPORT, "mapping.yml": MAPPING, "notes.docx": "x"}
    loaded = sound(tmp_path, {folder + name: text for name, text in files.items()})
    columns = ("baa", "market", "net_transfer_mw", "load_conformance_mw", "undersupply_mw")
    assert loaded.rows("market_results", "interval_start", *columns) == [
        ("2025-07-01 20:00", "PACE", "FMM", -1.5, None, 0.5),
        ("2025-07-02 20:00", "PACE", "FMM", 0.25, 25, 0.5),
    ]
    assert loaded.findings(*Notice) == []


def test_two_rules_unpivot_a_worksheet_and_spread_its_hours(tmp_path):
    book = workbook({"U": [["Date", "HE", "Up", "Dn"], ["2025-07-01", 14, 300, 200]], "X": [[1]]})
    mapping = """files:
      - &up {match: a.xlsx, sheet: u, table: reported_uncertainty, minutes: 60,
             columns: {uncertainty_mw: Up}, constants: {baa: WEIM, run: T-40, direction: up}}
      - {<<: *up, columns: {uncertainty_mw: Dn},
         constants: {baa: WEIM, run: T-40, direction: dn}}"""
    loaded = sound(tmp_path, {"a.xlsx": book, "my.mapping.yaml": mapping})
    assert loaded.rows("reported_uncertainty", "interval_start", "direction", "uncertainty_mw") == [
        (f"2025-07-01 20:{minute}", *row)
        for minute in ("00", "15", "30", "45")
        for row in (("down", 200), ("up", 300))
    ]


def test_a_partial_file_adds_its_columns_to_anothers_rows(tmp_path):
    files = {
        "forecasts.csv": "interval_start,baa,run,load_mw\n2025-07-01T20:00Z,PACE,FMM,100",
        "forecasts_wind.csv": "start,baa,run,wind,é\n2025-07-01 13:00,PACE,FMM,9,".encode("cp850"),
        "mapping.yml": """files:
          - {match: '*wind*', partial: true, encoding: cp850, time_zone: -07:00}""",
    }
    assert sound(tmp_path, files).rows("forecasts", "load_mw", "wind_mw") == [(100, 9)]


def test_a_rule_that_fits_no_file_is_warned_of(tmp_path):
    files = {"balancing_areas.csv": "baa,name\nA,B", "mapping.yml": template("mapping").text}
    assert sound(tmp_path, files).findings(*Notice) == ["mapping.yml: no file fits exports/*.csv"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("files: [", "not valid YAML"),
        ("- match: a", "needs a list under `files:`"),
        ("files: [{table: forecasts}]", "entry 1: it needs `match`"),
        ("files: [{match: a, colums: {}}]", "`colums` is not one of"),
        ("files: [{match: a, match: b}]", "given twice"),
        ("files: [{match: a, table: forecast}]", "forecast is not one of"),
        ("files: [{match: a, time_zone: Mars/Base}]", "unknown time zone"),
        ("files: [{match: a, scale: {load_mw: 0}}]", "other than zero"),
        ("files: [{match: a, columns: [a]}]", "expected pairs"),
        ("files: [{match: a, encoding: zip}]", "`encoding`"),
    ],
)
def test_a_faulty_mapping_is_an_error(tmp_path, text, words):
    with pytest.raises(WeimError, match=f"mapping.yml.*{words}"):
        load(tmp_path, {"mapping.yml": text})


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("Export kW", "Export MW", 'no column "Export MW", which its mapping names'),
        ("files:", "files:\n  - {match: '*', time_zone: UTC}", "which do not add up"),
        ("[net_transfer_mw]", "[transfer]", '"transfer" in mapping.yml, where market_results has'),
    ],
)
def test_a_rule_that_does_not_fit_its_file_is_a_fault(tmp_path, old, new, words):
    files = {"ems/july.csv": EXPORT, "mapping.yml": MAPPING.replace(old, new)}
    assert words in load(tmp_path, files).faults[0]


def test_the_shipped_mapping_reads_gridstatus_frames(tmp_path):
    ends = "2025-07-01 13:00:00-07:00,2025-07-01 13:05:00-07:00"
    times, head = f"{ends},2025-07-01 12:57:30-07:00", "Interval Start,Interval End"
    files = {
        "gridstatus.mapping.yml": template("gridstatus").text,
        "load_forecast_5_min.csv": f""",{head},Publish Time,TAC Area Name,Load Forecast
0,{times},CA ISO-TAC,30000.5\n1,{times},PGE-TAC,14000\n2,{times},PGE,2500""",
        "get_renewables_forecast_rtd_july.csv": f"""{head},Publish Time,Location,Solar,Wind
{times},NP15,1000,200\n{times},SP15,9000,1500\n{times},ZP26,2000,50""",
        "tie_flows_real_time.csv": f"""{head},Interface ID,Tie Name,From BAA,To BAA,Market,MW
{ends},PGE-CISO,MALIN,PGE,CISO,RTD,80\n{ends},PGE-PACW,A,PGE,PACW,RTD,-30""",
    }
    loaded = sound(tmp_path, files)
    assert loaded.rows("forecasts") == [
        ("2025-07-01 20:00", "CISO", "RTD", 30000.5, 12000, 1750),
        ("2025-07-01 20:00", "PGE", "RTD", 2500, None, None),
    ]
    assert loaded.rows("market_results", "baa", "net_transfer_mw") == [("PGE", -50)]
    assert loaded.findings(Notice.UNUSED_RULE, Notice.UNUSED_FILE) == []
