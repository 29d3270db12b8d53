"""Runs dbt on the packaged project, from any folder."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from weim_rse.layout import Warehouse, project_dir


def run_dbt(arguments: Sequence[str], warehouse: Warehouse, input_folder: Path | None) -> int:
    """Run a dbt command, writing only inside the output folder. Return its exit code."""
    environment = os.environ | {
        "WEIM_OUTPUT": str(warehouse.root),
        "DBT_PROJECT_DIR": str(project_dir()),
        "DBT_PROFILES_DIR": str(project_dir()),
        "DBT_TARGET_PATH": str(warehouse.build / "target"),
        "DBT_LOG_PATH": str(warehouse.build / "logs"),
    }
    if input_folder is not None:
        environment["WEIM_INPUT"] = str(input_folder.absolute())
    command = [sys.executable, "-c", "from dbt.cli.main import cli; cli()", *arguments]
    return subprocess.run(command, env=environment, check=False).returncode
