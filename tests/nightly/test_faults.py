"""Real builds, killed and starved, on a copy of the demo's output folder, with a reader on it.

The tests run in order: each leaves its wreckage for the next, and the last must recover from all.
"""

import os
import shutil
import signal
import subprocess
import threading
import time

import duckdb
import pytest

from support.builds import assert_whole, build_arguments, environment, weim, weim_command
from weim_rse.analyst.diff import compare
from weim_rse.layout import Warehouse
from weim_rse.release.read import release_ids
from weim_rse.sql import connect

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("faults")]


def snapshot(folder):
    return {p: (p.read_bytes(), p.stat().st_mtime_ns) for p in folder.rglob("*") if p.is_file()}


@pytest.fixture(scope="module")
def inputs(demo):
    folder = demo.output / "demo_input"
    before = snapshot(folder)
    yield folder
    assert snapshot(folder) == before


@pytest.fixture(scope="module")
def warehouse(demo, tmp_path_factory):
    """A BI tool holds the first release open, and another reader reopens `current` throughout."""
    copy = Warehouse(tmp_path_factory.mktemp("faults") / "out")
    shutil.copytree(demo.output, copy.root, symlinks=True)
    done, counts = threading.Event(), []

    def read():
        while not done.wait(0.5):
            try:
                with connect(copy.current.resolve() / "weim.duckdb", read_only=True) as release:
                    counts.extend(release.sql("select count(*) from fct_rse_failures").fetchall())
            except duckdb.Error as error:
                counts.append(error)

    with connect(copy.current.resolve() / "weim.duckdb", read_only=True) as held:
        reader = threading.Thread(target=read)
        reader.start()
        yield copy
        done.set()
        reader.join()
        assert set(counts) == set(held.sql("select count(*) from fct_rse_failures").fetchall())


def start(inputs, warehouse, log, **changes):
    with log.open("w") as file:
        return subprocess.Popen(
            weim_command(
                *build_arguments(inputs, warehouse.root, footprint="supplied"), "--verbose"
            ),
            env=environment(PYTHONUNBUFFERED=1, **changes),
            stdout=file,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )


def wait_for(process, condition):
    while not condition():
        assert process.poll() is None, "The build ended first."
        time.sleep(0.005)


@pytest.mark.parametrize("moment", ["reading", "publishing"])
def test_a_kill_leaves_the_release_whole(inputs, warehouse, tmp_path, moment):
    """test_nights.py kills one among the models."""
    before, log = warehouse.current.resolve(), tmp_path / "log"
    if moment == "reading":
        shutil.rmtree(warehouse.cache)
    process = start(inputs, warehouse, log)
    reached = {
        "reading": lambda: any(warehouse.cache.glob("inputs/*")),
        "publishing": lambda: any(warehouse.releases.glob(".draft/parquet/fct_*")),
    }
    wait_for(process, reached[moment])
    os.killpg(process.pid, signal.SIGKILL)
    process.wait()
    assert warehouse.current.resolve() == before
    assert release_ids(warehouse) == [before.name]
    assert_whole(warehouse)


def test_a_full_disk_is_named_and_leaves_the_release_whole(inputs, warehouse, tmp_path):
    """The build runs where its private folder is a disk of 25 MB."""
    mount = 'mount -t tmpfs -o size=25m weim "$0" && exec "$@"'
    small_disk = ["unshare", "--map-root-user", "--mount", "sh", "-c", mount, warehouse.build]
    if not shutil.which("unshare") or subprocess.run([*small_disk, "true"]).returncode:
        pytest.skip("This machine does not let a process mount a small disk of its own.")
    before = warehouse.current.resolve()
    command = weim_command(*build_arguments(inputs, warehouse.root))
    done = subprocess.run(
        [*small_disk, *command], env=environment(), capture_output=True, text=True
    )
    assert done.returncode != 0
    assert "is full" in done.stderr.splitlines()[-1]
    assert warehouse.current.resolve() == before
    assert_whole(warehouse)


def test_the_next_build_recovers_alone_and_gives_the_same_figures_anywhere(
    demo, inputs, warehouse, tmp_path
):
    for damaged in [warehouse.build / "weim_build.duckdb", *warehouse.cache.rglob("*.*")]:
        if damaged.is_file():
            with damaged.open("r+b") as file:
                file.seek(damaged.stat().st_size // 2)
                file.write(b"damage" * 100)
    log = tmp_path / "log"
    elsewhere = {"TZ": "Asia/Kathmandu", "LC_ALL": "C", "WEIM_THREADS": 3}
    first = start(inputs, warehouse, log, **elsewhere)
    wait_for(first, lambda: "START" in log.read_text())

    second = weim(*build_arguments(inputs, warehouse.root))
    assert second.returncode != 0
    assert "Another build is running" in second.stdout + second.stderr

    assert first.wait() == 0, log.read_text()[-4000:]
    assert len(release_ids(warehouse)) == 2
    assert not list(warehouse.releases.glob(".*"))
    assert_whole(warehouse)
    assert list(compare(demo.database.resolve(), warehouse.current / "weim.duckdb", 2)) == []
