"""Why tables are empty, and which input would fill the most."""

import re
from collections import Counter
from collections.abc import Iterable

from weim_rse.analyst.contents import Contents
from weim_rse.analyst.history import NEED_HISTORY, history_lacking
from weim_rse.analyst.words import counted
from weim_rse.inputs.tables import input_tables

_NEED_FAILURES = frozenset(
    {"fct_rse_failures", "fct_transfer_limits", "fct_failure_transfers", "fct_assistance_energy"}
    | {"rpt_transfer_limits", "rpt_failure_concurrence", "rpt_uncertainty_only_failures"}
)
_NO_MATCH = "The inputs are present, but have no such event, or no area and interval in common."
_SCATTERED = (
    "Too little history: no hour has `min_sample_intervals` forecast errors in its sample window. "
    "Fill the gaps in the forecasts."
)
_EARLIER_HISTORY = (
    "Too little history: a month takes intertie_history from the three months that end on the "
    "15th of the month before."
)


def causes(contents: Contents) -> dict[str, str]:
    """A sentence or two for each empty table."""
    empty = {name: row for name, row in contents.statuses.items() if not row["row_count"]}
    unexplained = {name for name, row in empty.items() if not row["missing_inputs"]}
    known = {"fct_intertie_deviations": _EARLIER_HISTORY}
    known |= dict.fromkeys(("dim_intervals", "dim_trade_dates"), "No input has any intervals.")
    if unexplained & NEED_HISTORY and (too_short := short_history(contents)):
        known |= dict.fromkeys(NEED_HISTORY, too_short)
    if "fct_rse_failures" in unexplained:
        if contents.has_rows("rpt_failures"):
            known |= dict.fromkeys(_NEED_FAILURES, "No test with a verdict failed.")
        else:
            no_verdict = "No test has a verdict: `null_reason` in fct_test_results says why."
            known |= dict.fromkeys([*_NEED_FAILURES, "rpt_failures"], no_verdict)
    return {
        name: known.get(name, _NO_MATCH) if name in unexplained else row["reason"]
        for name, row in empty.items()
    }


def empty_in_query(contents: Contents, sql: str) -> list[str]:
    """A line for each empty table that a query names, lest no rows be read as no failures."""
    words = contents.named_in(sql)
    if all(map(contents.has_rows, words)):
        return []
    return [f"{name} is empty. {why}" for name, why in causes(contents).items() if name in words]


def best_inputs(lacks: Iterable[str | None]) -> list[tuple[str, int]]:
    """Input tables, with how many empty tables lack that one alone, the most useful first.

    Each lack is a table's `missing_inputs`: needs between semicolons, each met by any of its items.
    """
    counts: Counter[str] = Counter()
    for lack in filter(None, lacks):
        needs = [
            {re.split(r"\W", item)[0] for item in need.split(" or ")} & input_tables().keys()
            for need in lack.split("; ")
        ]
        counts.update(set.intersection(*needs))
    # Hardly anyone has a market's reruns or bids, so they are the last to be advised.
    return sorted(counts.items(), key=lambda c: (c[0].startswith("rerun_"), -c[1], c[0]))


def would_fill(name: str, count: int) -> str:
    return f"{name} alone would fill up to {counted(count, 'more table')}"


def short_history(contents: Contents) -> str | None:
    """Why forecasts that could give an uncertainty give none, if they do."""
    fits = "fct_uncertainty_fits"
    if contents.statuses[fits]["missing_inputs"] or contents.rows(
        f"select 1 from {fits} where net_load_histogram_mw is not null limit 1"
    ):
        return None
    longest = contents.connection.execute("""
        select baa, count(*) / 96 as days, max(trade_date) from fct_forecast_errors
        where net_load_error_max_mw is not null and baa <> 'WEIM'
        group by baa order by days desc, baa limit 1""").fetchone()
    return history_lacking(longest, contents.settings) or _SCATTERED
