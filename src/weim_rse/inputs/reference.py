"""Describes the input tables from their declarations: the manual's page, and starter files.

`python -m weim_rse.inputs.reference docs/inputs.md` rewrites the generated end of that page.
"""

import sys
from dataclasses import dataclass
from difflib import get_close_matches
from importlib.resources import files
from pathlib import Path

from tabulate import tabulate

from weim_rse.errors import WeimError
from weim_rse.inputs.declaration import Column, Kind, Table
from weim_rse.inputs.tables import input_tables

_MAPPINGS = {"mapping": "mapping.yml", "gridstatus": "gridstatus.mapping.yml"}
MARKER = "<!-- The rest is generated: python -m weim_rse.inputs.reference docs/inputs.md -->"
_FORMS = {Kind.INSTANT: "time", Kind.FLAG: "yes or no"}


@dataclass(frozen=True)
class Template:
    file_name: str
    text: str
    guide: str


def template_names() -> list[str]:
    return [*sorted(input_tables()), *_MAPPINGS]


def template(name: str) -> Template:
    name = name.lower().removesuffix(".csv")
    if name in _MAPPINGS:
        text = (files("weim_rse.inputs") / "mappings" / _MAPPINGS[name]).read_text(encoding="utf-8")
        return Template(_MAPPINGS[name], text, "Keep it in the input folder.")
    if name not in input_tables():
        near = get_close_matches(name, template_names(), n=1)
        hint = f"Did you mean {near[0]}?" if near else f"Choose from {', '.join(template_names())}."
        raise WeimError(f"There is no template {name!r}. {hint}")
    table = input_tables()[name]
    rows = [(c.name, need(table, c), form(c), c.description) for c in table.columns]
    columns = tabulate(rows, ["column", "need", "values", "meaning"], maxcolwidths=[30, 20, 24, 44])
    guide = (
        f"{table.description}{grid(table)}\n\n{columns}\n\n"
        "Write a time as 2025-07-01T14:00-07:00, a date as 2025-07-01 and an area as PACE."
    )
    # No example row: one that was left in would be published as real.
    return Template(f"{name}.csv", ",".join(c.name for c in table.columns) + "\n", guide)


def form(column: Column) -> str:
    """What the column's cells may hold."""
    if column.bounds:
        return "{:,g} to {:,g}".format(*column.bounds)
    return ", ".join(column.choices) or _FORMS.get(column.kind, column.kind.value)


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
    minutes = f"{table.minutes}{' or 60' * table.may_be_hourly}"
    return f" Intervals are {minutes} minutes long{', or 5 for RTD' * has_rtd}."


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
