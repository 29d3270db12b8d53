"""dbt's unit tests, which need the built tables for their columns' types."""

import json
import shutil

import yaml

from support.builds import ROOT, dbt


def test_every_dbt_unit_test_passes(demo, tmp_path):
    (tmp_path / "build").mkdir()
    shutil.copy(demo.output / "build" / "weim_build.duckdb", tmp_path / "build")
    done = dbt(tmp_path, "test", "--select", "test_type:unit")
    assert done.returncode == 0, done.stdout[-8000:]
    results = json.loads((tmp_path / "build/target/run_results.json").read_text())["results"]
    passed = [
        r for r in results if r["unique_id"].startswith("unit_test") and r["status"] == "pass"
    ]
    files = (yaml.safe_load(path.read_text()) for path in (ROOT / "models").rglob("*.yml"))
    assert len(passed) == sum(len(file.get("unit_tests", [])) for file in files) > 0
