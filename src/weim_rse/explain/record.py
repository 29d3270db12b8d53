"""What a release holds about one area over a run of trade dates."""

import shlex
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Any

from dateutil.relativedelta import relativedelta

from weim_rse.analyst.contents import Contents, Row
from weim_rse.analyst.events import limits_sql, outcomes_sql
from weim_rse.analyst.words import counted, wrapped
from weim_rse.explain.target import Area
from weim_rse.report.period import midnight

DIRECTIONS = ("up", "down")
# Upward first, and flexibility first, as those fail most.
TESTS = [(test, side) for side in DIRECTIONS for test in ("flexibility", "capacity")]
IN_DAYS = "baa = $baa and trade_date between $first and $last"
_ANY_DATE = (date(1000, 1, 1), date(3000, 1, 1))


@dataclass(frozen=True)
class Record:
    contents: Contents
    area: Area
    directions: tuple[str, ...] = DIRECTIONS
    # What a command needs, to find this release again.
    flags: str = ""
    first: date = _ANY_DATE[0]
    last: date = _ANY_DATE[1]

    def during(self, first: date, last: date) -> "Record":
        return Record(self.contents, self.area, self.directions, self.flags, first, last)

    @property
    def year_before(self) -> "Record":
        year, day = relativedelta(years=1), timedelta(1)
        return self.during(self.first - year, self.last + day - year - day)

    def rows(self, sql: str, **values: Any) -> list[Row]:
        """The query may name $baa, $first, $last and $directions."""
        own = {"baa": self.area.baa, "first": self.first, "last": self.last}
        return self.contents.rows(sql, **own, directions=list(self.directions), **values)

    def has(self, table: str) -> bool:
        return table in self.contents.columns

    def own(self, relation: str) -> str:
        """SQL for the area's rows of these days and directions."""
        return f"(from {relation} where {IN_DAYS} and list_contains($directions, direction))"

    @property
    def outcomes(self) -> str:
        return self.own(f"({outcomes_sql(self.contents)})")

    @property
    def limits(self) -> str:
        return self.own(f"({limits_sql(self.contents)})")

    @property
    def tests(self) -> list[tuple[str, str]]:
        return [(test, side) for test, side in TESTS if side in self.directions]

    @cached_property
    def tested(self) -> Row:
        """The `first` and `last` trade dates with a verdict or a range."""
        return self.rows(f"""
            select min(trade_date) as first, max(trade_date) as last
            from {self.outcomes} where outcome <> 'no result'""")[0]

    @cached_property
    def downloads(self) -> Row:
        """The days of posted limits: how many are `whole`, and the `first` and `last` with news."""
        if not self.has("fct_limited_days"):
            return {"whole": 0, "first": None, "last": None}
        return self.rows(f"""
            select count(distinct trade_date) filter (is_complete) as whole,
                min(trade_date) as first, max(trade_date) as last
            from {self.own("fct_limited_days")} where is_complete or limited_intervals > 0""")[0]

    @cached_property
    def member_days(self) -> tuple[date, date]:
        """The first and last of these days on which the area was in the market."""
        left_on = self.contents.column("dim_balancing_areas", "left_on", "null")
        (row,) = self.rows(f"select {left_on} as day from dim_balancing_areas where baa = $baa")
        last = min(self.last, row["day"] - timedelta(1)) if row["day"] else self.last
        return max(self.first, self.area.joined_on or self.first), last

    @property
    def expected_days(self) -> int:
        first, last = self.member_days
        return max((last - first).days + 1, 0)

    @property
    def expected_intervals(self) -> int:
        first, last = self.member_days
        return max((midnight(last + timedelta(1)) - midnight(first)) // timedelta(minutes=15), 0)

    def heading(self, subject: str) -> list[str]:
        release = self.contents.release
        return [
            *["SYNTHETIC demo data, not market results."] * release["is_synthetic"],
            f"{self.area.name} ({self.area.baa}), {subject}. Release {release['release_id']}",
        ]

    def command(self, name: str, when: object = "") -> str:
        return f"weim {name} {shlex.quote(self.area.baa)} {when}".rstrip() + self.flags

    def why_untested(self) -> str:
        """Why these days have no test result."""
        baa, ever = self.area.baa, self.during(*_ANY_DATE).tested
        if self.area.joined_on and self.last < self.area.joined_on:
            return f"{baa} joined the market on {self.area.joined_on}."
        if self.member_days[1] < self.first:
            return f"{baa} left the market on {self.member_days[1] + timedelta(1)}."
        if ever["first"]:
            return f"{baa}'s test results run from {ever['first']} to {ever['last']}."
        if self.contents.is_monitor_only:
            return (
                "This release has no test results, which need interval data. It holds only the "
                "monitor's monthly figures."
            )
        if lacking := self.contents.statuses.get("fct_test_results", {}).get("missing_inputs"):
            return f"This release has no test results, which need {lacking}."
        reasons = self.rows("""
            select mode(null_reason order by null_reason) as reason from fct_test_results
            where baa = $baa and run = 'T-40'""")
        return f"This release has no test results for {baa}. {reasons[0]['reason'] or ''}".strip()

    def caveats(self) -> str:
        """How many of the results are estimates, and why."""
        (row,) = self.rows(f"""
            select count(caveat) as marked, count(*) as results,
                list(distinct caveat) filter (caveat is not null) as caveats
            from {self.outcomes} where outcome <> 'no result'""")
        if not row["marked"]:
            return ""
        phrases = sorted({phrase for caveat in row["caveats"] for phrase in caveat.split("; ")})
        return (
            f"{row['marked']:,} of {counted(row['results'], 'result')} carry a caveat: "
            f"{'; '.join(phrases)} (see dim_caveats)."
        )


def no_results(why: str) -> str:
    return why if "no test results" in why else f"No test has a result. {why}"


def section(title: str, lines: list[str], notes: Sequence[str] = ()) -> list[str]:
    return [*wrapped(title, "", "  "), *lines, *(t for note in notes for t in wrapped(note, "  "))]


def page(blocks: list[list[str]]) -> str:
    return "\n\n".join("\n".join(block) for block in blocks if block)
