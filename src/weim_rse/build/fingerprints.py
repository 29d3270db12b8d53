"""What a query reads, and a fingerprint of each month of it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Self

from weim_rse.sql import Connection, identifier

# Stands for the month of rows that have no date. A change in them bears on every month.
UNDATED = date(1900, 1, 1)
# A date from this one on, such as 9999-12-31, counts as none.
END = date(9000, 1, 1)

# A relation is dated by the first of these that it has.
DATE_COLUMNS = ("period_start", "month_start", "trade_date", "interval_start")
# These say which run a build is, and bear on no result.
_PER_RUN = ("release_id", "built_at", "input_hashes")
_TABLE_IN_TREE = re.compile(r'"schema_name":"([^"]+)","table_name":"([^"]+)"')
_WHOLE_HISTORY = re.compile(r"/\* whole history \*/(.*?)/\* end of whole history \*/", re.DOTALL)


def relation_name(*parts: str) -> str:
    """As dbt writes it."""
    return ".".join(map(identifier, parts))


@dataclass
class Reading:
    """What lies behind a query: the views that it goes through, and the relations under those."""

    view_definitions: dict[str, str] = field(default_factory=dict)
    relations: set[str] = field(default_factory=set)
    # Whether dbt knows of them all, and so has built them first.
    is_declared: bool = True

    @classmethod
    def of(
        cls, connection: Connection, name: str, sql: str | None, reads: Mapping[str, set[str]]
    ) -> Self:
        """From dbt's graph. Given the `sql`, also the tables that it names without `ref`.

        A staging view counts as a relation, so that only its rows matter and not their files.
        """
        catalogue = connection.sql("""
            select database_name, schema_name, table_name, null from duckdb_tables()
            union all
            select database_name, schema_name, view_name, sql from duckdb_views()
            where not internal""").fetchall()
        views = {relation_name(*row[:3]): row[3] for row in catalogue if row[3]}
        known = {
            (schema.lower(), table.lower()): relation_name(database, schema, table)
            for database, schema, table, _ in catalogue
            if name.startswith(f"{identifier(database)}.")
        }
        reading = cls()

        def parents_of(relation: str, query: str) -> set[str]:
            declared = reads.get(relation, set())
            if sql is None:
                return declared
            ((tree,),) = connection.execute("select json_serialize_sql(?)", [query]).fetchall()
            named = {known[key] for key in _TABLE_IN_TREE.findall(tree.lower()) if key in known}
            reading.is_declared &= named - {name} <= declared
            return declared | named

        waiting = parents_of(name, sql or "") - {name}
        while waiting:
            relation = waiting.pop()
            is_looked_through = relation in views and '"."stg_' not in relation
            query = views[relation].partition(" AS ")[2] if is_looked_through else ""
            if is_looked_through and (parents := parents_of(relation, query)):
                reading.view_definitions[relation] = query
                waiting = waiting | parents - reading.view_definitions.keys() - {name}
            else:
                reading.relations.add(relation)
        return reading


def whole_history_answers(connection: Connection, code: str) -> list[object]:
    """The rows of each subquery that the macro `whole_history` marks."""
    queries = _WHOLE_HISTORY.findall(code)
    return [connection.sql(f"from ({query}\n) order by all").fetchall() for query in queries]


@dataclass(frozen=True)
class Month:
    rows: int
    digest: str


def fingerprint(
    connection: Connection, name: str, digests: Mapping[date, str] | None = None
) -> dict[date, Month]:
    """Each month's rows, whatever their order. With `digests` given, they are only counted."""
    relation = connection.sql(f"from {name}")
    kinds = dict(zip(relation.columns, map(str, relation.types), strict=True))
    left_out = _PER_RUN if name.endswith('."stg_build"') else ()
    values = ", ".join(identifier(column) for column in kinds if column not in left_out)
    # The outer hash keeps two values that change places from cancelling out in the sum.
    row_hash = f"hash(hash({values}))" if digests is None else "0"
    column = next((column for column in DATE_COLUMNS if column in kinds), None)
    if column is None or not kinds[column].startswith(("DATE", "TIMESTAMP")):
        moment, day = "null::date", "moment"
    elif kinds[column] == "TIMESTAMP WITH TIME ZONE":
        # Time zones are slow, so rows are first summed by hour.
        moment = f"epoch_us({column}) // 3600000000"
        day = "timezone('America/Los_Angeles', to_timestamp(moment * 3600))"
    else:
        moment, day = column, "moment"
    found = connection.sql(f"""
        select if(day >= '{UNDATED}' and day < '{END}', date_trunc('month', day)::date, '{UNDATED}')
            as month, sum(size), sum(total)
        from (
            select {day} as day, size, total from (
                select {moment} as moment, count(*) as size, sum({row_hash}) as total
                from {name} group by all)
        ) group by all""").fetchall()
    sizes = {month: size for month, size, _ in found}
    if digests is None:
        digests = {month: f"{size} {total}" for month, size, total in found}
    months = {month: Month(sizes.get(month, 0), digest) for month, digest in digests.items()}
    # A model may ask whether an input has any rows at all, or select all of its columns.
    undated = months.get(UNDATED, Month(0, ""))
    return months | {
        UNDATED: Month(undated.rows, f"{undated.digest} {any(sizes.values())} {kinds}")
    }
