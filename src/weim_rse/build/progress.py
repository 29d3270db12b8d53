"""Turns dbt's JSON events into a progress bar, and the few lines that need reading."""

import json
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TextIO

from tqdm import tqdm

# dbt ends by naming these tests and their counts, which weim's own messages give in words.
_GATE_TESTS = ("gate_raised_no_warning", "no_blocking_failure")
# What a macro says with `log` or `print`.
_SAID = ("JinjaLogInfo", "PrintEvent")


def condensed(lines: Iterable[str], task: str, screen: TextIO | None = None) -> Iterator[str]:
    """The lines that are not routine. They come at the end, and progress goes to the screen.

    Scripts may read the `Published` and `Done.` lines, so those are as in dbt's own log.
    """
    kept = ""
    with _Progress(task, screen or sys.stderr).running() as progress:
        for line in lines:
            try:
                event = json.loads(line)
                info, data = event["info"], event["data"]
            except (ValueError, TypeError, KeyError):
                kept += line
                continue
            name, message = info["name"], info["msg"].rstrip() + "\n"
            node = data.get("node_info", {}).get("node_name", "")
            if name == "LogStartLine":
                progress.show(data["index"], data["total"], node)
            elif name == "ConcurrencyLine":
                progress.say("reading the inputs")
            elif name == "StatsLine" or (name in _SAID and message.startswith("Published ")):
                kept = f"{kept.rstrip()}\n\n" if name == "StatsLine" and kept else kept
                kept += f"{info['ts'][11:19]}  {message}"
            elif "index" in data or node.startswith(_GATE_TESTS):
                continue
            elif name in _SAID or info["level"] in ("warn", "error"):
                kept += message
    yield from kept.splitlines(keepends=True)


class _Progress:
    """A bar on a terminal. In a log, a line for each quarter of the steps."""

    def __init__(self, task: str, screen: TextIO) -> None:
        self._task, self._screen, self._quarters = task, screen, -1
        self._bar: Any = tqdm(
            desc=task,
            total=1,
            postfix="starting dbt",
            file=screen,
            disable=not screen.isatty(),
            leave=False,
            dynamic_ncols=True,
            bar_format="{desc} {percentage:3.0f}%|{bar:25}| {elapsed}{postfix}",
        )

    @contextmanager
    def running(self) -> Iterator["_Progress"]:
        """Keeps the clock moving through a long step."""
        has_ended = threading.Event()

        def tick() -> None:
            while not has_ended.wait(1):
                self._bar.refresh()

        ticker = threading.Thread(target=tick, daemon=True)
        ticker.start()
        try:
            yield self
        finally:
            has_ended.set()
            ticker.join()
            self._bar.close()

    def say(self, doing: str) -> None:
        self._bar.set_postfix_str(doing)

    def show(self, number: int, total: int, name: str) -> None:
        """A step has started."""
        self._bar.total, self._bar.n = total, number - 1
        self.say("finishing" if number == total else name)
        if self._bar.disable and 4 * (number - 1) // total > self._quarters:
            self._quarters = 4 * (number - 1) // total
            print(f"{self._task}: step {number} of {total}", file=self._screen, flush=True)
