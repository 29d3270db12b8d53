"""A figure's data as CSV."""

import io
from datetime import datetime
from typing import Any

from weim_rse.explain.target import PACIFIC
from weim_rse.report.caveats import Caveats
from weim_rse.report.figure import Chart, Grid, Sheet
from weim_rse.report.scope import Scope
from weim_rse.spreadsheet import write_csv


def as_csv(drawing: Chart | Grid, caveats: Caveats, scope: Scope, *, is_synthetic: bool) -> str:
    """The file may travel alone, so each row names its area, its caveats and made-up data."""
    sheet = drawing.sheet or _plain(drawing)
    known = {row["baa"]: row["name"] for row in scope.rows("from dim_balancing_areas")}
    codes = {name: baa for baa, name in (known | scope.areas).items()}
    owners = [row.get("baa") or codes.get(row.get("area", "")) for row in sheet.rows]
    columns: dict[str, list[Any]] = {}
    if any(owners):
        columns["Area code"] = owners
        pairs = zip(sheet.rows, owners, strict=True)
        columns["Area"] = [row.get("area") or scope.areas.get(baa or "") for row, baa in pairs]
    for field, heading in sheet.headings.items():
        if heading not in columns or field != "area":
            unique = f"{heading} ({field})" if heading in columns else heading
            columns[unique] = [_cell(row.get(field)) for row in sheet.rows]
    notes = {baa: caveats.short(baa) for baa in set(owners)}
    if any(notes.values()):
        columns["Caveats"] = [notes[baa] for baa in owners]
    if is_synthetic:
        columns["Data"] = ["synthetic"] * len(owners)
    text = io.StringIO()
    write_csv(text, [list(columns), *zip(*columns.values(), strict=True)])
    return text.getvalue()


def _plain(drawing: Chart | Grid) -> Sheet:
    """For a builder that names no sheet: all that it drew."""
    if isinstance(drawing, Chart):
        return Sheet({name: name for row in drawing.rows for name in row}, drawing.rows)
    headings = {str(index): heading for index, heading in enumerate(drawing.headings)}
    return Sheet(headings, [dict(zip(headings, row, strict=True)) for row in drawing.cells])


def _cell(value: Any) -> Any:
    if isinstance(value, datetime):
        return value.astimezone(PACIFIC).isoformat()
    if isinstance(value, float):
        # The market compares megawatts at 0.001. A small share needs more decimals.
        rounded = round(value, 3 if abs(value) >= 1 else 6)
        return int(rounded) if rounded.is_integer() else rounded
    return value
