"""Time zones by the names that people write, and clock times around their changes."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import cache, lru_cache
from zoneinfo import ZoneInfo, available_timezones

from weim_rse.inputs.findings import Fault, Unreadable

PACIFIC = ZoneInfo("America/Los_Angeles")
HOUR = 3_600_000_000

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MICROSECOND = timedelta(microseconds=1)
_OFFSET = re.compile(r"(?:utc|gmt)? ?([+-])([01]?\d):?([0-5]\d)?")
_HOURS = {"z": 0, "utc": 0, "gmt": 0, "pst": -8, "pdt": -7, "mst": -7, "mdt": -6}
_HOURS |= {"cst": -6, "cdt": -5, "est": -5, "edt": -4}
_PREVAILING = dict.fromkeys(("pt", "ppt", "pacific", "pacific time"), PACIFIC.key)
_PREVAILING |= dict.fromkeys(("mpt", "mountain"), "America/Denver")


class SkippedHour(Unreadable):
    """A clock time or an hour that the day does not have."""

    def __init__(self, message: str) -> None:
        super().__init__(message, Fault.CLOCK)


@dataclass(frozen=True)
class Moment:
    """Microseconds since 1970. A clock time in the repeated hour has two readings."""

    value: int | None
    earlier: int | None = None
    later: int | None = None


@cache
def _named_zones() -> dict[str, str]:
    return {name.lower(): name for name in available_timezones() if "/" in name} | _PREVAILING


@lru_cache(maxsize=1024)
def zone_named(text: str) -> tzinfo:
    name = text.strip("[]() ").lower().replace("\N{MINUS SIGN}", "-")
    if name in _HOURS:
        return timezone(timedelta(hours=_HOURS[name]), name.upper())
    if found := _OFFSET.fullmatch(name):
        offset = timedelta(hours=int(found[2]), minutes=int(found[3] or 0))
        return timezone(-offset if found[1] == "-" else offset)
    if name in _named_zones():
        return ZoneInfo(_named_zones()[name])
    raise Unreadable("an unknown time zone; write one such as UTC, -07:00 or America/Denver")


def microseconds(instant: datetime) -> int:
    return (instant - _EPOCH) // _MICROSECOND


def readings(clock: datetime, zone: tzinfo) -> tuple[int, int]:
    """Equal for most clock times, rising in the repeated hour and falling in the skipped one."""
    first = clock.replace(tzinfo=zone)
    return microseconds(first), microseconds(first.replace(fold=1))


def localised(clock: datetime, zone: tzinfo, *, is_end: bool = False) -> Moment:
    earlier, later = readings(clock, zone)
    if earlier < later:
        return Moment(None, earlier, later)
    # An interval that ends as the clocks change may be labelled by the clock before the change.
    before = readings(clock - timedelta(seconds=1), zone) if is_end else (earlier, later)
    if earlier > later and before[0] > before[1]:
        raise SkippedHour("the clocks skipped this time; if it is not local time, add its offset")
    if before[0] < before[1]:
        return Moment(later, later - HOUR, later)
    return Moment(earlier)
