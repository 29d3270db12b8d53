"""Makes the requests of a fetch, and keeps what they bring."""

from collections import Counter, deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from pathlib import Path

import filelock
from tqdm import tqdm

from weim_rse.errors import WeimError
from weim_rse.fetch.client import Client, RefusedError, UnavailableError
from weim_rse.fetch.plan import ASK_AGAIN_DAYS, Request, plan
from weim_rse.fetch.queries import Query, Window
from weim_rse.fetch.store import Store
from weim_rse.inputs.cells.zones import PACIFIC

# After this many requests in a row have used up their retries, the service is down.
_MOST_FAILURES_IN_A_ROW = 3
# After this many refusals in a row, a report or one of its markets is asked for no more.
_MOST_REFUSALS_IN_A_ROW = 3
_BAD_TIME = 1002


@dataclass
class Outcome:
    """The counts are of days of a report."""

    downloaded: int = 0
    already_held: int = 0
    not_tried: int = 0
    no_data: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    # The reports and markets that were refused too often, each with the last refusal.
    given_up: dict[str, str] = field(default_factory=dict)


def fetch(
    client: Client,
    input_folder: Path,
    queries: Sequence[Query],
    first: date,
    last: date,
    look_back_days: int,
    now: datetime,
    *,
    ask_again_days: int = ASK_AGAIN_DAYS,
    announce: Callable[[Sequence[Window]], None] = lambda _windows: None,
) -> Outcome:
    """Download the trade dates that are missing, and those that may have changed since.

    `announce` is given the requests before the first is made.
    """
    request = Request(first, last, now.astimezone(PACIFIC).date(), look_back_days, ask_again_days)
    folder = input_folder / "oasis"
    folder.mkdir(parents=True, exist_ok=True)
    try:
        with filelock.FileLock(folder / ".lock", blocking=False):
            store = Store(folder)
            windows, settled = plan(request, queries, store)
            announce(windows)
            run = _Run(client, store, request, now, Outcome(already_held=settled))
            run.download(deque(windows))
    except filelock.Timeout:
        raise WeimError(f"Another fetch is writing to {folder}. Wait for it to end.") from None
    return run.outcome


@dataclass
class _Run:
    client: Client
    store: Store
    request: Request
    now: datetime
    outcome: Outcome
    refusals: Counter[str] = field(default_factory=Counter)

    def download(self, waiting: deque[Window]) -> None:
        failures_in_a_row = 0
        with tqdm(total=len(waiting), unit="request", disable=None) as progress:
            while waiting and failures_in_a_row < _MOST_FAILURES_IN_A_ROW:
                window = waiting.popleft()
                progress.set_postfix_str(window.label)
                try:
                    needs_halving = not self._get(window)
                    failures_in_a_row = 0
                    for name in _names(window.query):
                        del self.refusals[name]
                except (RefusedError, UnavailableError) as error:
                    needs_halving = error.is_too_long and window.first < window.last
                    if not needs_halving:
                        self.outcome.failures.append(f"{window.label}: {error}")
                    if isinstance(error, RefusedError) and not needs_halving:
                        waiting = self._after_refusal(window, error, waiting)
                    failures_in_a_row += isinstance(error, UnavailableError) and not needs_halving
                if needs_halving:
                    waiting.extendleft(reversed(window.halves()))
                progress.total = progress.n + 1 + len(waiting)
                progress.update()
        self.outcome.not_tried += sum(len(window.days) for window in waiting)

    def _after_refusal(
        self, window: Window, error: RefusedError, waiting: deque[Window]
    ) -> deque[Window]:
        """The requests that are still worth making."""
        # To refuse a day that it may have dropped says nothing of the later days.
        if error.code == _BAD_TIME and window.first < self.request.retained_from:
            return waiting
        for name in _names(window.query):
            self.refusals[name] += 1
            dropped = [own for own in waiting if name in _names(own.query)]
            if dropped and self.refusals[name] >= _MOST_REFUSALS_IN_A_ROW:
                self.outcome.given_up[name] = str(error)
                self.outcome.not_tried += sum(len(own.days) for own in dropped)
                return deque(own for own in waiting if name not in _names(own.query))
        return waiting

    def _get(self, window: Window) -> bool:
        """False if the reply settles nothing: one bad day can empty a longer window."""
        reply = self.client.ask(window.query.parameters(window.first, window.last))
        if reply.has_data:
            self.store.save(window, reply, self.now)
            self.outcome.downloaded += len(window.days)
        elif window.first == window.last:
            # Of a day that is not over, or that OASIS may have dropped, silence shows nothing.
            is_quiet = self.request.retained_from <= window.first < self.request.today
            kept = reply.content if window.query.is_sparse and is_quiet else None
            self.store.save_empty(window, kept, self.now)
            self.outcome.no_data.append(window.label)
        return reply.has_data or window.first == window.last


def _names(query: Query) -> list[str]:
    """The report, then its market. The day-ahead requests come first, and speak for no others."""
    return [query.report] * (not query.is_day_ahead) + [f"{query.report} {query.market}"]
