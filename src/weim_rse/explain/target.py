"""Reads which area and interval the user means, in any form that an input file may use."""

import difflib
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, timedelta

from weim_rse.analyst.contents import Contents
from weim_rse.errors import WeimError
from weim_rse.inputs.areas import FOOTPRINT, Areas
from weim_rse.inputs.cells.times import Clock, parse_date
from weim_rse.inputs.cells.zones import PACIFIC as PACIFIC
from weim_rse.inputs.cells.zones import SkippedHour, zone_named
from weim_rse.inputs.findings import Unreadable
from weim_rse.inputs.words import folded
from weim_rse.sql import Connection

_BY_HOUR = re.compile(
    r"(?P<day>.+?)[ ,]+(?:he|hour[ -]ending) ?(?P<hour>\d\d?[*x]?)"
    r"(?:[ ,]+(?:interval|int|i)? ?(?P<number>\d+))?(?: (?P<zone>\D.*))?",
    re.IGNORECASE,
)
# Our own output ends in these, and they mean the same on any date.
_OFFSETS = {"PDT": "-07:00", "PST": "-08:00"}


@dataclass(frozen=True)
class Area:
    baa: str
    name: str
    joined_on: date | None


def find_area(connection: Connection, text: str) -> Area:
    """The area with this code, name or alias, in any case."""
    rows = connection.execute("select baa, name, joined_on from dim_balancing_areas order by baa")
    areas = {row[0]: Area(*row) for row in rows.fetchall() if row[0] not in (FOOTPRINT, "ALL")}
    spellings = Areas.known((area.baa, area.name) for area in areas.values())
    known = {key: areas[code] for key, code in spellings.codes.items() if code in areas}
    wanted = folded(text)
    if wanted in known:
        return known[wanted]
    if wanted in (folded(FOOTPRINT), "all"):
        raise WeimError("WEIM is the whole footprint, and only its areas are tested.")
    if whole := spellings.parts.get(wanted):
        raise WeimError(f"{text} is only a part of {whole}, and is not tested alone: try {whole}.")
    close = [key for key in known if wanted and wanted in key]
    close = close or difflib.get_close_matches(wanted, known, 3, cutoff=0.7)
    if close:
        options = dict.fromkeys(f"{known[key].baa} ({known[key].name})" for key in close)
        raise WeimError(f"There is no area {text!r}: did you mean {' or '.join([*options][:4])}?")
    raise WeimError(f"There is no area {text!r}; the codes are {', '.join(areas)}.")


def parse_interval(text: str) -> datetime:
    """The start, in UTC, of the 15-minute interval that holds this time.

    An hour ending with no interval number gives the hour's first interval.
    """
    text = " ".join(text.split())
    clock = Clock(day_first=_is_day_first(text))
    by_hour = _BY_HOUR.fullmatch(text)
    number = int(by_hour["number"] or 1) if by_hour else 1
    if not 1 <= number <= 4:
        raise WeimError(f"An hour has the 15-minute intervals 1 to 4, and no {number}.")
    try:
        if by_hour:
            zone = zone_named(by_hour["zone"]) if by_hour["zone"] else PACIFIC
            moment = replace(clock, zone=zone).hour_start(by_hour["day"], by_hour["hour"])
        elif parse_day(text):
            raise Unreadable("it has no time of day")
        else:
            moment = clock.instant(re.sub(r" ?(P[DS]T)$", lambda z: _OFFSETS[z[1]], text.upper()))
    except SkippedHour as error:
        why = error if by_hour else "the clocks went forward"
        raise WeimError(f"There was no {text}: {why}.") from None
    except (Unreadable, OverflowError):
        raise WeimError(
            f"The time {text!r} is not a date and time such as 2025-06-02 18:15, 6/2/2025 HE19 "
            "or 2025-06-03T01:15Z."
        ) from None
    if moment.value is None:
        raise WeimError(
            f"{text} came twice as the clocks went back: add PDT for the first or PST for the "
            "second."
        )
    start = datetime.fromtimestamp(moment.value // 900_000_000 * 900, UTC)
    return start + timedelta(minutes=15 * (number - 1))


def rest_of_hour(connection: Connection, area: Area, text: str, run: str) -> str | None:
    """Where the text names only an hour, which of its intervals failed."""
    by_hour = _BY_HOUR.fullmatch(" ".join(text.split()))
    if not by_hour or by_hour["number"]:
        return None
    contents = Contents(connection)
    is_likely_failed = contents.column("fct_test_results", "is_likely_failed", "is_failed")
    rows = contents.rows(
        f"""select interval_number, bool_or(is_failed) as is_certain from fct_test_results
        where baa = $baa and run = $run and {is_likely_failed} and not is_invalid
            and interval_start >= $start and interval_start < $start + interval 1 hour
        group by all order by all""",
        baa=area.baa,
        run=run,
        start=parse_interval(text),
    )
    certain, likely = (
        ", ".join(str(row["interval_number"]) for row in rows if bool(row["is_certain"]) == kind)
        for kind in (True, False)
    )
    return (
        f"This is interval 1 of the hour. Intervals known to have failed: {certain or 'none'}. "
        f"{f'Likely failed: {likely}. ' * bool(likely)}"
        f"For another, add its number: HE{by_hour['hour']} 2."
    )


def pacific(moment: datetime) -> str:
    return f"{moment.astimezone(PACIFIC):%Y-%m-%d %H:%M %Z}"


def parse_day(text: str) -> date | None:
    """The date, if the text is a date and no more."""
    with suppress(Unreadable):
        return parse_date(text, _is_day_first(text))
    return None


def _is_day_first(text: str) -> bool:
    return bool(re.match(r"\d\d?\.\d\d?\.|(1[3-9]|[23]\d)[-/]", text))
