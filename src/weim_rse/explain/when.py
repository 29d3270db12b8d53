"""Reads the WHEN of `weim explain`: an interval, a day, a month, a quarter or a year."""

import re
from contextlib import suppress
from datetime import date, datetime

from weim_rse.errors import WeimError
from weim_rse.explain.target import parse_day, parse_interval
from weim_rse.report.period import Period

# Each is rewritten as `weim report --period` spells it.
_PERIODS = {
    r"([12]\d{3})": r"\1",
    r"([12]\d{3})[-/ ]?Q([1-4])": r"\1Q\2",
    r"Q([1-4])[-/ ]?([12]\d{3})": r"\2Q\1",
    r"([12]\d{3})[-/](0?[1-9]|1[0-2])": r"\1-\2",
    r"(0?[1-9]|1[0-2])[-/]([12]\d{3})": r"\2-\1",
}
_HAS_TIME = re.compile(r"\d:\d|\dT\d|\b(HE|HOUR)|\d ?[AP]M\b")


def parse_when(typed: str) -> datetime | date | Period:
    """An interval's start, a trade date, or a period."""
    text = " ".join(typed.upper().split())
    for form, spelling in _PERIODS.items():
        if match := re.fullmatch(form, text):
            return Period.parse(match.expand(spelling))
    if re.fullmatch(r"[A-Z]{3,}[-., ]+[12]\d{3}", text) and (first := parse_day(f"1 {text}")):
        return Period("month", first)
    if (day := parse_day(text)) and 1000 <= day.year < 3000:
        return day
    if _HAS_TIME.search(text):
        return parse_interval(typed)
    with suppress(WeimError):
        return parse_interval(typed)
    raise WeimError(
        f"{typed!r} is not a time (2025-06-02 18:15), a day (2025-06-02), a month (2025-06), a "
        "quarter (2025Q2) or a year (2025)."
    )


def as_typed(period: Period) -> str:
    start = period.start
    forms = {"month": f"{start:%Y-%m}", "quarter": f"{start.year}Q{start.month // 3 + 1}"}
    return forms.get(period.kind, str(start.year))
