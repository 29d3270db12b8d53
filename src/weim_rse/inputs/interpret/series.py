"""Each series of a sheet in a few figures, which spare most checks a look at its rows."""

from dataclasses import dataclass
from itertools import islice

from weim_rse.inputs.cells.labels import is_label
from weim_rse.inputs.declaration import Kind, Table
from weim_rse.inputs.store.parquet import parquet_sql
from weim_rse.inputs.store.row_files import Part
from weim_rse.sql import Connection, identifier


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
