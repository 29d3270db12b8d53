"""A market rule is its rows in the seed and its column in the YAML. The rest follows."""

import shutil
from datetime import date

import pytest
import yaml

from support.builds import ROOT
from weim_rse.build.reference import with_reference
from weim_rse.build.settings import SETTINGS, settings_in_force
from weim_rse.errors import WeimError
from weim_rse.inputs.areas import seed_rows
from weim_rse.rules import rule_columns, rules_on


def test_the_seed_and_the_declarations_agree():
    rows = seed_rows("market_rules")
    assert {row["rule"] for row in rows} == {column["name"] for column in rule_columns()}
    assert all(SETTINGS[row["rule"]].accepts(yaml.safe_load(row["value"])) for row in rows)
    assert {row["date_var"] for row in rows} <= {"", *SETTINGS}


def test_the_page_of_settings_is_current():
    page = (ROOT / "docs" / "settings.md").read_text(encoding="utf-8")
    assert page == with_reference(page), "Run `make docs`."


def test_a_rule_of_ones_own_is_a_checked_var(tmp_path, monkeypatch):
    for part in ("seeds", "models/marts/reference"):
        shutil.copytree(ROOT / part, tmp_path / part)
    shutil.copy(ROOT / "dbt_project.yml", tmp_path)
    with (tmp_path / "models/marts/reference/_trade_dates.yml").open("a") as file:
        file.write("      - {name: grace_days, data_type: integer, config: {meta: {to: 3}}}\n")
    monkeypatch.setenv("WEIM_PROJECT", str(tmp_path))
    assert settings_in_force({"grace_days": 3})["grace_days"] == 3
    with pytest.raises(WeimError, match="from 0 to 3"):
        settings_in_force({"grace_days": 4})


@pytest.mark.parametrize(
    ("day", "settings", "scheme"),
    [
        (date(2010, 1, 1), {}, "last_40_20"),
        (date(2024, 4, 3), {}, "last_180_same_type"),
        (date(2024, 4, 4), {}, "last_180"),
        (date(2024, 4, 4), {"all_days_sample_from": "2024-05-01"}, "last_180_same_type"),
        (date(2010, 1, 1), {"rules_as_of": date(2024, 8, 14)}, "symmetric"),
    ],
)
def test_the_rule_of_a_day(day, settings, scheme):
    assert rules_on(day, settings)["sample_scheme"] == scheme
