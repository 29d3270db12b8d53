"""A table of figures, as text."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from itertools import groupby
from typing import Any

from weim_rse.explain.target import PACIFIC
from weim_rse.report import words
from weim_rse.report.figure import Grid
from weim_rse.report.scope import Row, Scope

MISSING = "n/a"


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
            if not column.is_optional or any(row[column.field] is not None for row in rows)
        ]
        runs = groupby(column.group for column in columns)
        groups = [(scope.fill(name), len(list(run))) for name, run in runs]
        return Grid(
            groups if any(name for name, _ in groups) else [],
            [scope.fill(column.heading) for column in columns],
            [column.digits is None for column in columns],
            [[column.text(row[column.field]) for column in columns] for row in rows],
        )


def grouped(group: str, *columns: tuple[str, str, int]) -> list[Column]:
    """Numeric columns under one heading. Changes and differences show their sign."""
    return [
        Column(field, heading, digits, group, "change" in field or "difference" in field)
        for field, heading, digits in columns
    ]
