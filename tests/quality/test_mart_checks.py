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
    "verdict_holds_over_range": "null::double as requirement_mw, not is_failed as is_failed",
    "failures_match_results": "false as failed_flexibility",
    "summary_matches_results": "failed_intervals + 1 as failed_intervals",
    "a_limit_for_each_failure": "'CISO' as baa",
    "credit_unknown": "null::boolean as is_failed, null as credit_mw",
    "benefit_from_part_of_market": "null::boolean as is_failed, null as diversity_benefit_mw",
    "verdict_without_uncertainty": "'tolerance not known' as caveat",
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
