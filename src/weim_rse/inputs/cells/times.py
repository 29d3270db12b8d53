"""Instants: from a time stamp, or from a trade date and an hour ending."""

import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo

from weim_rse.inputs import limits
from weim_rse.inputs.cells.dates import EXCEL_DAYS, EXCEL_EPOCH, parse_date
from weim_rse.inputs.cells.zones import (
    PACIFIC,
    Moment,
    SkippedHour,
    localised,
    microseconds,
    readings,
    zone_named,
)
from weim_rse.inputs.findings import Fault, Unreadable

_ISO = re.compile(r"\d{4}-?\d\d-?\d\d[T ]\d\d:?\d\d")
_STAMP = re.compile(
    r"(?P<date>.+?)(?:(?:T|,? at |[ ,:_]+)(?P<hour>\d\d?)"
    r"(?::(?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d+)?))?|(?= ?[AP]\.?M))"
    r" ?(?:(?P<half>[AP])\.?M\b\.?)? ?(?P<zone>.*))?",
    re.IGNORECASE,
)
_UNIX = re.compile(r"1\d{9}(\d{3}){0,3}")
_HOUR_ENDING = re.compile(r"(?:he ?)?(\d\d?)(?:[.,]0+|:00(?::00)?)?( ?[*x])?", re.IGNORECASE)


@dataclass(frozen=True)
class Clock:
    """How one column's times are read."""

    zone: tzinfo = PACIFIC
    day_first: bool = False
    # Why a time with no offset cannot be trusted, if it cannot.
    doubt: str = ""

    def instant(
        self, text: str, hour_ending: str = "", zone: str = "", *, is_end: bool = False
    ) -> Moment:
        """The instant of a time stamp, given the hour ending and the zone in its row, if any."""
        stamp = self._stamp(text)
        _refuse_year(stamp.year)
        if zone and not stamp.tzinfo:
            stamp = self._in_zone(stamp, zone)
        if is_end and stamp.second == 59:
            stamp = stamp.replace(microsecond=0) + timedelta(seconds=1)
        if stamp.tzinfo:
            return Moment(microseconds(stamp))
        self._refuse_doubt()
        moment = localised(stamp, self.zone, is_end=is_end)
        if moment.later and hour_ending and (hour := parse_hour_ending(hour_ending)) in (1, 2, 25):
            return Moment(moment.later if hour == 25 else moment.earlier)
        return moment

    def day(self, text: str) -> date:
        stamp = self._stamp(text)
        whole_days = (time(), time(23, 59), time(23, 59, 59))
        if stamp.tzinfo and stamp.time() not in whole_days:
            _refuse_year(stamp.year)
            stamp = stamp.astimezone(self.zone)  # Parquet keeps a local midnight in UTC.
        if stamp.time() not in whole_days:
            raise Unreadable("a time of day, where a date belongs; write only the date")
        return stamp.date()

    def hour_start(self, trade_date: str, hour_ending: str, zone: str = "") -> Moment:
        """Spring has no hour ending 3, and autumn's hours run 1, 2, 25, 3."""
        day, hour = self.day(trade_date), parse_hour_ending(hour_ending)
        _refuse_year(day.year)
        clock = datetime.combine(day, time(1 if hour == 25 else hour - 1))
        own = zone_named(zone) if zone else self.zone
        if own.tzname(None) in ("PST", "PDT") and self.zone == PACIFIC:
            # The name only repeats Pacific time, if it was in force.
            own = PACIFIC
            self._in_zone(clock, zone)
        if not zone:
            self._refuse_doubt()
        earlier, later = readings(clock, own)
        if hour == 25 and earlier >= later:
            raise SkippedHour("only the day when the clocks go back has an hour ending 25")
        if earlier > later:
            raise SkippedHour("the day when the clocks go forward has hours ending 1, 2, 4 to 24")
        return Moment(later if hour == 25 else earlier)

    def _refuse_doubt(self) -> None:
        if self.doubt:
            raise Unreadable(self.doubt, Fault.CLOCK)

    def _stamp(self, text: str) -> datetime:
        if _ISO.match(text):
            try:
                return datetime.fromisoformat(text)
            except ValueError:
                pass
        text = " ".join(text.lstrip("'").replace("\N{MINUS SIGN}", "-").split())
        if EXCEL_DAYS.fullmatch(text):
            seconds = float(text.replace(",", ".")) * 86_400
            # A serial number shown to five decimals is good to a second.
            minute = round(seconds / 60) * 60
            seconds = minute if abs(seconds - minute) < 1 else round(seconds)
            return datetime.combine(EXCEL_EPOCH, time()) + timedelta(seconds=seconds)
        if _UNIX.fullmatch(text):
            return datetime.fromtimestamp(int(text) / 10 ** (len(text) - 10), UTC)
        found = _STAMP.fullmatch(text) if len(text) < 100 else None
        if not found:
            raise Unreadable("not a date or time; write it as 2025-07-01T14:00-07:00")
        day = parse_date(found["date"], self.day_first)
        if not found["hour"]:
            return datetime.combine(day, time())
        _refuse_year(day.year)
        stamp = datetime.combine(day, time()) + _time_of_day(found)
        return self._in_zone(stamp, found["zone"]) if found["zone"] else stamp

    def _in_zone(self, stamp: datetime, name: str) -> datetime:
        zone = zone_named(name)
        if zone == self.zone and zone.utcoffset(None) is None:
            return stamp
        earlier, later = readings(stamp, zone)
        if earlier != later:
            raise Unreadable("the clocks changed in this hour; add its offset", Fault.CLOCK)
        # People write PST all year for Pacific time, and some meters do keep it all year.
        is_pacific = zone.tzname(None) in ("PST", "PDT") and self.zone == PACIFIC
        if is_pacific and earlier not in readings(stamp, PACIFIC):
            raise Unreadable(
                f"{name} was not in force then; write the offset, or set `time_zone` in a mapping "
                "file if the clock really keeps it all year",
                Fault.CLOCK,
            )
        return stamp.replace(tzinfo=zone)


def _time_of_day(found: re.Match[str]) -> timedelta:
    hour, minute = int(found["hour"]), int(found["minute"] or 0)
    second = float((found["second"] or "0").replace(",", "."))
    since = timedelta(hours=hour, minutes=minute, seconds=second)
    if minute > 59 or second >= 60 or since > timedelta(1) or (found["half"] and hour > 12):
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
    if not (found := re.fullmatch(r"0*([1-9]\d{0,3})(?:[.,]0+)?", text)):
        raise Unreadable("an interval is numbered 1 to 4 in its hour, or 1 to 12 for RTD")
    return int(found[1])
