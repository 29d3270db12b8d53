"""Runs dbt on the packaged project, from any folder."""

import os
import subprocess
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse, project_dir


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
    command = [sys.executable, "-c", "from dbt.cli.main import cli; cli()", *arguments]
    with subprocess.Popen(
        command, env=environment, stdout=subprocess.PIPE, encoding="utf-8", errors="replace"
    ) as dbt:
        for line in without_user_tracebacks(dbt.stdout or ()):
            print(line, end="", flush=True)
    if dbt.returncode < 0:
        raise WeimError(
            f"The build was ended by signal {-dbt.returncode}. If memory ran out, lower "
            "WEIM_MEMORY_LIMIT or WEIM_THREADS."
        )
    return dbt.returncode


def without_user_tracebacks(lines: Iterable[str]) -> Iterator[str]:
    """dbt prints a traceback for any error in a Python model. Only a bug deserves one."""
    held: list[str] = []
    for line in lines:
        if line.strip() == "Traceback (most recent call last):" or (held and line[:4].isspace()):
            held.append(line)
            continue
        if WeimError.PREFIX not in line:
            yield from held
        held.clear()
        yield line.replace(WeimError.PREFIX, "")
    yield from held
