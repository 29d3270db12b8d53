"""A build that must not publish says why, exits non-zero and leaves the last release alone."""

import json
import shutil

import pytest

from support.builds import build_arguments, dbt, weim
from support.releases import make_release
from weim_rse.build.request import checked_request
from weim_rse.build.settings import parse_vars, settings_in_force
from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse


@pytest.fixture
def refused(tmp_path):
    """Builds over a real release, and gives the output."""
    warehouse = make_release(tmp_path / "out", "20250101", {"figures": "select 1 as mw"})

    def run(input_folder, **changes):
        done = weim(*build_arguments(input_folder, warehouse.root), **changes)
        assert done.returncode != 0
        assert warehouse.current.resolve().name == "20250101"
        assert "Traceback" not in done.stdout + done.stderr
        return done.stdout + done.stderr

    return run


def test_the_demo_never_replaces_real_data(refused):
    assert "synthetic data never replaces it" in refused(None)


def test_the_monitors_record_alone_never_replaces_real_data(tmp_path):
    asked = {"monitor_only": True}
    real = make_release(tmp_path / "real", "20250101", {"figures": "select 1 as mw"})
    with pytest.raises(WeimError, match="holds your data"):
        checked_request(asked, real)
    with pytest.raises(WeimError, match="reads no inputs"):
        checked_request(asked, Warehouse(tmp_path / "new"), tmp_path)
    demo = make_release(tmp_path / "demo", "1", {"figures": "select 1 as mw"}, is_synthetic=True)
    request = checked_request(asked, demo)
    assert (request.input_folder, request.demo_size, request.is_synthetic) == (None, None, False)


def test_the_monitors_record_alone_gives_way_to_the_demo(tmp_path, monkeypatch):
    monkeypatch.delenv("WEIM_INPUT", raising=False)
    warehouse = make_release(tmp_path, "20250101", {"figures": "select 1 as mw"})
    manifest = warehouse.current / "release.json"
    manifest.write_text(manifest.read_text().replace('"{}"', r'"{\"monitor_only\": true}"', 1))
    assert checked_request({}, warehouse).is_synthetic
    assert checked_request({"monitor_only": True}, warehouse).input_folder is None


def test_a_missing_input_folder(refused, tmp_path):
    assert str(tmp_path / "nowhere") in refused(tmp_path / "nowhere")


@pytest.mark.parametrize(
    ("folder", "variables", "words"),
    [
        ("nowhere", {}, "does not exist"),
        ("", {}, "is empty"),
        (None, {"rules_asof": "2025-01-01"}, "Did you mean rules_as_of"),
        (None, {"demo_size": "tiny"}, "The demo size 'tiny'"),
    ],
)
def test_a_wrong_request_is_refused_before_dbt_starts(tmp_path, folder, variables, words):
    folder = None if folder is None else tmp_path / folder
    done = weim(*build_arguments(folder, tmp_path / "out", **variables))
    assert (done.returncode, done.stdout) == (1, "")
    assert words in done.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
def test_a_blocked_gate_names_the_file_and_the_value(refused, tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "forecasts.csv").write_text(
        "interval_start,baa,run,load_mw\n2025-01-01T08:00:00Z,CISO,RTD,25000000\n"
    )
    # These are meant for the user's own dbt project.
    theirs = {"DBT_TARGET": "prod", "DBT_PROFILE": "mine", "DBT_ENGINE_PROFILES_DIR": tmp_path}
    verdict = refused(tmp_path / "in", **theirs).split("Nothing was published")[-1]
    assert "forecasts.csv" in verdict
    assert "25000000" in verdict


@pytest.mark.slow
def test_a_dry_run_with_no_rows_is_not_published(tmp_path):
    (tmp_path / "forecasts.csv").write_text(
        "interval_start,baa,run,load_mw\n2025-01-01T08:00:00Z,CISO,RTD,25000\n"
    )
    done = weim(*build_arguments(tmp_path, tmp_path / "out"), "--empty")
    assert "not published" in done.stdout.lower() or "Nothing was published" in done.stdout
    assert not (tmp_path / "out" / "current").exists()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("{rules_as_of: yesterday}", "must be a date"),
        ("{rules_asof: 2025-01-01}", "Did you mean rules_as_of"),
        ("{use_reported: flase}", "true or false"),
        ("{confidence_pct: 0.95}", "from 1 to under 100"),
        ("{uncertainty_method: best}", "histogram or mosaic or calibrated"),
        ("{rules_as_of: 2025-13-01}", "not of the form"),
        ("rules_as_of=2025-01-01", "not of the form"),
    ],
)
def test_a_bad_var(text, words):
    with pytest.raises(WeimError, match=words):
        settings_in_force(parse_vars(text))


@pytest.mark.slow
def test_dbt_retry_is_refused_and_clears_nothing(demo, tmp_path):
    shutil.copytree(demo.output / "build" / "target", tmp_path / "build" / "target")
    record = tmp_path / "build" / "target" / "run_results.json"
    results = json.loads(record.read_text())
    next(r for r in results["results"] if r["unique_id"].startswith("model"))["status"] = "error"
    record.write_text(json.dumps(results))
    (tmp_path / "build" / "weim_build.duckdb").write_text("as it was")
    done = dbt(tmp_path, "retry")
    assert done.returncode != 0
    assert "run `dbt build` again" in done.stdout
    assert (tmp_path / "build" / "weim_build.duckdb").read_text() == "as it was"
