"""Finds the published figures that differ between two releases."""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

from weim_rse.analyst.contents import Contents, Row
from weim_rse.analyst.news import news
from weim_rse.analyst.query import as_table
from weim_rse.analyst.words import listed, wrapped
from weim_rse.errors import suggestion
from weim_rse.layout import Warehouse
from weim_rse.release.read import open_release
from weim_rse.sql import Connection, connect, identifier, literal

# These describe a build, not the market.
_ABOUT_THE_BUILD = ("release", "dq_results", "dq_table_status", "dq_input_files")
# Sums of doubles differ in their last bits with the order of the rows.
_TOLERANCE = 1e-9
_FILES_SHOWN = 10
# Their rows are of intervals, but move with every pass that the month gains.
_SET_AGAINST_THE_MONTH = ("fct_failure_causes", "fct_failure_causes_by_fuel")
_PERIOD_TYPES = ("month", "quarter", "year")


@dataclass
class TableDiff:
    table: str
    added_rows: int = 0
    removed_rows: int = 0
    changed_rows: int = 0
    notes: list[str] = field(default_factory=list)
    # Key, column, old value, new value: the largest changes first.
    examples: list[tuple[Any, ...]] = field(default_factory=list)
    # Those of the changed and removed rows that sum up a period to which days were added.
    filling_rows: int = 0

    @property
    def has_only_grown(self) -> bool:
        return not self.notes and self.changed_rows + self.removed_rows == self.filling_rows


def compare(old: Path, new: Path, examples: int, only: tuple[str, ...] = ()) -> Iterator[TableDiff]:
    """The tables that differ between two release databases."""
    if old == new:
        return
    with _side_by_side(old, new) as (was, now):
        connection, before, after = was.connection, was.columns, now.columns
        # Someone who names a table wants every change in it.
        grown_from = None if only else _last_date_if_grown(was.release, now.release)
        for table in sorted(only or (before.keys() | after.keys()) - set(_ABOUT_THE_BUILD)):
            if table not in before or table not in after:
                note = f"table is only in the {'new' if table in after else 'old'} release"
                if table not in before | after:
                    note = f"table is in neither release.{suggestion(table, before | after)}"
                yield TableDiff(table, notes=[note])
                continue
            shared = {c: kind for c, kind in after[table].items() if before[table].get(c) == kind}
            found = _compare_table(connection, table, shared, examples, grown_from)
            columns = {
                "new": after[table].keys() - before[table].keys(),
                "removed": before[table].keys() - after[table].keys(),
                "retyped": (before[table].keys() & after[table].keys()) - shared.keys(),
            }
            found.notes += [
                f"{how} columns: {listed(sorted(names), 4)}"
                for how, names in columns.items()
                if names
            ]
            if found != TableDiff(table):
                yield found


def morning_news(old: Path, new: Path) -> list[list[str]]:
    """The new failures and limits, and then what was restated, in blocks of lines."""
    if old == new:
        return []
    with _side_by_side(old, new) as (was, now):
        return news(was, now)


def overview(warehouse: Warehouse, old_id: str, new_id: str) -> list[str]:
    """What went into two releases differently."""
    with open_release(warehouse, old_id) as before, open_release(warehouse, new_id) as after:
        return _causes(Contents(before).release, Contents(after).release)


def details(tables: Iterable[TableDiff]) -> Iterator[list[str]]:
    """A block of lines for each table. Those that only grew with new days share one, at the end."""
    found = list(tables)
    has_grown = any(table.filling_rows for table in found)
    grown = [table for table in found if has_grown and table.has_only_grown]
    for table in found:
        if table in grown:
            continue
        counts = (
            f"{table.changed_rows:,} rows changed, {table.added_rows:,} added, "
            f"{table.removed_rows:,} removed"
        )
        if table.filling_rows:
            counts += f" ({table.filling_rows:,} of them in a period that is filling up)"
        has_rows = table.changed_rows or table.added_rows or table.removed_rows
        title = f"{table.table}: {'; '.join([counts] * bool(has_rows) + table.notes)}"
        examples = [as_table(["row", "column", "old", "new"], table.examples)]
        yield [title, *examples * bool(table.examples)]
    if grown:
        names = [f"{t.table}{f'(+{t.added_rows:,})' * bool(t.added_rows)}" for t in grown]
        yield [
            "These tables only gained rows, or changed in a period that is filling up "
            "(--table shows one):",
            *wrapped(", ".join(names), "  "),
        ]
    if not found:
        yield ["No published figure changed."]


@contextmanager
def _side_by_side(old: Path, new: Path) -> Iterator[tuple[Contents, Contents]]:
    with connect() as connection:
        connection.execute(f"""
            set TimeZone = 'America/Los_Angeles';
            attach {literal(old)} as was (read_only);
            attach {literal(new)} as now (read_only)""")
        yield Contents(connection, "was"), Contents(connection, "now")


def _last_date_if_grown(old: Row, new: Row) -> date | None:
    """The older release's last trade date, if the newer one goes on from it."""
    before, after = old.get("last_trade_date"), new.get("last_trade_date")
    return before if before and after and after > before else None


def _is_filling(table: str, columns: dict[str, str], grown_from: date | None) -> str:
    """SQL: whether the older release's row sums up a period that it held only a part of."""
    if grown_from is None:
        return "false"
    next_day = f"date '{grown_from}' + 1"
    if {"period_type", "period_start"} <= columns.keys():
        starts = " ".join(
            f"when '{kind}' then date_trunc('{kind}', {next_day})" for kind in _PERIOD_TYPES
        )
        return f"coalesce(a.period_start = case a.period_type {starts} end, false)"
    is_daily = "trade_date" in columns and table not in _SET_AGAINST_THE_MONTH
    for name in ("trade_date", "month_start", "period_start"):
        if name in columns and not is_daily:
            return f"coalesce(a.{name} >= date_trunc('month', {next_day}), false)"
    # A summary of the whole history.
    return f"coalesce(a.last_date + 1 = {next_day}, false)" if "last_date" in columns else "false"


def _causes(old: Row, new: Row) -> list[str]:
    lines = [
        f"{name}: {old[name]} -> {new[name]}"
        for name in ("is_synthetic", "package_version", "settings")
        if old[name] != new[name]
    ]
    # An older release has no hashes of its seeds and models.
    for column in sorted(name for name in old.keys() & new.keys() if name.endswith("_hashes")):
        before, after = json.loads(old[column]), json.loads(new[column])
        kind = column.removesuffix("_hashes").capitalize()
        files = {
            "added": after.keys() - before.keys(),
            "removed": before.keys() - after.keys(),
            "changed": {n for n in before.keys() & after.keys() if before[n] != after[n]},
        }
        for how, names in files.items():
            lines += [f"{kind} {how}: {name}" for name in sorted(names)[:_FILES_SHOWN]]
            if len(names) > _FILES_SHOWN:
                lines.append(f"{kind} {how}: {len(names) - _FILES_SHOWN:,} more")
    if old["is_synthetic"] and new["is_synthetic"]:
        lines.append("Both releases are synthetic.")
    return lines


def _compare_table(
    connection: Connection,
    table: str,
    columns: dict[str, str],
    examples: int,
    grown_from: date | None,
) -> TableDiff:
    name = identifier(table)
    names = ", ".join(map(identifier, columns))
    old, new = (
        connection.execute(
            f"select count(*), sum(hash({names or 0})) from {side}.{name}"
        ).fetchall()[0]
        for side in ("was", "now")
    )
    if old == new:
        return TableDiff(table)
    if not (old[0] and new[0] and columns):
        return TableDiff(table, added_rows=new[0], removed_rows=old[0])
    key = _key(connection, name, list(columns))
    values = [column for column in columns if column not in key]
    same_key = " and ".join(f"a.{c} is not distinct from b.{c}" for c in map(identifier, key))
    joined = (
        f"(select *, true as is_here from was.{name}) a "
        f"full join (select *, true as is_here from now.{name}) b on {same_key}"
    )
    differs = {column: _differs(identifier(column), columns[column]) for column in values}
    is_changed, is_filling = (
        " or ".join(differs.values()) or "false",
        _is_filling(table, columns, grown_from),
    )
    counts = ["a.is_here is null", "b.is_here is null", is_changed]
    counts.append(f"{is_filling} and (b.is_here is null or {is_changed})")
    differs = {column: f"{condition} and not {is_filling}" for column, condition in differs.items()}
    # `count_if` gives null where its condition is never true or false.
    tallies = ", ".join(f"count(*) filter ({c})" for c in [*counts, *differs.values()])
    added, removed, changed, filling, *by_column = connection.execute(
        f"select {tallies} from {joined}"
    ).fetchall()[0]
    found = TableDiff(table, added, removed, changed, filling_rows=filling)
    changed_columns = [column for column, count in zip(values, by_column, strict=True) if count]
    label = ", ".join(f"a.{identifier(column)}" for column in key)
    for column in changed_columns:
        own = identifier(column)
        size = f"abs(b.{own} - a.{own})" if columns[column] in ("DOUBLE", "BIGINT") else "1"
        found.examples += connection.execute(
            f"select concat_ws(' ', {label}) as label, {literal(column)}, a.{own}, b.{own} "
            f"from {joined} where {differs[column]} "
            f"order by ({size})::double desc nulls first, label limit {examples}"
        ).fetchall()
    return found


def _key(connection: Connection, table: str, columns: list[str]) -> list[str]:
    """Published tables start with their grain: the fewest first columns that tell rows apart."""

    def is_unique(key: list[str], limit: str) -> bool:
        names = ", ".join(map(identifier, key))
        return not any(
            connection.execute(
                f"select 1 from (select {names} from {side}.{table} {limit}) "
                f"group by {names} having count(*) > 1 limit 1"
            ).fetchall()
            for side in ("was", "now")
        )

    keys = (columns[:count] for count in range(1, len(columns)))
    return next((k for k in keys if is_unique(k, "limit 200000") and is_unique(k, "")), columns)


def _differs(column: str, kind: str) -> str:
    old, new = f"a.{column}", f"b.{column}"
    is_other = f"{old} is distinct from {new}"
    if kind == "DOUBLE":
        is_close = f"abs({new} - {old}) <= {_TOLERANCE} * (1000 + abs({old}))"
        is_other += f" and not coalesce({is_close}, false)"
    return f"(a.is_here and b.is_here and {is_other})"
