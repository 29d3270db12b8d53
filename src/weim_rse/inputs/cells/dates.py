"""Dates in the forms that people and spreadsheets write."""

import re
from collections.abc import Iterable
from datetime import UTC, date, datetime, timedelta
from functools import lru_cache

from weim_rse.inputs.findings import Fault, Unreadable

_YEAR_FIRST = re.compile(r"(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)")
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\W+", re.IGNORECASE)
_NAMED_MONTHS = [
    form.replace("%b", month)
    for form in ("%b %d %Y", "%d %b %Y", "%Y %b %d", "%d %b %y", "%b %d %y")
    for month in ("%b", "%B")
]
# Excel counts days from here, and five digits cover 1927 to 2173.
EXCEL_DAYS = re.compile(r"\d{5}([.,]\d+)?")
EXCEL_EPOCH = date(1899, 12, 30)


@lru_cache(maxsize=2**16)
def parse_date(text: str, day_first: bool) -> date:
    text = _WEEKDAY.sub("", text)
    try:
        if found := _YEAR_FIRST.fullmatch(text):
            return date(*(int(part) for part in found.groups() if part))
        if found := _YEAR_LAST.fullmatch(text):
            first, second, year = int(found[1]), int(found[3]), int(found[4])
            month, day = (second, first) if day_first else (first, second)
            return date(year + 2000 * (year < 100), month, day)
    except ValueError:
        raise Unreadable("no such date; write it as year-month-day") from None
    if EXCEL_DAYS.fullmatch(text) and text.isdecimal():
        return EXCEL_EPOCH + timedelta(days=int(text))
    spaced = re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text.lower())
    spaced = " ".join(re.findall(r"\d+|[a-z]+", spaced)).replace("sept ", "sep ")
    for form in _NAMED_MONTHS:
        try:
            return datetime.strptime(spaced, form).replace(tzinfo=UTC).date()
        except ValueError:
            continue
    raise Unreadable("not a date or time; write it as 2025-07-01 or 2025-07-01T14:00-07:00")


def is_day_first(texts: Iterable[str], *, is_series: bool) -> bool:
    """The order of a file's dates such as 03/04/2025: US order unless the dates show otherwise."""
    found = {match.groups() for text in texts if (match := _YEAR_LAST.match(text.strip()))}
    day_first = sum(int(first) > 12 for first, _, _, _ in found)
    month_first = sum(int(second) > 12 for _, _, second, _ in found)
    if day_first or month_first:
        return day_first > month_first
    if found and all(separator == "." for _, separator, _, _ in found):
        return True
    firsts = sorted({int(first) for first, _, _, _ in found})
    others = {(int(second), year) for _, _, second, year in found}
    if is_series and len(firsts) > 1 and len(others) == 1:
        example = "".join(min(found)[i] for i in (0, 1, 2, 1, 3))
        raise Unreadable(
            f"dates such as {example}, which are days of one month in day-first order but months "
            "apart in US order; write year-month-day, or set `date_order` in a mapping file",
            Fault.CLOCK,
        )
    return False
