"""The settings of a release that bear on its figures, in words."""

import json
from collections.abc import Callable
from datetime import date
from typing import Any

from weim_rse.report import words
from weim_rse.report.scope import Scope

# These decide how a release is built and stored, and change no figure.
_OF_THE_BUILD = {"keep_releases", "on_shrink", "release_forms", "demo_size", "scheduler", "study"}
_OF_THE_BUILD |= {"monitor_only", "publish_all_resources"}

# These go by date, as the market's rules do, but are no rule of the market.
_OUR_OWN = {"typical_benefit_pct", "whole_sample_pct", "thin_sample_pct"}


def _either(when: Any, then: str, otherwise: str) -> Callable[[Any], str]:
    return lambda value: then if value == when else otherwise


_IN_WORDS: dict[str, Callable[[Any], str]] = {
    "rules_as_of": lambda day: f"the rules of {words.day(date.fromisoformat(day))} on every date",
    "use_reported": _either(
        True,
        "the market's own results where they were supplied",
        "computed results, even where the market's own were supplied",
    ),
    "footprint": _either(
        "supplied",
        "the areas supplied as the whole market",
        "the market's members as the footprint",
    ),
    "absent_resources": _either(
        "offline", "a resource with no row as offline", "a resource with no row as not known"
    ),
    "typical_benefit_pct": "a diversity benefit of {}% for likely verdicts".format,
    "round_mw": "megawatts rounded to {} decimals".format,
    "holidays_are_weekend": _either(True, "holidays as weekend days", "holidays as ordinary days"),
    "exclude_long_start": _either(
        True, "bid ranges without long-start units", "bid ranges with long-start units"
    ),
}


def changed_rules(scope: Scope) -> list[str]:
    """The settings under which the release computes something other than what the market did."""
    rules = {"rules_as_of", "holidays_are_weekend", "exclude_long_start"}
    rules |= scope.columns.get("dim_trade_dates", set()) - _OUR_OWN
    return [_said(name, value) for name, value in of(scope).items() if name in rules]


def in_words(scope: Scope) -> list[str]:
    return [_said(name, value) for name, value in of(scope).items() if name not in _OF_THE_BUILD]


def of(scope: Scope) -> dict[str, Any]:
    return dict(json.loads(scope.release["settings"]))


def _said(name: str, value: Any) -> str:
    if name in _IN_WORDS:
        return _IN_WORDS[name](value)
    stem, _, unit = name.rpartition("_")
    if unit in ("pct", "mw"):
        name, value = stem, f"{value}{'%' if unit == 'pct' else ' MW'}"
    shown = ("no", "yes")[value] if isinstance(value, bool) else value
    return f'"{name}" set to {shown}'.replace("_", " ")
