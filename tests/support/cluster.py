"""A Dask scheduler and two worker processes on loopback. One worker is killed midway."""

import os
import signal
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

from distributed import Client, LocalCluster, WorkerPlugin

from support.builds import ROOT, environment


class KillAtSecondPiece(WorkerPlugin):
    started = 0

    def transition(self, key, start, finish, **_):
        self.started += finish == "executing"
        if self.started == 2:
            os.kill(os.getpid(), signal.SIGKILL)


def dask_setup(worker):
    """Dask calls this in a worker that preloads this file."""
    return worker.plugin_add(KillAtSecondPiece())


@dataclass
class Cluster:
    address: str
    doomed: subprocess.Popen

    def lost_a_worker(self):
        return self.doomed.poll() == -signal.SIGKILL


@contextmanager
def loopback_cluster():
    here = "127.0.0.1"
    with ExitStack() as stack:
        scheduler = stack.enter_context(
            LocalCluster(n_workers=0, host=here, dashboard_address=f"{here}:0")
        )
        address = scheduler.scheduler_address
        command = [sys.executable, "-m", "distributed.cli.dask_worker", address, "--no-nanny"]
        command += ["--nthreads", "1", "--host", here, "--dashboard-address", f"{here}:0"]
        settings = environment()
        settings["PYTHONPATH"] += os.pathsep + str(ROOT / "tests")
        for extra in ([], ["--preload", __name__]):
            worker = stack.enter_context(
                subprocess.Popen([*command, *extra], env=settings, stderr=subprocess.DEVNULL)
            )
            stack.callback(worker.kill)
        with Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield Cluster(address, worker)
