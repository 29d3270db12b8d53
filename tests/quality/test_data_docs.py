"""The end of the gate: tables that it did not wait for, the verdict and the Data Docs."""

import json
import re
import shutil

import pytest

from support.builds import ROOT
from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse
from weim_rse.quality.check import Check
from weim_rse.quality.data_docs import write_data_docs
from weim_rse.quality.gate import run_checks
from weim_rse.quality.marts import close_gate
from weim_rse.quality.validate import great_expectations
from weim_rse.quality.verdict import explain_failure, refusing_test

MARKUP = "<b>Atlantis</b>"


@pytest.fixture
def built(connection, tmp_path, monkeypatch):
    """A build that passed both gates, and has a mart that neither has seen."""
    (tmp_path / "expectations").mkdir()
    shutil.copy(ROOT / "expectations" / "conventions.yml", tmp_path / "expectations")
    monkeypatch.setenv("WEIM_PROJECT", str(tmp_path))
    scan = Check("small", "fct_large", "blocking", "Too big.", "select 1 as key, 1 as value", 0, 2)
    connection.register("passed", run_checks(connection, [scan]))
    connection.execute("""
        create table gate_inputs as select * replace ('files' as table_name) from passed;
        create table gate_marts as from passed;
        create table dq_results as select 'marts' as stage, * exclude (validation) from passed;
        create table rpt_mine as select 'PACE' as baa, 50 as share_pct""")
    return connection


def test_a_mart_that_the_gate_does_not_ref_is_checked_once_at_the_end(built):
    for _ in range(2):
        assert close_gate(built, ["fct_large", "rpt_mine"]) == {}
    assert built.sql(
        "select stage, is_passed from dq_results where check_name = 'share_pct_in_range'"
    ).fetchall() == [("marts", True)]


def test_a_blocked_input_gate_stops_the_release_even_with_its_test_turned_off(built):
    built.execute("update gate_inputs set is_passed = false")
    assert list(close_gate(built, ["rpt_mine"])) == [refusing_test("gate_inputs")]


def test_a_suite_for_a_table_that_is_not_published_is_refused(built, own_suites):
    own_suites("rpt_mien: {key: [baa]}")
    with pytest.raises(WeimError, match=r"rpt_mien, which is not a mart\. Is it rpt_mine\?"):
        close_gate(built, ["rpt_mine"])


def test_a_refused_build_gets_data_docs_that_show_why(built, own_suites, tmp_path):
    own_suites("rpt_mine: {key: [baa]}")
    built.execute("insert into rpt_mine values (?, 101)", [MARKUP])
    warehouse = Warehouse(tmp_path / "out")
    verdict = explain_failure(built, warehouse, close_gate(built, ["rpt_mine"]))
    path = warehouse.build / "refused" / "index.html"
    assert f"  {MARKUP}: saw share_pct 101; allowed 0 to 100" in verdict
    assert verdict.endswith(str(path))
    page = path.read_text(encoding="utf-8")
    assert "the gate refused this build" in page
    assert "share_pct 101" in page
    assert "&lt;b&gt;Atlantis" in page
    assert MARKUP not in page
    # Great Expectations' own words for the expectation.
    assert "less than or equal to" in page


def test_an_earlier_builds_verdict_is_not_given_again(built, tmp_path):
    built.execute("update gate_marts set is_passed = false, meaning = 'Stale.'")
    built.execute("update gate_inputs set is_passed = false, meaning = 'Fresh.'")
    warehouse = Warehouse(tmp_path / "out")
    assert "Stale." not in explain_failure(built, warehouse, {"fct_large": "Error\nNo room."})
    verdict = explain_failure(built, warehouse, {refusing_test("gate_inputs"): "Got 1 result"})
    page = (warehouse.build / "refused" / "index.html").read_text(encoding="utf-8")
    assert "Fresh." in verdict
    assert "Fresh." in page
    assert "Stale." not in verdict + page


def test_data_docs_load_nothing_and_hold_results_that_the_library_reads(built, tmp_path):
    close_gate(built, ["rpt_mine"])
    page = write_data_docs(built, tmp_path / "docs").read_text(encoding="utf-8")
    assert "the gate passed this build" in page
    assert "share_pct_in_range" in page
    assert "100% not null" in page
    assert re.findall(r"https?:|<script|<link|<img|url\(|@import", page) == []
    (suite,) = json.loads((tmp_path / "docs" / "validations.json").read_text())
    results = great_expectations().core.expectation_validation_result
    loaded = results.expectationSuiteValidationResultSchema.load(suite)
    assert (loaded.suite_name, loaded.success) == ("rpt_mine", True)
    assert "expect_column_values_to_be_between" in {
        result.expectation_config.type for result in loaded.results
    }


def test_a_copy_of_the_project_without_suites_still_publishes(built, tmp_path):
    shutil.rmtree(tmp_path / "expectations")
    assert close_gate(built, ["rpt_mine"]) == {}
    assert "None was run" in write_data_docs(built, tmp_path).read_text(encoding="utf-8")
