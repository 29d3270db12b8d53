"""What a check by SQL scan is."""

from dataclasses import dataclass

from weim_rse.quality.results import Severity


@dataclass(frozen=True)
class Check:
    """A number that must stay within bounds, on every row of a query.

    The query gives `value` (a number; null fails), `key` (text that names the row) and may give
    `seen` (text to show instead of the number) and `position` (the order in which equally bad rows
    are shown). It may return any number of rows, or none.
    """

    name: str
    table: str
    severity: Severity
    # What is wrong when it fails, and the mend, as a sentence.
    meaning: str
    query: str
    lowest: float | None = None
    highest: float | None = None

    @property
    def bound(self) -> str:
        if self.lowest == self.highest:
            return f"exactly {self.lowest:g}"
        if self.lowest is None:
            return f"at most {self.highest:g}"
        if self.highest is None:
            return f"at least {self.lowest:g}"
        return f"{self.lowest:g} to {self.highest:g}"
