"""docs/figures.md and the report's exposure name only what exists, and leave nothing out."""

import re

import pytest
import yaml

from support.builds import ROOT
from weim_rse.report.scope import tables_in
from weim_rse.report.sections import SECTIONS

FIGURES = [figure for section in SECTIONS for figure in section.figures]

# Each publication's last figure and table, by chapter.
PUBLISHED = {
    "Q2 2025": ({"2.": 12, "3.": 2, "5.": 27, "6.": 1, "7.": 3}, {"4.": 3, "5.": 1}),
    "February 2023": (
        {"3.": 13, "4.": 43, "5.": 5, "6.": 4, "7.": 1},
        {"3.": 1, "4.": 3, "6.": 1},
    ),
    "August 2021": ({"": 24}, {"": 1}),
    "Uncertainty Calculation": ({"": 36}, {"": 9}),
    "Hourly Interties": ({"": 85}, {}),
}


def mapped(heading=""):
    parts = (ROOT / "docs" / "figures.md").read_text().split("\n## ")[1:]
    lines = [line for part in parts if heading in part.split("\n")[0] for line in part.split("\n")]
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines if line[:2] == "| "]
    return [row for row in rows if row[0] != "Theirs"]


def quoted(text):
    return re.findall(r"`([^`]+)`", text)


@pytest.mark.parametrize("heading", PUBLISHED)
def test_every_published_figure_is_mapped_once(heading):
    found = [
        f"{theirs.split()[0].removesuffix('s')} {chapter}{number}"
        for theirs, *_ in mapped(heading)
        for chapter, first, last in re.findall(r"(\d+\.)?(\d+)(?: to (?:\d+\.)?(\d+))?", theirs)
        for number in range(int(first), int(last or first) + 1)
    ]
    expected = [
        f"{kind} {chapter}{number}"
        for kind, chapters in zip(("Figure", "Table"), PUBLISHED[heading], strict=True)
        for chapter, last in chapters.items()
        for number in range(1, last + 1)
    ]
    assert sorted(found) == sorted(expected)


def test_every_table_and_column_named_is_published(demo):
    published = set(demo.rows("select table_name, column_name from duckdb_columns()"))
    named = set()
    for _, _, sources, charts in mapped():
        if sources == "A diagram, not data":
            continue
        assert quoted(charts)
        for table, *columns in map(quoted, sources.split(";")):
            assert columns
            named |= {(table, column) for column in columns}
    assert named - published == set()


def test_the_charts_named_are_the_reports():
    named = {name for *_, charts in mapped() for name in quoted(charts)}
    assert sorted(named) == sorted(figure.id for figure in FIGURES)


def test_the_exposure_lists_what_the_report_reads():
    exposures = yaml.safe_load((ROOT / "models/marts/_exposures.yml").read_text())["exposures"]
    (report,) = (one for one in exposures if one["name"] == "monitor_report")
    read = {table for one in FIGURES for table in tables_in(f"{one.sql} {one.also}")}
    assert {f"ref('{table}')" for table in read} - set(report["depends_on"]) == set()
