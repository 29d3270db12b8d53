"""What a query reads, and a fingerprint of each month of it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Self

from weim_rse.sql import Connection, identifier

# Stands for the month of rows that have no date. A change in them bears on every month.
UNDATED = date(1900, 1, 1)

# A relation is dated by the first of these that it has.
_DATE_COLUMNS = ("period_start", "month_start", "trade_date", "interval_start")
# These say which run a build is, and bear on no result.
_PER_RUN = {"stg_build": ("release_id", "built_at", "input_hashes")}
_NAME = re.compile(r'(\w+)[\\"]*\.[\\"]*(?=(\w+))')
_WHOLE_HISTORY = re.compile(r"/\* whole history \*/(.*?)/\* end of whole history \*/", re.DOTALL)

# A schema and a table or view.
Name = tuple[str, str]


@dataclass(frozen=True)
class Reading:
    """What lies behind a query: the views that it goes through, and the relations under those."""

    view_definitions: dict[Name, str]
    relations: set[Name]

    @classmethod
    def of(cls, connection: Connection, code: str) -> Self:
        """A staging view counts as a relation, so that only its rows matter and not their files."""
        catalogue = connection.sql("""
            select schema_name, table_name, null from duckdb_tables()
            where database_name = current_database()
            union all
            select schema_name, view_name, sql from duckdb_views()
            where database_name = current_database() and not internal""").fetchall()
        known = {(schema, name): definition for schema, name, definition in catalogue}
        reading, texts = cls({}, set()), [code]
        while texts:
            for name in set(_NAME.findall(texts.pop())) & known.keys():
                if known[name] is None or name[0] == "raw" or name[1].startswith("stg_"):
                    reading.relations.add(name)
                elif name not in reading.view_definitions:
                    reading.view_definitions[name] = known[name]
                    texts.append(known[name])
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
    connection: Connection, name: Name, digests: Mapping[date, str] | None = None
) -> dict[date, Month]:
    """Each month's rows, whatever their order. With `digests` given, they are only counted."""
    source = ".".join(map(identifier, name))
    relation = connection.sql(f"from {source}")
    kinds = dict(zip(relation.columns, map(str, relation.types), strict=True))
    values = ", ".join(identifier(c) for c in kinds if c not in _PER_RUN.get(name[1], ()))
    # The outer hash keeps two values that change places from cancelling out in the sum.
    row_hash = f"hash(hash({values}))" if digests is None else "0"
    column = next((column for column in _DATE_COLUMNS if column in kinds), None)
    if column is None or not kinds[column].startswith(("DATE", "TIMESTAMP")):
        moment, day = "null::date", "moment"
    elif kinds[column] == "TIMESTAMP WITH TIME ZONE":
        # Time zones are slow, so rows are first summed by hour.
        moment = f"epoch_us({column}) // 3600000000"
        day = "timezone('America/Los_Angeles', to_timestamp(moment * 3600))"
    else:
        moment, day = column, "moment"
    found = connection.sql(f"""
        select coalesce(date_trunc('month', {day})::date, '{UNDATED}'), sum(size), sum(total)
        from (
            select {moment} as moment, count(*) as size, sum({row_hash}) as total
            from {source} group by all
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
