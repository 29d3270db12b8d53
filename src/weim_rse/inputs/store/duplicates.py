"""One row per key. Only the days on which a key occurs twice are looked at, and written anew.

A later row replaces an earlier one whole, unless the table has separate columns. Among the rows
left, each column is settled by itself, so that load from one file and wind from another make one
row. The latest `published_at` wins, and a tie must agree.
"""

from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from weim_rse.inputs.areas import is_label
from weim_rse.inputs.declaration import Kind, Table
from weim_rse.inputs.findings import EXAMPLES, Fault, Finding, printable
from weim_rse.inputs.store.cache import Cache, Entry, identity
from weim_rse.inputs.store.row_files import (
    Part,
    batches,
    on_days_sql,
    parquet_sql,
    repeated_days,
    rows_sql,
    write_part,
)
from weim_rse.sql import Connection, identifier


@dataclass
class Merged:
    """A table's parts. On the replaced days, the settled parts stand in for the files' own."""

    table: Table
    own: list[Part]
    settled: list[Part] = field(default_factory=list)
    replaced_days: set[int] = field(default_factory=set)
    findings: list[Finding] = field(default_factory=list)

    def rows_sql(self, days: set[int] | None = None) -> str:
        """Every row that is in force, and some that are flagged as superseded."""
        own, settled = self.parts(days)
        is_replaced = on_days_sql(self.table, self.replaced_days)
        query = f"select *, {is_replaced} as is_superseded from ({rows_sql(self.table, own)})"
        if settled:
            query += f" union all select *, false from ({rows_sql(self.table, settled)})"
        return query

    def summary_sql(self) -> str | None:
        """The summary by day of the rows in force. None if there are none."""
        own, settled = self.parts()
        kept = f"day not in {sorted(self.replaced_days)}" if self.replaced_days else "true"
        selects = [
            f"select * from {parquet_sql(part.summary for part in parts)} where {condition}"
            for parts, condition in ((own, kept), (settled, "true"))
            if parts
        ]
        return " union all ".join(selects) or None

    def parts(self, days: set[int] | None = None) -> tuple[list[Part], list[Part]]:
        """The files' parts and the settled ones that have rows in force, on these days or any."""

        def holding(parts: list[Part], but: set[int]) -> list[Part]:
            return [
                part
                for part in parts
                if any(day not in but and (days is None or day in days) for day, _ in part.days)
            ]

        return holding(self.own, self.replaced_days), holding(self.settled, set())


def merge(connection: Connection, cache: Cache, table: Table, parts: list[Part]) -> Merged:
    merged = Merged(table, parts)
    suspect = {day for part in parts for day in part.repeated_days}
    suspect |= _shared_days(connection, table, parts)
    for days, holders in batches(parts, suspect):
        made_from = ("merge", table.name, days, [identity(part) for part in holders])
        entry = cache.get(made_from, partial(_settle, connection, table, days, holders))
        merged.settled += entry.parts
        merged.replaced_days |= {day for part in entry.parts for day, _ in part.days}
        merged.findings += entry.findings
    return merged


def _shared_days(connection: Connection, table: Table, parts: list[Part]) -> set[int]:
    """The days on which two parts cover the same time for the same area and run."""
    if len(parts) < 2:
        return set()
    series = ", ".join(["day", *(identifier(c.name) for c in table.key if is_label(c))])
    found = connection.execute(f"""
        with spans as (
            select {series}, coalesce(epoch_us(min(first_start)), 0) as first,
                coalesce(epoch_us(max(last_start)), 0) as last
            from {parquet_sql(part.summary for part in parts)} group by {series}, file_index
        )
        select distinct day from (
            select day from spans
            qualify first <= lag(last) over (partition by {series} order by first, last)
        )""").fetchall()
    return {day for (day,) in found}


def _settle(
    connection: Connection, table: Table, days: list[int], parts: list[Part], folder: Path
) -> Entry:
    rows = rows_sql(table, parts, with_claims=True)
    days = repeated_days(connection, table, f"from ({rows}) where {on_days_sql(table, days)}")
    if not days:
        return Entry()
    key = ", ".join(identifier(column.name) for column in table.key)
    connection.execute(f"""
        create or replace temp view day_rows as from ({rows}) where {on_days_sql(table, days)};
        create or replace temp table repeated as
        select hash({key}) as key_hash from day_rows group by all having count(*) > 1""")
    is_repeated = f"hash({key}) in (from repeated)"
    is_disputed = f"hash({key}) in (from disputed)"
    # Most repeated keys agree, as in overlapping exports. Only the others need ranking.
    agreements = [
        f"""(count("{name}") = 0 or (min("{name}") = max("{name}")
            and count("{name}") = count_if(names_{name})))"""
        for name in (column.name for column in table.values)
    ]
    connection.execute(f"""
        create or replace temp view rivals as
        from day_rows where {is_repeated} {_unrevised(table, parts, key)};
        create or replace temp table pooled as
        select {key}, {_settled(table, is_contest=False)},
            {" and ".join(agreements) or "true"} as is_agreed
        from rivals group by {key};
        create or replace temp table disputed as select hash({key}) from pooled where not is_agreed;
        create or replace temp table contest as {_contest(table, key, is_disputed)}""")
    claims = ", ".join(f"names_{column.name}, fills_{column.name}" for column in table.values)
    query = f"""
        select * {f"exclude ({claims})" if claims else ""} from day_rows where not {is_repeated}
        union all by name
        select * exclude (is_agreed) from pooled where not {is_disputed}
        union all by name
        select {key}, {_settled(table, is_contest=True)} from contest group by {key}"""
    entry = Entry([write_part(connection, table, query, folder / "0.parquet", "")])
    entry.findings = _conflicts(connection, table, key)
    for name in ("contest", "disputed", "pooled", "repeated"):
        connection.execute(f"drop table {name}")
    return entry


def _unrevised(table: Table, parts: list[Part], key: str) -> str:
    """Leaves out rows that a later, complete row revises: an old verdict goes with its figures."""
    is_stamped = any(part.stamp or "published_at" in part.stored for part in parts)
    if table.has_separate_columns or not is_stamped or len(table.values) < 2:
        return ""
    groups = table.any_of or [[column.name for column in table.values if not column.optional]]
    whole = [" and ".join(["true", *(f"names_{name}" for name in group)]) for group in groups]
    latest = f"max(published_at) filter ({' or '.join(whole)})"
    return f"qualify (published_at < {latest} over (partition by {key})) is not true"


def _settled(table: Table, *, is_contest: bool) -> str:
    """The aggregates that make one row of a key's rows."""
    outputs = []
    for column in table.values:
        name, has = identifier(column.name), f"has_{column.name}"
        only = f"filter (contends_{column.name})" if is_contest else ""
        outputs.append(f"min({name}) {only} as {name}")
        if column.is_adjustment:
            outputs.append(f"coalesce(bool_or({has}) {only}, false) as {has}")
    latest = "arg_max(source_file, (coalesce(published_at, '-infinity'), source_file))"
    source = latest if is_contest else "min(source_file)"
    return ", ".join([*outputs, f"max(published_at) as published_at, {source} as source_file"])


def _contest(table: Table, key: str, is_disputed: str) -> str:
    """The disputed rows, each with `contends_<column>`: whether it has a say in that column.

    A row is current if its file has the column and no later row's does. Among current rows, a
    column that is blank throughout its file gives way to one that is filled.
    """
    names = [column.name for column in table.values]
    current = "".join(
        f""", names_{name} and (published_at is null
            or published_at = max(published_at) filter (names_{name}) over same_key
        ) as current_{name}"""
        for name in names
    )
    contends = "".join(
        f""", current_{name} and (fills_{name}
            or not bool_or(current_{name} and fills_{name}) over same_key) as contends_{name}"""
        for name in names
    )
    window = f"window same_key as (partition by {key})"
    return f"""
        select * {contends}
        from (select * {current} from rivals where {is_disputed} {window}) {window}"""


def _conflicts(connection: Connection, table: Table, key: str) -> list[Finding]:
    texts = [
        f"strftime(make_timestamp(epoch_us({column.name})), '%Y-%m-%dT%H:%MZ')"
        if column.kind is Kind.INSTANT
        else f"nullif({identifier(column.name)}::varchar, '')"
        for column in table.key
    ]
    findings = []
    for column in table.values:
        name, rows = identifier(column.name), f"contest where contends_{column.name}"
        differs = f"min({name}) <> max({name}) or count({name}) between 1 and count(*) - 1"
        examples = connection.execute(f"""
            with sides as (
                select *, ({name} is null, {name}, source_file) as side,
                    [source_file, coalesce({name}::varchar, 'a blank')] as shown
                from {rows} and hash({key}) in (
                    select hash({key}) from {rows} group by {key} having {differs})
            )
            select count(*) over (), arg_min(shown, side), arg_max(shown, side),
                concat_ws(' ', {", ".join(texts)})
            from sides group by {key} order by {key} limit {EXAMPLES}""").fetchall()
        for size, (file, value), (other_file, other), text in examples:
            place = printable(f"key {text}, column {column.name}")
            where = "again in the same file" if other_file == file else f"in {other_file}"
            seen = (
                f"{printable(value, 60)}, but {printable(other, 60)} {where}: remove one, or give "
                "both a published_at so that the later wins"
            )
            findings.append(Finding(Fault.CONFLICT.value, table.name, file, place, seen, size))
    return findings
