"""Starter files: a table's header, or a mapping file."""

from dataclasses import dataclass
from difflib import get_close_matches
from importlib.resources import files

from tabulate import tabulate

from weim_rse.errors import WeimError
from weim_rse.inputs import reference
from weim_rse.inputs.tables import input_tables

_MAPPINGS = {"mapping": "mapping.yml", "gridstatus": "gridstatus.mapping.yml"}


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
    rows = [
        (c.name, reference.need(table, c), reference.form(c), c.description) for c in table.columns
    ]
    columns = tabulate(rows, ["column", "need", "values", "meaning"], maxcolwidths=[30, 20, 24, 44])
    guide = (
        f"{table.description}{reference.grid(table)}\n\n{columns}\n\n"
        "Write a time as 2025-07-01T14:00-07:00, a date as 2025-07-01 and an area as PACE."
    )
    # No example row: one that was left in would be published as real.
    return Template(f"{name}.csv", ",".join(c.name for c in table.columns) + "\n", guide)
