"""Describes the input tables from their declarations.

`python -m weim_rse.inputs.reference docs/inputs.md` rewrites the generated end of that page.
"""

import sys
from pathlib import Path

from weim_rse.inputs.declaration import Column, Kind, Table
from weim_rse.inputs.tables import input_tables

MARKER = "<!-- The rest is generated: python -m weim_rse.inputs.reference docs/inputs.md -->"

_FORMS = {
    Kind.INSTANT: "time",
    Kind.DATE: "date",
    Kind.AREA: "area",
    Kind.TEXT: "text",
    Kind.NUMBER: "number",
    Kind.FLAG: "yes or no",
}


def form(column: Column) -> str:
    """What the column's cells may hold."""
    if column.bounds:
        return "{:,g} to {:,g}".format(*column.bounds)
    return ", ".join(column.choices) or _FORMS[column.kind]


def need(table: Table, column: Column) -> str:
    if column.default:
        return f"key, {column.default} if absent"
    if column in table.key:
        return "key, may be blank" if column.optional else "key"
    return "adjustment" if column.is_adjustment else "optional" if column.optional else "required"


def grid(table: Table) -> str:
    if not table.has_grid:
        return ""
    has_rtd = any("RTD" in column.choices for column in table.key)
    return f" Intervals are {table.minutes} minutes long{', or 5 for RTD' * has_rtd}."


def _section(table: Table) -> str:
    rows = [
        f"| `{c.name}` | {need(table, c)} | {form(c)} | {c.description} |" for c in table.columns
    ]
    head = ["| Column | Need | Values | Meaning |", "|---|---|---|---|"]
    return "\n".join([f"### {table.name}", "", table.description + grid(table), "", *head, *rows])


def with_reference(page: str) -> str:
    """The page, with everything after the marker made anew."""
    tables = [table for _, table in sorted(input_tables().items())]
    links = ", ".join(f"[{table.name}](#{table.name})" for table in tables)
    return "\n\n".join([page.partition(MARKER)[0] + MARKER, links, *map(_section, tables)]) + "\n"


if __name__ == "__main__":
    path = Path(sys.argv[1])
    path.write_text(with_reference(path.read_text(encoding="utf-8")), encoding="utf-8")
