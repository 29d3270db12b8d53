"""A figure's data as CSV."""

import io
from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from weim_rse.explain.target import PACIFIC
from weim_rse.report.figure import Figure, Sheet
from weim_rse.report.scope import Row, Scope, is_monitors
from weim_rse.spreadsheet import write_csv

_MONITOR = "Department of Market Monitoring, Resource Sufficiency Evaluation Metrics Reports"
_REAL = "real: the market monitor's. The built-in figures were transcribed by a model."


def as_csv(figure: Figure, sheet: Sheet, sources: Sequence[str], scope: Scope) -> dict[str, str]:
    """The file's text in parts: the header under "", then a per-area chart's rows by area.

    The file may travel alone, so each row names its area, its own caveats and its source.
    """
    rows = sheet.rows
    owners = [_owner(figure, row, scope) for row in rows]
    columns: dict[str, list[Any]] = {}
    if any(owners):
        columns["Area code"] = owners
    columns["Area"] = [
        row.get("area") or scope.areas.get(baa or "") or figure.whose or scope.subject
        for row, baa in zip(rows, owners, strict=True)
    ]
    for field, heading in sheet.headings.items():
        if field != "area":
            unique = f"{heading} ({field})" if heading in columns else heading
            columns[unique] = [_cell(row.get(field)) for row in rows]
    printed = [row.get("is_monitors") or all(map(is_monitors, sources)) for row in rows]
    unrecorded = "not all recorded" if scope.is_older else None
    caveats = ["; ".join(filter(None, [row.get("caveat"), unrecorded])) for row in rows]
    if any(caveats):
        columns["Caveats"] = caveats
    own = "synthetic" if scope.release["is_synthetic"] else "real: from the data supplied"
    columns["Data"] = [_REAL if is_printed else own for is_printed in printed]
    tables = ", ".join(name for name in sources if not is_monitors(name))
    columns["Source"] = [
        row.get("source") or _MONITOR
        if is_printed
        else f"weim-rse release {scope.release['release_id']}: {tables}"
        for row, is_printed in zip(rows, printed, strict=True)
    ]
    parts: dict[str, list[Sequence[Any]]] = defaultdict(list, {"": [list(columns)]})
    for baa, cells in zip(owners, zip(*columns.values(), strict=True), strict=True):
        parts[baa or "" if figure.per_area else ""].append(cells)
    return {baa: _text(lines) for baa, lines in parts.items()}


def _owner(figure: Figure, row: Row, scope: Scope) -> str | None:
    if figure.whose:
        return None
    if "in_event(" in figure.sql:
        return scope.event.baa
    if not row.get("baa") and not row.get("area") and scope.area_count == 1:
        return next(iter(scope.areas))
    return row.get("baa") or scope.codes.get(row.get("area", ""))


def _text(lines: list[Sequence[Any]]) -> str:
    text = io.StringIO()
    write_csv(text, lines)
    return text.getvalue()


def _cell(value: Any) -> Any:
    if isinstance(value, datetime):
        return value.astimezone(PACIFIC).isoformat()
    if isinstance(value, float):
        # The market compares megawatts at 0.001. A small share needs more decimals.
        rounded = round(value, 3 if abs(value) >= 1 else 6)
        return int(rounded) if rounded.is_integer() else rounded
    return value
