"""The fast path: a clean file goes through DuckDB's own reader, or is copied as it is.

It never reports a fault. Whatever is not plainly right is left to the tolerant path.
"""

import shutil
from pathlib import Path

import duckdb

from weim_rse.inputs import limits
from weim_rse.inputs.areas import Areas, allowed_labels, is_label
from weim_rse.inputs.cells.numbers import is_missing_sql
from weim_rse.inputs.declaration import Column, Kind, Table, must_be_filled
from weim_rse.inputs.findings import Notice
from weim_rse.inputs.open.mapping import Rule
from weim_rse.inputs.open.sheet import NUMBER_TYPES, Sheet
from weim_rse.inputs.sheets.layout import WITNESSES, Layout
from weim_rse.inputs.sheets.markers import markers
from weim_rse.inputs.sheets.row_checks import row_rules
from weim_rse.inputs.store.row_files import Part, Series, series_of, summarise, write_parquet
from weim_rse.inputs.words import SUBTOTAL, TOTAL
from weim_rse.sql import Connection, identifier, literal

_ISO = {
    Kind.INSTANT: r"^20[0-9-]{8}[T ][0-9]{2}:[0-9:.]+(Z|[+-][0-9:]+)$",
    Kind.DATE: r"^[0-9]{4}-[0-9]{2}-[0-9]{2}$",
}


def read_directly(
    connection: Connection,
    table: Table,
    sheet: Sheet,
    layout: Layout,
    rule: Rule,
    areas: Areas,
    path: Path,
) -> tuple[Part, list[Series]] | None:
    columns = layout.columns(table)
    if sheet.scan is None or not _is_plain(table, sheet, layout, rule):
        return None
    positions = {name: position for name, (position,) in layout.positions.items()}
    types = {positions[c.name]: "double" for c in columns if c.kind is Kind.NUMBER}
    selected = []
    for column in columns:
        position = positions[column.name]
        kind = sheet.types[position] if sheet.types else types.get(position, "varchar")
        if (value := _value(table, column, f"c{position}", kind, areas)) is None:
            return None
        if column.name == table.time_key and table.has_grid and "hour_ending" in positions:
            value = _in_its_hour(value, f"try_cast(c{positions['hour_ending']} as integer)")
        selected.append(f"{value} as {identifier(column.name)}")
    declared = {column.name: column.kind.sql_type for column in columns}
    part = Part(table.name, path, "", list(declared))
    try:
        if sheet.path and dict(zip(sheet.header, sheet.types or [], strict=True)) == declared:
            shutil.copyfile(sheet.path, path)
        else:
            query = f"select {', '.join(selected)} from {sheet.scan(types)}"
            write_parquet(connection, query, path)
        is_sound = summarise(connection, table, part, _row_test(table, columns))
    except (duckdb.InvalidInputException, duckdb.ConversionException, duckdb.OutOfRangeException):
        return None
    series = series_of(connection, table, part) if is_sound else []
    return (part, series) if is_sound and _are_sound(table, series, areas) else None


def _is_plain(table: Table, sheet: Sheet, layout: Layout, rule: Rule) -> bool:
    changes = rule.aliases or rule.flip_sign or rule.scale or rule.skip_rows or rule.minutes
    is_in_mw = {*layout.units.values(), layout.stated_unit} <= {"", "MW"} and not layout.units_row
    # Between semicolons, 1.234 is as likely to be a thousand and more.
    has_points = rule.decimal_mark(sheet.separator) == "."
    return (
        has_points
        and table.name != "balancing_areas"  # Its codes are text, but need resolving.
        and is_in_mw
        and not (changes or layout.wide or layout.factors or layout.derived)
        and not layout.constants
        and layout.positions.keys() - {"hour_ending", *WITNESSES}
        == {column.name for column in layout.columns(table)} - {"hour_ending"}
        and all(len(positions) == 1 for positions in layout.positions.values())
        and len({positions[0] for positions in layout.positions.values()}) == len(layout.positions)
    )


def _value(table: Table, column: Column, cell: str, kind: str, areas: Areas) -> str | None:
    """SQL that casts the cell, and fails on any form whose meaning is not certain."""
    wanted = column.kind.sql_type
    if is_label(column) and kind == "varchar":
        labels = ", ".join(map(literal, allowed_labels(table, column, areas)))
        return f"{cell}::enum({labels})"
    if kind == wanted or (column.kind is Kind.NUMBER and kind in NUMBER_TYPES):
        return f"{cell}::{wanted}"
    if kind == "varchar" and column.kind in _ISO:
        is_odd = f"not regexp_matches({cell}, '{_ISO[column.kind]}')"
        return f"if({is_odd}, error('not ISO 8601'), {cell})::{wanted}"
    return f"{cell}::boolean" if (kind, column.kind) == ("varchar", Kind.FLAG) else None


def _in_its_hour(start: str, hour_ending: str) -> str:
    """SQL that fails on a start outside its Pacific hour. Looking up the zone would be slow."""
    behind = f"(epoch_us({start}) // 3600000000 - {hour_ending} + 1) % 24"
    month = f"month(make_timestamp(epoch_us({start})))"
    allowed = f"if({month} in (1, 2, 12), 8, 7), if({month} between 4 and 10, 7, 8)"
    return f"if({behind} not in ({allowed}) and {hour_ending} < 25, error('another hour'), {start})"


def _row_test(table: Table, columns: list[Column]) -> str:
    """What only a look at every row can tell. The series tell the rest."""
    names = [column.name for column in columns]
    rules = [rule for rule in row_rules(table) if rule.kind is not Notice.INCOMPLETE_ROW]
    tests = [f"not {rule.sql(names)}" for rule in rules]
    if table.has_grid:
        tests.append(f"epoch_us({table.time_key}) % ({table.minutes_sql()} * 60000000::bigint) = 0")
    for column in columns:
        name = identifier(column.name)
        if column.kind is Kind.TEXT:
            is_blank = f"{name} = ''" if column in table.key else is_missing_sql(name)
            is_odd = f"regexp_matches({name}, '[^ -~]|^[ #]| $|^(?i:{TOTAL}|{SUBTOTAL})$')"
            tests.append(f"({name} is null or not ({is_odd} or {is_blank}))")
        elif column.kind is Kind.INSTANT:
            first, end = (f"'{y}-01-01 00:00Z'" for y in (limits.FIRST_YEAR, limits.LAST_YEAR + 1))
            tests.append(f"({name} < {first} or {name} >= {end}) is not true")
        elif column.kind is Kind.DATE:
            tests.append(f"isfinite({name}) is not false")
    return " and ".join(tests) or "true"


def _are_sound(table: Table, series: list[Series], areas: Areas) -> bool:
    filled = must_be_filled(table)
    for column in table.columns:
        name = column.name
        if name in filled and any(s.counts.get(name, s.row_count) < s.row_count for s in series):
            return False
        if is_label(column):
            if {s.labels[name] for s in series} - {None, *allowed_labels(table, column, areas)}:
                return False
        elif column.kind is Kind.NUMBER:
            # DuckDB sorts NaN above every number.
            extremes = {value for s in series for value in s.extremes.get(name, ())}
            lowest, highest = column.bounds or (-1e300, 1e300)
            is_possible = all(lowest <= value <= highest for value in extremes)
            if not is_possible or extremes.intersection(markers(table, column, Rule())):
                return False
    return True
