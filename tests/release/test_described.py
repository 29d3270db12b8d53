"""The release and the manual agree with what the project declares."""

import re

import pytest

from support.builds import ROOT
from weim_rse.build.settings import SETTINGS
from weim_rse.release.reference import published_tables, with_reference

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_demo_fills_every_table_and_is_marked_synthetic(demo):
    status = demo.rows("select table_name, row_count > 0, missing_inputs from dq_table_status")
    assert sorted(status) == sorted((table.name, True, None) for table in published_tables())
    assert demo.value("select is_synthetic from release")


def test_a_release_holds_only_described_tables(demo):
    assert demo.rows("select view_name from duckdb_views() where not internal") == []
    tables = demo.rows("select table_name, length(comment) > 0 from duckdb_tables()")
    assert sorted(tables) == sorted((table.name, True) for table in published_tables())
    undescribed = "from duckdb_columns() where not internal and coalesce(trim(comment), '') = ''"
    assert demo.rows(f"select table_name, column_name {undescribed}") == []


def test_every_empty_table_has_a_reason(oasis):
    assert not oasis.value("select is_synthetic from release")
    empty = dict(oasis.rows("select table_name, reason from dq_table_status where row_count = 0"))
    assert all(empty.values())
    assert "reported_results" in empty["rpt_failures"]
    assert "load_conformance_mw" in empty["rpt_load_conformance"]


def test_the_table_reference_is_current():
    page = (ROOT / "docs" / "tables.md").read_text()
    assert page == with_reference(page), "Run `make docs`."


def test_every_var_that_the_models_read_is_checked_and_documented():
    sql = "".join(
        p.read_text() for top in ("models", "macros") for p in (ROOT / top).rglob("*.sql")
    )
    assert set(re.findall(r"\b(?:var|setting|rule_value)\('(\w+)'", sql)) <= set(SETTINGS)
    assert set(SETTINGS) <= set(re.findall(r"`(\w+)`", (ROOT / "docs/settings.md").read_text()))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_pages_link_to_files_and_name_tables_that_exist(page):
    text = page.read_text()
    links = re.findall(r"\]\((?!https?:)([^)#]+)", text)
    assert [link for link in links if not (page.parent / link).exists()] == []
    named = set(re.findall(r"\b(?:fct|rpt|dim|dq)_\w*[a-z]\b(?![*.])", text))
    assert named <= {table.name for table in published_tables()}
    assert page.name == "README.md" or f"docs/{page.name}" in PAGES[0].read_text()
