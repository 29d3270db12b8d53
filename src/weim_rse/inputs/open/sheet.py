"""A header and its rows, whatever the file's format."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from weim_rse.inputs import limits
from weim_rse.inputs.findings import Unreadable
from weim_rse.inputs.words import folded_header

Rows = Iterator[tuple[int, Sequence[str]]]

# A zone named in a title, other than after the time at which the file was exported.
_ZONE_IN_TITLE = re.compile(
    r"(?<!\d)(?<!\d )(?<![AP]M )\b(UTC|GMT|[MCE][SDP]T|PST|(?i:(pacific|local) standard|"
    r"(mountain|central|eastern|arizona) (time|standard|daylight|prevailing)|"
    r"america/(denver|phoenix|boise)|us/(mountain|arizona)))\b"
)
_ZONE_IN_NAME = re.compile(r"(?<![a-z])(utc|gmt|m[sdp]t)(?![a-z])", re.IGNORECASE)


@dataclass
class Sheet:
    # In words: "UTF-8 text, comma-separated".
    form: str
    header: list[str]
    # The worksheet's name, or an XML download's report.
    name: str = ""
    titles: list[str] = field(default_factory=list)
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
    is_hidden: bool = False


def name_doubt(label: str) -> str:
    found = _ZONE_IN_NAME.search(label)
    return f"the file's name mentions {found[0]}" if found else ""


def title_doubt(titles: Sequence[str]) -> str:
    found = _ZONE_IN_TITLE.search(" ".join(titles))
    return f"the title mentions {found[0]}" if found else ""


def recognised(row: Sequence[str], vocabulary: Collection[str]) -> int:
    cells = {folded_header(cell[:200]) for cell in row[: limits.COLUMNS]}
    return sum(cell in vocabulary for cell in cells)


def header_position(top: Sequence[Sequence[str]], vocabulary: Collection[str]) -> int:
    """The row with the most column names that we know, else the first of the fullest."""
    scores = [recognised(row, vocabulary) for row in top]
    if max(scores) < 2:
        scores = [sum(bool(cell.strip()) for cell in row) for row in top]
    position = scores.index(max(scores))
    if any(cell.strip() for cell in top[position][limits.COLUMNS :]):
        raise Unreadable(f"over {limits.COLUMNS:,} columns; save only those that the table needs")
    return position
