"""Decides which days to download, and downloads them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from pathlib import Path

import filelock
from dateutil.relativedelta import relativedelta
from tqdm import tqdm

from weim_rse.errors import WeimError
from weim_rse.fetch.client import Client, RefusedError, UnavailableError
from weim_rse.fetch.queries import PACIFIC, Query
from weim_rse.fetch.store import Store

RETENTION_MONTHS = 39
# After this many requests in a row have used up their retries, the service is down.
_MOST_FAILURES_IN_A_ROW = 3


@dataclass
class Outcome:
    downloaded: int = 0
    already_held: int = 0
    not_tried: int = 0
    no_data: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)


def fetch(
    client: Client,
    input_folder: Path,
    queries: Sequence[Query],
    first: date,
    last: date,
    look_back_days: int,
    now: datetime,
) -> Outcome:
    """Download the trade dates that are missing, and those that may have been reposted since."""
    today = now.astimezone(PACIFIC).date()
    _check_dates(first, last, today)
    folder = input_folder / "oasis"
    folder.mkdir(parents=True, exist_ok=True)
    try:
        with filelock.FileLock(folder / ".lock", blocking=False):
            store, outcome, wanted = Store(folder), Outcome(), []
            earliest = first - timedelta(look_back_days)
            for offset in range((min(last, today) - earliest).days + 1):
                day = earliest + timedelta(offset)
                for query in queries:
                    fetched_on = store.fetched_on(query, day)
                    if fetched_on and (fetched_on - day).days > look_back_days:
                        outcome.already_held += day >= first
                    elif fetched_on or day >= first:
                        wanted.append((query, day))
            _download(client, store, wanted, outcome, now)
    except filelock.Timeout:
        raise WeimError(f"Another fetch is writing to {folder}. Wait for it to end.") from None
    return outcome


def _check_dates(first: date, last: date, today: date) -> None:
    oldest = today - relativedelta(months=RETENTION_MONTHS)
    if first > last:
        raise WeimError(f"--from {first} is after --to {last}.")
    if first > today:
        raise WeimError(f"--from {first} is in the future: today is {today} in Pacific time.")
    if first < oldest:
        raise WeimError(
            f"OASIS keeps about {RETENTION_MONTHS} months, so it no longer has {first}: "
            f"use --from {oldest} or later."
        )


def _download(
    client: Client, store: Store, wanted: list[tuple[Query, date]], outcome: Outcome, now: datetime
) -> None:
    failures_in_a_row = 0
    with tqdm(wanted, unit="request", disable=None) as progress:
        for done, (query, day) in enumerate(progress, 1):
            label = f"{query.report} {query.market} {day}"
            progress.set_postfix_str(label)
            try:
                download = client.get(query.parameters(day))
            except (RefusedError, UnavailableError) as error:
                outcome.failures.append(f"{label}: {error}")
                failures_in_a_row += isinstance(error, UnavailableError)
                if failures_in_a_row == _MOST_FAILURES_IN_A_ROW:
                    outcome.not_tried = len(wanted) - done
                    return
                continue
            failures_in_a_row = 0
            store.save(query, day, download, now)
            if download:
                outcome.downloaded += 1
            else:
                outcome.no_data.append(label)
