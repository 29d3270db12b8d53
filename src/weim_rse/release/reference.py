"""The published tables, as the marts' YAML declares them.

`python -m weim_rse.release.reference docs/tables.md` rewrites the generated end of that page.
"""

import sys
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import yaml

from weim_rse.layout import project_dir

MARKER = "<!-- The rest is generated: make docs -->"


@dataclass(frozen=True, order=True)
class PublishedTable:
    subject: str
    name: str
    description: str
    needs: list[str]


def published_tables() -> list[PublishedTable]:
    """Every mart, without waiting for dbt to parse the project."""
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return sorted(
        PublishedTable(
            path.parent.name,
            model["name"],
            " ".join(model.get("description", "").split()),
            model.get("config", {}).get("meta", {}).get("needs", []),
        )
        for path in (project_dir() / "models" / "marts").rglob("*.yml")
        for model in yaml.load(path.read_bytes(), loader).get("models", [])
    )


def with_reference(page: str) -> str:
    """The page, with everything after the marker made anew."""
    lines = [page.partition(MARKER)[0] + MARKER]
    for subject, tables in groupby(published_tables(), lambda table: table.subject):
        lines += ["", f"## {subject.replace('_', ' ').capitalize()}", ""]
        lines += ["| Table | Holds |", "|---|---|"]
        lines += [f"| `{table.name}` | {table.description} |" for table in tables]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    target = Path(sys.argv[1])
    target.write_text(with_reference(target.read_text(encoding="utf-8")), encoding="utf-8")
