"""Tests of the tests: every expectation passes on the demo, and fails on a table broken for it."""

import ast
import os

import pytest

from support.builds import ROOT
from weim_rse.errors import WeimError
from weim_rse.quality import helper, validate
from weim_rse.quality.mart_checks import MART_CHECKS
from weim_rse.quality.marts import Rehearsal, check_marts
from weim_rse.quality.suites import EVERY_TABLE, read_suites
from weim_rse.release.reference import published_tables

# An edit to the demo's table, and the expectations of its own suite that this must break.
BREAKS = {
    "fct_rse_failures": (
        """update {table} set failed_capacity = null, failed_flexibility = false, shortfall_mw = -1,
            interval_number = 5; delete from {table} where rowid = 0""",
        "a_test_failed shortfall_not_negative interval_in_hour a_row_for_each_failure",
    ),
    "fct_transfer_limits": (
        """update {table} set limit_source = 'guess', limit_mw = base_transfer_mw - 1,
            is_lifted = true, is_imposed = true""",
        "limit_source_in_set limit_allows_base_transfer lifted_limit_not_imposed",
    ),
    "fct_failure_transfers": ("delete from {table}", "four_rows_for_each_limit"),
    "fct_assistance_energy": (
        "update {table} set cost_usd = -1, assistance_mw = shortfall_mw + 0.01",
        "nothing_negative assistance_within_shortfall",
    ),
    "rpt_failures": (
        "update {table} set failed_intervals = evaluated_intervals + 1",
        "failed_within_evaluated rate_follows_counts months_add_up",
    ),
    "rpt_failure_concurrence": ("update {table} set both_intervals = 9999", "kinds_add_up"),
    "rpt_transfer_limits": ("delete from {table} where category_order = 1", "categories_add_up"),
    "rpt_assistance_energy": ("update {table} set opt_in_days = 32", "opted_in_days_fit_period"),
    "rpt_assistance_periods": ("update {table} set end_date = end_date + 1", "days_match_dates"),
    "rpt_reconciliation": (
        "update {table} set changed_verdicts = intervals + 1",
        "changes_within_intervals",
    ),
    "rpt_alert_hours": ("update {table} set alert_hours = alert_hours + 1", "outcomes_add_up"),
    "rpt_uncertainty_coverage": (
        "update {table} set coverage_pct = 1, pinball_loss_mw = -1 where rowid = 7",
        "covered_or_exceeded sizes_not_negative",
    ),
    "rpt_error_distribution": (
        "update {table} set p50_error_mw = max_error_mw + 1 where rowid = 7",
        "percentiles_in_order",
    ),
    "rpt_study": ("update {table} set period_type = 'quarter'", "period_type_in_set"),
    "rpt_study_failures": ("update {table} set period_type = 'quarter'", "period_type_in_set"),
    "rpt_load_conformance": (
        "update {table} set positive_intervals = intervals + 1, negative_avg_mw = 1",
        "sides_within_intervals sides_have_their_signs",
    ),
    "rpt_demand_what_ifs": ("update {table} set test = 'both'", "test_in_set"),
    "rpt_induced_transfers": (
        "update {table} set period_type = 'year', direction = null",
        "period_type_in_set labels_present",
    ),
    "rpt_rerun_splits": (
        "update {table} set period_type = 'year', baa = null",
        "period_type_in_set labels_present",
    ),
    "rpt_dashboard_months": (
        "insert into {table} from {table}",
        "failures_counted_once intervals_counted_once",
    ),
    "rpt_dashboard_days": ("update {table} set failed_intervals = null", "failures_counted_once"),
    "rpt_dashboard_failures": ("delete from {table} where rowid = 0", "a_row_for_each_failure"),
    "rpt_limited_intervals": (
        "update {table} set no_limit_days = downloaded_days + 1",
        "days_without_limit_were_downloaded",
    ),
    "fct_failure_causes": ("update {table} set null_reason = 'Both.'", "a_cause_or_a_reason"),
    "rpt_failure_causes": (
        "update {table} set likely_failed_intervals = likely_failed_intervals + 1",
        "every_likely_failure_counted_once",
    ),
    "rpt_capability_needed": (
        """update {table} set likely_failed_intervals = failed_high_intervals + 2,
            failed_high_intervals = failed_high_intervals + 1,
            likely_for_half_mw = likely_for_all_mw + 1""",
        "likely_within_range starts_from_the_likely_failures undetermined_tests_in_the_most "
        "megawatts_in_order",
    ),
    "rpt_opt_in_cost": (
        "update {table} set likely_cost_high_usd = cost_high_usd + 1",
        "likely_within_range",
    ),
    "rpt_monitor_ranking": (
        "update {table} set period_type = 'annual' where period_type = 'year'",
        "period_type_in_set",
    ),
    **{
        f"rpt_monitor_{name}": ("update {table} set period_type = 'year'", "period_type_in_set")
        for name in (
            "uncertainty",
            "assistance_energy",
            "load_conformance",
            "figures",
            "figure_comparison",
        )
    },
}

# A summary that nobody has written a suite for. NEVP's row is what partial data gives.
NEW_TABLE = """
    create table {} as
    select * replace (cost_usd::double as cost_usd, failed_pct::double as failed_pct) from (values
        ('PACE', 'month', date '2025-06-01', 'capacity', 'up', 'FMM', 'T-40', 100, 5::bigint,
            7, 7, 7, 1, 2, 3, 4, 5, 6, 7, 4),
        ('NEVP', 'month', date '2025-06-01', 'capacity', 'up', null, 'T-40', null, null,
            null, 0, 9, null, null, null, null, null, null, null, null)
    ) as t (
        baa, period_type, period_start, test, direction, market, run, failed_pct, failed_intervals,
        cost_usd, cost_low_usd, cost_high_usd, min_mw, p05_mw, p25_mw, p50_mw, p75_mw, p95_mw,
        max_mw, avg_mw
    )"""
# What is done to PACE's row, and all that this breaks.
NAME_BREAKS = {
    "direction = null": {"labels_present"},
    "baa = 'Atlantis'": {"baa_in_set"},
    "direction = 'UP'": {"direction_in_set"},
    "test = 'ramp'": {"test_in_set"},
    "period_type = 'year'": {"period_type_in_set"},
    "market = 'RTPD'": {"market_in_set"},
    "run = 'T-20'": {"run_in_set"},
    "failed_pct = 100.01": {"failed_pct_in_range"},
    "failed_pct = -0.01": {"failed_pct_in_range"},
    "failed_pct = 'nan'": {"failed_pct_in_range"},
    "failed_pct = 100 + 1e-12": set(),
    "failed_intervals = -1": {"counts_not_negative"},
    "cost_usd = 'nan', cost_low_usd = null, cost_high_usd = null": {"figures_finite"},
    "cost_usd = '-infinity', cost_low_usd = null, cost_high_usd = null": {"figures_finite"},
    "avg_mw = 8": {"avg_mw_within_max"},
    "min_mw = 8": {"min_mw_within_max", "percentiles_in_order"},
    "p50_mw = 6": {"percentiles_in_order"},
    "cost_usd = null, cost_low_usd = 8": {"cost_usd_range_in_order"},
    "cost_high_usd = 8": {"cost_usd_only_if_exact"},
    "cost_usd = null, cost_high_usd = null": set(),
}


def failed(results):
    return [row for row in results if not row["is_passed"]]


def check(connection, table):
    return check_marts(connection, [table]).to_pylist()


@pytest.mark.parametrize("table", BREAKS)
def test_a_broken_table_fails_its_own_expectations(broken_demo, table):
    edit, names = BREAKS[table]
    found = failed(broken_demo(table, edit))
    assert set(names.split()) <= {row["check_name"] for row in found}
    assert {row["severity"] for row in found} == {"blocking"}
    assert not [row for row in found if "crashed" in row["meaning"]]


def test_every_declared_expectation_has_a_break_and_passes_on_the_demo(demo):
    declared = {
        (table, rule["name"])
        for table, suite in read_suites().items()
        for rule in suite.rules
        if table != EVERY_TABLE
    }
    assert declared == {(t, name) for t, (_, names) in BREAKS.items() for name in names.split()}
    passed = demo.rows("select table_name, check_name from dq_results where is_passed")
    assert declared <= set(passed)


def test_every_summary_with_rows_is_validated_whole(demo):
    assert (
        demo.rows("""
            select table_name, format('{:,} rows', row_count) from dq_table_status
            where starts_with(table_name, 'rpt_') and row_count > 0
            except
            select table_name, observed from dq_results
            where checked_by = 'Great Expectations' and check_name = 'one_row_per_key'""")
        == []
    )


@pytest.mark.parametrize("edit", NAME_BREAKS)
def test_a_new_summary_is_held_to_its_names(connection, edit):
    connection.execute(NEW_TABLE.format("rpt_new"))
    connection.execute(f"update rpt_new set {edit} where baa = 'PACE'")
    found = failed(check(connection, "rpt_new"))
    assert {row["check_name"] for row in found} == NAME_BREAKS[edit]
    assert all(row["severity"] == "warning" for row in found)


def test_every_rule_of_the_names_has_a_break(connection):
    connection.execute(NEW_TABLE.format("rpt_new"))
    names = {row["check_name"] for row in check(connection, "rpt_new")}
    assert names == {"one_row_per_key"}.union(*NAME_BREAKS.values())
    assert len(names) >= len(read_suites()[EVERY_TABLE].rules)


@pytest.mark.parametrize(
    ("edit", "is_sound"),
    [
        ("cost_usd = null, cost_low_usd = 8", False),
        ("cost_high_usd = 8", False),
        ("cost_usd = null, cost_high_usd = null", True),
    ],
)
def test_the_ranges_of_a_large_table_are_scanned(connection, edit, is_sound):
    connection.execute(NEW_TABLE.format("fct_new"))
    connection.execute(f"update fct_new set {edit} where baa = 'PACE'")
    (row,) = check(connection, "fct_new")
    assert (row["checked_by"], row["is_passed"]) == ("SQL scan", is_sound)
    assert row["row_key"] == (None if is_sound else "PACE T-40 FMM capacity up")


@pytest.mark.parametrize("most_rows", [1, 1000])
def test_a_key_makes_the_rules_block_and_names_the_rows(
    connection, own_suites, monkeypatch, most_rows
):
    monkeypatch.setattr(validate, "MOST_ROWS_AT_ONCE", most_rows)
    own_suites("rpt_new: {key: [baa, market], skip: [counts_not_negative]}")
    connection.execute(NEW_TABLE.format("rpt_new"))
    connection.execute("""
        update rpt_new set failed_pct = 150, failed_intervals = -1 where baa = 'PACE';
        insert into rpt_new from rpt_new where market is null""")
    found = failed(check(connection, "rpt_new"))
    assert {row["severity"] for row in found} == {"blocking"}
    assert [(r["check_name"], r["row_key"], r["observed"], r["failed_rows"]) for r in found] == [
        ("one_row_per_key", "NEVP", "baa NEVP, market null", 2),
        ("one_row_per_key", "NEVP", "baa NEVP, market null", 2),
        ("failed_pct_in_range", "PACE FMM", "failed_pct 150.0", 1),
    ]
    assert found[-1]["bound"] == "0 to 100"


def test_many_failures_are_counted_and_the_first_by_key_are_shown(connection):
    connection.execute(
        "create table rpt_new as select (199 - i)::int n, i x_pct from range(200) t(i)"
    )
    connection.execute("delete from rpt_new where n < 10")
    found = failed(check(connection, "rpt_new"))
    assert [row["row_key"] for row in found] == [str(n) for n in range(10, 30)]
    assert found[0]["failed_rows"] == 89


def test_a_statistic_that_passes_is_shown_and_a_rule_may_repeat_another(connection, own_suites):
    rule = "type: expect_column_sum_to_be_between, column: n, max_value: 9, meaning: Too many."
    own_suites(f"rpt_new: {{expectations: [{{name: a, {rule}}}, {{name: b, {rule}}}]}}")
    connection.execute("create table rpt_new as select unnest([3, 4.5])::double as n")
    found = [(row["check_name"], row["observed"]) for row in check(connection, "rpt_new")]
    assert found == [("a", "7.5"), ("b", "7.5")]


@pytest.mark.parametrize(
    "condition",
    [
        """row_condition: 'baa == "PACE"', condition_parser: pandas""",
        """row_condition: 'col("baa") == "PACE"', condition_parser: great_expectations""",
    ],
)
def test_a_row_condition_may_name_another_column(connection, own_suites, condition):
    rule = "name: low, type: expect_column_values_to_be_between, column: n, max_value: 5"
    own_suites(f"mine: {{key: [id], expectations: [{{{rule}, meaning: High., {condition}}}]}}")
    connection.execute(
        "create table mine as from (values (1, 'PACE', 1), (2, 'NEVP', 9)) t(id, baa, n)"
    )
    assert not failed(check(connection, "mine"))
    connection.execute("insert into mine values (3, 'PACE', 7)")
    found = [(row["row_key"], row["observed"]) for row in failed(check(connection, "mine"))]
    assert found == [("3", "n 7")]


def test_work_done_ahead_in_the_helper_serves_only_the_same_rows(connection, monkeypatch):
    connection.execute("create table rpt_ahead as select 'PACE' as baa, 50 as share_pct")
    calls, call = [], helper.call
    monkeypatch.setattr(helper, "call", lambda *given: calls.append(1) or call(*given))
    rehearsal = Rehearsal(connection.cursor)
    try:
        rehearsal.add("rpt_ahead")
        rehearsal._background.shutdown()
        assert helper.call(os.getpid) != os.getpid()
        calls.clear()
        assert (failed(check(connection, "rpt_ahead")), calls) == ([], [])
        connection.execute("update rpt_ahead set share_pct = 101")
        assert [row["observed"] for row in failed(check(connection, "rpt_ahead"))] == [
            "share_pct 101"
        ]
        helper._running[0].kill()
        assert helper.call(os.getpid) == os.getpid()
    finally:
        helper.stop()


def test_a_user_adds_to_a_built_in_suite(broken_demo, own_suites, demo):
    own_suites("""
        rpt_failures:
          expectations:
            - {name: rare, type: expect_column_max_to_be_between, column: failed_intervals,
               max_value: 3, severity: warning, meaning: Too many.}
            - {name: same_columns, type: expect_table_column_count_to_equal, value: 2, meaning: No.}
    """)
    results = broken_demo("rpt_failures", "select 1")
    assert "months_add_up" in {row["check_name"] for row in results}
    rare, columns = failed(results)
    most = demo.value("select max(failed_intervals) from rpt_failures")
    assert (rare["severity"], rare["observed"], rare["bound"]) == (
        "warning",
        str(most),
        "at most 3",
    )
    assert columns["check_name"] == "same_columns"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("type: expect_miracles", "has no expect_miracles"),
        ("type: expect_column_values_to_be_unique, column: absent", "absent"),
        ("type: expect_column_values_to_be_unique, column: 'baa +'", "syntax error"),
        ("type: expect_column_values_to_be_unique, column: baa, colour: red", "colour"),
        ("type: expect_column_values_to_be_between, column: baa, min_value: 1", "same type"),
        ("type: expect_table_row_count_to_equal, value: {query: from range(2)}", "one value"),
        ("type: expect_table_row_count_to_equal, value: {query: from raw.bids}", "not raw.bids"),
        ("type: expect_column_values_to_be_null, column: (from stg_bids)", "not stg_bids"),
    ],
)
def test_an_expectation_that_cannot_run_blocks_alone(connection, own_suites, arguments, cause):
    own_suites(
        f"rpt_new: {{expectations: [{{name: a, meaning: B, severity: warning, {arguments}}}]}}"
    )
    connection.execute("create table rpt_new as from dim_balancing_areas")
    results = check(connection, "rpt_new")
    (row,) = failed(results)
    assert (row["check_name"], row["severity"]) == ("a", "blocking")
    assert cause in row["observed"]
    assert len(results) > 1


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a: [", "Cannot read"),
        ("- a", "must map each table"),
        ("a: {keys: [baa]}", "holds only"),
        ("a: {key: baa}", "`key` must be a list"),
        ("a: {expectations: [{name: b}]}", "expectation 1 needs"),
        ("a: {expectations: [{name: b, type: c, meaning: d, severity: mild}]}", "or warning"),
        ("a: {expectations: [{name: b, type: c, meaning: d, for_each: '*'}]}", "regular expr"),
    ],
)
def test_a_faulty_file_is_named(own_suites, text, cause):
    own_suites(text)
    with pytest.raises(WeimError, match=f"mine.yml.*{cause}|{cause}.*mine.yml"):
        read_suites()


def test_a_folder_without_suites_is_refused(monkeypatch, tmp_path):
    monkeypatch.setenv("WEIM_EXPECTATIONS", str(tmp_path / "absent"))
    with pytest.raises(WeimError, match="absent is not a folder with expectation suites"):
        read_suites()


def test_the_gate_refs_every_table_that_its_checks_read(connection):
    model = ast.parse((ROOT / "python_models" / "gate_marts.py").read_text())
    refs = {
        node.args[0].value
        for node in ast.walk(model)
        if isinstance(node, ast.Call) and ast.unparse(node.func) == "dbt.ref"
    }
    models = {path.stem for path in (ROOT / "models").rglob("*.sql")}
    read = set().union(*(validate.tables_read(connection, check.query) for check in MART_CHECKS))
    assert models & read == refs


def test_every_suite_is_for_a_published_table():
    assert set(read_suites()) - {EVERY_TABLE} <= {table.name for table in published_tables()}
