"""A header and its rows, whatever the file's format."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from weim_rse.inputs import limits
from weim_rse.inputs.cells.declarations import header_stem
from weim_rse.inputs.findings import Unreadable
from weim_rse.inputs.store.row_files import parquet_sql, path_sql
from weim_rse.inputs.words import NUMBER, SPACES, folded_header
from weim_rse.sql import Connection

Rows = Iterator[tuple[int, Sequence[str]]]

HEADER_LIMIT = f"the header must be within the first {limits.HEADER_ROWS} rows"
NUMBER_TYPES = ("double", "tinyint", "smallint", "integer", "bigint")
_TOO_WIDE = f"over {limits.COLUMNS:,} columns; save only those that the table needs"
_SAMPLE_ROWS = 1_000


@dataclass
class Sheet:
    # In words: "UTF-8 text, comma-separated".
    form: str
    header: list[str]
    # The worksheet's name, or an XML download's report.
    name: str = ""
    # The rows above the header, and comments and footnotes once the rows have been read.
    notes: list[str] = field(default_factory=list)
    title_rows: int = 0
    separator: str = ""
    # SQL by which DuckDB reads columns c0, c1, ... itself, as the types asked for by position.
    scan: Callable[[Mapping[int, str]], str] | None = None
    # Each row below the header, with the number that an editor shows. Slower, but takes anything.
    rows: Callable[[], Rows] | None = None
    # Of a Parquet file.
    types: list[str] | None = None
    path: Path | None = None
    # Why its times may not be Pacific where they have no offset.
    doubt: str = ""
    # Columns where cells stored as numbers have put a decimal point.
    pointed: Collection[int] = ()
    # Whether a workbook counts its days from 1904.
    is_1904: bool = False
    is_hidden: bool = False
    # The file's name with the worksheet's, as messages give it.
    label: str = ""
    # Of a Parquet file: so many of its first rows, as text.
    head: Callable[[int], Rows] | None = None

    def first_row(self) -> list[str]:
        """The first row that is not blank, as wide as the header or wider."""
        rows = (cells for _, cells in self._top(3) if "".join(cells).strip())
        return [*next(rows, ()), *[""] * len(self.header)]

    def _top(self, count: int) -> Rows:
        return self.head(count) if self.head else islice(self.rows() if self.rows else (), count)

    def sample(self, position: int, count: int = _SAMPLE_ROWS) -> list[str]:
        """The filled cells at the top of a column."""
        rows = self._top(count)
        return [text for _, row in rows if (text := "".join(row[position:][:1]).strip(SPACES))]

    def has_numbers(self, position: int) -> bool:
        return any(map(NUMBER.fullmatch, self.sample(position, 20)))


def recognised(row: Sequence[str], vocabulary: Collection[str]) -> int:
    cells = {cell[:200] for cell in row[: limits.COLUMNS] if not cell[:1].isdigit()}
    keys = {key if (key := folded_header(c)) in vocabulary else header_stem(c) for c in cells}
    return sum(key in vocabulary for key in keys)


def header_position(top: Sequence[Sequence[str]], vocabulary: Collection[str]) -> int:
    """The row with the most column names that we know, else the first of the fullest."""
    scores = [recognised(row, vocabulary) for row in top]
    if max(scores) < 2:
        scores = [sum(bool(cell.strip()) for cell in row) for row in top]
    position = scores.index(max(scores))
    if any(cell.strip() for cell in top[position][limits.COLUMNS :]):
        raise Unreadable(_TOO_WIDE)
    return position


def parquet_sheet(connection: Connection, path: Path) -> Sheet:
    relation = connection.sql(f"from {parquet_sql([path])}")
    if len(relation.columns) > limits.COLUMNS:
        raise Unreadable(_TOO_WIDE)
    sizes = connection.execute(f"select num_rows from parquet_file_metadata({path_sql(path)})")
    if sizes.fetchall()[0][0] > limits.ROWS_IN_A_FILE:
        raise Unreadable(f"over {limits.ROWS_IN_A_FILE:,} rows in one file; split it")
    is_int96 = connection.sql(
        f"from parquet_schema({path_sql(path)}) where type = 'INT96'"
    ).fetchall()
    names = ", ".join(f"c{i}" for i in range(len(relation.columns)))
    scan = f"{parquet_sql([path])} as file({names})"

    def head(count: int) -> Rows:
        query = f"select coalesce(columns(*)::varchar, '') from {scan} limit {count}"
        return enumerate(connection.execute(query).fetchall(), 1)

    return Sheet(
        "Parquet",
        relation.columns,
        scan=lambda _types: scan,
        head=head,
        types=[
            str(kind).lower().replace("timestamp with time zone", "timestamptz")
            for kind in relation.types
        ],
        path=path,
        pointed={i for i, kind in enumerate(relation.types) if str(kind) != "VARCHAR"},
        doubt="INT96 time stamps do not say if they are UTC" if is_int96 else "",
    )
