"""A figure's table and its CSV say what the figure shows, and whose it is."""

import csv
from dataclasses import replace

import pytest

from support.reports import REAL
from weim_rse.report.figure import Section
from weim_rse.report.page import draw_section
from weim_rse.report.sections import SECTIONS, limited

FIGURES = {figure.id: figure for section in SECTIONS for figure in section.figures}


def rows_of(scope, name):
    (shown,) = draw_section(Section("", "", "", [FIGURES[name]]), 1, scope).shown
    return list(csv.DictReader(shown.csv.splitlines()))


@pytest.mark.parametrize("start", ["=", "+", "-", "@", " ="])
def test_an_areas_name_is_never_a_formula(scope_of, start):
    scope = scope_of(edit=f"update dim_balancing_areas set name = '{start}1' || baa")
    for name in ("verdicts", "concurrence-up"):
        assert {row["Area"][: 1 + len(start)] for row in rows_of(scope, name)} == {f"'{start}"}


def test_every_row_names_its_area_its_source_and_the_caveat_of_its_table(scope_of, demo):
    tables = [
        name
        for (name,) in demo.rows("""select table_name from duckdb_columns()
            where column_name = 'caveat' and table_name != 'dim_caveats'""")
    ]
    scope = scope_of(baa="CISO")
    for name in tables:
        scope.connection.execute(f"""create or replace temp view {name} as
            select * replace ('thin sample' as caveat) from weim.main.{name}""")
    shown = [one for section in SECTIONS for one in draw_section(section, 1, scope).shown]
    assert len(shown) > 80
    wrong = set()
    for one in shown:
        for row in csv.DictReader(one.csv.splitlines()):
            assert row["Area"] == (one.figure.whose or "California ISO") and row["Source"]
            if set(one.sources) <= set(tables) and row.get("Caveats") != "thin sample":
                wrong.add(one.figure.id)
    assert wrong == set()


def test_a_row_has_only_its_own_caveat(scope_of):
    edit = """update rpt_uncertainty_by_hour
        set caveat = if(clock_hour = 7 and direction = 'up', 'thin sample', null)"""
    rows = rows_of(scope_of(baa="CISO", edit=edit), "requirement-by-hour")
    marked = [(row["Panel"], row["Hour ending"], row["Caveats"]) for row in rows if row["Caveats"]]
    assert marked == [("Upward", "7", "thin sample")]


def test_a_direction_is_not_an_area(scope_of):
    row, *_ = rows_of(scope_of(), "pass-group-impact")
    assert (row["Area"], row["Direction"]) == ("The pass group", "Upward")


def test_the_share_of_failures_with_imports_is_of_15_minute_intervals(scope_of, demo):
    """Every failure has imports, though only in its first five minutes."""
    edit = """update fct_assistance_energy
        set imports_added_mw = if(interval_start = fmm_interval_start, 30, 0)"""
    rows = rows_of(scope_of(edit=edit), "assistance-energy")
    shares = {
        row["Imports added: Failures with any (%)"]
        for row in rows
        if row["15-minute intervals: Failed"] != "0"
    }
    assert shares == {"100"}


def test_limited_intervals_add_up_and_no_absent_column_is_promised(scope_of, drawn):
    edit = """update rpt_limited_comparison set limited_intervals = 108,
        limited_and_failed_intervals = 100, limited_and_invalid_intervals = 2,
        limited_but_passed_intervals = 1, monitor_min_intervals = 68;"""
    for is_real in (False, True):
        scope = scope_of(edit=edit + REAL * is_real)
        table = drawn(scope, "limited-comparison")
        assert table.cells[0][2:7] == ["108", "100", "2", "1", "5"]
        figure = FIGURES["limited-comparison"]
        assert ("monitor" in " ".join([figure.title, figure.note, *table.notes])) == is_real
        assert ("From" in table.headings) == is_real


def test_one_area_gets_no_superlative(scope_of):
    edit = "update rpt_limited_intervals set limited_intervals = if(direction = 'up', 7, 1)"
    (said,) = limited.SECTION.highlights(scope_of(baa="IPCO", edit=edit))
    assert said.lead == (
        "Idaho Power's imports were limited in 7 intervals, and its exports were limited in "
        "1 interval of 15 minutes."
    )


def test_each_area_has_an_event_of_its_own(scope_of):
    scope = scope_of(event="CISO:2025-06-20")
    assert scope.events["CISO"] == scope.event
    own = replace(scope, event=scope.events["IPCO"])
    assert {row["Area code"] for row in rows_of(own, "event-failures")} == {"IPCO"}
    assert rows_of(scope, "event-margins")[0]["Interval start"].startswith("2025-06-20")
