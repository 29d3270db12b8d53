"""How many more days of forecasts a first uncertainty needs."""

import math
from collections.abc import Mapping
from datetime import date, timedelta
from typing import Any

from weim_rse.analyst.words import counted
from weim_rse.rules import rules_on, scheme_parts

# Tables that stay empty until some hour has a large enough sample of past errors.
NEED_HISTORY = frozenset(
    {"rpt_uncertainty_by_hour", "rpt_uncertainty_caps", "rpt_uncertainty_coverage"}
    | {"fct_study_coefficients", "rpt_study", "rpt_study_failures", "rpt_study_significance"}
)
_LONGEST_WAIT_DAYS = 730


def days_needed(held: int, last: date, settings: Mapping[str, Any]) -> int | None:
    """The days to add to `held` whole days that end on `last`. None if no number would do.

    A day gives each hour's sample four intervals. Gaps and holidays can only be guessed at, so
    they are left out.
    """
    rules = rules_on(last, settings)
    wanted = math.ceil(int(rules["min_sample_intervals"]) / 4)
    lag = int(rules["sample_lag_days"])
    is_by_type = any(p["is_same_type_only"] == "true" for p in scheme_parts(rules["sample_scheme"]))
    first = last - timedelta(held - 1)
    for age in range(_LONGEST_WAIT_DAYS):
        day = first + timedelta(age)
        sample = [first + timedelta(n) for n in range(age - lag + 1)]
        if sum(not is_by_type or _is_weekend(d) == _is_weekend(day) for d in sample) >= wanted:
            return max(0, (day - last).days)
    return None


def history_lacking(
    longest: tuple[str, float, date] | None, settings: Mapping[str, Any]
) -> str | None:
    """What is lacking, given the area with most days of errors, those days and the last of them."""
    if longest is None or not longest[1]:
        return "No area has both RTD and advisory or FMM load forecasts, so there is no history."
    baa, days, last = longest
    held = math.ceil(round(days, 2))
    if not (more := days_needed(held, last, settings)):
        return None
    return (
        f"Too little history for any uncertainty. {baa} has the most forecast errors, enough for "
        f"{counted(held, 'whole day')}, and needs about {counted(more, 'more day')}."
    )


def _is_weekend(day: date) -> bool:
    return day.weekday() >= 5
