"""The staging models as dbt builds them. Their arithmetic has dbt unit tests beside it."""

import json
import re
from datetime import UTC, datetime, timedelta

import pytest
import yaml

from support.builds import ROOT, Built, dbt
from support.inputs import write

STAGING = ROOT / "models" / "staging"


def build_database(release):
    return Built(release.output, release.output / "build" / "weim_build.duckdb")


def test_every_staging_model_names_and_describes_its_columns(demo):
    files = [yaml.safe_load(path.read_text()) for path in STAGING.rglob("*.yml")]
    models = {model["name"]: model for file in files for model in file.get("models", [])}
    built = dict(
        build_database(demo).rows("""
            select table_name, list(column_name) from duckdb_columns()
            where starts_with(table_name, 'stg_') group by table_name""")
    )
    for path in STAGING.rglob("*.sql"):
        sql = path.read_text()
        assert not re.search(r"select\s+\*|\.\*", sql), path.name
        assert models[path.stem]["description"]
        described = {c["name"] for c in models[path.stem]["columns"] if c.get("description")}
        assert "'ephemeral'" in sql or described == set(built[path.stem]), path.name


def test_the_input_checks_see_the_forecasts_that_staging_makes(oasis):
    columns = "baa, interval_start, run, load_mw, solar_mw, wind_mw"
    checked = f"select {columns} from raw.forecasts where not is_superseded"
    staged = f"select {columns} from stg_forecasts"
    digest = "select count(*), sum(hash(own)) from ({}) as own"
    database = build_database(oasis)
    assert database.rows(digest.format(checked)) == database.rows(digest.format(staged))
    assert database.value("select count(solar_mw) from stg_forecasts") > 0


@pytest.mark.slow
def test_a_stale_table_is_warned_of_beside_a_fresh_one(tmp_path):
    today = datetime.now(UTC).replace(minute=0, second=0, microsecond=0)
    files = {
        "forecasts.csv": f"interval_start,baa,run,load_mw\n{today},PACE,FMM,6000",
        "market_results.csv": "interval_start,baa,market,net_transfer_mw\n"
        f"{today - timedelta(330)},PACE,FMM,100",
    }
    write(tmp_path / "in", files)
    done = dbt(tmp_path / "out", "source", "freshness", WEIM_INPUT=tmp_path / "in")
    assert done.returncode == 0, done.stdout[-3000:]
    results = json.loads((tmp_path / "out/build/target/sources.json").read_text())["results"]
    statuses = {result["unique_id"].rpartition(".")[2]: result["status"] for result in results}
    assert statuses.pop("market_results") == "warn"
    # A table that the user does not have is not stale.
    assert statuses["forecasts"] == statuses["base_schedules"] == "pass"
    assert set(statuses.values()) == {"pass"}
