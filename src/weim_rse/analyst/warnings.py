"""Words the gate's warnings, the weightiest first, and keeps mere notes apart."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from weim_rse.analyst.words import first_sentence, wrapped

# These say what was rightly left out. There is nothing to mend.
_NOTES = ("oasis_rows_used", "oasis_forecasts_used", "no_placeholder_rows")
# These make results missing rather than doubtful, and nearly every real input has them.
_COMMON = ("oasis_code_known", "no_gaps", "no_blank_values")
_EXAMPLES = 5


@dataclass(frozen=True)
class Warned:
    """One check's findings."""

    check: str
    table: str
    meaning: str
    examples: list[str]
    count: int

    @property
    def is_note(self) -> bool:
        return self.check in _NOTES

    def headline(self) -> list[str]:
        return wrapped(first_sentence(self.meaning), "  ", "    ", most=2)

    def in_brief(self) -> list[str]:
        more = f" (and {self.count - 1:,} more)" if self.count > 1 else ""
        return [*self.headline(), *wrapped(self.examples[0] + more, "    ", most=2)]

    def in_full(self) -> list[str]:
        shown = self.examples[:_EXAMPLES]
        more = [f"and {self.count - len(shown):,} more"] if self.count > len(shown) else []
        lines = wrapped(f"{self.table}: {self.meaning} [{self.check}]", "  ")
        return lines + [line for text in shown + more for line in wrapped(text, "    ", "      ")]


def warnings_of(results: Iterable[Mapping[str, Any]]) -> list[Warned]:
    """The warnings and notes among rows of `dq_results`."""
    by_check = defaultdict(list)
    for row in results:
        if row["severity"] != "blocking" and not row["is_passed"]:
            by_check[row["check_name"], row["meaning"]].append(row)
    found = []
    for (check, meaning), rows in by_check.items():
        # Each row of a table has that table's count, and only the worst rows are kept.
        counts = {row["table_name"]: row["failed_rows"] for row in rows}
        examples = [f"{row['row_key'] or 'all rows'}: {row['observed']}" for row in rows]
        count = max(sum(counts.values()), len(rows))
        found.append(Warned(check, ", ".join(sorted(counts)), meaning, examples, count))
    return sorted(found, key=lambda w: (w.is_note, w.check in _COMMON, w.table, w.check))


def sections(found: Sequence[Warned], *, in_full: bool) -> dict[str, list[str]]:
    titled: dict[str, list[str]] = {"Warnings": [], "Notes": []}
    for warned in found:
        lines = warned.in_full() if in_full else warned.in_brief()
        titled["Notes" if warned.is_note else "Warnings"] += lines
    return titled
