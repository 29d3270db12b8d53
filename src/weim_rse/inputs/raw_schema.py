"""Creates the `raw` schema: a view per input table, and small tables about what was read."""

from dataclasses import asdict
from typing import Any

import pyarrow as pa

from weim_rse.inputs.areas import is_label, seed_rows
from weim_rse.inputs.declaration import Table
from weim_rse.inputs.findings import Finding, printable
from weim_rse.inputs.store.cache import SheetRecord
from weim_rse.inputs.store.duplicates import Merged
from weim_rse.inputs.store.row_files import SHAPED, Part, parquet_sql, trade_date
from weim_rse.sql import Connection, identifier, literal

_SCHEMA = """
    drop schema if exists raw cascade;
    create schema raw;
    create table raw.input_files (
        path varchar, sha256 varchar, source_file varchar, status varchar, table_name varchar,
        read_as varchar, ignored_columns varchar, row_count bigint, first_trade_date date,
        last_trade_date date, areas varchar, ignored_headers varchar);
    create table raw.input_findings (
        check_name varchar, table_name varchar, file varchar, place varchar, seen varchar,
        row_count bigint, public varchar);
    create table raw.input_areas (
        baa varchar, has_load boolean, has_solar boolean, has_wind boolean);
    create table raw.input_contents (item varchar, row_count bigint);
    create table raw.input_span (first_start timestamptz, last_start timestamptz);
    -- A series is an area with a run, direction and so on, in a table with a row every interval.
    create table raw.input_series (
        table_name varchar, baa varchar, series varchar, first_start timestamptz,
        last_start timestamptz, day_count bigint, row_count bigint, missing_rows bigint,
        first_gap timestamptz, value_counts map(varchar, bigint));
    create table raw.input_forecast_days (
        day integer, baa varchar, run varchar, column_name varchar, lowest double, highest double,
        mean double);
    create table raw.input_weeks (
        file varchar, baa varchar, column_name varchar, week integer, day_count bigint,
        mean double, x double, y double);
"""


def create_schema(
    connection: Connection,
    tables: list[Merged],
    sheets: list[tuple[str, str, SheetRecord]],
    findings: list[Finding],
) -> None:
    connection.execute(_SCHEMA)
    _insert(connection, "input_files", [_file_row(*sheet) for sheet in sheets])
    _insert(connection, "input_findings", [asdict(finding) for finding in findings])
    flags = ("baa", "has_load", "has_solar", "has_wind")
    areas = [{name: row[name] or None for name in flags} for row in seed_rows("balancing_areas")]
    _insert(connection, "input_areas", areas)
    contents = []
    for merged in tables:
        table = merged.table
        connection.execute(f"create view raw.{table.name} as {merged.rows_sql()}")
        counts = dict.fromkeys([table.name, *(f"{table.name}.{c.name}" for c in table.columns)], 0)
        if summary := merged.summary_sql():
            connection.execute(f"create or replace temp table summary as {summary}")
            counts |= _contents(connection, table)
            _describe_times(connection, table)
            _describe_weeks(connection, table, merged.own)
            connection.execute("drop table summary")
        contents += [{"item": item, "row_count": count} for item, count in counts.items()]
    _insert(connection, "input_contents", contents)


def _insert(connection: Connection, name: str, rows: list[dict[str, Any]]) -> None:
    if rows:
        connection.register("batch", pa.Table.from_pylist(rows))
        connection.execute(f"insert into raw.{name} by name from batch")
        connection.unregister("batch")


def _file_row(path: str, sha256: str, sheet: SheetRecord) -> dict[str, Any]:
    row = asdict(sheet)
    span = row.pop("span")
    first, last = map(trade_date, span) if span else (None, None)
    row |= {"first_trade_date": first, "last_trade_date": last}
    areas = printable(", ".join(sheet.areas)) or None
    return row | {"path": path, "sha256": sha256, "areas": areas}


def _contents(connection: Connection, table: Table) -> dict[str, int]:
    items = [table.name, *(f"{table.name}.{column.name}" for column in table.columns)]
    sums = ["sum(row_count)", *(f"sum(count_{column.name})" for column in table.columns)]
    (totals,) = connection.execute(f"select {', '.join(sums)} from summary").fetchall()
    counts = dict(zip(items, totals, strict=True))
    if table.run_key:
        runs = connection.execute(f"select {table.run_key}, sum(row_count) from summary group by 1")
        counts |= {f"{table.name}:{run}": count for run, count in runs.fetchall() if run}
    return counts


def _describe_times(connection: Connection, table: Table) -> None:
    if (table.has_grid or table.time_key == "interval_start") and not table.is_ahead:
        connection.execute(
            "insert into raw.input_span select min(first_start), max(last_start) from summary"
        )
    others, numbers = table.series_key, table.numbers
    is_series = all(is_label(column) and not column.optional for column in others)
    if not (table.has_grid and is_series and numbers and "baa" in (c.name for c in others)):
        return
    labels = [identifier(column.name) for column in others]
    series = ", ".join(["''", *(label for label in labels if label != '"baa"')])
    # HASP may be given by the hour.
    is_hourly = f"""({table.may_be_hourly} or {table.run_key or "''"} = 'HASP')
        and epoch(first_start) % 3600 = 0 and epoch(last_start) % 3600 = 0
        and row_count <= (epoch(last_start) - epoch(first_start)) / 3600 + 1"""
    step = f"if({is_hourly}, 3600, {table.minutes_sql()} * 60)"
    due = "0" if table.is_sparse else f"ceil((epoch(last_start) - before) / {step})"
    connection.execute(f"""
        insert into raw.input_series
        with steps as (
            select *, coalesce(
                    lag(epoch(last_start))
                        over (partition by {", ".join(labels)} order by first_start),
                    epoch(first_start) - {step}) as before,
                greatest({due} - row_count, 0) as missing
            from summary
        )
        select '{table.name}', baa, trim(concat_ws(' ', {series})),
            min(first_start), max(last_start), count(distinct day), sum(row_count), sum(missing),
            to_timestamp(min(before + {step}) filter (missing > 0)),
            map {{{", ".join(f"'{name}': sum(count_{name})" for name in numbers)}}}
        from steps group by {", ".join(labels)}""")
    for name in numbers if table.name == "forecasts" else []:
        connection.execute(f"""
            insert into raw.input_forecast_days
            select day, baa, run, '{name}', min(min_{name}), max(max_{name}),
                round(sum(sum_{name}) / sum(count_{name}), 3)
            from summary where count_{name} > 0 group by day, baa, run""")


def _describe_weeks(connection: Connection, table: Table, parts: list[Part]) -> None:
    """Each file's size and daily shape. Only rows that cover the day evenly have a shape."""
    files = f"[{', '.join(literal(part.source_file or 'OASIS') for part in parts)}]"
    for name in (c.name for c in table.values if c.name in (*SHAPED, "generation_mw")):
        is_even = "sum(x) ^ 2 + sum(y) ^ 2 < (0.1 * sum(row_count)) ^ 2"
        is_even += " and sum(count_load_mw) = sum(row_count)" * (name == "load_mw")
        level = "mean" if name == "load_mw" else "0"
        shape = [
            f"if({is_even}, (sum({axis}_{name}) - {level} * sum({axis})) / sum(sum_{name}), null)"
            for axis in "xy"
        ]
        connection.execute(f"""
            insert into raw.input_weeks
            select {files}[file_index::bigint + 1] as file, baa, '{name}', day // 7 as week,
                count(distinct day), sum(sum_{name}) / sum(count_{name}) as mean,
                {", ".join(shape) if name in SHAPED else "null, null"}
            from {parquet_sql(part.summary for part in parts)}
            group by file, baa, week having sum(sum_{name}) > 0""")
