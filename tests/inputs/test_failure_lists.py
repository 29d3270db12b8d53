"""A utility's list of failures, which has no passes and names no run."""

from support.inputs import lines, load, read, read_rows, sound
from weim_rse.inputs.findings import Notice
from weim_rse.quality.gate import run_checks
from weim_rse.quality.input_checks import input_checks

LIST = lines(
    "Date,Hour Ending,Interval,Test,Direction,Shortfall (MW)",
    "7/14/2025,18,2,Flex Ramp,Up,35.5",
    "7/20/2025,19,4,Flex Ramp,Up,12",
)
AREA = "files: [{match: 'reported_results*', constants: {baa: PACW}}]"
NAME = "reported_results.csv"


def warnings(loaded):
    results = run_checks(loaded.connection, input_checks(loaded.connection)).to_pylist()
    return {row["check_name"]: row for row in results if not row["is_passed"]}


def test_a_list_is_of_the_final_run_and_is_told_how_to_declare_its_period(tmp_path):
    loaded = sound(tmp_path, {NAME: LIST, "mapping.yml": AREA})
    assert loaded.rows("reported_results", "interval_start", "run", "test", "shortfall_mw") == [
        ("2025-07-15 00:15", "T-40", "flexibility", 35.5),
        ("2025-07-21 01:45", "T-40", "flexibility", 12),
    ]
    found = warnings(loaded)
    assert list(found) == ["failure_list_has_period"]
    assert "reported_result_periods.csv" in found["failure_list_has_period"]["meaning"]


def test_a_list_with_its_period_has_no_warning(tmp_path):
    periods = lines("baa,start_date,end_date", "PACW,2025-07-01,2025-07-31")
    files = {NAME: LIST, "mapping.yml": AREA, "reported_result_periods.csv": periods}
    assert warnings(sound(tmp_path, files)) == {}


def test_results_with_passes_and_gaps_are_no_list(tmp_path):
    loaded = load(tmp_path, {NAME: LIST.replace(",12", ",0"), "mapping.yml": AREA})
    assert list(warnings(loaded)) == ["no_gaps"]


def test_a_list_with_no_area_is_told_how_to_give_one():
    assert "constants: {baa: PACE}" in read(LIST, NAME).faults[0]


def test_a_requirement_alone_is_no_result():
    header = "interval_start,baa,test,direction,"
    row = "2025-07-14T21:00Z,PACW,capacity,up,1"
    assert read_rows(lines(header + "is_failed", row), NAME)[0][-1] is True
    (fault,) = read(lines(header + "requirement_mw", row), NAME).faults
    assert "requirement_mw with capability_mw, or shortfall_mw, or is_failed" in fault


def test_a_column_that_may_be_the_run_is_named():
    text = lines(
        "interval_start,baa,test,direction,is_failed,RSE Run",
        "2025-07-14T21:00Z,PACW,capacity,up,1,T-75",
    )
    assert "if it is run" in read(text, NAME).notices(Notice.SIMILAR_COLUMN)[0]
