"""The example workflow's own shell steps, with a folder standing in for the bucket."""

import os
import subprocess

import pytest
import yaml

from support.builds import ROOT
from support.releases import make_release
from weim_rse.build.settings import parse_vars, settings_in_force
from weim_rse.errors import WeimError

WORKFLOW = yaml.safe_load((ROOT / "examples" / "nightly.yml").read_text())
STEPS = {step.get("name"): step.get("run") for step in WORKFLOW["jobs"]["build"]["steps"]}
# `aws s3 cp|sync OPTION FROM TO`, on local paths.
AWS = """aws() {
    if [ "$2" = cp ]; then cp "$4" "$5"; else mkdir -p "$4" "$5" && cp -r "$4"/. "$5"; fi
}\n"""


def run(step, runner, accept_less="false"):
    runner.mkdir(exist_ok=True)
    settings = os.environ | {"STORE": str(runner.parent / "bucket"), "ACCEPT_LESS": accept_less}
    command = ["bash", "-eo", "pipefail", "-c", AWS + STEPS[step]]
    return subprocess.run(command, cwd=runner, env=settings, capture_output=True, text=True)


def night(runner, name, days, accept_less="false"):
    assert run("Restore", runner, accept_less).returncode == 0
    settings = settings_in_force(parse_vars(STEPS["Build"].split("'")[1]))
    rows = f"select 'CISO' as baa, date '2025-01-01' + range::integer as trade_date from {days}"
    options = {"on_shrink": settings["on_shrink"], "keep": settings["keep_releases"]}
    make_release(runner / "warehouse", name, {"fct_forecasts": rows}, **options)
    assert run("Store the release", runner).returncode == 0


def test_a_new_machine_never_publishes_a_week_as_the_whole_history(tmp_path):
    unasked = run("Restore", tmp_path / "empty bucket")
    assert (unasked.returncode, "No baseline" in unasked.stdout) == (1, True)
    night(tmp_path / "first", "1", "range(100)", accept_less="true")
    night(tmp_path / "second", "2", "range(101)")
    with pytest.raises(WeimError, match="lacks rows of CISO on 95 days"):
        night(tmp_path / "inputs lost", "3", "range(95, 102)")
    assert (tmp_path / "bucket" / "latest.txt").read_text() == "2\n"
    assert (tmp_path / "bucket" / "releases" / "2" / "weim.duckdb").exists()
