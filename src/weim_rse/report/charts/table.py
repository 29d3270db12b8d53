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

    def cell(self, row: Row) -> str:
        ends = [row[name] for name in self.bounds or ()]
        if row[self.field] is None and any(end is not None for end in ends):
            return words.between(ends[0], ends[1], self.text)
        return self.text(row[self.field])

    def headings(self) -> dict[str, str]:
        """In the CSV, where a range has two columns of its own."""
        heading = f"{self.group}: {self.heading}" if self.group else self.heading
        heading = heading.replace("\N{SOFT HYPHEN}", "")
        ends = zip(self.bounds or (), ("lowest", "highest"), strict=False)
        return {self.field: heading} | {name: f"{heading}, {end}" for name, end in ends}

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
        return Grid(
            groups if any(name for name, _ in groups) else [],
            [scope.fill(column.heading) for column in columns],
            [column.digits is None for column in columns],
            [[column.cell(row) for column in columns] for row in rows],
            Sheet({f: scope.fill(h) for one in columns for f, h in one.headings().items()}, rows),
        )


def ranged(field: str, heading: str, digits: int, group: str = "") -> Column:
    """A published figure that has a `_low_` and a `_high_` beside it."""
    name, _, unit = field.rpartition("_")
    return Column(
        field, heading, digits, group, bounds=(f"{name}_low_{unit}", f"{name}_high_{unit}")
    )


def grouped(group: str, *columns: tuple[str, str, int]) -> list[Column]:
    """Numeric columns under one heading. Changes and differences show their sign."""
    return [
        Column(field, heading, digits, group, "change" in field or "difference" in field)
        for field, heading, digits in columns
    ]
