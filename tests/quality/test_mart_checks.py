"""Each check on the marts passes on the demo, and trips when one figure is spoiled."""

import pytest

from weim_rse.quality.gate import run_checks
from weim_rse.quality.mart_checks import MART_CHECKS
from weim_rse.sql import connect, literal

SPOILERS = {
    "net_load_within_components": "net_load_error_max_mw + 1e4 as net_load_error_max_mw",
    "uncertainty_is_its_method": "uncertainty_mw + 0.01 as uncertainty_mw",
    "benefit_within_uncertainty": "uncertainty_mw + 0.01 as diversity_benefit_mw",
    "capacity_components_add_up": "null as generation_mw",
    "flexibility_components_add_up": "discount_mw + 0.01 as discount_mw",
    "verdict_follows_margin": "false as is_failed, 0 as shortfall_mw",
    "failures_match_results": "false as failed_flexibility",
    "summary_matches_results": "failed_intervals + 1 as failed_intervals",
    "a_limit_for_each_failure": "'CISO' as baa",
    "credit_taken_as_zero": "'NEW' as baa",
    "errors_from_proxy": "true as is_proxy",
    "tests_without_result": "null::boolean as is_failed",
    "reported_verdict_against_figures": "true as is_failed",
}


def run(demo, check, spoiler=None):
    with connect() as connection:
        connection.execute(f"attach {literal(demo.database)} as r (read_only)")
        for (table,) in connection.sql("select table_name from r.dq_table_status").fetchall():
            replace = f"replace ({spoiler})" if spoiler and table == check.table else ""
            connection.execute(f"create view {table} as select * {replace} from r.{table}")
        connection.execute("""
            create view stg_market_results as
            select baa, true as has_net_transfer_mw from r.dim_balancing_areas""")
        return run_checks(connection, [check]).to_pylist()[0]


@pytest.mark.parametrize(
    "check",
    [c for c in MART_CHECKS if c.severity == "blocking" or c.name in SPOILERS],
    ids=lambda check: check.name,
)
def test_a_spoiled_figure_trips_its_check(demo, check):
    assert demo.rows("select is_passed from dq_results where check_name = ?", check.name) == [
        (True,)
    ]
    result = run(demo, check, SPOILERS[check.name])
    assert (result["is_passed"], result["meaning"]) == (False, check.meaning)
    assert result["row_key"]


def test_five_of_23_areas_give_a_warning_about_the_benefit(demo):
    assert demo.rows("""
        select distinct severity, observed from dq_results
        where check_name = 'benefit_from_part_of_market' and not is_passed
    """) == [("warning", "18")]


def test_a_narrow_reported_failure_with_no_verdict_and_no_uncertainty_warns():
    (check,) = (check for check in MART_CHECKS if check.name == "verdict_without_uncertainty")
    with connect() as connection:
        connection.execute("""
            create table fct_test_results as
            select *, 1 as interval_start, 'T-40' as run, 'up' as direction, 'reported' as basis,
                'flexibility' as test, true as is_failed
            from (values ('NARROW', 2), ('WIDE', 90), ('SAID', 2), ('KNOWN', 2))
                as t (baa, shortfall_mw);
            create table stg_reported_results as
            select * replace (if(baa = 'SAID', true, null) as is_failed) from fct_test_results;
            create table fct_uncertainty as
            select *, 50 as uncertainty_mw from fct_test_results where baa = 'KNOWN'""")
        assert run_checks(connection, [check])["row_key"].to_pylist() == ["NARROW"]
