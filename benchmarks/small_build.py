"""Times a small input's first and second build, against dbt's own cost for 250 empty models.

python -m benchmarks.small_build INPUT_FOLDER
"""

import argparse
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

EMPTY_MODELS = 250
PROJECT = """
name: empty
profile: empty
flags: {send_anonymous_usage_stats: false}
models: {+materialized: table}
"""
PROFILE = "empty: {target: local, outputs: {local: {type: duckdb, path: empty.duckdb}}}"


def seconds(command: list[str | Path], folder: Path) -> float:
    began = time.perf_counter()
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return time.perf_counter() - began


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("input", type=Path)
    inputs = parser.parse_args().input.absolute()
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "dbt_project.yml").write_text(PROJECT, "utf-8")
        (folder / "profiles.yml").write_text(PROFILE, "utf-8")
        (folder / "models").mkdir()
        for number in range(EMPTY_MODELS):
            (folder / "models" / f"model_{number}.sql").write_text("select 1 as one", "utf-8")
        empty = seconds([Path(sys.executable).with_name("dbt"), "build"], folder)
        print(f"dbt alone, {EMPTY_MODELS} empty models: {empty:.1f} s")
        for build in ("First", "Second"):
            own = seconds([sys.executable, "-m", "weim_rse", "build", "--input", inputs], folder)
            print(f"{build} build: {own:.1f} s, {own / empty:.2f} times that")


if __name__ == "__main__":
    main()
