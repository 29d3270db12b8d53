"""Writes CSV that is safe to open in a spreadsheet. Every CSV meant for people goes through it."""

import csv
from collections.abc import Iterable
from typing import Any, TextIO

# A spreadsheet runs a cell that starts with one of these.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")


def write_csv(out: TextIO, rows: Iterable[Iterable[Any]], *, is_raw: bool = False) -> None:
    """The header is the first row. Text that would run gets a ' before it, unless `is_raw`."""
    csv.writer(out).writerows(rows if is_raw else (map(_inert, row) for row in rows))


def _inert(cell: Any) -> Any:
    is_formula = isinstance(cell, str) and cell.lstrip(" ").startswith(_FORMULA_STARTS)
    return f"'{cell}" if is_formula else cell
