"""Finds the published figures that differ between two releases."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from weim_rse.sql import Connection, connect, identifier, literal

# These describe a build, not the market.
_ABOUT_THE_BUILD = ("release", "dq_results", "dq_table_status", "dq_input_files")
# Sums of doubles differ in their last bits with the order of the rows.
_TOLERANCE = 1e-9


@dataclass
class TableDiff:
    table: str
    added_rows: int = 0
    removed_rows: int = 0
    changed_rows: int = 0
    notes: list[str] = field(default_factory=list)
    # Key, column, old value, new value: the largest changes first.
    examples: list[tuple[Any, ...]] = field(default_factory=list)


def compare(old: Path, new: Path, examples: int, only: tuple[str, ...] = ()) -> Iterator[TableDiff]:
    """The tables that differ between two release databases."""
    with connect() as connection:
        connection.execute("set TimeZone = 'America/Los_Angeles'")
        connection.execute(f"attach {literal(old)} as was (read_only)")
        if old == new:
            return
        connection.execute(f"attach {literal(new)} as now (read_only)")
        before, after = _columns(connection, "was"), _columns(connection, "now")
        for table in sorted(only or (before.keys() | after.keys()) - set(_ABOUT_THE_BUILD)):
            if table not in before or table not in after:
                where = "the new" if table in after else "the old" if table in before else "neither"
                yield TableDiff(table, notes=[f"table is in {where} release"])
                continue
            shared = {c: kind for c, kind in after[table].items() if before[table].get(c) == kind}
            found = _compare_table(connection, table, shared, examples)
            other = (before[table].keys() | after[table].keys()) - shared.keys()
            found.notes += [
                f"column {name} was added, removed or retyped" for name in sorted(other)
            ]
            if found != TableDiff(table):
                yield found


def _columns(connection: Connection, database: str) -> dict[str, dict[str, str]]:
    tables: dict[str, dict[str, str]] = {}
    for table, column, kind in connection.execute(
        "select table_name, column_name, data_type from duckdb_columns() "
        "where database_name = ? order by table_name, column_index",
        [database],
    ).fetchall():
        tables.setdefault(table, {})[column] = kind
    return tables


def _compare_table(
    connection: Connection, table: str, columns: dict[str, str], examples: int
) -> TableDiff:
    name = identifier(table)
    listed = ", ".join(map(identifier, columns))
    digest = f"select count(*), sum(hash({listed})) from {{}}.{name}"
    if len({connection.execute(digest.format(side)).fetchall()[0] for side in ("was", "now")}) == 1:
        return TableDiff(table)
    key = _key(connection, name, list(columns))
    values = [column for column in columns if column not in key]
    same_key = " and ".join(f"a.{c} is not distinct from b.{c}" for c in map(identifier, key))
    joined = (
        f"(select *, true as is_here from was.{name}) a "
        f"full join (select *, true as is_here from now.{name}) b on {same_key}"
    )
    differs = {column: _differs(identifier(column), columns[column]) for column in values}
    counts = ["a.is_here is null", "b.is_here is null", " or ".join(differs.values()) or "false"]
    added, removed, changed, *by_column = connection.execute(
        f"select {', '.join(f'count_if({c})' for c in [*counts, *differs.values()])} from {joined}"
    ).fetchall()[0]
    found = TableDiff(table, added, removed, changed)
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
        listed = ", ".join(map(identifier, key))
        return not any(
            connection.execute(
                f"select 1 from (select {listed} from {side}.{table} {limit}) "
                f"group by {listed} having count(*) > 1 limit 1"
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
