"""Decides which months of a `table_by_month` model to build again.

For each such table, `kept_months` records a digest of all that each month was made from. Both
change in one transaction, so they agree after a kill, a failure or a build of part of the project.
"""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import pairwise
from typing import Any

import duckdb

from weim_rse.build.fingerprints import (
    DATE_COLUMNS,
    END,
    UNDATED,
    Month,
    Reading,
    fingerprint,
    relation_name,
    whole_history_answers,
)
from weim_rse.build.project import code_digest
from weim_rse.errors import WeimError
from weim_rse.sql import Connection, literal

STATE = """
    create table if not exists kept_months (
        schema_name varchar, table_name varchar, dated_by varchar, period varchar, month date,
        digest varchar, docs varchar)"""

# DuckDB cannot spill exact percentiles, or several large joins at once, to disk. So a model is run
# on about this many of its inputs' rows at a time.
BATCH_ROWS = 5_000_000
_PERIOD_MONTHS = {"month": 1, "quarter": 3}
# What else in a model's config decides its rows, or what its table is like.
_SHAPING = ("pre-hook", "post-hook", "sql_header", "indexes", "contract")


@dataclass(frozen=True)
class Dating:
    """The column that dates a table's rows, and the period that is built as a whole."""

    column: str
    period: str

    def period_of(self, day: date) -> date:
        return date(day.year, day.month - (day.month - 1) % _PERIOD_MONTHS[self.period], 1)

    def between(self, first: date | None, stop: date | None) -> str:
        """SQL for the rows from the trade date `first` to the one before `stop`.

        With no `stop`, that takes in the rows that have no date.
        """
        start = self._compared(">=", first or UNDATED)
        if stop is None:
            return f"({start} or {self._compared('<', UNDATED)} or {self.column} is null)"
        return f"{start} and {self._compared('<', stop)}"

    @property
    def undated(self) -> str:
        return self.between(END, None)

    def _compared(self, sign: str, day: date) -> str:
        """An instant is cut at Pacific midnight. DuckDB picks the branch before it runs."""
        return (
            f"if(typeof({self.column}) = 'TIMESTAMP WITH TIME ZONE', "
            f"{self.column} {sign} timezone('America/Los_Angeles', timestamp '{day}'), "
            f"{self.column} {sign} date '{day}')"
        )


@dataclass(frozen=True)
class Kept:
    """A table that is kept from build to build."""

    name: str
    dating: Dating
    digests: dict[date, str] = field(default_factory=dict, compare=False)
    # A digest of its descriptions.
    docs: str = field(default="", compare=False)

    def digest_before(self, edge: date) -> str:
        return _digest(item for item in self.digests.items() if item[0] < edge)


def kept_tables(connection: Connection) -> dict[str, Kept]:
    """Those in our own schema, by name."""
    ((database, schema),) = connection.sql("select current_database(), current_schema()").fetchall()
    return {
        kept.name: kept
        for relation, kept in _every_kept(connection).items()
        if relation == relation_name(database, schema, kept.name)
    }


def _every_kept(connection: Connection) -> dict[str, Kept]:
    try:
        rows = connection.sql("""
            select current_database(), kept_months.* from kept_months
            semi join (from duckdb_tables() where database_name = current_database())
            using (schema_name, table_name)""").fetchall()
    except duckdb.CatalogException:
        return {}
    tables: dict[str, Kept] = {}
    for database, schema, name, column, period, month, digest, docs in rows:
        relation = relation_name(database, schema, name)
        if relation not in tables:
            tables[relation] = Kept(name, Dating(column, period), docs=docs)
        tables[relation].digests[month] = digest
    return tables


def forget_all_but(connection: Connection, tables: Iterable[tuple[str, str]]) -> None:
    """A table that is no longer `table_by_month` may change behind its record."""
    connection.execute(
        "delete from kept_months where not list_contains(?, schema_name || '.' || table_name)",
        [["", *(".".join(name) for name in tables)]],
    )


def last_input_date(connection: Connection) -> date | None:
    """None if no input has a date, or this run has read none."""
    query = "select timezone('America/Los_Angeles', max(last_start))::date from raw.input_span"
    try:
        last: date | None = connection.sql(query).fetchall()[0][0]
    except duckdb.CatalogException:
        return None
    return last


def batch_of(session: Connection, rows: Any, margin: int = 0) -> Any:
    """For a Python model: a relation's rows from `margin` days before the first date to build."""
    ((first,),) = session.sql("select getvariable('batch_first')").fetchall()
    return rows.filter(f"trade_date >= date '{first or UNDATED}' - {margin}")


class Planner:
    """Plans the models of one build. dbt builds a relation before any that reads it, and once."""

    def __init__(self, reads: Mapping[str, set[str]] | None = None) -> None:
        """`reads` is dbt's graph. Without it, only a query's own SQL says what it reads."""
        self._reads = reads or {}
        self._fingerprints: dict[str, dict[date, Month]] = {}

    def plan(
        self,
        connection: Connection,
        name: str,
        code: str,
        meta: dict[str, Any],
        *,
        is_afresh: bool = False,
        model: Mapping[str, Any] | None = None,
    ) -> dict[str, Any]:
        """What the materialization is to delete, the batches to add, and the state to record."""
        ((database, home),) = connection.sql(
            "select current_database(), current_schema()"
        ).fetchall()
        model = model or {"database": database, "schema": home, "config": {}, "columns": {}}
        if model["database"] != database:
            raise WeimError(f"{name}: table_by_month works only in the database {database}.")
        relation, dating = relation_name(database, model["schema"], name), _dating(name, meta)
        is_built_in, kept = bool(meta.get("weim_built_in")), _every_kept(connection)
        reading = Reading.of(connection, relation, None if is_built_in else code, self._reads)

        shared = [code_digest(), code, dating, _shape(model), *reading.view_definitions.items()]
        shared += [whole_history_answers(connection, code)]
        shared += [] if is_built_in else _sql_macros(connection)
        digests, sizes = self._months(connection, reading, kept, dating, shared)
        # A query that seems to read nothing, such as one of files, may change unseen.
        is_known = relation in kept and bool(reading.relations) and not is_afresh
        before = kept[relation].digests if is_known else {}
        changed = [m for m in digests.keys() | before.keys() if digests.get(m) != before.get(m)]

        state, docs = relation_name(database, home, "kept_months"), _docs(model)
        key = f"{literal(model['schema'])}, {literal(name)}"
        rows = [
            f"({key}, '{dating.column}', '{dating.period}', '{month}', '{digest}', '{docs}')"
            for month, digest in digests.items()
        ]
        plan: dict[str, Any] = {
            "batches": [],
            "first": None,
            "is_described": is_known and kept[relation].docs == docs,
            "record": f"delete from {state} where (schema_name, table_name) = ({key}); "
            f"insert into {state} values {', '.join(rows)}",
        }
        if not changed:
            return plan
        first, last = min(changed), last_input_date(connection)
        most = int(meta.get("batch_rows", BATCH_ROWS))
        edges = _edges(sizes, first, last and dating.period_of(last), most)
        # A row dated by an interval's end, or by another clock, may come from the day before.
        lead = timedelta(dating.column not in DATE_COLUMNS)
        return plan | {
            "first": None if first == UNDATED else str(first),
            "rebuilt": dating.between(first, END if is_built_in else None),
            "batches": [
                {"first": str(start - lead), "stop": str(stop), "rows": dating.between(start, stop)}
                for start, stop in pairwise(edges)
            ],
            "undated": None if is_built_in else dating.undated,
        }

    def _months(
        self,
        connection: Connection,
        reading: Reading,
        kept: Mapping[str, Kept],
        dating: Dating,
        shared: list[object],
    ) -> tuple[dict[date, str], Counter[date]]:
        """For each period, a digest of what it is made from, and how many rows that is."""
        parts: dict[date, list[object]] = defaultdict(list, {UNDATED: shared})
        sizes: Counter[date] = Counter()
        # A relation that is read without `ref` may be built later in this run.
        known = self._fingerprints if reading.is_declared or not self._reads else {}
        for relation in reading.relations:
            if relation not in known:
                digests = _recorded(connection, relation, kept.get(relation))
                known[relation] = fingerprint(connection, relation, digests)
            for month, held in known[relation].items():
                parts[dating.period_of(month)].append((relation, month, held.digest))
                sizes[dating.period_of(month)] += held.rows
        return {month: _digest(own) for month, own in parts.items()}, sizes


def _recorded(connection: Connection, relation: str, kept: Kept | None) -> dict[date, str] | None:
    """A kept table's months follow from what they were made from. Its undated rows do not."""
    if kept is None:
        return None
    undated = connection.sql(f"select 1 from {relation} where {kept.dating.undated} limit 1")
    return None if undated.fetchall() else kept.digests


def _dating(name: str, meta: dict[str, Any]) -> Dating:
    column = meta.get("dated_by", "trade_date")
    period = meta.get("period", "quarter" if column == "period_start" else "month")
    if period not in _PERIOD_MONTHS or not str(column).isidentifier():
        raise WeimError(
            f"{name}: meta.dated_by must be a column, and meta.period month or quarter."
        )
    return Dating(column, period)


def _shape(model: Mapping[str, Any]) -> list[object]:
    columns = [(n, c.get("data_type"), c.get("constraints")) for n, c in model["columns"].items()]
    return [columns, model.get("constraints"), *(model["config"].get(name) for name in _SHAPING)]


def _docs(model: Mapping[str, Any]) -> str:
    columns = [(name, column.get("description")) for name, column in model["columns"].items()]
    return _digest([model.get("description"), model["config"].get("persist_docs"), *columns])


def _sql_macros(connection: Connection) -> list[Any]:
    """The functions that a user has made with `create macro`."""
    return connection.sql("""
        select function_name, macro_definition from duckdb_functions()
        where not internal and macro_definition is not null""").fetchall()


def _edges(sizes: Counter[date], first: date, open_period: date | None, most: int) -> list[date]:
    """Where each batch starts, and where the last one stops."""
    edges, rows = [first], 0
    for period in sorted(period for period in sizes if period >= first and period > UNDATED):
        # The open period gets row groups of its own, which tomorrow's build can drop whole.
        if rows and (rows + sizes[period] > most or (period == open_period and rows > most / 5)):
            edges.append(period)
            rows = 0
        rows += sizes[period]
    return [*edges, END]


def _digest(parts: Iterable[object]) -> str:
    return hashlib.sha256("\n".join(sorted(map(repr, parts))).encode()).hexdigest()
