"""The example workflow's own shell steps, with a folder standing in for the bucket."""

import json
import os
import subprocess
import sys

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
    if [ "$6" = --delete ]; then rm -rf "$5"; fi
    if [ "$2" = cp ]; then cp "$4" "$5"; else mkdir -p "$4" "$5" && cp -r "$4"/. "$5"; fi
}
dbt() { :; }
python() { "$PYTHON" "$@"; }\n"""


def run(step, runner, accept_less="false"):
    runner.mkdir(exist_ok=True)
    settings = os.environ | {"STORE": str(runner.parent / "bucket"), "ACCEPT_LESS": accept_less}
    settings["PYTHON"] = sys.executable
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


def test_the_build_folder_reaches_the_next_machine(tmp_path):
    assert run("Restore the build folder", tmp_path / "first").returncode == 0
    for name in ("weim_build.duckdb", "settled/old"):
        (tmp_path / "first/warehouse/build" / name).parent.mkdir(exist_ok=True)
        (tmp_path / "first/warehouse/build" / name).write_text("months")
    assert run("Store the build folder", tmp_path / "first").returncode == 0
    assert run("Restore the build folder", tmp_path / "second").returncode == 0
    assert [p.name for p in (tmp_path / "second/warehouse/build").iterdir()] == [
        "weim_build.duckdb"
    ]


@pytest.mark.parametrize(("status", "code"), [("pass", 0), ("warn", 1), ("runtime error", 1)])
def test_stale_data_fails_the_job(tmp_path, status, code):
    (tmp_path / "target").mkdir()
    results = {"results": [{"status": "pass"}, {"status": status}]}
    (tmp_path / "target" / "sources.json").write_text(json.dumps(results))
    assert run("Check that data is still arriving", tmp_path).returncode == code
    assert "steps.freshness.outcome == 'failure'" in WORKFLOW["jobs"]["build"]["steps"][-1]["if"]
