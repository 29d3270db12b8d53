"""What a dbt user reads: every model's description, the overview, and the manual's examples."""

import re
import shutil

import pytest
import yaml

from support.builds import ROOT, build_arguments, weim
from support.inputs import write
from weim_rse.quality.marts import check_marts
from weim_rse.release.reference import MARKER
from weim_rse.sql import connect

FOLDERS = [ROOT / "models", ROOT / "python_models"]
MODELS = {
    path.stem for folder in FOLDERS for path in folder.rglob("*") if path.suffix in (".sql", ".py")
}


def test_every_model_is_described_once():
    described = [
        model["name"]
        for folder in FOLDERS
        for path in folder.rglob("*.yml")
        for model in yaml.load(path.read_bytes(), yaml.CSafeLoader).get("models", [])
        if model.get("description", "").strip()
    ]
    assert MODELS - set(described) == set(), "Describe these in a YAML file beside them."
    assert sorted(described) == sorted(MODELS)


def test_the_overview_links_to_models_that_exist():
    overview = (ROOT / "models" / "_overview.md").read_text()
    links = re.findall(r"\[(\w+)\]\(#!/model/model\.weim_rse\.(\w+)\)", overview)
    assert links
    assert [(text, model) for text, model in links if text != model or model not in MODELS] == []


def test_the_ten_tables_and_the_dashboards_have_the_keys_that_the_manual_gives(demo):
    opening = (ROOT / "docs" / "tables.md").read_text().partition(MARKER)[0]
    keys = re.findall(r"^\| `(\w+)` \|.*\| `([\w, ]+)` \|$", opening, re.MULTILINE)
    assert len(keys) == 15
    for table, key in keys:
        rows, distinct = demo.rows(f"select count(*), count(distinct ({key})) from {table}")[0]
        assert rows == distinct > 0, table


def test_the_manuals_suite_runs(broken_demo, own_suites):
    page = (ROOT / "docs" / "settings.md").read_text()
    own_suites(re.search(r"```yaml\n(rpt_failures:.*?)```", page, re.DOTALL)[1])
    edit = "update {table} set baa = 'IPCO', is_complete = true, failed_pct = 0.6 where rowid = 0"
    results = broken_demo("rpt_failures", edit)
    assert ("our_failures_are_rare", "warning", False) in {
        (row["check_name"], row["severity"], row["is_passed"]) for row in results
    }


@pytest.mark.slow
def test_the_manuals_mart_builds_under_its_contract_and_passes_its_suite(
    demo, tmp_path, monkeypatch
):
    project = tmp_path / "project"
    for name in ("expectations", "macros", "models", "python_models", "seeds"):
        shutil.copytree(ROOT / name, project / name)
    for path in ROOT.glob("*.yml"):
        shutil.copy(path, project)
    page = (ROOT / "docs" / "extending.md").read_text()
    for name, text in re.findall(
        r"^`([\w/.]+)`\n\n```\w+\n(.*?)```", page, re.DOTALL | re.MULTILINE
    ):
        (project / name).parent.mkdir(exist_ok=True)
        (project / name).write_text(text)
    # The build database alone, which has the tables that the mart reads.
    (tmp_path / "out" / "build").mkdir(parents=True)
    database = shutil.copy(demo.output / "build" / "weim_build.duckdb", tmp_path / "out" / "build")
    write(tmp_path / "in", {"balancing_areas.csv": "baa,name\nNEW,Newcomer"})
    (project / "models/marts/my_broken.sql").write_text("select 1.5::double as n")
    (project / "models/marts/_broken.yml").write_text(
        "models: [{name: my_broken, columns: [{name: n, data_type: integer}]}]"
    )
    arguments = build_arguments(tmp_path / "in", tmp_path / "out", "my_evening_failures my_broken")
    said = weim(*arguments, WEIM_PROJECT=project).stdout
    assert "data type mismatch" in said, said
    assert re.findall(r"Error in model (\w+)", said) == ["my_broken"], said
    monkeypatch.setenv("WEIM_PROJECT", str(project))
    with connect(database) as connection:
        results = check_marts(connection, ["my_evening_failures"]).to_pylist()
        total = connection.sql("select sum(failed_intervals) from my_evening_failures").fetchall()
    assert {"one_row_per_key", "within_the_evenings"} <= {row["check_name"] for row in results}
    assert {(row["severity"], row["is_passed"]) for row in results} == {("blocking", True)}
    assert total == demo.rows("""
        select count(*) from rpt_dashboard_failures
        where direction = 'up' and hour(pacific_start) between 16 and 20""")
