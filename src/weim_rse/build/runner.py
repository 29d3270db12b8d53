"""Runs dbt on the packaged project, from any folder."""

import errno
import os
import re
import signal
import subprocess
import sys
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import pairwise
from pathlib import Path

from weim_rse.build.dbt_process import NO_DEBUG_LOG
from weim_rse.build.progress import condensed
from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse, project_dir

_DISK_FULL = os.strerror(errno.ENOSPC)
_LOG_OPTIONS = r"--log-(format|level)(=|$)|--debug$|-d$|-h$"


def run_dbt(
    arguments: Sequence[str],
    warehouse: Warehouse,
    input_folder: Path | None,
    *,
    verbose: bool = False,
    task: str | None = None,
) -> int:
    """Run a dbt command, writing only inside the output folder. Return its exit code.

    A `task` names a build that is only a step of some command. It is silent unless it fails.
    """
    # These options of dbt's ask for its own log.
    is_condensed = not verbose and not any(re.match(_LOG_OPTIONS, word) for word in arguments)
    options = [
        *("--project-dir", str(project_dir()), "--profiles-dir", str(project_dir())),
        *("--target-path", str(warehouse.build / "target")),
        *("--log-path", str(warehouse.build / "logs")),
        "--use-colors" if sys.stdout.isatty() and not is_condensed else "--no-use-colors",
    ]
    if is_condensed:
        # Writing every query to the log file takes a tenth of a small build.
        options += ["--log-format=json", "--log-format-file=text", NO_DEBUG_LOG]
    environment = os.environ | {
        "WEIM_OUTPUT": str(warehouse.root),
        "PYTHONIOENCODING": "utf-8",
        "PYTHONUNBUFFERED": "1",
    }
    if input_folder is not None:
        environment["WEIM_INPUT"] = str(input_folder.absolute())
    is_disk_full = False
    with _dbt_process([arguments[0], *options, *arguments[1:]], environment) as dbt:
        assert dbt.stdin and dbt.stdout
        # dbt is loading meanwhile, and waits for the word.
        _check(arguments, warehouse, input_folder)
        with suppress(BrokenPipeError):
            os.write(dbt.stdin.fileno(), b"\n")
        lines = condensed(dbt.stdout, task or "Building") if is_condensed else dbt.stdout
        for line in without_user_tracebacks(lines):
            is_disk_full |= _DISK_FULL in line
            if verbose or not task or dbt.wait():
                print(line, end="", flush=True)
    if dbt.returncode and is_disk_full:
        raise WeimError(f"The disk that holds {warehouse.root} is full. Free some, and run again.")
    if dbt.returncode < 0:
        raise WeimError(
            f"The build was ended by signal {-dbt.returncode}. If memory ran out, lower "
            "WEIM_MEMORY_LIMIT or WEIM_THREADS."
        )
    return dbt.returncode


def _check(arguments: Sequence[str], warehouse: Warehouse, input_folder: Path | None) -> None:
    """The start hook checks the same, but only after dbt has taken many seconds to parse."""
    from weim_rse.build.database import check_free
    from weim_rse.build.request import checked_request
    from weim_rse.build.settings import parse_vars

    variables = parse_vars(dict(pairwise(arguments)).get("--vars", ""))
    checked_request(variables, warehouse, input_folder)
    check_free(warehouse)


@contextmanager
def _dbt_process(
    arguments: Sequence[str], environment: dict[str, str]
) -> Iterator[subprocess.Popen[str]]:
    """Start dbt. It has ended, and freed the output folder, by the time this is left."""

    def cancel(number: int, _frame: object) -> None:
        print("The build was cancelled.", file=sys.stderr)
        sys.exit(128 + number)

    can_handle = threading.current_thread() is threading.main_thread()
    before = signal.signal(signal.SIGTERM, cancel) if can_handle else None
    try:
        with subprocess.Popen(
            [sys.executable, "-P", "-m", "weim_rse.build.dbt_process", *arguments],
            env=environment,
            # dbt exits when this closes, as it does even if this process is killed outright.
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        ) as dbt:
            try:
                yield dbt
                dbt.wait()
            finally:
                dbt.kill()
                dbt.wait()
    finally:
        if before is not None:
            signal.signal(signal.SIGTERM, before)


def without_user_tracebacks(lines: Iterable[str]) -> Iterator[str]:
    """dbt prints a traceback for any error in Python. Only a bug deserves one."""
    held: list[str] = []
    for line in lines:
        if held and _indent(line) > _indent(held[0]):
            held.append(line)
            continue
        if WeimError.PREFIX not in line and _DISK_FULL not in line:
            yield from held
        held.clear()
        if line.rstrip().endswith("Traceback (most recent call last):"):
            held.append(line)
        else:
            yield line.replace(WeimError.PREFIX, "")
    yield from held


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip(" "))
