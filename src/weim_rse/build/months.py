"""Decides which months of a `table_by_month` model to build again.

Beside each such table, `kept.months` records a digest of all that each month was made from. Both
change in one transaction, so they agree after a kill, a failure or a build of part of the project.
"""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise
from typing import Any

import duckdb

from weim_rse.build.fingerprints import (
    UNDATED,
    Month,
    Name,
    Reading,
    fingerprint,
    whole_history_answers,
)
from weim_rse.build.project import code_digest
from weim_rse.errors import WeimError
from weim_rse.sql import Connection, literal

STATE = """
    create schema if not exists kept;
    create table if not exists kept.months (
        table_name varchar, dated_by varchar, period varchar, month date, digest varchar)"""

# DuckDB cannot spill exact percentiles, or several large joins at once, to disk. So a model is run
# on about this many of its inputs' rows at a time.
BATCH_ROWS = 5_000_000
_END = date(9000, 1, 1)
_PERIOD_MONTHS = {"month": 1, "quarter": 3}


@dataclass(frozen=True)
class Dating:
    """The column that dates a table's rows, and the period that is built as a whole."""

    column: str
    period: str

    def period_of(self, day: date) -> date:
        return date(day.year, day.month - (day.month - 1) % _PERIOD_MONTHS[self.period], 1)

    def between(self, first: date | None, stop: date | None) -> str:
        """SQL for the rows from the trade date `first` to the one before `stop`."""
        pacific = "timezone('America/Los_Angeles', timestamp '{}')"
        moment = pacific if self.column == "interval_start" else "date '{}'"
        return (
            f"{self.column} >= {moment.format(first or UNDATED)} "
            f"and {self.column} < {moment.format(stop or _END)}"
        )


@dataclass(frozen=True)
class Kept:
    """A table that is kept from build to build."""

    name: str
    dating: Dating
    digests: dict[date, str] = field(default_factory=dict, compare=False)

    def digest_before(self, edge: date) -> str:
        return _digest(item for item in self.digests.items() if item[0] < edge)


def kept_tables(connection: Connection) -> dict[str, Kept]:
    try:
        rows = connection.sql("""
            from kept.months where table_name in (
                select table_name from duckdb_tables()
                where database_name = current_database() and schema_name = 'main')""").fetchall()
    except duckdb.CatalogException:
        return {}
    tables: dict[str, Kept] = {}
    for name, column, period, month, digest in rows:
        tables.setdefault(name, Kept(name, Dating(column, period))).digests[month] = digest
    return tables


def last_input_date(connection: Connection) -> date | None:
    last: date | None = connection.sql(
        "select timezone('America/Los_Angeles', max(last_start))::date from raw.input_span"
    ).fetchall()[0][0]
    return last


def batch_of(session: Connection, rows: Any, margin: int = 0) -> Any:
    """For a Python model: a relation's rows from `margin` days before the first date to build."""
    ((first,),) = session.sql("select getvariable('batch_first')").fetchall()
    return rows.filter(f"trade_date >= date '{first or UNDATED}' - {margin}")


class Planner:
    """Plans the models of one build. dbt builds a relation before any that reads it, and once."""

    def __init__(self) -> None:
        self._fingerprints: dict[Name, dict[date, Month]] = {}

    def plan(
        self,
        connection: Connection,
        name: str,
        code: str,
        meta: dict[str, Any],
        *,
        is_afresh: bool = False,
    ) -> dict[str, Any]:
        """What the materialization is to delete, the batches to add, and the state to record."""
        dating, kept = _dating(name, meta), kept_tables(connection)
        reading = Reading.of(connection, code)
        parts: dict[date, list[object]] = defaultdict(list)
        parts[UNDATED] += [code_digest(), code, dating, *reading.view_definitions.items()]
        parts[UNDATED] += [whole_history_answers(connection, code)]
        sizes: Counter[date] = Counter()
        for relation in reading.relations - {("main", name)}:
            if relation not in self._fingerprints:
                # A kept table's rows follow from what it was made from, which is on record.
                own = kept.get(relation[1]) if relation[0] == "main" else None
                found = fingerprint(connection, relation, own.digests if own else None)
                self._fingerprints[relation] = found
            for month, held in self._fingerprints[relation].items():
                parts[dating.period_of(month)].append((relation, month, held.digest))
                sizes[dating.period_of(month)] += held.rows
        digests = {month: _digest(own) for month, own in parts.items()}
        before = kept[name].digests if name in kept and not is_afresh else {}
        changed = [m for m in digests.keys() | before.keys() if digests.get(m) != before.get(m)]
        if not changed:
            return {"batches": []}

        first, last = min(changed), last_input_date(connection)
        most = int(meta.get("batch_rows", BATCH_ROWS))
        edges = _edges(sizes, first, last and dating.period_of(last), most)
        rows = [
            f"({literal(name)}, '{dating.column}', '{dating.period}', '{month}', '{digest}')"
            for month, digest in digests.items()
        ]
        return {
            "first": None if first == UNDATED else str(first),
            "rebuilt": dating.between(first, None),
            "batches": [
                {"first": str(start), "stop": str(stop), "rows": dating.between(start, stop)}
                for start, stop in pairwise(edges)
            ],
            "record": f"delete from kept.months where table_name = {literal(name)}; "
            f"insert into kept.months values {', '.join(rows)}",
        }


def _dating(name: str, meta: dict[str, Any]) -> Dating:
    column = meta.get("dated_by", "trade_date")
    period = meta.get("period", "quarter" if column == "period_start" else "month")
    if period not in _PERIOD_MONTHS or not str(column).isidentifier():
        raise WeimError(
            f"{name}: meta.dated_by must be a column, and meta.period month or quarter."
        )
    return Dating(column, period)


def _edges(sizes: Counter[date], first: date, open_period: date | None, most: int) -> list[date]:
    """Where each batch starts, and where the last one stops."""
    edges, rows = [first], 0
    for period in sorted(period for period in sizes if period >= first and period > UNDATED):
        # The open period gets row groups of its own, which tomorrow's build can drop whole.
        if rows and (rows + sizes[period] > most or (period == open_period and rows > most / 5)):
            edges.append(period)
            rows = 0
        rows += sizes[period]
    return [*edges, _END]


def _digest(parts: Iterable[object]) -> str:
    return hashlib.sha256("\n".join(sorted(map(repr, parts))).encode()).hexdigest()
