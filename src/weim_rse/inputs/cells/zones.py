"""Time zones by the names that people write, and clock times around their changes."""

import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from functools import cache, lru_cache
from importlib.resources import files
from zoneinfo import ZoneInfo

from weim_rse.inputs.findings import Fault, Unreadable


@cache
def locked_zone(key: str) -> ZoneInfo:
    """By the rules of the tzdata package. `ZoneInfo(key)` would prefer the host's, however old."""
    with files("tzdata.zoneinfo").joinpath(key).open("rb") as file:
        return ZoneInfo.from_file(file, key)


PACIFIC, MOUNTAIN = locked_zone("America/Los_Angeles"), locked_zone("America/Denver")
ARIZONA = locked_zone("America/Phoenix")
# The places whose name, followed by "time", is a zone.
CITIES = dict.fromkeys(("los angeles", "california", "portland", "seattle", "las vegas"), PACIFIC)
CITIES |= dict.fromkeys(("denver", "boise", "salt lake city", "utah", "albuquerque"), MOUNTAIN)
CITIES |= {"phoenix": ARIZONA, "tucson": ARIZONA, "vancouver": locked_zone("America/Vancouver")}
CITIES |= {"chicago": locked_zone("America/Chicago"), "new york": locked_zone("America/New_York")}
HOUR = 3_600_000_000

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MICROSECOND = timedelta(microseconds=1)
_OFFSET = re.compile(r"(?:utc|gmt)? ?([+-]|(?=0[0:.]*$)) ?([01]?\d)(?::?([0-5]\d)|\.0)?")
# By its initial, each region's hours from UTC in winter, and its clock.
_REGIONS = {
    "p": (-8, PACIFIC),
    "m": (-7, MOUNTAIN),
    "c": (-6, CITIES["chicago"]),
    "e": (-5, CITIES["new york"]),
}
_SHORT = re.compile(r"([pmce])(?:([sd])t|p?t|[sd]t ?(?:/|or|and|&) ?\1[sd]t|st\d\1dt)")
_IN_WORDS = re.compile(
    r"(pacific|mountain|central|eastern)[ -]?(standard|daylight|prevailing)?"
    r"( savings?)?([ -]?time)?"
)
_UTC = re.compile(r"z|utc|gmt|zulu|(coordinated )?universal( coordinated| time)+|greenwich.* time")
_ARIZONA = re.compile(r"(arizona|az)[ -]?(standard)?([ -]?time)?|us mountain standard time")
# Windows gives this name to Denver's time, in summer too.
_WINDOWS_MOUNTAIN = "Mountain Standard Time"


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
    # What it may mean instead: for an end at 00:00 the next midnight, and for an hour ending 24
    # that of the day before.
    day_end: int | None = None
    # The text's own offset, if it had one.
    offset: timedelta | None = None


@cache
def _named_zones() -> dict[str, str]:
    names = files("tzdata").joinpath("zones").read_text(encoding="utf-8").split()
    return {name.lower().replace("_", " "): name for name in names if "/" in name}


@lru_cache(maxsize=1024)
def zone_named(text: str) -> tzinfo:
    name = text.lower().replace("\N{MINUS SIGN}", "-").replace("_", " ")
    name = re.sub(r"^\(?(utc|gmt)-0\d:00\) |\(us & canada\)$", "", name)  # As Windows lists them.
    name = " ".join(name.split()).strip("[]() ")
    if _UTC.fullmatch(name):
        return UTC
    if (city := re.sub("[ -]?time$", "", name)) in CITIES:
        return CITIES[city]
    if _ARIZONA.fullmatch(name):
        return ARIZONA
    if found := _IN_WORDS.fullmatch(name):
        if (found[1], found[2]) == ("mountain", "standard"):
            return timezone(timedelta(hours=-7), _WINDOWS_MOUNTAIN)
        name = f"{name[0]}{(found[2] or 'p')[0]}t"
    if found := _SHORT.fullmatch(name):
        hours, zone = _REGIONS[name[0]]
        offset = timedelta(hours=hours + (found[2] == "d"))
        return timezone(offset, name.upper()) if found[2] else zone
    if found := _OFFSET.fullmatch(name):
        offset = timedelta(hours=int(found[2]), minutes=int(found[3] or 0))
        return timezone(-offset if found[1] == "-" else offset)
    if name in _named_zones():
        return locked_zone(_named_zones()[name])
    raise Unreadable("an unknown time zone; write one such as UTC, -07:00 or America/Denver")


def prevailing(zone: tzinfo) -> tzinfo | None:
    """The changing clock that a seasonal name belongs to. Some places keep MST or EST all year."""
    name = zone.tzname(None) or ""
    is_seasonal = name in ("PST", "PDT", "MDT", "CDT", "EDT", _WINDOWS_MOUNTAIN)
    return _REGIONS[name[0].lower()][1] if is_seasonal else None


def in_force(zone: tzinfo) -> tuple[tuple[tzinfo, str], ...]:
    """A clock's check of a seasonal name. People write PST all year, and some meters do keep it."""
    clock = prevailing(zone)
    mend = "write the offset, or set `time_zone` in a mapping file to the clock's real zone"
    return ((clock, f"{zone} was not in force then; {mend}"),) if clock else ()


def day_hours(day: date, zone: tzinfo = PACIFIC) -> int:
    start, end = (microseconds(datetime.combine(day + timedelta(n), time(), zone)) for n in (0, 1))
    return (end - start) // HOUR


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
