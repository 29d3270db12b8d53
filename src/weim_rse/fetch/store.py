"""The downloads in an input folder, and the ledger that lets a fetch resume."""

import json
import os
import re
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from pathlib import Path

from weim_rse.fetch.client import Download
from weim_rse.fetch.queries import Query, Window
from weim_rse.inputs.cells.zones import PACIFIC

_STAMP = re.compile(r"_(\d{8}_\d\d_\d\d_\d\d)_v\d+\.")


@dataclass(frozen=True)
class Held:
    """What came of asking for a day of a report."""

    asked_on: date
    file: str | None
    # When OASIS first said that it had no data; None once it has sent some.
    empty_since: date | None


class Store:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._ledger = folder / ".fetched.json"
        try:
            self._entries = dict(json.loads(self._ledger.read_text(encoding="utf-8")))
        except (FileNotFoundError, ValueError, TypeError):
            self._entries = {}  # Without a ledger, days are only downloaded again.

    def held(self, query: Query, day: date) -> Held | None:
        """None if the day was never asked for, or if its file has gone."""
        try:
            entry = self._entries[_key(query, day)]
            file, asked_on = entry["file"], date.fromisoformat(entry["on"])
            if file and not (self._folder / file).exists():
                return None
            if "empty_since" in entry:
                return Held(asked_on, file, date.fromisoformat(entry["empty_since"]))
            return Held(asked_on, file, None if file else asked_on)
        except (KeyError, ValueError, TypeError):
            return None

    def save(self, window: Window, download: Download, now: datetime) -> None:
        """Keep a download beside any earlier one: the later stamp wins when they are read."""
        found = _STAMP.search(" ".join(download.members))
        name = self._keep(window, download.content, found[1] if found else _stamp(now))
        self._record(window, Held(_date(now), name, None))

    def save_empty(self, window: Window, reply: bytes | None, now: datetime) -> None:
        """Note that a day had no data. The reply is kept where it shows that nothing happened."""
        before, today = self.held(window.query, window.first), _date(now)
        if before and not before.empty_since:
            # Data that was once sent is not taken back by silence.
            self._record(window, Held(today, before.file, None))
        else:
            name = before.file if before else None
            name = name or (self._keep(window, reply, _stamp(now)) if reply else None)
            self._record(window, Held(today, name, before.empty_since if before else today))

    def _keep(self, window: Window, content: bytes, stamp: str) -> str:
        """The name tells the reader which days, and that every area, were asked for."""
        query = window.query
        name = (
            f"{query.report}/{window.first:%Y%m%d}_{window.last + timedelta(1):%Y%m%d}"
            f"_{query.report}_{query.market}{'_ALL' * query.is_sparse}_{stamp}_v{query.version}.zip"
        )
        self._write(self._folder / name, content)
        return name

    def _record(self, window: Window, held: Held) -> None:
        entry = {"on": f"{held.asked_on}", "file": held.file}
        entry |= {"empty_since": f"{held.empty_since}"} if held.empty_since else {}
        self._entries |= {_key(window.query, day): entry for day in window.days}
        self._write(self._ledger, json.dumps(self._entries).encode())

    def _write(self, path: Path, content: bytes) -> None:
        """Whole or not at all. The reader passes over names that start with a dot."""
        path.parent.mkdir(parents=True, exist_ok=True)
        partial = self._folder / ".partial"
        try:
            with partial.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)


def _key(query: Query, day: date) -> str:
    return f"{query.report} {query.market} {day}"


def _date(now: datetime) -> date:
    return now.astimezone(PACIFIC).date()


def _stamp(now: datetime) -> str:
    return f"{now.astimezone(PACIFIC):%Y%m%d_%H_%M_%S}"
