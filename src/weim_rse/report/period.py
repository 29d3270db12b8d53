"""The month, quarter or year that a report covers."""

import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import cached_property
from typing import Self

from dateutil.relativedelta import relativedelta

from weim_rse.errors import WeimError
from weim_rse.explain.target import PACIFIC

# With a quarter, this reaches back to the same quarter a year before.
HISTORY_MONTHS = 15
_MONTHS = {"month": 1, "quarter": 3, "year": 12}


@dataclass(frozen=True)
class Period:
    kind: str
    start: date

    @classmethod
    def parse(cls, text: str) -> Self:
        if match := re.fullmatch(r"([12]\d{3})[- ]?[Qq]([1-4])", text.strip()):
            return cls("quarter", date(int(match[1]), 3 * int(match[2]) - 2, 1))
        if match := re.fullmatch(r"([12]\d{3})-(0?[1-9]|1[0-2])", text.strip()):
            return cls("month", date(int(match[1]), int(match[2]), 1))
        if re.fullmatch(r"[12]\d{3}", text.strip()):
            return cls("year", date(int(text), 1, 1))
        raise WeimError(
            f"The period {text!r} is not a quarter like 2025Q2, a month like 2025-06 "
            "or a year like 2025."
        )

    @classmethod
    def quarter_of(cls, day: date) -> Self:
        return cls("quarter", date(day.year, (day.month - 1) // 3 * 3 + 1, 1))

    def __contains__(self, day: date) -> bool:
        return self.start <= day <= self.end

    @cached_property
    def end(self) -> date:
        """Its last trade date."""
        return self.start + relativedelta(months=_MONTHS[self.kind], days=-1)

    @property
    def days(self) -> int:
        return (self.end - self.start).days + 1

    @property
    def intervals(self) -> int:
        """Its 15-minute intervals, allowing for clock changes."""
        length = midnight(self.end + timedelta(1)) - midnight(self.start)
        return length // timedelta(minutes=15)

    @property
    def label(self) -> str:
        if self.kind == "month":
            return f"{self.start:%B %Y}"
        if self.kind == "year":
            return str(self.start.year)
        return f"Q{self.start.month // 3 + 1} {self.start.year}"

    @property
    def year_before(self) -> Self:
        return type(self)(self.kind, self.start - relativedelta(years=1))

    @cached_property
    def history(self) -> list[date]:
        """First days of the months that end with this period."""
        last = self.end.replace(day=1)
        return [last - relativedelta(months=back) for back in reversed(range(HISTORY_MONTHS))]


def midnight(trade_date: date) -> datetime:
    """The start of a trade date, in UTC."""
    return datetime.combine(trade_date, time(), PACIFIC).astimezone(UTC)
