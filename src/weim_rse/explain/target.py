"""Reads which area and interval the user means."""

import difflib
import re
from dataclasses import dataclass
from datetime import UTC, date, datetime
from zoneinfo import ZoneInfo

from weim_rse.errors import WeimError
from weim_rse.sql import Connection

PACIFIC = ZoneInfo("America/Los_Angeles")

_TIME = re.compile(
    r"(\d{4}-\d\d-\d\d)[T ](\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d(?::?\d\d)?|[A-Z]{3})?"
)
# Our own output ends in these, so that it can be pasted back.
_ZONES = {"PDT": "-07:00", "PST": "-08:00", "UTC": "Z"}


@dataclass(frozen=True)
class Area:
    baa: str
    name: str
    joined_on: date | None


def find_area(connection: Connection, text: str) -> Area:
    """The area with this code or name, in any case."""
    rows = connection.execute("select baa, name, joined_on from dim_balancing_areas order by baa")
    areas = [Area(*row) for row in rows.fetchall()]
    known = {a.name.casefold(): a for a in areas} | {a.baa.casefold(): a for a in areas}
    wanted = " ".join(text.split()).casefold()
    if wanted in known:
        return known[wanted]
    if wanted == "weim":
        raise WeimError("WEIM is the whole footprint, and only its areas are tested.")
    close = [key for key in known if wanted and wanted in key]
    close = close or difflib.get_close_matches(wanted, known, 3, cutoff=0.7)
    if close:
        options = dict.fromkeys(f"{known[key].baa} ({known[key].name})" for key in close[:4])
        raise WeimError(f"There is no area {text!r}: did you mean {' or '.join(options)}?")
    raise WeimError(f"There is no area {text!r}; the codes are {', '.join(a.baa for a in areas)}.")


def parse_interval(text: str) -> datetime:
    """The start, in UTC, of the 15-minute interval that holds this time."""
    unreadable = WeimError(
        f"The time {text!r} is not a date and time such as 2025-06-02 18:15 or 2025-06-03T01:15Z."
    )
    match = _TIME.fullmatch(text.strip().upper())
    if not match:
        raise unreadable
    day, hour, rest, zone = match.groups("")
    try:
        moment = datetime.fromisoformat(f"{day}T{hour:0>2}{rest}{_ZONES.get(zone, zone)}")
        moment = (moment if moment.tzinfo else _in_pacific(moment)).astimezone(UTC)
        moment.astimezone(PACIFIC)
    except (ValueError, OverflowError):
        raise unreadable from None
    return moment.replace(minute=moment.minute // 15 * 15, second=0, microsecond=0)


def pacific(moment: datetime) -> str:
    return f"{moment.astimezone(PACIFIC):%Y-%m-%d %H:%M %Z}"


def _in_pacific(clock: datetime) -> datetime:
    first, second = (clock.replace(tzinfo=PACIFIC, fold=fold) for fold in (0, 1))
    if first.timestamp() < second.timestamp():
        raise WeimError(
            f"{clock:%Y-%m-%d %H:%M} came twice as the clocks went back: "
            "add PDT for the first or PST for the second."
        )
    if first.timestamp() > second.timestamp():
        raise WeimError(f"There was no {clock:%Y-%m-%d %H:%M} Pacific, as the clocks went forward.")
    return first
