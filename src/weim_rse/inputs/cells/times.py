"""Dates and instants, in the forms that people and spreadsheets write."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import lru_cache

from weim_rse.inputs import limits
from weim_rse.inputs.cells.zones import (
    HOUR,
    PACIFIC,
    Moment,
    SkippedHour,
    day_hours,
    in_force,
    localised,
    microseconds,
    readings,
    zone_named,
)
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
_ISO = re.compile(r"\d{4}-?\d\d-?\d\d[T ]\d\d:?\d\d")
_STAMP = re.compile(
    r"(?P<date>.+?)(?:(?:T|,? at |[ ,:_]+)(?P<hour>\d\d?)"
    r"(?::(?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d+)?))?|(?= ?[AP]\.?M))"
    r" ?(?:(?P<half>[AP])\.?M\b\.?)? ?(?P<zone>.*))?",
    re.IGNORECASE,
)
# `2025-07-01 14` and `7/1/2025 1400`, which need a date in digits.
_BARE_HOUR = re.compile(r"^(\d+[-/.]\d+[-/.]\d+|\d{8})[T _](\d\d?)(\d\d)?(?=$| ?[A-Za-z+-])")
# A date column that was saved with its midnight, joined to a time column.
_JOINED = re.compile(r"[T ](0?0:00(:00)?(\.0+)?|12:00(:00)? AM) (?=\d)")
# Year, month, day and perhaps hour and minute, from columns of their own.
_IN_PARTS = re.compile(r"(\d{4}) (\d\d?) (\d\d?)(?: (\d\d?)(?:[ :](\d\d?))?)?")
# As e-tags write a time: `20250714140000PD`. Its zone is a fixed offset, in any season.
_NAESB = re.compile(r"(20\d{6})(\d\d)(\d\d)(\d\d)? ?(?:([PMCE])([SD])|(UT|Z))?")
_UNIX = re.compile(r"(1\d{9}(\d{3}){0,3})(\.0+)?")
_HOUR_ENDING = re.compile(
    r"(?:(?:he|hr?|hour(?:[ _]?ending)?)[ _.-]*)?(\d\d?)(?:[.,]0+|:00(?::00)?|00)?( ?[*xr])?", re.I
)
_HOUR_24 = re.compile(r"\d[T ]24(:00|00)?(:00)?( [A-Z]+)?$")
_SECOND = timedelta(seconds=1)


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


@dataclass(frozen=True)
class Clock:
    """How one column's times are read."""

    zone: tzinfo = PACIFIC
    day_first: bool = False
    # Why a time with no offset cannot be trusted, if it cannot.
    doubt: str = ""
    # Other zones that must give it the same instant, each with what to say if it does not.
    checks: tuple[tuple[tzinfo, str], ...] = ()
    # Whether the workbook counts its days from 1904.
    is_1904: bool = False

    @property
    def day_zone(self) -> tzinfo:
        """PDT or an offset names one side of a change, but the day is the changing clock's."""
        zones = [self.zone, *(zone for zone, _ in self.checks)]
        return next((zone for zone in zones if zone.utcoffset(None) is None), self.zone)

    def instant(
        self, text: str, hour_ending: str = "", *, is_end: bool = False, is_on_grid: bool = False
    ) -> Moment:
        """The instant of a time stamp, given the hour ending in its row, if any."""
        stamp = self._stamp(text)
        _refuse_year(stamp.year)
        if is_on_grid and not is_end and _HOUR_24.search(text):
            raise Unreadable("only an end is at 24:00; name or map the column as interval_end")
        is_midnight = stamp.time() == time() and not _HOUR_24.search(text)
        # An end may be its interval's last minute or second, and stored times drift.
        if is_end and stamp.minute % 5 == 4 and not stamp.second:
            stamp += 60 * _SECOND
        elif stamp.second == 59 and (is_end or (is_on_grid and stamp.microsecond)):
            stamp = stamp.replace(microsecond=0) + _SECOND
        elif is_on_grid and stamp.microsecond and not stamp.second:
            stamp = stamp.replace(microsecond=0)
        zone, clock, offset = (
            stamp.tzinfo or self.zone,
            stamp.replace(tzinfo=None),
            stamp.utcoffset(),
        )
        if offset is None:
            _check(clock, zone, self.checks, self.doubt, is_end=is_end)
        elif offset != self.zone.utcoffset(None) or self.checks:
            _check(clock, zone, in_force(zone), is_end=is_end)
        moment = localised(clock, zone, is_end=is_end)
        if (
            moment.later
            and hour_ending
            and (hour := parse_hour_ending(hour_ending)) in (1, 2, 3, 25)
        ):
            is_later = hour > 2 or (hour == 2 and is_end and clock.time() == time(1))
            moment = Moment(moment.later if is_later else moment.earlier)
        if is_end and is_midnight:
            moment = replace(moment, day_end=readings(clock + timedelta(1), zone)[0])
        return moment if offset is None else replace(moment, offset=offset)

    def day(self, text: str) -> date:
        stamp = self._stamp(text)
        whole_days = (time(), time(23, 59), time(23, 59, 59))
        if stamp.tzinfo and stamp.time() not in whole_days:
            _refuse_year(stamp.year)
            stamp = stamp.astimezone(self.zone)  # Parquet keeps a local midnight in UTC.
        if stamp.time() not in whole_days:
            raise Unreadable("a time of day, where a date belongs; write only the date")
        return stamp.date() - timedelta(bool(_HOUR_24.search(text)))

    def hour_start(self, trade_date: str, hour_ending: str, *, is_in_a_row: bool = False) -> Moment:
        """By CAISO's numbers spring has no hour ending 3, and autumn's hours run 1, 2, 25, 3."""
        day, hour = self.day(trade_date), parse_hour_ending(hour_ending)
        _refuse_year(day.year)
        zone = self.day_zone
        midnight = datetime.combine(day, time(), zone)
        if (dated := self._stamp(trade_date)).utcoffset() and (
            dated.time() == time() and dated != midnight
        ):
            mend = "set `time_zone` in a mapping file"
            raise Unreadable(f"the date's offset is not that of {zone}; {mend}", Fault.CLOCK)
        if is_in_a_row:
            if hour > day_hours(day, zone):
                raise SkippedHour(f"this day has {day_hours(day, zone)} hours")
            start = microseconds(midnight) + (hour - 1) * HOUR
            clock = datetime.fromtimestamp(start // 10**6, zone).replace(tzinfo=None, fold=0)
            _check(clock, self.zone, self.checks, self.doubt)
            return Moment(start)
        clock = datetime.combine(day, time(1 if hour == 25 else hour - 1))
        _check(clock, self.zone, self.checks, self.doubt)
        earlier, later = readings(clock, zone)
        if hour == 25 and earlier >= later:
            raise SkippedHour("only the day when the clocks go back has an hour ending 25")
        if earlier > later:
            raise SkippedHour("the day when the clocks go forward has hours ending 1, 2, 4 to 24")
        return Moment(later if hour == 25 else earlier)

    def _stamp(self, text: str) -> datetime:
        if _ISO.match(text) and not _JOINED.search(text):
            try:
                return datetime.fromisoformat(text)
            except ValueError:
                pass
        text = " ".join(text.lstrip("'").replace("\N{MINUS SIGN}", "-").split())
        if self.is_1904:
            text = re.sub(r"^\d{5}(?!\d)", lambda days: str(int(days[0]) + 1462), text)
        if found := _IN_PARTS.fullmatch(text):
            year, month, date_, hour, minute = found.groups()
            text = f"{year}-{month}-{date_}" + (f" {hour}:{minute or '':0>2}" if hour else "")
        if found := _NAESB.fullmatch(text):
            hours = 8 - "PMCE".index(found[5]) - (found[6] == "D") if found[5] else 0
            offset = f"-0{hours}:00" if found[5] or found[7] else ""
            text = f"{found[1]} {found[2]}:{found[3]}:{found[4] or '00'}{offset}"
        if EXCEL_DAYS.fullmatch(text):
            seconds = float(text.replace(",", ".")) * 86_400
            # A serial number shown to five decimals is good to a second.
            minute = round(seconds / 60) * 60
            seconds = minute if abs(seconds - minute) < 1 else round(seconds)
            return datetime.combine(EXCEL_EPOCH, time()) + timedelta(seconds=seconds)
        if found := _UNIX.fullmatch(text):
            return datetime.fromtimestamp(int(found[1]) / 10 ** (len(found[1]) - 10), UTC)
        text = _BARE_HOUR.sub(lambda m: f"{m[1]} {m[2]}:{m[3] or '00'}", _JOINED.sub(" ", text))
        found = _STAMP.fullmatch(text) if len(text) < 100 else None
        if not found:
            raise Unreadable("not a date or time; write it as 2025-07-01T14:00-07:00")
        day = parse_date(found["date"], self.day_first)
        if not found["hour"]:
            return datetime.combine(day, time())
        _refuse_year(day.year)
        stamp = datetime.combine(day, time()) + _time_of_day(found)
        return stamp.replace(tzinfo=zone_named(found["zone"])) if found["zone"] else stamp


def _check(
    clock: datetime,
    zone: tzinfo,
    checks: tuple[tuple[tzinfo, str], ...],
    doubt: str = "",
    *,
    is_end: bool = False,
) -> None:
    if doubt:
        raise Unreadable(doubt, Fault.CLOCK)
    for other, message in checks:
        clocks = (clock, clock - _SECOND) if is_end else (clock,)
        if not any({*readings(c, zone)} & {*readings(c, other)} for c in clocks):
            raise Unreadable(message, Fault.CLOCK)


def _time_of_day(found: re.Match[str]) -> timedelta:
    hour, minute = int(found["hour"]), int(found["minute"] or 0)
    second = float((found["second"] or "0").replace(",", "."))
    since = timedelta(hours=hour, minutes=minute, seconds=second)
    if minute > 59 or second >= 60 or since >= timedelta(1, 1) or (found["half"] and hour > 12):
        raise Unreadable("no such time of day; write it as 14:00")
    if found["half"]:
        since += timedelta(hours=12 * (found["half"].upper() == "P") - 12 * (hour == 12))
    return since


def _refuse_year(year: int) -> None:
    if not limits.FIRST_YEAR <= year <= limits.LAST_YEAR:
        raise Unreadable(f"the year must be {limits.FIRST_YEAR} to {limits.LAST_YEAR}")


def parse_hour_ending(text: str) -> int:
    """1 to 24, or 25 for the repeated hour, which is also written 2* or 2X."""
    found = _HOUR_ENDING.fullmatch(text.strip())
    hour = int(found[1]) if found else 0
    if not found or not 1 <= hour <= 25 or (found[2] and hour != 2):
        raise Unreadable("an hour ending is 1 to 24, or 25 for the repeated autumn hour")
    return 25 if found[2] else hour


def parse_interval_number(text: str) -> int:
    """Hourly rows have 0."""
    if not (found := re.fullmatch(r"0*(\d{1,4})(?:[.,]0+)?", text)):
        raise Unreadable("an interval is numbered 1 to 4 in its hour, or 1 to 12 for RTD")
    return int(found[1])
