"""A real process, killed before each step that makes a release current or removes an old one."""

import signal
import subprocess
import sys

from support.builds import ROOT, environment
from support.releases import make_release
from weim_rse.release.read import release_ids
from weim_rse.sql import connect, literal

KILL_AT_STEP = """
import os, signal, sys
from pathlib import Path
from support.releases import make_release
from weim_rse.release import publish

left = int(sys.argv[2])

def dying(step):
    def call(*arguments, **options):
        global left
        left -= 1
        if left < 0:
            os.kill(os.getpid(), signal.SIGKILL)
        return step(*arguments, **options)
    return call

for owner, name in [(Path, "rename"), (Path, "replace"), (Path, "symlink_to"), (Path, "unlink"),
                    (publish.shutil, "rmtree")]:
    setattr(owner, name, dying(getattr(owner, name)))
name = f"202502{int(sys.argv[2]):02}"
make_release(Path(sys.argv[1]), name, {"figures": "select 2 as mw"}, keep=1)
"""


def test_a_kill_before_any_step_of_the_switch_leaves_one_whole_release(tmp_path):
    seen = []
    for step in range(20):
        warehouse = make_release(
            tmp_path, f"202501{step:02}", {"figures": "select 1 as mw"}, keep=1
        )
        assert release_ids(warehouse) == [f"202501{step:02}"]
        command = [sys.executable, "-c", KILL_AT_STEP, tmp_path, str(step)]
        code = subprocess.run(command, env=environment(), cwd=ROOT / "tests").returncode
        with connect(warehouse.current.resolve() / "weim.duckdb", read_only=True) as release:
            parquet = literal(warehouse.current / "parquet" / "figures.parquet")
            seen += release.sql(f"select a.mw, b.mw from figures a, {parquet} b").fetchall()
        if code == 0:
            break
        assert code == -signal.SIGKILL
    assert code == 0
    assert seen == sorted(seen)
    assert set(seen[:-1]) == {(1, 1), (2, 2)}
