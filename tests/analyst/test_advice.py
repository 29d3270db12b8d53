"""The advice of `weim check`, `weim status` and a build's summary."""

from datetime import date

import pytest

from weim_rse.analyst.empty import best_inputs
from weim_rse.analyst.history import days_needed
from weim_rse.analyst.warnings import sections, warnings_of
from weim_rse.analyst.words import dollars

FRIDAY = date(2025, 6, 6)


@pytest.mark.parametrize(
    ("held", "settings", "more"),
    [
        # 60 intervals of an hour are 15 days, and the 16th is the first to have them behind it.
        (5, {}, 11),
        (16, {}, 0),
        (5, {"sample_lag_days": 3}, 13),
        (5, {"min_sample_intervals": 21}, 2),
        # Three working weeks, and then the Monday.
        (5, {"sample_scheme": "last_40_20"}, 17),
        (5, {"rules_as_of": "2023-06-01"}, 17),
    ],
)
def test_days_still_needed(held, settings, more):
    assert days_needed(held, FRIDAY, settings) == more


def test_the_best_input_is_the_only_one_that_most_tables_lack():
    lacks = [
        "forecasts (RTD rows) or reported_results; ties or reported_results",
        "reported_results",
        "market_results.net_transfer_mw; market_results (RTD rows)",
        "forecasts; ties",
        "forecasts; the var study",
        None,
    ]
    assert best_inputs(lacks) == [("reported_results", 2), ("market_results", 1)]


def test_a_note_is_not_worded_as_a_breach():
    def row(check, meaning):
        found = {"severity": "warning", "is_passed": False, "table_name": "forecasts"}
        seen = {"row_key": "a.csv", "observed": "9 rows", "bound": "none", "failed_rows": 3}
        return found | seen | {"check_name": check, "meaning": meaning}

    rows = [
        row("oasis_rows_used", "Rows were left out."),
        row("no_gaps", "Gaps."),
        row("usual_load", "Load is odd. Look at it."),
    ]
    example = "    a.csv: 9 rows (and 2 more)"
    assert sections(warnings_of(rows), in_full=False) == {
        "Warnings": ["  Load is odd.", example, "  Gaps.", example],
        "Notes": ["  Rows were left out.", example],
    }


@pytest.mark.parametrize(
    ("low", "high", "words"),
    [
        (1200.2, 1200.4, "$1,200"),
        (0, 75, "$0 to $75"),
        (5, None, "at least $5"),
        (0, None, "unknown"),
    ],
)
def test_a_cost_is_exact_only_where_its_ends_agree(low, high, words):
    assert dollars(low, high) == words
