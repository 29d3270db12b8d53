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

DAY_FIRST = "day before month"
US_ORDER_ASSUMED = "month before day assumed"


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


def date_order(texts: Iterable[str], *, is_series: bool, separator: str, is_workbook: bool) -> str:
    """What a file's dates such as 03/04/2025 show: DAY_FIRST, US_ORDER_ASSUMED, or neither."""
    texts = [_WEEKDAY.sub("", text.strip()) for text in texts]
    matches = [match for text in texts if (match := _YEAR_LAST.match(text))]
    if not matches:
        return ""
    dates = {(int(match[1]), int(match[3]), int(match[4])) for match in matches}
    firsts, seconds, years = (set(part) for part in zip(*dates, strict=True))
    example = min(match[0] for match in matches)
    if is_workbook and _is_half_converted(texts, dates):
        raise Unreadable(
            f"dates such as {example} left as text, beside dates whose day and month Excel may "
            "have swapped; use the file that was opened in Excel, or retype them as dates",
            Fault.CLOCK,
        )
    day_first = sum(first > 12 for first, _, _ in dates)
    month_first = sum(second > 12 for _, second, _ in dates)
    is_dotted = all(match[2] == "." for match in matches)
    if day_first > month_first:
        if max(years) <= 31 and len(firsts) <= len(years) and not is_dotted:
            raise _in_doubt(example, "which may begin with the day or with the year")
        return DAY_FIRST
    if month_first or all(first == second for first, second, _ in dates):
        return ""
    months, days = (seconds, firsts) if is_dotted else (firsts, seconds)
    if is_series and len(months) > 1 and len(days) == len(years) == 1:
        raise _in_doubt(
            example, "which are days of one month in one order but months apart in the other"
        )
    if separator == ";" and not is_dotted:
        raise _in_doubt(example, "which fit either order, between semicolons as Europe writes")
    return DAY_FIRST if is_dotted else US_ORDER_ASSUMED


def _is_half_converted(texts: list[str], as_text: set[tuple[int, int, int]]) -> bool:
    """Excel turns the dates that fit its own order into dates, and leaves the rest as text."""
    days = [int(match[3]) for text in texts if (match := _YEAR_FIRST.match(text)) and match[3]]
    return bool(days) and max(days) <= 12 and all(max(a, b) > 12 for a, b, _ in as_text)


def _in_doubt(example: str, why: str) -> Unreadable:
    mend = "write year-month-day, or set `date_order` in a mapping file"
    return Unreadable(f"dates such as {example}, {why}; {mend}", Fault.CLOCK)
