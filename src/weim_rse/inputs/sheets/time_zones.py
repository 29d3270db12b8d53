"""Decides each time column's zone, from all the evidence. `docs/file-formats.md` has the order."""

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, timedelta, tzinfo

from weim_rse.inputs.cells.declarations import LOCAL, ZONE, spaced
from weim_rse.inputs.cells.times import Clock
from weim_rse.inputs.cells.zones import PACIFIC, Moment, in_force, prevailing, zone_named
from weim_rse.inputs.findings import Fault, Unreadable, quoted
from weim_rse.inputs.open.mapping import Rule
from weim_rse.inputs.open.sheet import Sheet
from weim_rse.inputs.sheets.layout import Layout
from weim_rse.inputs.words import is_missing

_MEND = "set `time_zone` in a mapping file"
_MAPPING, _TITLE, _NAME = "the mapping", "a title or note", "the file's name"
_NOT_PACIFIC = {"AZPS", "BHBA", "EPE", "GWA", "IPCO", "NWMT", "PACE", "PNM", "SRP", "TEPC", "WALC"}
_ABOUT_TIME = re.compile(
    r"((?<!real.)(?<!real)times?|zone|\btz|hours?|ending|beginning|stamps?|clock)\W+((are|is|in|shown|local|us)\W+)*$",
    re.IGNORECASE,
)
_ABOUT_SPAN = re.compile(r"(?i)\b(from|to|through|start\w*|end\w*|range|period)\b")
_A_CLOCK = re.compile(r"(?i)\b((date)?time(stamp)?|hour|start|end|local)\b(?!\W*zone)")
_NO_ZONE = re.compile(r"(?i:standard time|no (dst|daylight)|time ?zone\W+(?!local)\w+)|\bLST\b")


@dataclass(frozen=True)
class _Claim:
    zone: tzinfo
    source: str
    # A mere mention decides nothing, but the default must agree with it.
    is_mention: bool = False

    def __str__(self) -> str:
        return f"{self.source} {'mentions' if self.is_mention else 'says'} {self.zone}"


@dataclass
class ColumnZone:
    """Reads one column's times, and keeps what it went by."""

    name: str
    # Best first. All must give a clock time the same instant.
    claims: list[_Claim]
    day_first: bool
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
                self._clocks[zone_cell] = Clock(PACIFIC, self.day_first, str(error)), ""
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
        clock = Clock(first.zone, self.day_first, doubt, tuple(checks))
        return clock, f"in {first.zone}, by {first.source}"


def column_zone(
    name: str, sheet: Sheet, layout: Layout, rule: Rule, row_zones: Sequence[str], day_first: bool
) -> ColumnZone:
    """`row_zones` are the spellings in the sheet's zone column."""
    own = _header(layout, name)
    claims, doubt = _claims([own], "its header")
    # Beside a UTC column, a zone column says where the area is.
    has_zone_column = "time_zone" in layout.positions and not any(_is_utc(c.zone) for c in claims)
    others = {other: _header(layout, other) for other in layout.times if other != name}
    has_other_clock = any(not ZONE.search(spaced(header)) for header in others.values())
    has_other_clock |= any(_A_CLOCK.search(spaced(header)) for header in layout.ignored)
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
        for texts, source in ((sheet.notes, _TITLE), ([sheet.label], _NAME)):
            more, why = _claims(texts, source)
            claims, doubt = claims + more, doubt or why
        if not ZONE.search(spaced(own)):
            claims += _claims_beside(name, others)
        # The zone column's other cells speak for the rows where it is blank.
        cells = [("the zone column", cell) for cell in row_zones if has_zone_column]
        cells += [(f"the column {quoted(h)}", cell) for h, cell in layout.mentions.items()]
        for source, cell in cells if name != "published_at" else ():
            with suppress(Unreadable):
                claims.append(_mention(_Claim(zone_named(cell), source)))
    if own == "period" and "respondent" in sheet.header and not rule.time_zone:
        doubt = "the periods of EIA's data service may be in UTC"
    is_local = bool(LOCAL.search(spaced(own)) or re.search("(?i)local time", " ".join(sheet.notes)))
    return ColumnZone(name, claims, day_first, doubt or sheet.doubt, has_zone_column, is_local)


def refuse_assumed_pacific(zones: Sequence[ColumnZone], areas: Collection[str]) -> None:
    """What only the rows can show against a column that was read as Pacific by default."""
    # An end beside a start only checks the interval's length.
    has_start = any(zone.name == "interval_start" for zone in zones)
    zones = [z for z in zones if z.name not in ("published_at", "interval_end" * has_start)]
    foreign = [
        f"{zone.name} has times at UTC{offset / timedelta(hours=1):+g}"
        for zone in zones
        for offset, time in zone._offsets.items()
        if offset and offset != datetime.fromtimestamp(time / 10**6, PACIFIC).utcoffset()
    ]
    for zone in zones:
        if zone.is_assumed:
            east = sorted(_NOT_PACIFIC.intersection(areas)) if zone.is_local else []
            for why in (*foreign, *(f"local time in {area} is not Pacific" for area in east)):
                raise Unreadable(f"{zone.name} with no zone, where {why}; {_MEND}", Fault.CLOCK)


def _header(layout: Layout, name: str) -> str:
    parts = (name, "hour_ending") if name == "trade_date" else (name,)
    return " ; ".join(layout.captions[p] for part in parts for p in layout.positions.get(part, []))


def _claims_beside(name: str, others: dict[str, str]) -> Iterator[_Claim]:
    """A zone in the header of the sheet's other times holds here too. UTC often stands alone."""
    for other, header in others.items():
        for claim in _claims([header], f"the header of {other}")[0]:
            if not _is_utc(claim.zone):
                yield claim
            elif not {name, other} & {"published_at", "interval_start", "interval_end"}:
                yield _mention(claim)


def _claims(texts: Sequence[str], source: str) -> tuple[list[_Claim], str]:
    """The zones that the texts name, and a doubt if they speak of one that we cannot tell."""
    claims, doubt = [], ""
    is_header = source not in (_TITLE, _NAME)
    for text in map(spaced, texts):
        for found in ZONE.finditer(text):
            if (is_meant := is_header or _is_meant(found, source)) is None:
                continue
            try:
                claim = _Claim(zone_named(found[0]), source)
            except Unreadable:
                doubt = f"{source} mentions the unknown zone {quoted(found[0])}"
                continue
            # A title's PDT is that of the day when it was written.
            is_meant &= is_header or found[0].upper() != "PDT"
            claims.append(claim if is_meant else _mention(claim))
        if not ZONE.search(text) and (words := _NO_ZONE.search(text)):
            doubt = f"{source} mentions {quoted(words[0])}"
    return claims, doubt


def _is_meant(found: re.Match[str], source: str) -> bool | None:
    """Whether a zone in a title or a name is that of the rows. False if it may be, None if not."""
    before, word, after = found.string[: found.start()], found[0], found.string[found.end() :]
    if re.search(r"(?<![\d+-])\d\d?:\d\d(:\d\d)?\W*([AP]M\W*)?$", before):
        return False if _ABOUT_SPAN.search(found.string) else None  # Else the time of the export.
    if not found["weak"]:
        # In a name, digits may be the time of the export, and a slash parts two folders.
        return source == _TITLE or not (re.search(r"\d\W*$", before) or re.search(r"[\d/]", word))
    is_western = word[0].lower() in "pma"
    if re.match(r"(?i)\W*time\b", after) or (
        _ABOUT_TIME.search(before) and not re.match(r"\.? +[A-Z][a-z]", after)
    ):
        return is_western or "zone" in before.lower()
    is_place = re.search(r"(?i)rocky\W*$", before) or re.match(r"\.? +([A-Za-z]|\d{5})|/", after)
    is_likely = word.lower() in ("mt", "mountain", "arizona") or re.fullmatch("[CE][SDP]T", word)
    return False if is_likely and (word.isupper() or not is_place) else None


def _mention(claim: _Claim) -> _Claim:
    return replace(claim, zone=prevailing(claim.zone) or claim.zone, is_mention=True)


def _winter(zone: tzinfo) -> timedelta | None:
    return datetime(2025, 1, 15, tzinfo=prevailing(zone) or zone).utcoffset()


def _is_utc(zone: tzinfo) -> bool:
    return zone.utcoffset(None) == UTC.utcoffset(None)
