"""Matches a sheet's headers to a table's columns."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import SequenceMatcher

from weim_rse.inputs.declaration import PUBLISHED_AT, Column, Kind, Table
from weim_rse.inputs.find.mapping import Rule
from weim_rse.inputs.findings import Unreadable, quoted
from weim_rse.inputs.words import folded_header

# Columns that stand in for an interval's start, or help to place it.
TIME_PARTS = ("interval_end", "trade_date", "hour_ending", "interval_number", "time_zone")

_SYNONYMS = {
    "baa": "area, balancing area, balancing authority, balancing authority area, ba, baa id, "
    "baa grp id, baa name, area name",
    "interval_start": "interval start time, start time, start, interval beginning, interval begin",
    "interval_end": "interval end time, end time, end, interval ending",
    "trade_date": "trading date, trade day, operating date, opr date, opr dt, date",
    "hour_ending": "he, trade hour, opr hr, opr hour",
    "interval_number": "interval, opr interval, interval no, interval num",
    "time_zone": "tz, utc offset",
    "published_at": "publish time, published",
    "run": "market",
    "market": "run",
}
_UNIT = re.compile(r"_(usd_per_mwh|mw_per_min|mwh|mw|usd|pct)$")
# A zone in a time's header. UTC comes first: it beats a local column beside it.
_ZONES = {"utc": "UTC", "gmt": "UTC", "": None, "local": None}
_ZONES |= dict.fromkeys(("pt", "ppt", "pacific", "pacifictime"), "America/Los_Angeles")


@dataclass
class Layout:
    """Where each field comes from. A field is a column of the table, or one of TIME_PARTS."""

    positions: dict[str, list[int]] = field(default_factory=dict)
    constants: dict[str, str] = field(default_factory=dict)
    zones: dict[str, str] = field(default_factory=dict)
    # Rows to leave out: a header position and its values.
    skipped: dict[int, list[str]] = field(default_factory=dict)
    ignored: list[str] = field(default_factory=list)

    def __contains__(self, name: object) -> bool:
        return name in self.positions or name in self.constants

    def columns(self, table: Table) -> list[Column]:
        """The table's columns that the sheet supplies."""
        wanted = (*table.columns, PUBLISHED_AT)
        return [c for c in wanted if c.name in self or c.name == table.time_key]


def _fields(table: Table) -> list[str]:
    names = [column.name for column in (*table.columns, PUBLISHED_AT)]
    return names + [part for part in TIME_PARTS if table.has_grid and part not in names]


def _spellings(table: Table, name: str) -> dict[str, str | None]:
    """The folded headers that mean the field, best first, each with the zone that it states."""
    synonyms = [word for word in _SYNONYMS.get(name, "").split(", ") if word not in _fields(table)]
    words = [name, _UNIT.sub("", name), name.removeprefix("is_"), *filter(None, synonyms)]
    times = [c.name for c in (*table.columns, PUBLISHED_AT) if c.kind is Kind.INSTANT]
    zones = _ZONES if name in (*times, "interval_end", "trade_date", "hour_ending") else {"": None}
    return {folded_header(word) + suffix: zone for word in words for suffix, zone in zones.items()}


def known_headers(tables: Iterable[Table]) -> set[str]:
    return {word for t in tables for name in _fields(t) for word in _spellings(t, name)}


def match_headers(
    table: Table, header: list[str], rule: Rule, partitions: Mapping[str, str]
) -> Layout:
    fields = _fields(table)
    _refuse_unknown_fields(table, rule)
    keys = [folded_header(name) for name in header]
    layout = Layout(constants=dict(rule.constants))
    for name, sources in rule.columns.items():
        layout.positions[name] = [_position(header, keys, source) for source in sources]
    layout.skipped = {_position(header, keys, h): list(v) for h, v in rule.skip_rows.items()}
    taken = {position for positions in layout.positions.values() for position in positions}
    # A mapping that places the interval is not overruled by a header that happens to look right.
    is_placed = any(name in layout for name in ("interval_end", "trade_date"))
    for name in fields:
        spellings = _spellings(table, name)
        free = (w for w in spellings if w in keys and keys.index(w) not in taken)
        is_wanted = name not in layout and not (is_placed and name == table.time_key)
        if is_wanted and (word := next(free, None)):
            layout.positions[name] = [_position(header, keys, header[keys.index(word)])]
            taken.update(layout.positions[name])
    for name in fields:
        in_path = [v for k, v in partitions.items() if folded_header(k) in _spellings(table, name)]
        if name not in layout and in_path:
            layout.constants[name] = in_path[-1]
    for name, (position, *_) in layout.positions.items():
        zone = _spellings(table, name).get(keys[position])
        if zone or re.search(r"(?<![a-z])(utc|gmt)\W*$", header[position], re.IGNORECASE):
            layout.zones[name] = zone or "UTC"
    layout.ignored = [name for i, name in enumerate(header) if i not in taken and name.strip()]
    _drop_spare_times(table, layout)
    _refuse_missing(table, layout, header, rule)
    return layout


def _position(header: list[str], keys: list[str], name: str) -> int:
    found = [i for i, key in enumerate(keys) if key == folded_header(name)]
    if not found:
        raise Unreadable(f"no column {quoted(name)}, which its mapping names, in {_listed(header)}")
    if len(found) > 1:
        raise Unreadable(f"two columns named {quoted(name)}; remove or rename one")
    return found[0]


def _drop_spare_times(table: Table, layout: Layout) -> None:
    """Keep one way of placing the interval: its start, else its end, else date and hour."""
    if table.has_grid and (table.time_key in layout or "interval_end" in layout):
        for name in {"trade_date", "interval_number"} - {column.name for column in table.columns}:
            layout.positions.pop(name, None)
            layout.constants.pop(name, None)


def _refuse_unknown_fields(table: Table, rule: Rule) -> None:
    numbers = [column.name for column in table.columns if column.kind is Kind.NUMBER]
    for names, allowed in (
        ([*rule.columns, *rule.constants, *rule.aliases], _fields(table)),
        ([*rule.flip_sign, *rule.scale], numbers),
    ):
        for name in names:
            if name not in allowed:
                raise Unreadable(
                    f"{quoted(name)} in {rule.origin}, where {table.name} has {', '.join(allowed)}"
                )
    if both := sorted(rule.columns.keys() & rule.constants.keys()):
        raise Unreadable(f"{both[0]} under both `columns` and `constants` in {rule.origin}")


def _refuse_missing(table: Table, layout: Layout, header: list[str], rule: Rule) -> None:
    required = [c.name for c in (table.key if rule.partial else table.columns) if not c.optional]
    missing = [name for name in required if name not in layout]
    if table.has_grid and table.time_key in missing:
        is_hourly = 60 in (table.minutes, rule.minutes)
        has_hour = "trade_date" in layout and "hour_ending" in layout
        if "interval_end" in layout or (has_hour and (is_hourly or "interval_number" in layout)):
            missing.remove(str(table.time_key))
        elif has_hour:
            raise Unreadable(
                "a trade date and an hour ending, but no interval; add the column, or set "
                "`minutes: 60` in a mapping file if each row covers its hour"
            )
    missing += [name for name in (*rule.flip_sign, *rule.scale) if name not in layout]
    numbers = [column.name for column in table.values if column.kind is Kind.NUMBER]
    if not missing and numbers and not any(column.name in layout for column in table.values):
        missing = [" or ".join(numbers)]
    if table.has_grid and table.time_key in missing:
        others = " (or interval_end, or trade_date, hour_ending and interval_number)"
        missing[missing.index(str(table.time_key))] += others
    if missing:
        raise Unreadable(
            f"no column for {', '.join(missing)} in {_listed(header)}; name it so in the header, "
            "or say in a mapping file which column it is"
        )


def similar_columns(table: Table, layout: Layout) -> list[tuple[str, str]]:
    """Ignored headers that look like a column which the sheet lacks."""
    pairs = []
    for name in (column.name for column in table.columns if column.name not in layout):
        stem = folded_header(_UNIT.sub("", name))
        for header in layout.ignored:
            key = folded_header(header[:100])
            if stem in key or SequenceMatcher(None, key, folded_header(name)).ratio() > 0.8:
                pairs.append((header, name))
    # A constant meant for one area's file would relabel another's.
    if "baa" in layout.constants:
        pairs += [
            (h, "baa") for h in layout.ignored if folded_header(h) in _spellings(table, "baa")
        ]
    return pairs


def _listed(header: list[str]) -> str:
    names = [quoted(name) for name in header if name.strip()]
    return f"the header {', '.join(names[:20])}" + ", ..." * (len(names) > 20)
