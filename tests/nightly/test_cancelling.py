"""A build ends with `weim`, and never waits in silence for a cluster."""

import signal
import subprocess
import time

import pytest
from distributed import LocalCluster

from support.builds import build_arguments, environment, weim_command
from weim_rse import parallel
from weim_rse.errors import WeimError


@pytest.mark.parametrize("how", ["terminate", "kill"])
def test_dbt_ends_with_weim(tmp_path, how):
    command = weim_command(*build_arguments(None, tmp_path, demo_size="small"))
    process = subprocess.Popen(
        command, env=environment(), stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    )
    while not (tmp_path / "build" / "logs").exists():
        assert process.poll() is None
        time.sleep(0.05)
    getattr(process, how)()
    # dbt shares this pipe, so it closes only when both have ended.
    said = process.communicate()[1]
    assert not (tmp_path / "demo_input").exists()
    assert not (tmp_path / "current").exists()
    if how == "terminate":
        assert (process.returncode, said) == (128 + signal.SIGTERM, "The build was cancelled.\n")


def test_a_scheduler_with_no_workers_is_named(monkeypatch):
    monkeypatch.setattr(parallel, "WORKER_WAIT_SECONDS", 0.2)
    with LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0") as cluster:
        with pytest.raises(WeimError, match="no workers"):
            parallel.check_cluster(cluster.scheduler_address)
        with pytest.raises(WeimError, match="no workers"):
            list(parallel.map_pieces(abs, [-1], cluster.scheduler_address))
