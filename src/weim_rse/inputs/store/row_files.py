"""A part is typed rows of one table in a Parquet file, with a summary by day beside it."""

import glob
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from itertools import islice
from pathlib import Path

from weim_rse.inputs.areas import is_label
from weim_rse.inputs.cells.zones import PACIFIC
from weim_rse.inputs.declaration import PUBLISHED_AT, Column, Kind, Table
from weim_rse.sql import Connection, identifier, literal

# Work is divided by days of Pacific standard time, which need no time zone lookup.
DAY_SECONDS = 86_400
DAY_OFFSET_SECONDS = 8 * 3_600
_ROWS_IN_A_BATCH = 2_000_000
_ROWS_TO_SAMPLE = 500_000
# The columns whose daily shape can show a wrong zone.
SHAPED = ("load_mw", "solar_mw")


@dataclass
class Part:
    table: str
    path: Path
    source_file: str
    # The columns in the Parquet file, and those of them that are not wholly blank.
    stored: list[str]
    filled: list[str] = field(default_factory=list)
    # Pairs of a day and its number of rows.
    days: list[list[int]] = field(default_factory=list)
    # The days on which a key occurs twice.
    repeated_days: list[int] = field(default_factory=list)
    # The first and last time, in seconds since 1970.
    span: list[int] = field(default_factory=list)
    areas: list[str] = field(default_factory=list)
    # The download stamp, for rows with no `published_at` of their own.
    stamp: str | None = None
    # The mapping rule that it was read by, as text.
    rule: str = ""
    # True where a blank means that the source does not cover the column, not that it is missing.
    is_patchy: bool = False

    @property
    def summary(self) -> Path:
        return self.path.with_suffix(".summary")

    @property
    def row_count(self) -> int:
        return sum(rows for _, rows in self.days)


def trade_date(seconds: int) -> date:
    return datetime.fromtimestamp(seconds, PACIFIC).date()


def day_sql(table: Table) -> str:
    if table.time_key is None:
        return "0"
    since = f"epoch_us({table.time_key}) - {DAY_OFFSET_SECONDS * 10**6}"
    return f"(({since}) // {DAY_SECONDS * 10**6})::integer"


def on_days_sql(table: Table, days: Collection[int]) -> str:
    """A filter that also lets DuckDB skip the row groups outside these days."""
    if not days or table.time_key is None:
        return str(bool(days))
    first, end = (day * DAY_SECONDS + DAY_OFFSET_SECONDS for day in (min(days), max(days) + 1))
    span = f"{table.time_key} >= to_timestamp({first}) and {table.time_key} < to_timestamp({end})"
    if max(days) - min(days) + 1 == len(days):
        return f"({span})"
    return f"({span} and {day_sql(table)} in {sorted(days)})"


def batches(parts: Sequence[Part], days: Collection[int]) -> list[tuple[list[int], list[Part]]]:
    """The days in batches of bounded size, each with its parts. A new day leaves old ones alone."""
    rows: dict[int, int] = defaultdict(int)
    holders: dict[int, set[int]] = defaultdict(set)
    for number, part in enumerate(parts):
        for day, count in part.days:
            rows[day] += count
            holders[day].add(number)
    groups: list[list[int]] = []
    size = 0
    for day in sorted(days):
        size += rows[day]
        if not groups or size > _ROWS_IN_A_BATCH or day // 64 != groups[-1][0] // 64:
            groups.append([])
            size = rows[day]
        groups[-1].append(day)
    return [
        (group, [parts[n] for n in sorted(set().union(*(holders[day] for day in group)))])
        for group in groups
    ]


def rows_sql(table: Table, parts: Sequence[Part], *, with_claims: bool = False) -> str:
    """The parts' rows, with every column of the table.

    The claims on a value are `names_<column>`, whether the row's file has the column, and
    `fills_<column>`, whether it has a value anywhere in it.
    """
    alike: dict[str, list[Part]] = defaultdict(list)
    for part in parts:
        alike[_columns_sql(table, part, with_claims)].append(part)
    if not alike:
        nothing = _columns_sql(table, Part(table.name, Path(), "", []), with_claims)
        return f"select {nothing}, null::timestamptz as published_at, '' as source_file limit 0"
    selects = []
    for columns, group in alike.items():
        stamps = [f"{literal(p.stamp) if p.stamp else 'null'}::timestamptz" for p in group]
        by_file = {"published_at": stamps, "source_file": [literal(p.source_file) for p in group]}
        for name, values in by_file.items():
            value = f"[{', '.join(values)}][file_index::bigint + 1]"
            value = values[0] if len(set(values)) == 1 else value
            columns += f", {name if name in group[0].stored else value} as {name}"
        selects.append(f"select {columns} from {parquet_sql(part.path for part in group)}")
    return " union all ".join(selects)


def _columns_sql(table: Table, part: Part, with_claims: bool) -> str:
    columns = [f"{_stored(part, column)} as {identifier(column.name)}" for column in table.columns]
    for column in table.values:
        name = column.name
        if column.is_adjustment:
            has = f"has_{name}" if f"has_{name}" in part.stored else str(name in part.filled)
            columns.append(f"{has} as has_{name}")
        if with_claims:
            for claim, own in (("names", part.stored), ("fills", part.filled)):
                holds = f"{_stored(part, column)} is not null" if part.is_patchy else name in own
                columns.append(f"{holds} as {claim}_{name}")
    # Parts that store different columns are not read in one scan.
    return ", ".join(columns) + f" /* {' '.join(sorted(part.stored))} */"


def _stored(part: Part, column: Column) -> str:
    return (
        identifier(column.name) if column.name in part.stored else f"null::{column.kind.sql_type}"
    )


def summarise(connection: Connection, table: Table, part: Part, test: str = "true") -> bool:
    """Write the part's summary and fill in its facts. False if a row fails the SQL test."""
    labels = {identifier(c.name): _stored(part, c) for c in table.columns if is_label(c)}
    time = table.time_key or "null::timestamptz"
    measures = [
        "count(*) as row_count",
        f"min({time}) as first_start, max({time}) as last_start",
        f"bool_and(coalesce({test}, false)) as is_sound",
    ]
    for column in (*table.columns, PUBLISHED_AT):
        value, name = _stored(part, column), column.name
        measures.append(f"count({value}) as count_{name}")
        if column.kind is Kind.NUMBER:
            measures += [f"{f}({value}) as {f}_{name}" for f in ("min", "max", "sum")]
    groups = {"day": f"{day_sql(table)} + 0", **labels}

    def grouped(sums: list[str], where: str = "true") -> str:
        return f"""
            select {", ".join([*(f"{sql} as {name}" for name, sql in groups.items()), *sums])}
            from {parquet_sql([part.path])} where {where}
            group by {", ".join(str(number + 1) for number in range(len(groups)))}"""

    waves = _waves(table, part)
    if waves and (sampled := _sampled_days(connection, table, part)):
        sample = grouped(waves, on_days_sql(table, sampled))
        query = f"from ({grouped(measures)}) left join ({sample}) using ({', '.join(groups)})"
    else:
        query = grouped(measures + waves)
    write_parquet(connection, query, part.summary)
    names = [column.name for column in table.columns]
    area = "list(distinct baa)" if '"baa"' in labels else "[]"
    days = connection.execute(f"""
        select day, sum(row_count), bool_and(is_sound), epoch(min(first_start))::bigint,
            epoch(max(last_start))::bigint, {area},
            [{", ".join(f"sum(count_{name})" for name in names)}]
        from {parquet_sql([part.summary])} group by day order by day""").fetchall()
    if not all(day[2] for day in days):
        return False
    part.days = [[day[0], day[1]] for day in days]
    part.span = [days[0][3], days[-1][4]] if days and table.time_key else []
    part.areas = sorted({area for day in days for area in day[5] if area})
    part.filled = [name for i, name in enumerate(names) if any(day[6][i] for day in days)]
    return True


def _waves(table: Table, part: Part) -> list[str]:
    """Sums that give a daily shape. Triangle waves stand in for the slow cosine and sine."""
    shaped = [column for column in table.values if column.name in SHAPED and table.has_grid]
    minute = f"epoch_us({table.time_key}) // 60000000 + {(table.minutes or 0) // 2}"
    sums = []
    for axis, lead in (("x", 0), ("y", 1080)) if shaped else ():
        wave = f"(abs(({minute} + {lead}) % 1440 - 720) - 360)::integer"
        sums.append(f"sum({wave}) / 360 as {axis}")
        sums += [f"sum({wave} * {_stored(part, c)}) / 360 as {axis}_{c.name}" for c in shaped]
    return sums


def _sampled_days(connection: Connection, table: Table, part: Part) -> range:
    """A zone holds for a whole file, so a large one's shape is taken from its first two weeks."""
    count = f"(select num_rows from parquet_file_metadata({path_sql(part.path)}))"
    rows, day = connection.execute(f"""
        select {count}, {day_sql(table)} from {parquet_sql([part.path])} limit 1
        """).fetchone() or (0, None)
    return range(day // 7 * 7, day // 7 * 7 + 14) if day and rows > _ROWS_TO_SAMPLE else range(0)


def repeated_days(connection: Connection, table: Table, rows: str) -> list[int]:
    """The days on which the query's rows hold a key twice."""
    others = [identifier(column.name) for column in table.series_key]
    if table.has_grid:
        # A bit for each 5 minutes of 4 hours makes far fewer groups than one for each key.
        slot = f"epoch_us({table.time_key}) // 300000000"
        query = f"""
            select (block - {DAY_OFFSET_SECONDS // 14_400}) // 6 as day
            from (select *, {slot} // 48 as block, ({slot} % 48)::ubigint as slot from ({rows}))
            group by {", ".join(["block", *others])}
            having count(*) > bit_count(bit_or(1::ubigint << slot))"""
    else:
        key = ", ".join(identifier(column.name) for column in table.key)
        query = f"select {day_sql(table)} as day from ({rows}) group by {key} having count(*) > 1"
    found = connection.execute(f"select distinct day from ({query}) order by day").fetchall()
    return [day for (day,) in found]


def write_part(connection: Connection, table: Table, query: str, path: Path, source: str) -> Part:
    write_parquet(connection, query, path)
    part = Part(table.name, path, source, connection.sql(f"from {parquet_sql([path])}").columns)
    summarise(connection, table, part)
    return part


def path_sql(path: Path) -> str:
    """A path that DuckDB takes as it is, and not as a pattern."""
    return literal(glob.escape(str(path.absolute())))


def parquet_sql(paths: Iterable[Path]) -> str:
    return f"read_parquet([{', '.join(map(path_sql, paths))}], hive_partitioning = false)"


def write_parquet(connection: Connection, query: str, path: Path) -> None:
    connection.execute(f"copy ({query}) to {literal(path)} (format parquet, compression snappy)")


@dataclass(frozen=True)
class Series:
    """The rows that have the same area, run and other labels."""

    labels: dict[str, str | None]
    row_count: int
    # In seconds since 1970.
    first_start: float
    last_start: float
    # By column: how many cells are filled, and the least and the greatest number.
    counts: dict[str, int]
    extremes: dict[str, tuple[float, float]]


def series_of(connection: Connection, table: Table, part: Part) -> list[Series]:
    labels = [column.name for column in table.columns if is_label(column)]
    stored = [column for column in table.columns if column.name in part.stored]
    numbers = [column.name for column in stored if column.kind is Kind.NUMBER]
    groups = [identifier(name) for name in labels]
    measures = ["sum(row_count)::bigint", "epoch(min(first_start))", "epoch(max(last_start))"]
    measures += [f"sum(count_{column.name})::bigint" for column in stored]
    measures += [f"{end}({end}_{name})" for name in numbers for end in ("min", "max")]
    series = []
    for row in connection.execute(f"""
        select {", ".join(groups + measures)} from {parquet_sql([part.summary])}
        group by {", ".join(groups) or "()"} having count(*) > 0""").fetchall():
        cells = iter(row)
        own = {name: next(cells) for name in labels}
        rows, first, last = islice(cells, 3)
        counts = {column.name: next(cells) for column in stored}
        extremes = {name: (next(cells), next(cells)) for name in numbers}
        filled = {name: pair for name, pair in extremes.items() if counts[name]}
        series.append(Series(own, rows, first, last, counts, filled))
    return series
