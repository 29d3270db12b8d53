"""A table of figures, as text."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from itertools import groupby
from typing import Any

from weim_rse.explain.target import PACIFIC
from weim_rse.report import words
from weim_rse.report.figure import Grid, Sheet
from weim_rse.report.scope import Row, Scope

MISSING = "n/a"
# As the heading of a narrow column.
UNDETERMINED = "Undeter\N{SOFT HYPHEN}mined"
_LIKELY = "A likely figure is an estimate. The range in brackets after it is certain."


@dataclass(frozen=True)
class Column:
    """Without digits it is text."""

    field: str
    heading: str
    digits: int | None = None
    group: str = ""
    is_signed: bool = False
    # Whether it is left out when no row has a value.
    is_optional: bool = False
    # The fields of the lowest and highest value, which are shown where the figure is not known.
    bounds: tuple[str, str] | None = None
    # The field of the best guess, which is shown before such a range.
    likely: str = ""
    # A sentence for the figure's note, which is said only if the column is shown.
    note: str = ""
    # Whether a phone leaves it out. Another figure must then have it.
    is_minor: bool = False

    def cell(self, row: Row) -> str:
        ends = [row[name] for name in self.bounds or ()]
        if row[self.field] is not None or all(end is None for end in ends):
            return self.text(row[self.field])
        if self.has_guess(row):
            return words.likely(row[self.likely], ends[0], ends[1], self.text)
        return words.between(ends[0], ends[1], self.text)

    def has_guess(self, row: Row) -> bool:
        """Whether the row has a range, and a best guess within it."""
        if not (self.likely and self.bounds) or row[self.field] is not None:
            return False
        return row[self.likely] is not None and row[self.bounds[0]] is not None

    def headings(self) -> dict[str, str]:
        """In the CSV, where a range and its best guess have columns of their own."""
        heading = f"{self.group}: {self.heading}" if self.group else self.heading
        heading = heading.replace("\N{SOFT HYPHEN}", "")
        ends = dict(zip(self.bounds or (), ("lowest", "highest"), strict=False))
        ends |= {self.likely: "likely"} if self.likely else {}
        return {self.field: heading} | {name: f"{heading}, {end}" for name, end in ends.items()}

    def text(self, value: Any) -> str:
        if value is None:
            return MISSING
        if isinstance(value, datetime):
            return f"{value.astimezone(PACIFIC):%Y-%m-%d %H:%M %Z}"
        if isinstance(value, date | str) or self.digits is None:
            return str(value)
        if self.field.endswith("_pct") and not self.is_signed:
            return words.share(value, self.digits).removesuffix("%")
        # Below the market's precision, a difference is the noise of a sum of doubles.
        return words.number(round(value, 6), self.digits, signed=self.is_signed)


AREA = Column("area", "Area")


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]

    def draw(self, rows: list[Row], scope: Scope) -> Grid | None:
        if not rows:
            return None
        columns = [
            column
            for column in self.columns
            if not column.is_optional or any(column.cell(row) != MISSING for row in rows)
        ]
        runs = groupby(column.group for column in columns)
        groups = [(scope.fill(name), len(list(run))) for name, run in runs]
        notes = [scope.fill(column.note) for column in columns if column.note]
        notes += [_LIKELY] * any(column.has_guess(row) for column in columns for row in rows)
        return Grid(
            groups if any(name for name, _ in groups) else [],
            [scope.fill(column.heading) for column in columns],
            [column.digits is None for column in columns],
            [[column.cell(row) for column in columns] for row in rows],
            Sheet({f: scope.fill(h) for one in columns for f, h in one.headings().items()}, rows),
            notes,
            [place for place, column in enumerate(columns) if column.is_minor],
        )


def ranged(field: str, heading: str, digits: int, group: str = "", **more: Any) -> Column:
    """A figure that has a `_low_` and a `_high_` beside it."""
    name, _, unit = field.rpartition("_")
    bounds = f"{name}_low_{unit}", f"{name}_high_{unit}"
    return Column(field, heading, digits, group, bounds=bounds, **more)


def grouped(group: str, *columns: tuple[str, str, int]) -> list[Column]:
    """Numeric columns under one heading. Changes and differences show their sign."""
    return [
        Column(field, heading, digits, group, "change" in field or "difference" in field)
        for field, heading, digits in columns
    ]
