"""How much demo data to make."""

import re
from dataclasses import dataclass
from datetime import date, timedelta

from weim_rse.errors import WeimError

_USUAL_LAST_DATE = date(2025, 6, 30)
# Every area had joined by then. A longer demo runs on into the future instead.
_EARLIEST_DATE = date(2023, 7, 1)
_MOST_AREAS = 23


@dataclass(frozen=True)
class Size:
    areas: int
    days: int
    # The last days, for which the tests' inputs are written.
    test_days: int
    # Whether the earlier days get the market's reported results, to fill the 15-month tables.
    has_reported_history: bool = False
    # A short demo fails more often than the market does, or it would show no failure.
    failure_scale: float = 1.0

    @property
    def settings(self) -> dict[str, str]:
        """The vars to build it with. A few areas are a market of their own, not a part of one."""
        return {"footprint": "supplied"} if self.areas < _MOST_AREAS else {}

    @property
    def first_date(self) -> date:
        return max(_USUAL_LAST_DATE - timedelta(self.days - 1), _EARLIEST_DATE)

    @property
    def last_date(self) -> date:
        return self.first_date + timedelta(self.days - 1)


_NAMED = {
    "small": Size(5, 100, 35, has_reported_history=True, failure_scale=4),
    "quick": Size(8, 456, 91, has_reported_history=True),
    "standard": Size(_MOST_AREAS, 456, 91, has_reported_history=True),
}


def parse_size(text: str) -> Size:
    """`small`, `quick`, `standard`, or `AREASxDAYSxTEST_DAYS` such as `23x730x365`."""
    if text in _NAMED:
        return _NAMED[text]
    if match := re.fullmatch(r"(\d+)x(\d+)x(\d+)", str(text)):
        size = Size(*map(int, match.groups()))  # type: ignore[arg-type]
        if 2 <= size.areas <= _MOST_AREAS and 1 <= size.test_days < size.days <= 10_000:
            return size
    raise WeimError(
        f"The demo size {text!r} is not small, quick, standard or AREASxDAYSxTEST_DAYS "
        f"(2 to {_MOST_AREAS} areas, and fewer test days than days, such as 23x730x365)."
    )
