"""Turns dbt's log into a progress bar, and the few lines that need reading."""

import re
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TextIO

from tqdm import tqdm

_COLOUR = re.compile(r"\x1b\[[\d;]*m")
_STAMPED = re.compile(r"\d\d:\d\d:\d\d(?:  (.*))?")
_STEP = re.compile(r"(\d+) of (\d+) ([A-Z]+)\b(.*?)[ .]*(?:\[[^\[]*\])?")
# dbt ends by naming these tests and their counts, which weim's own messages give in words.
_GATE_TEST = re.compile(r".* in test (gate_raised_no_warning|no_blocking_failure)")
_ROUTINE = re.compile(
    r"Running with dbt|Registered adapter|Unable to do partial parsing|Found \d+ "
    r"|Using default selector|Finished running |Completed |compiled code at "
)


def condensed(lines: Iterable[str], task: str, screen: TextIO | None = None) -> Iterator[str]:
    """The lines that are not routine. They come at the end, and progress goes to the screen.

    Scripts may read the `Published` and `Done.` lines, so those stay as dbt wrote them.
    """
    kept: list[str] = []
    is_gate_named = False
    with _Progress(task, screen or sys.stderr).running() as progress:
        for line in lines:
            plain = _COLOUR.sub("", line).rstrip()
            stamped = _STAMPED.fullmatch(plain)
            message = (stamped[1] or "") if stamped else plain
            if step := stamped and _STEP.fullmatch(message):
                progress.show(int(step[1]), int(step[2]), step[3], step[4])
            elif stamped and message.startswith("Concurrency: "):
                progress.say("reading the inputs")
            elif stamped and message.startswith("Published "):
                kept += [line, "\n"]
            elif stamped and message.startswith("Done. "):
                kept += ["\n"] * (kept[-1:] not in ([], ["\n"])) + [line]
            elif _GATE_TEST.match(message) or (
                is_gate_named and message.strip().startswith("Got ")
            ):
                is_gate_named = not is_gate_named
            elif stamped and (not message or _ROUTINE.match(message.strip())):
                continue
            elif message or (kept and kept[-1] != "\n"):
                kept.append(message + "\n")
    yield from kept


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

    def show(self, number: int, total: int, status: str, subject: str) -> None:
        if " hook: " in subject:
            return
        done = number - (status == "START")
        self._bar.total, self._bar.n = total, done
        name = (subject.split() or [""])[-1].rpartition(".")[2]
        if status == "START" or done == total:
            self.say("finishing" if done == total else name)
        if self._bar.disable and status == "START" and 4 * done // total > self._quarters:
            self._quarters = 4 * done // total
            print(f"{self._task}: step {number} of {total}", file=self._screen, flush=True)
