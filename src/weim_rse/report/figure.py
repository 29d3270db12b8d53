"""What a section declares: figures, each a query and a way to draw it, and its highlights."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

from weim_rse.report.scope import Row, Scope, tables_in


@dataclass(frozen=True)
class Key:
    """An entry of a legend. Its shape is box, band, line, dash, dot or none."""

    label: str
    colour: str
    shape: str = "box"


@dataclass(frozen=True)
class Sheet:
    """A figure's data: a heading for each field, and the rows, each with its own `caveat`."""

    headings: Mapping[str, str]
    rows: list[Row]


@dataclass(frozen=True)
class Panels:
    """How the page repeats a chart for each value of its rows' `panel`, to fit the screen."""

    titles: Sequence[str]
    columns: int
    # Pixels beside each panel, for its axis or its totals.
    margin: int
    # The axis on which all panels have one scale.
    shared: str = ""
    # For a heat table, its slots and the pixels that each needs. On a phone it is cut into rows.
    slots: int = 0
    slot_width: int = 0


@dataclass(frozen=True)
class Chart:
    """An Altair chart of the dataset named `rows`, and those rows."""

    chart: Any
    rows: list[Row]
    legend: Sequence[Key] = ()
    panels: Panels | None = None
    sheet: Sheet | None = None


@dataclass(frozen=True)
class Grid:
    """A table of text."""

    # Headings over runs of columns, with their widths.
    groups: list[tuple[str, int]]
    headings: list[str]
    is_text: list[bool]
    cells: list[list[str]]
    sheet: Sheet | None = None
    # Sentences on the columns that are shown, which follow the figure's note.
    notes: Sequence[str] = ()
    # The places of the columns that a phone leaves out.
    minor: Sequence[int] = ()


class Builder(Protocol):
    def draw(self, rows: list[Row], scope: Scope) -> Chart | Grid | str | None:
        """None if the rows hold no value to show, or a sentence on why they are not shown."""


def no_rows(scope: Scope) -> str:
    return f"No data in {scope.period.label}."


def always(_scope: Scope) -> bool:
    return True


def never(_scope: Scope) -> bool:
    return False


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
    # Whether the brief edition has it.
    is_brief: bool | Callable[[Scope], bool] = False
    # A query for more rows, which the figure can do without.
    also: str = ""
    # Not used: each row carries its own caveat. A figure written for an earlier version gives it.
    about: Mapping[str, str] = field(default_factory=dict)
    # Whether it stands on the first page, rather than in its section.
    is_opening: Callable[[Scope], bool] = never
    # Whether it makes sense in this report. If not, it is left out without a word.
    applies: Callable[[Scope], bool] = always
    # Whom its rows describe, if that is neither an area nor the report's areas together.
    whose: str = ""
    # Tables that only add a column to it, so that it lacks nothing when they are empty.
    extras: Sequence[str] = ()
    # False if it needs a column that quarters do not add up to.
    has_year: bool = True

    def in_brief(self, scope: Scope) -> bool:
        is_brief = self.is_brief(scope) if callable(self.is_brief) else self.is_brief
        return is_brief or self.is_opening(scope)

    @property
    def tables(self) -> list[str]:
        return tables_in(self.sql)


@dataclass(frozen=True)
class Highlight:
    lead: str
    detail: str = ""
    caveat: str = ""


@dataclass(frozen=True)
class Answer:
    """One of the questions that open a report on one area."""

    question: str
    text: Highlight


@dataclass(frozen=True)
class Tile:
    """A key figure of the first page."""

    value: str
    label: str
    caveat: str = ""


@dataclass(frozen=True)
class Section:
    id: str
    title: str
    introduction: str
    figures: Sequence[Figure]
    highlights: Callable[[Scope], Iterable[Highlight]] = field(default=lambda _scope: ())
    tiles: Callable[[Scope], Iterable[Tile]] = field(default=lambda _scope: ())
