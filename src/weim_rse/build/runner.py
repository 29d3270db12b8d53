"""Runs dbt on the packaged project, from any folder."""

import errno
import os
import subprocess
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse, project_dir

_DISK_FULL = os.strerror(errno.ENOSPC)
# Without the first statement, a log on a full disk prints a traceback for every line.
_DBT = "import logging; logging.raiseExceptions = False; from dbt.cli.main import cli; cli()"


def run_dbt(arguments: Sequence[str], warehouse: Warehouse, input_folder: Path | None) -> int:
    """Run a dbt command, writing only inside the output folder. Return its exit code."""
    environment = os.environ | {
        "WEIM_OUTPUT": str(warehouse.root),
        "DBT_PROJECT_DIR": str(project_dir()),
        "DBT_PROFILES_DIR": str(project_dir()),
        "DBT_TARGET_PATH": str(warehouse.build / "target"),
        "DBT_LOG_PATH": str(warehouse.build / "logs"),
        "DBT_USE_COLORS": str(sys.stdout.isatty()),
        "PYTHONIOENCODING": "utf-8",
        "PYTHONUNBUFFERED": "1",
    }
    if input_folder is not None:
        environment["WEIM_INPUT"] = str(input_folder.absolute())
    warehouse.build.mkdir(parents=True, exist_ok=True)
    is_disk_full = False
    with subprocess.Popen(
        [sys.executable, "-c", _DBT, *arguments],
        env=environment,
        stdout=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
    ) as dbt:
        for line in without_user_tracebacks(dbt.stdout or ()):
            is_disk_full |= _DISK_FULL in line
            print(line, end="", flush=True)
    if dbt.returncode and is_disk_full:
        raise WeimError(f"The disk that holds {warehouse.root} is full. Free some, and run again.")
    if dbt.returncode < 0:
        raise WeimError(
            f"The build was ended by signal {-dbt.returncode}. If memory ran out, lower "
            "WEIM_MEMORY_LIMIT or WEIM_THREADS."
        )
    return dbt.returncode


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
