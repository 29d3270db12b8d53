"""Matches a sheet's headers to a table's columns."""

import re
from collections.abc import Iterable, Mapping
from difflib import SequenceMatcher

from weim_rse.inputs.areas import Areas
from weim_rse.inputs.cells.declarations import (
    ZONE_COLUMN,
    header_stem,
    header_zones,
    is_zone,
    unit_named,
    without_unit,
    without_zone,
)
from weim_rse.inputs.declaration import PUBLISHED_AT, Kind, Table
from weim_rse.inputs.findings import Unreadable, quoted
from weim_rse.inputs.open.mapping import Rule
from weim_rse.inputs.open.sheet import HEADER_LIMIT, Sheet, recognised
from weim_rse.inputs.sheets.layout import OTHER_DATE, OTHER_HOUR, UTC_TWIN, Layout
from weim_rse.inputs.sheets.units import find_units
from weim_rse.inputs.sheets.wide import PATTERN, WideFinder
from weim_rse.inputs.tables import input_tables
from weim_rse.inputs.words import SUMMARY, folded_header

# Columns that stand in for an interval's start, or help to place it.
TIME_PARTS = ("interval_end", "trade_date", "hour_ending", "interval_number", "time_zone")

_SYNONYMS = {
    "baa": "area, balancing area, balancing authority, balancing authority area, ba, baa id, "
    "baa grp id, baa name, area name, ba code, balancing authority code eia",
    "interval_start": "interval start time, start time, start, interval beginning, interval begin",
    "interval_end": "interval end time, end time, end, interval ending, time at end of hour",
    "trade_date": "trading date, trade day, operating date, opr date, opr dt, date, data date",
    "hour_ending": "he, trade hour, opr hr, opr hour, hour number",
    "interval_number": "interval, opr interval, interval no, interval num",
    "time_zone": "tz, utc offset, gmt offset, time zone name, time zone code, tz name",
    "published_at": "publish time, published",
    "designation": "election, opt in status, opt in out, opt in opt out, opted in",
    "test": "test type, test name",
    "shortfall_mw": "insufficiency, insufficiency mw",
    "run": "market",
    "market": "run",
}
_UNIT = re.compile(r"_(usd_per_mwh|mw_per_min|mwh|mw|usd|pct)$")
_HOURLY_SYNONYMS = {"interval_start": "hour beginning, hour starting, hb"}
_DATE_PARTS = ("year", "month", "day")
_TIME_HEADER = re.compile(r"(interval|period)?(date)?(time(stamp)?|start|end|timeatendofhour)")
_ON_THE_HOUR = re.compile(r"(?<![\d:+-])\d\d?:00")
_TIME_OF_DAY = re.compile(r"\d\d?:\d\d[\d:.]*( ?[AP]M)?", re.IGNORECASE)


def _fields(table: Table) -> list[str]:
    names = [column.name for column in (*table.columns, PUBLISHED_AT)]
    has_times = any(column.kind is Kind.INSTANT for column in table.columns)
    parts = TIME_PARTS if table.has_grid else ("time_zone",) * has_times
    return names + [part for part in parts if part not in names]


def _spellings(table: Table, name: str) -> list[str]:
    """The folded headers that mean the field, best first."""
    synonyms = _SYNONYMS.get(name, "").split(", ")
    synonyms += _HOURLY_SYNONYMS.get(name, "").split(", ") * (table.minutes == 60)
    synonyms += ["demand", "metered load"] * ((table.name, name) == ("metered_load", "load_mw"))
    words = [name, _UNIT.sub("", name), name.removeprefix("is_")]
    words += [word for word in synonyms if word and word not in _fields(table)]
    if name in ("interval_start", "interval_end"):
        words += [f"{word} time" for word in words]
    return list(dict.fromkeys(map(folded_header, words)))


def known_headers(tables: Iterable[Table]) -> set[str]:
    return {word for t in tables for name in _fields(t) for word in _spellings(t, name)}


def match_headers(
    table: Table, sheet: Sheet, rule: Rule, partitions: Mapping[str, str], areas: Areas
) -> Layout:
    _refuse_unknown_fields(table, rule)
    header = sheet.header
    keys = [folded_header(name) for name in header]
    layout = Layout(list(header), constants=dict(rule.constants), minutes=rule.minutes)
    # A row of data has a digit in its time, or in a table with no time has its first cell filled.
    first = sheet.first_row() if {*(sheet.types or [])} <= {"varchar"} else []
    if first and (table.time_key or not first[0].strip()):
        _join_units_row(layout, first)
    patterns = {}
    for name, sources in rule.columns.items():
        if PATTERN.fullmatch(sources[0]) and sources[0] not in header:
            patterns[name] = sources[0]
        else:
            layout.positions[name] = [_position(header, keys, source) for source in sources]
    layout.skipped = {_position(header, keys, h): list(v) for h, v in rule.skip_rows.items()}
    # A mapping that places the interval is not overruled by a header that happens to look right.
    is_placed = any(name in layout for name in ("interval_end", "trade_date"))
    for name in _fields(table):
        if name in layout or name in patterns or (is_placed and name == table.time_key):
            continue
        spellings = _spellings(table, name)
        if found := _fitting_headers(table, name, header, layout):
            layout.positions[name] = [_position(header, keys, header[found[0]])]
        elif in_path := [v for k, v in partitions.items() if folded_header(k) in spellings]:
            layout.constants[name] = in_path[-1]
    if table.has_grid:
        _find_date(table, keys, layout, rule)
    _find_wide_columns(table, WideFinder(table, sheet, layout, rule, areas), layout, patterns)
    layout.defaults = {c.name: c.default for c in table.key if c.default and c.name not in layout}
    layout.constants |= layout.defaults
    taken = {position for name in layout.positions for position in layout.sources(name)}
    layout.ignored = [name for i, name in enumerate(header) if i not in taken and name.strip()]
    if table.has_grid:
        _place_interval(table, sheet, layout)
    if table.may_be_hourly and not layout.minutes and _is_hourly(sheet, layout):
        layout.minutes = 60
    instants = [c.name for c in (*table.columns, PUBLISHED_AT) if c.kind is Kind.INSTANT]
    placing = ["interval_end", "trade_date"] * table.has_grid
    layout.times = [name for name in (*instants, *placing) if name in layout]
    if table.time_key:
        _find_zone_columns(table, sheet, layout)
    _refuse_missing(table, layout, header, rule)
    find_units(table, sheet, layout, rule)
    return layout


def _fitting_headers(table: Table, name: str, header: list[str], layout: Layout) -> list[int]:
    """The free ones, best first. A time may have a zone there, and UTC beats a local time."""
    taken = {position for positions in layout.positions.values() for position in positions}
    instants = [c.name for c in (*table.columns, PUBLISHED_AT) if c.kind is Kind.INSTANT]
    is_time = name in (*instants, "interval_end", "trade_date", "hour_ending")
    stem = without_zone if is_time else without_unit if name.endswith("_mw") else str
    spellings = _spellings(table, name)
    ranks = []
    for position, text in enumerate(header):
        key, short = folded_header(text), folded_header(stem(text[:200]))
        if position not in taken and (key in spellings or short in spellings):
            is_local = not (is_time and _zone_of(text) == "UTC")
            word = spellings.index(key if key in spellings else short)
            ranks.append((word, is_local, key not in spellings, position))
    return [rank[-1] for rank in sorted(ranks)]


def _zone_of(header: str) -> str:
    return re.sub("GMT|ZULU", "UTC", " ".join(header_zones(header)).upper())


def _find_date(table: Table, keys: list[str], layout: Layout, rule: Rule) -> None:
    """A date may be in three columns. Of several dates or hours, a pair on one clock is read."""
    positions, header = layout.positions, layout.captions
    parts = [keys.index(part) for part in _DATE_PARTS if part in keys]
    has_stamp = table.time_key in layout or "interval_end" in layout
    if len(parts) == 3 and not has_stamp:
        positions.setdefault("trade_date", parts)
    for own in positions.values():
        if len(parts) == 3 and {*own[:3]} == {*parts}:
            own[:3] = parts
    names = ("trade_date", "hour_ending")
    if has_stamp or not positions.keys() >= {*names} or "hour_ending" in rule.columns:
        return
    dates, hours = (positions[n][:1] + _fitting_headers(table, n, header, layout) for n in names)
    dates = dates[:1] if "trade_date" in rule.columns or len(positions["trade_date"]) > 1 else dates
    zones = {position: _zone_of(header[position]) for position in (*dates, *hours)}
    # UTC stands beside a local clock more often than in place of it.
    days, local = ([p for p in own if zones[p] != "UTC"] or own for own in (dates, hours))
    pairs = [(day, hour) for day in dates for hour in hours if zones[day] == zones[hour]]
    if not pairs and len({zones[hour] for hour in local}) > 1:
        raise Unreadable(
            f"{_listed([header[hour] for hour in hours])} has hours on two clocks, and the date "
            "may be of either; name its hour_ending column in a mapping file"
        )
    positions["trade_date"][0], hour = pairs[0] if pairs else (days[0], local[0])
    positions["hour_ending"] = [hour]
    if others := [other for other in hours if other != hour and zones[other]]:
        positions[OTHER_HOUR] = others[:1]


def _join_units_row(layout: Layout, first: list[str]) -> None:
    """Units and zones under the header are a part of it."""
    has_unit = any(unit_named(c) is not None or "$" in c or header_zones(c) for c in first)
    has_unit |= re.fullmatch(r" *-[- ]*", "".join(first)) is not None  # Or a line under it.
    if has_unit and not re.search(r"\d", without_zone(" ".join(first))):
        layout.units_row = first
        pairs = zip(layout.captions, first, strict=False)
        layout.captions = [f"{name} ; {unit}" if unit.strip() else name for name, unit in pairs]


def _find_zone_columns(table: Table, sheet: Sheet, layout: Layout) -> None:
    """Among the columns that are not read: one of zones, and the row's time again in UTC."""
    for position, header in layout.unread(sheet.header):
        key = folded_header(header)
        if ZONE_COLUMN.fullmatch(key) and "time_zone" not in layout:
            # A plain `Zone` may be a load zone.
            if key != "zone" or is_zone(sheet.first_row()[position], is_sure=True):
                layout.positions["time_zone"] = [position]
                layout.ignored.remove(header)
        elif table.has_grid and _zone_of(header) == "UTC":
            is_time = _TIME_HEADER.fullmatch(header_stem(header))
            layout.positions |= {UTC_TWIN: [position]} if is_time else {}


def _find_wide_columns(
    table: Table, finder: WideFinder, layout: Layout, patterns: Mapping[str, str]
) -> None:
    numbers = table.numbers
    if patterns:
        layout.wide = finder.by_patterns(patterns)
    elif numbers and not any(name in layout for name in numbers):
        layout.wide = finder.by_itself(numbers)
    if layout.wide and layout.wide.key == "hour_ending" and "interval_number" not in layout:
        layout.minutes = layout.minutes or 60


def _place_interval(table: Table, sheet: Sheet, layout: Layout) -> None:
    """Keep one way of placing the interval: its start, else its end, else date and hour."""
    positions = layout.positions
    stamps = [name for name in (str(table.time_key), "interval_end") if name in layout]
    if not stamps and "trade_date" not in layout and 60 in (table.minutes, layout.minutes):
        cells = [cell for p in layout.sources("hour_ending") for cell in sheet.sample(p)]
        if cells and len(cells[0]) > 8:  # The hour's end with its date.
            positions["interval_end"] = positions.pop("hour_ending")
    for name in stamps if "trade_date" in positions else ():
        # A time of day takes its date from the column beside it.
        own = positions.get(name, [])
        first = [cell for p in layout.sources(name) for cell in sheet.sample(p)[:1]] or ["0:00"]
        is_hour = re.fullmatch(r"\d\d?", first[0]) and table.minutes == 60
        if is_hour and "hour_ending" in layout and len(stamps) == 1:
            del positions[name]  # The hour ending says more on the days when the clocks change.
            return
        if len(own) == 1 and (_TIME_OF_DAY.fullmatch(first[0]) or is_hour):
            positions[name] = positions["trade_date"] + own
    if stamps and "hour_ending" in positions and "trade_date" in positions:
        positions[OTHER_DATE] = positions["trade_date"]
    for name in ("trade_date", "interval_number") if stamps else ():
        positions.pop(name, None)
        layout.constants.pop(name, None)


def _is_hourly(sheet: Sheet, layout: Layout) -> bool:
    if "interval_end" not in layout:
        return "interval_start" not in layout and "interval_number" not in layout
    stamps = [
        own[-1] for name in ("interval_start", "interval_end") if (own := layout.sources(name))
    ]
    return all(_ON_THE_HOUR.search(cell) for p in stamps for cell in sheet.sample(p))


def _position(header: list[str], keys: list[str], name: str) -> int:
    found = [i for i, key in enumerate(keys) if key == folded_header(name)]
    if not found:
        raise Unreadable(f"no column {quoted(name)}, which its mapping names, in {_listed(header)}")
    if len(found) > 1:
        raise Unreadable(f"two columns named {quoted(name)}; remove or rename one")
    return found[0]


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
        is_hourly = 60 in (table.minutes, layout.minutes)
        has_hour = "trade_date" in layout and "hour_ending" in layout
        if "interval_end" in layout or (has_hour and (is_hourly or "interval_number" in layout)):
            missing.remove(str(table.time_key))
        elif has_hour:
            raise Unreadable(
                "a trade date and an hour ending, but no interval; add the column, or set "
                "`minutes: 60` in a mapping file if each row covers its hour"
            )
    missing += [name for name in (*rule.flip_sign, *rule.scale) if name not in layout]
    numbers = table.numbers
    if not missing and numbers and not any(column.name in layout for column in table.values):
        missing = [" or ".join(numbers)]
    # A file of wind and solar alone needs no load, but a misnamed load must not be lost.
    may_lack = "load_mw" in numbers and "load_mw" not in (*required, *layout.positions)
    if may_lack and not (rule.partial or rule.columns.keys() & numbers):
        missing += ["load_mw"] * any(re.search("(?i)load|demand", h) for h in layout.ignored)
    if table.any_of and not rule.partial and not missing:
        is_met = any(all(name in layout for name in group) for group in table.any_of)
        missing = [] if is_met else [", or ".join(map(" with ".join, table.any_of))]
    if table.has_grid and table.time_key in missing:
        others = " (or interval_end, or trade_date, hour_ending and interval_number)"
        missing[missing.index(str(table.time_key))] += others
    if missing:
        is_header = recognised(header, known_headers([table])) >= 2
        raise Unreadable(
            f"no column for {', '.join(missing)} in {_listed(header)}; name it so in the header, "
            "or say in a mapping file which column it is"
            + ", or give the file's area there as `constants: {baa: PACE}`" * (missing == ["baa"])
            + f"; {HEADER_LIMIT}" * (not is_header)
        )


def similar_columns(table: Table, layout: Layout) -> list[tuple[str, str]]:
    """Ignored headers that look like a column which the sheet lacks."""
    pairs = []
    for name in (*(c.name for c in table.columns if c.name not in layout), *layout.defaults):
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
    # In a wide sheet, a column that is left over may be a misspelt area or hour.
    if layout.wide:
        first = min(p for name in layout.wide.positions for p in layout.sources(name))
        unread = (p for p in range(first, len(layout.captions)) if p not in layout.skipped)
        after = [h for p in unread if (h := layout.captions[p]) in layout.ignored]
        pairs += [(h, f"one more {layout.wide.key}") for h in after if not _is_summary(h)]
    return pairs


def rival_columns(table: Table, sheet: Sheet, layout: Layout, rule: Rule) -> list[tuple[str, str]]:
    """Unread columns of numbers whose header could name a column that no mapping has settled."""
    known, pairs = known_headers(input_tables().values()) if layout.ignored else set(), []
    for name in [] if layout.wide else [n for n in layout.units if n not in rule.columns]:
        own = {*_spellings(table, name), *["demand"] * (name == "load_mw")}
        for position, header in layout.unread(sheet.header):
            stem = folded_header(without_unit(header))
            is_like = stem in own or (stem not in known and any(word in stem for word in own))
            if is_like and sheet.has_numbers(position):
                pairs.append((header, name))
    return pairs


def _is_summary(header: str) -> bool:
    return re.match(f"{SUMMARY}|notes?|comments?", header.lower()) is not None


def _listed(header: list[str]) -> str:
    names = [quoted(name) for name in header if name.strip()]
    return f"the header {', '.join(names[:20])}" + ", ..." * (len(names) > 20)
