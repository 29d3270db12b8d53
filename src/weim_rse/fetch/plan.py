"""Decides which days to ask for, in which requests and in which order."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from dateutil.relativedelta import relativedelta

from weim_rse.errors import WeimError
from weim_rse.fetch.queries import Query, Window, days_between
from weim_rse.fetch.store import Held, Store
from weim_rse.inputs.oasis.reports import RETENTION_MONTHS

# OASIS at times keeps a few weeks more, so it is left to refuse the days within this margin.
_MARGIN_MONTHS = 3
ASK_AGAIN_DAYS = 14


@dataclass(frozen=True)
class Request:
    """The trade dates that the user wants, and how long a day stays open to change."""

    first: date
    last: date
    today: date
    look_back_days: int
    ask_again_days: int

    def __post_init__(self) -> None:
        if self.first > self.last:
            raise WeimError(f"--from {self.first} is after --to {self.last}.")
        earliest = self.retained_from - relativedelta(months=_MARGIN_MONTHS)
        if self.first < earliest:
            raise WeimError(
                f"OASIS keeps about {RETENTION_MONTHS} months, so it no longer has {self.first}: "
                f"use --from {self.retained_from}, or at the earliest {earliest}."
            )

    @property
    def retained_from(self) -> date:
        return self.today - relativedelta(months=RETENTION_MONTHS)

    def horizon(self, query: Query) -> date:
        """The last trade date that OASIS can have of this report."""
        return self.today + timedelta(query.is_day_ahead)

    def is_settled(self, day: date, held: Held) -> bool:
        """New days are reposted, and a day with no data can fill later."""
        if (held.asked_on - day).days <= self.look_back_days:
            return False
        if held.empty_since is None or day < self.retained_from:
            return True
        return (held.asked_on - held.empty_since).days >= self.ask_again_days


def plan(request: Request, queries: Sequence[Query], store: Store) -> tuple[list[Window], int]:
    """The requests to make, and how many of the reports' days need none."""
    if all(request.first > request.horizon(query) for query in queries):
        raise WeimError(
            f"--from {request.first} is in the future: today is {request.today} in Pacific time. "
            "Only the day-ahead forecasts of SLD_FCST and SLD_REN_FCST reach tomorrow."
        )
    windows: list[Window] = []
    settled = 0
    reach = timedelta(request.look_back_days + request.ask_again_days)
    for query in queries:
        for day in days_between(request.first - reach, min(request.last, request.horizon(query))):
            held = store.held(query, day)
            if held and request.is_settled(day, held):
                settled += day >= request.first
            elif held or day >= request.first:
                if windows and _can_extend(windows[-1], query, day, request):
                    windows[-1] = Window(query, windows[-1].first, day)
                else:
                    windows.append(Window(query, day, day))
    # Limits and day-ahead forecasts take minutes. The others take hours, and fill day by day.
    windows.sort(key=lambda own: (not own.query.is_sparse, not own.query.is_day_ahead, own.first))
    return windows, settled


def _can_extend(window: Window, query: Query, day: date, request: Request) -> bool:
    """A day that OASIS may have dropped, or not yet posted, goes alone so that its lack shows."""
    return (
        window.query == query
        and window.last + timedelta(1) == day
        and (day - window.first).days < query.most_days
        and window.first >= request.retained_from
        and day <= request.today
    )
