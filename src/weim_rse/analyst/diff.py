"""Finds the published figures that differ between two releases."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from weim_rse.analyst.contents import Contents, Row
from weim_rse.analyst.verdicts import TALLIES, paired_verdicts
from weim_rse.analyst.words import listed
from weim_rse.errors import suggestion
from weim_rse.layout import Warehouse
from weim_rse.release.read import DATABASE, open_release, release_folder
from weim_rse.sql import Connection, connect, identifier, literal

# These describe a build, not the market.
_ABOUT_THE_BUILD = ("release", "dq_results", "dq_table_status", "dq_input_files")
# Sums of doubles differ in their last bits with the order of the rows.
_TOLERANCE = 1e-9
_FILES_SHOWN = 10
_CHANGES = {
    "added": "went from pass to failure",
    "removed": "went from failure to pass",
    "became_known": "became known",
    "became_unknown": "became undetermined or absent",
}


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
        before, after = (Contents(connection, side).columns for side in ("was", "now"))
        for table in sorted(only or (before.keys() | after.keys()) - set(_ABOUT_THE_BUILD)):
            if table not in before or table not in after:
                note = f"table is only in the {'new' if table in after else 'old'} release"
                if table not in before | after:
                    note = f"table is in neither release.{suggestion(table, before | after)}"
                yield TableDiff(table, notes=[note])
                continue
            shared = {c: kind for c, kind in after[table].items() if before[table].get(c) == kind}
            found = _compare_table(connection, table, shared, examples)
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


def overview(warehouse: Warehouse, old_id: str, new_id: str) -> list[str]:
    """What went into two releases differently, and what became of the verdicts."""
    with open_release(warehouse, old_id) as before, open_release(warehouse, new_id) as after:
        lines = _causes(Contents(before).release, Contents(after).release)
    if old_id == new_id:
        return lines
    with connect() as connection:
        for side, name in (("was", old_id), ("now", new_id)):
            path = literal(release_folder(warehouse, name) / DATABASE)
            connection.execute(f"attach {path} as {side} (read_only)")
        old, new = Contents(connection, "was"), Contents(connection, "now")
        if not all("fct_test_results" in side.columns for side in (old, new)):
            return lines
        (counts,) = new.rows(f"select {TALLIES} from ({paired_verdicts(old, new)})")
    changes = [f"{counts[name]:,} {words}" for name, words in _CHANGES.items() if counts[name]]
    return lines + [f"Final-run verdicts: {', '.join(changes)}."] * bool(changes)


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
    connection: Connection, table: str, columns: dict[str, str], examples: int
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
    counts = ["a.is_here is null", "b.is_here is null", " or ".join(differs.values()) or "false"]
    # `count_if` gives null where its condition is never true or false.
    tallies = ", ".join(f"count(*) filter ({c})" for c in [*counts, *differs.values()])
    added, removed, changed, *by_column = connection.execute(
        f"select {tallies} from {joined}"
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
