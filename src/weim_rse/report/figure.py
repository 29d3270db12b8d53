"""What a section declares: figures, each a query and a way to draw it, and its highlights."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

from weim_rse.report.scope import Row, Scope, tables_in


@dataclass(frozen=True)
class Key:
    """An entry of a legend. Its shape is box, band, line, dash or dot."""

    label: str
    colour: str
    shape: str = "box"


@dataclass(frozen=True)
class Chart:
    """An Altair chart of the dataset named `rows`, and those rows."""

    chart: Any
    rows: list[Row]
    legend: Sequence[Key] = ()


@dataclass(frozen=True)
class Grid:
    """A table of text."""

    # Headings over runs of columns, with their widths.
    groups: list[tuple[str, int]]
    headings: list[str]
    is_text: list[bool]
    cells: list[list[str]]


class Builder(Protocol):
    def draw(self, rows: list[Row], scope: Scope) -> Chart | Grid | None:
        """None if the rows hold no value to show."""


def no_rows(scope: Scope) -> str:
    return f"No data in {scope.period.label}."


@dataclass(frozen=True)
class Figure:
    """The title, note and SQL go through `Scope.fill`."""

    id: str
    title: str
    note: str
    sql: str
    builder: Builder
    # Whether it shows one area at a time, chosen by the picker. Its rows then need `baa`.
    per_area: bool = False
    # Why it is empty though its inputs are present.
    when_empty: Callable[[Scope], str] = no_rows

    @property
    def tables(self) -> list[str]:
        return tables_in(self.sql)


@dataclass(frozen=True)
class Highlight:
    lead: str
    detail: str = ""


@dataclass(frozen=True)
class Section:
    id: str
    title: str
    introduction: str
    figures: Sequence[Figure]
    highlights: Callable[[Scope], Iterable[Highlight]] = field(default=lambda _scope: ())
