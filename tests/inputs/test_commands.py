"""`weim check`, `weim template` and the generated reference."""

import pytest
from click.testing import CliRunner

from support.builds import ROOT
from support.inputs import sound, write
from weim_rse.cli import weim
from weim_rse.errors import WeimError
from weim_rse.inputs.areas import Areas, seed_rows
from weim_rse.inputs.oasis.reports import REPORTS
from weim_rse.inputs.reference import with_reference
from weim_rse.inputs.tables import input_tables
from weim_rse.inputs.words import folded
from weim_rse.release.reference import published_tables

FORECASTS = """Interval Start;Area;Run;Load (MW);Note
7/14/2025 1:00 PM;Arizona PS;RTD;7.234,5;
7/14/2025 1:15 PM;Arizona PS;RTD;7.300,0;
"""


def run(*arguments):
    return CliRunner().invoke(weim, list(map(str, arguments)), catch_exceptions=False)


@pytest.mark.parametrize("target", ["", "forecasts.csv"])
def test_check_says_what_was_read_and_what_it_fills(tmp_path, target):
    write(tmp_path, {"forecasts.csv": FORECASTS})
    done = run("check", tmp_path / target, "--output", tmp_path / "out")
    text = " ".join(done.output.split())
    assert done.exit_code == 0
    assert "forecasts: UTF-8 text, semicolon-separated; decimal commas" in text
    assert "2 rows; 2025-07-14 to 2025-07-14; AZPS not read: Note" in text
    assert "2 of 4 intervals absent" in text
    filled, _, empty = text.partition("Empty without")
    assert "fct_forecasts" in filled
    assert "fct_test_results" in empty
    assert [path.name for path in tmp_path.iterdir()] == ["forecasts.csv"]


def test_check_can_say_what_each_empty_table_lacks(tmp_path):
    write(tmp_path, {"forecasts.csv": FORECASTS})
    assert "Empty without intertie_bids:" in run("check", tmp_path, "--needs").output


def test_check_fails_on_what_would_stop_a_build(tmp_path):
    write(tmp_path, {"forecasts.csv": FORECASTS.replace("7.300,0", "?")})
    done = run("check", tmp_path)
    assert done.exit_code == 1
    assert 'forecasts.csv, row 3, column Load (MW): saw "?"' in done.output


def test_every_template_is_read_as_its_own_table(tmp_path):
    for name in input_tables():
        assert run("template", name, "--to", tmp_path / "in").exit_code == 0
    read = sound(tmp_path).sql("select path, table_name, ignored_columns from raw.input_files")
    assert sorted(read) == sorted((f"{name}.csv", name, None) for name in input_tables())


def test_template_overwrites_nothing_and_suggests_a_name(tmp_path):
    write(tmp_path, {"forecasts.csv": FORECASTS})
    with pytest.raises(WeimError, match="exists already"):
        run("template", "forecasts", "--to", tmp_path)
    with pytest.raises(WeimError, match="Did you mean forecasts"):
        run("template", "forecast")
    assert (tmp_path / "forecasts.csv").read_text() == FORECASTS


def test_every_need_of_a_mart_is_something_that_an_input_can_supply():
    items = set(REPORTS)
    for name, table in input_tables().items():
        items |= {name, *(f"{name}.{column.name}" for column in table.columns)}
        items |= {f"{name}:{r}" for c in table.key if c.name == table.run_key for r in c.choices}
    needs = {i.strip() for t in published_tables() for n in t.needs for i in n.split("|")}
    assert "forecasts" in needs
    assert {need for need in needs if not need.startswith("the var ")} <= items


def test_no_alias_hides_another_area():
    areas, aliases = Areas.known(), seed_rows("area_aliases")
    assert len({folded(row["alias"]) for row in aliases}) == len(aliases)
    assert not areas.parts.keys() & areas.codes.keys()
    assert all(areas.code(row["alias"]) == row["baa"] for row in aliases if row["kind"] == "name")
    assert all(areas.code(row["name"]) == row["baa"] for row in seed_rows("balancing_areas"))


def test_the_reference_page_is_current():
    page = (ROOT / "docs" / "inputs.md").read_text(encoding="utf-8")
    assert page == with_reference(page), "Run: python -m weim_rse.inputs.reference docs/inputs.md"
