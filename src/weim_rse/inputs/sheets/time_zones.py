"""Gives each time column its zone, from what the file and the mapping declare."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, timedelta, timezone, tzinfo

from weim_rse.inputs.cells import declarations
from weim_rse.inputs.cells.declarations import header_stem, header_zones, spaced
from weim_rse.inputs.cells.times import Clock
from weim_rse.inputs.cells.zones import (
    ARIZONA,
    CITIES,
    MOUNTAIN,
    PACIFIC,
    Moment,
    in_force,
    prevailing,
    zone_named,
)
from weim_rse.inputs.findings import Fault, Finding, Notice, Own, Unreadable, quoted, warning
from weim_rse.inputs.open.mapping import Rule
from weim_rse.inputs.open.sheet import Sheet
from weim_rse.inputs.sheets.layout import UTC_TWIN, Layout
from weim_rse.inputs.store.row_files import DAY_SECONDS, Part
from weim_rse.inputs.words import folded_header, is_missing

_MEND = "set `time_zone` in a mapping file"
_MAPPING, _TITLE, _NAME = "the mapping", "a title or note", "the file's name"
# The areas whose local time is not always Pacific.
_LOCAL = dict.fromkeys(("BHBA", "EPE", "GWA", "IPCO", "NWMT", "PACE", "PNM"), MOUNTAIN)
_LOCAL |= dict.fromkeys(("AZPS", "SRP", "TEPC", "WALC"), ARIZONA) | {"BCHA": CITIES["vancouver"]}
_A_CLOCK = re.compile(r"(?i)\b((date)?time(stamp)?|hour|start|end|local)\b(?!\W*zone)")


@dataclass(frozen=True)
class _Claim:
    zone: tzinfo
    source: str
    # The zone of other rows, or of the row's other time. The default must agree with it.
    is_mention: bool = False

    def __str__(self) -> str:
        return f"{self.source} {'mentions' if self.is_mention else 'says'} {self.zone}"


@dataclass
class ColumnZone:
    """Reads one column's times, and keeps what it went by."""

    name: str
    # Best first. All must give a clock time the same instant.
    claims: list[_Claim]
    # How dates are written. Its zone is not yet settled.
    dates: Clock
    # Why Pacific time may not be assumed.
    doubt: str
    has_zone_column: bool
    is_local: bool
    _clocks: dict[str, tuple[Clock, str]] = field(default_factory=dict)
    _reasons: set[str] = field(default_factory=set)
    # The offsets that values had of their own, each with an instant that had it.
    _offsets: dict[timedelta, int] = field(default_factory=dict)

    def clock(self, zone_cell: str = "") -> Clock:
        if zone_cell not in self._clocks:
            try:
                self._clocks[zone_cell] = self._decide(zone_cell)
            except Unreadable as error:
                self._clocks[zone_cell] = replace(self.dates, doubt=str(error)), ""
        return self._clocks[zone_cell][0]

    def noted(self, moment: Moment, zone_cell: str) -> Moment:
        if moment.offset is None:
            self._reasons.add(self._clocks[zone_cell][1])
        else:
            self._offsets[moment.offset] = moment.value or moment.earlier or 0
        return moment

    @property
    def is_assumed(self) -> bool:
        """Whether any time was read as Pacific for want of evidence."""
        return any(reason.endswith("by default") for reason in self._reasons)

    @property
    def zones(self) -> set[tzinfo]:
        """The zones and offsets that its times were in."""
        return {*(clock.zone for clock, _ in self._clocks.values()), *map(timezone, self._offsets)}

    def notes(self) -> list[str]:
        reasons = ["by each value's own offset"] * bool(self._offsets) + sorted(self._reasons)
        return [f"{self.name} {reason}" for reason in reasons]

    def _decide(self, zone_cell: str) -> tuple[Clock, str]:
        claims = [claim for claim in self.claims if not claim.is_mention]
        if self.has_zone_column and not is_missing(zone_cell):
            zone = zone_named(zone_cell)
            # A published_at may lie in another season than its row.
            zone = (prevailing(zone) or zone) if self.name == "published_at" else zone
            claims.insert(0, _Claim(zone, "the zone column"))
        doubt = "" if claims or not self.doubt else f"{self.doubt}, so {_MEND}"
        first, *others = claims or [_Claim(PACIFIC, "default"), *self.claims]
        mend = "mend the one that is wrong" if _MAPPING in (c.source for c in claims) else _MEND
        against = f", but {first}" if claims else ", and a time with no zone is Pacific"
        checks = [(other.zone, f"{other}{against}; {mend}") for other in others]
        if all(claim.source != _MAPPING for claim in claims):
            checks += in_force(first.zone)
        clock = replace(self.dates, zone=first.zone, doubt=doubt, checks=tuple(checks))
        return clock, f"in {first.zone}, by {first.source}"


def column_zone(
    name: str, sheet: Sheet, layout: Layout, rule: Rule, row_zones: Sequence[str], day_first: bool
) -> ColumnZone:
    """`row_zones` are the spellings in the sheet's zone column."""
    own = _header(layout, name)
    claims, doubt = _claims(header_zones(own), "its header")
    # Beside a UTC column, a zone column says where the area is.
    has_zone_column = "time_zone" in layout.positions and not any(_is_utc(c.zone) for c in claims)
    others = {other: _header(layout, other) for other in layout.times if other != name}
    has_other_clock = any(not header_zones(header) for header in others.values())
    has_other_clock |= any(_A_CLOCK.search(spaced(header)) for header in layout.ignored)
    # A note may stand in the header's row.
    notes = [*sheet.notes, *(h for h in layout.ignored if re.match(r"(?i)(all )?times ", h))]
    stated = list(declarations.stated_zones(notes))
    if "time_zone" in layout.constants:
        claims, doubt = [_Claim(zone_named(layout.constants["time_zone"]), _MAPPING)], ""
    elif rule.time_zone:
        mapped = _Claim(zone_named(rule.time_zone), _MAPPING)
        # A rule for many files, or for a file with other clocks, need not mean this column.
        is_general = not sheet.label.partition(" [")[0].lower().endswith(rule.match.lower())
        is_general &= name not in rule.columns
        is_stated = all(c.zone == PACIFIC or _is_utc(c.zone) for c in claims) and bool(claims)
        is_stated |= has_zone_column and {zone.upper() for zone in row_zones} == {"UTC"}
        if not (is_stated and (is_general or (claims and has_other_clock))):
            # It may say what a loose word means: MST for Denver's time, or Mountain for Arizona's.
            claims = [mapped, *(c for c in claims if _winter(c.zone) != _winter(mapped.zone))]
        doubt = ""
    elif not (claims and has_other_clock):
        for words, source in ((stated, _TITLE), (declarations.named_zones(sheet.label), _NAME)):
            # A title's PDT is that of the day when it was written.
            more, why = _claims((re.sub("(?i)^pdt$", "PT", word) for word in words), source)
            # "Mountain time, no DST" is not Denver's clock.
            claims += [claim for claim in more if not why or claim.zone.utcoffset(None)]
            doubt = doubt or why
        if not header_zones(own):
            claims += _claims_beside(name, others)
        # The zone column's other cells speak for the rows where it is blank.
        for cell in row_zones if has_zone_column and name != "published_at" else ():
            with suppress(Unreadable):
                claims.append(_mention(_Claim(zone_named(cell), "the zone column")))
    if own == "period" and "respondent" in sheet.header and not rule.time_zone:
        doubt = "the periods of EIA's data service may be in UTC"
    is_local = bool(re.search(r"(?i)\blocal\b", " ".join([spaced(own), *stated])))
    dates = Clock(day_first=day_first, is_1904=sheet.is_1904)
    return ColumnZone(name, claims, dates, doubt or sheet.doubt, has_zone_column, is_local)


def check_default(
    zones: Sequence[ColumnZone], sheet: Sheet, layout: Layout, part: Part
) -> list[Finding]:
    """What speaks against the times that were read as Pacific by default."""
    # An end beside a start only checks the interval's length.
    has_start = any(zone.name == "interval_start" for zone in zones)
    zones = [z for z in zones if z.name not in ("published_at", "interval_end" * has_start)]
    foreign = [
        f"{zone.name} has times at UTC{offset / timedelta(hours=1):+g}"
        for zone in zones
        for offset, time in zone._offsets.items()
        if offset and offset != datetime.fromtimestamp(time / 10**6, PACIFIC).utcoffset()
    ]
    if not (assumed := [zone for zone in zones if zone.is_assumed]):
        return []
    areas = part.areas if any(zone.is_local for zone in assumed) else []
    east = [area for area in areas if _differs(_LOCAL.get(area, PACIFIC), part)]
    for why in (*foreign, *(f"local time in {area} is not Pacific" for area in east)):
        raise Unreadable(f"{assumed[0].name} with no zone, where {why}; {_MEND}", Fault.CLOCK)
    own = _header(layout, assumed[0].name)
    texts = [*sheet.notes, sheet.label, own]
    for position, header in layout.unread(sheet.header):
        # The same time again on another clock says nothing against this one.
        is_twin = header_stem(header) in map(header_stem, own.split(" ; "))
        if not (is_twin or position in layout.sources(UTC_TWIN)):
            is_zones = "timezone" in folded_header(header)
            texts.append(f"{header}: {sheet.first_row()[position]}" if is_zones else header)
    for text in texts:
        for claim in _claims(declarations.mentioned_zones(text), "")[0]:
            if _differs(zone := _mention(claim).zone, part):
                template = (
                    "{} mentions {}, but the times are read as Pacific; to settle it, add "
                    "`time_zone: {}` or `time_zone: Pacific` to a mapping rule"
                )
                return [warning(Notice.MENTION, template, quoted(text), Own(zone), Own(zone))]
    return []


def _differs(zone: tzinfo, part: Part) -> bool:
    """Whether the zone's clock is not the Pacific one, at some time in the rows' span."""
    times = [*part.span, *range(part.span[0], part.span[1], 7 * DAY_SECONDS)] if part.span else []
    instants = [datetime.fromtimestamp(time, zone) for time in times]
    return any(own.utcoffset() != own.astimezone(PACIFIC).utcoffset() for own in instants)


def _header(layout: Layout, name: str) -> str:
    parts = (name, "hour_ending") if name == "trade_date" else (name,)
    return " ; ".join(layout.captions[p] for part in parts for p in layout.positions.get(part, []))


def _claims_beside(name: str, others: dict[str, str]) -> Iterator[_Claim]:
    """A start and its end share a zone. UTC often stands alone, and so does a publishing time."""
    for other in sorted(others.keys() - {"published_at"}):
        for claim in _claims(header_zones(others[other]), f"the header of {other}")[0]:
            if not _is_utc(claim.zone):
                yield claim
            elif not {name, other} & {"published_at", "interval_start", "interval_end"}:
                yield _mention(claim)


def _claims(words: Iterable[str], source: str) -> tuple[list[_Claim], str]:
    """The zones that the words name, and a doubt if one names none that we know."""
    claims, doubt = [], ""
    for word in (word for word in words if not re.match("(?i)local( prevailing)?$|prevail", word)):
        try:
            claims.append(_Claim(zone_named(word), source))
        except Unreadable:
            doubt = f"{source} says {quoted(word)}, which is no known zone"
    return claims, doubt


def _mention(claim: _Claim) -> _Claim:
    return replace(claim, zone=prevailing(claim.zone) or claim.zone, is_mention=True)


def _winter(zone: tzinfo) -> timedelta | None:
    return datetime(2025, 1, 15, tzinfo=prevailing(zone) or zone).utcoffset()


def _is_utc(zone: tzinfo) -> bool:
    return zone.utcoffset(None) == UTC.utcoffset(None)
