"""`python -m weim_rse.build.reference docs/settings.md` rewrites that page's table of rules."""

import sys
from pathlib import Path

from weim_rse.inputs.areas import seed_rows
from weim_rse.rules import rule_columns

MARKER = "<!-- The rest is generated: make docs -->"


def with_reference(page: str) -> str:
    lines = [page.partition(MARKER)[0] + MARKER, "", "| Rule and var | Value | Meaning |"]
    lines.append("|---|---|---|")
    for column in rule_columns():
        rows = [row for row in seed_rows("market_rules") if row["rule"] == column["name"]]
        values = [
            f"`{row['value']}`"
            + f" from {row['effective_from']}" * (row is not rows[0])
            + " (**assumed**)" * (row["is_assumed"] == "true")
            for row in rows
        ]
        meaning = column["description"].strip()
        lines.append(f"| `{column['name']}` | {'; '.join(values)} | {meaning} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    target = Path(sys.argv[1])
    target.write_text(with_reference(target.read_text(encoding="utf-8")), encoding="utf-8")
