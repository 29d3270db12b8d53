"""The downloads in an input folder, and the ledger that lets a fetch resume."""

import json
import os
import re
from datetime import date, datetime, timedelta
from pathlib import Path

from weim_rse.fetch.client import Download
from weim_rse.fetch.queries import PACIFIC, Query

_STAMP = re.compile(r"_(\d{8}_\d\d_\d\d_\d\d)_v\d+\.")


class Store:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._ledger = folder / ".fetched.json"
        try:
            self._entries = dict(json.loads(self._ledger.read_text(encoding="utf-8")))
        except (FileNotFoundError, ValueError, TypeError):
            self._entries = {}  # Without a ledger, days are only downloaded again.

    def fetched_on(self, query: Query, day: date) -> date | None:
        """When the day was last asked for; None if never, or if its file has gone."""
        entry = self._entries.get(_key(query, day))
        if not entry or (entry["file"] and not (self._folder / entry["file"]).exists()):
            return None
        return date.fromisoformat(entry["on"])

    def save(self, query: Query, day: date, download: Download | None, now: datetime) -> None:
        """Keep a download beside any earlier one: the later stamp wins when they are read."""
        name = None
        if download:
            found = _STAMP.search(" ".join(download.members))
            stamp = found[1] if found else f"{now.astimezone(PACIFIC):%Y%m%d_%H_%M_%S}"
            name = (
                f"{query.report}/{day:%Y%m%d}_{day + timedelta(1):%Y%m%d}_{query.report}"
                f"_{query.market}_{stamp}_v{query.version}.zip"
            )
            self._write(self._folder / name, download.content)
        self._entries[_key(query, day)] = {"on": f"{now.astimezone(PACIFIC).date()}", "file": name}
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
