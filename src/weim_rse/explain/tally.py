"""How often an area failed a test, worded so that nothing unknown reads as a pass."""

from dataclasses import dataclass

from weim_rse.analyst.events import IS_UNDETERMINED
from weim_rse.analyst.words import between, counted
from weim_rse.explain.record import Record

# With more of the intervals lacking a result, the most that may have failed says nothing.
_MOST_MISSING_SHARE = 0.01


@dataclass(frozen=True)
class Tally:
    expected: int
    results: int = 0
    failed: int = 0
    undetermined: int = 0
    # The undetermined ones that likely failed; None in a release without likely verdicts.
    likely_too: int | None = 0
    invalid: int = 0
    reported: int = 0

    @property
    def missing(self) -> int:
        return max(self.expected - self.results, 0)

    @property
    def most(self) -> int | None:
        if self.missing > _MOST_MISSING_SHARE * self.expected:
            return None
        return self.failed + self.undetermined + self.missing

    @property
    def is_rate(self) -> bool:
        """Whether nearly every interval has a result, and they are not just a list of failures."""
        return self.most is not None and self.results > self.failed + self.invalid

    @property
    def likely(self) -> int | None:
        """The likely count, where it is not simply the certain one."""
        has_guess = self.undetermined and self.likely_too is not None
        return self.failed + (self.likely_too or 0) if has_guess else None

    def count(self) -> str:
        if not self.results:
            return "no results"
        if self.most is None:
            certain = f"at least {self.failed:,}" if self.failed else "none known"
            if self.likely is None:
                return certain
            return f"likely {self.likely:,} or more; {self.failed:,} certain"
        certain = between(self.failed, self.most)
        if self.likely is None:
            return certain
        return f"likely about {self.likely:,}; certainly {certain}"

    def rate(self) -> str:
        """Of all the intervals, with a result or not. So a list of failures is never 100%."""
        if not self.results or not self.expected:
            return ""
        low, high, likely = (
            None if count is None else 100 * count / self.expected
            for count in (self.failed, self.most, self.likely)
        )
        if likely is not None:
            return f"likely {'at least ' * (high is None)}{likely:.2f}%"
        return "unknown" if high is None and not low else f"{between(low, high, '.2f')}%"

    def coverage(self) -> str:
        return f"{self.results:,} of {self.expected:,}" if self.results and self.missing else ""


def tallies(record: Record) -> dict[tuple[str, str], Tally]:
    rows = record.rows(f"""
        select test, direction, count(*) as results,
            count(*) filter (outcome = 'failed') as failed,
            count(*) filter ({IS_UNDETERMINED}) as undetermined,
            if(bool_or(outcome = 'undetermined'), null, count(*) filter (outcome = 'likely failed'))
                as likely_too,
            count(*) filter (outcome = 'invalid') as invalid,
            count(*) filter (basis = 'reported') as reported
        from {record.outcomes} where outcome <> 'no result' group by test, direction""")
    found = {(row.pop("test"), row.pop("direction")): row for row in rows}
    return {key: Tally(record.expected_intervals, **found.get(key, {})) for key in record.tests}


def remarks(counts: dict[tuple[str, str], Tally]) -> list[str]:
    """What the counts rest on."""
    results, reported, undetermined, invalid = (
        sum(getattr(tally, name) for tally in counts.values())
        for name in ("results", "reported", "undetermined", "invalid")
    )
    if reported == results:
        said = ["The results are the market's own."]
    else:
        theirs = f"The market reported {reported:,} results, and the rest are computed."
        said = [theirs if reported else "The results are computed, not the market's own."]
    if undetermined:
        said.append(f"{counted(undetermined, 'test')} could have gone either way.")
    if any(tally.likely is not None for tally in counts.values()):
        said.append("A likely figure takes a typical value for each unknown term.")
    if invalid:
        said.append(f"Not counted: {counted(invalid, 'invalid failure')}.")
    if any(tally.missing and tally.failed == tally.reported > 0 for tally in counts.values()):
        said.append("If the list of failures is whole, declare that in reported_result_periods.")
    return [" ".join(said)]
