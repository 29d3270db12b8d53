"""The author's choices: sections, commentary and the brief edition."""

import csv
import re

import pytest

from weim_rse.errors import WeimError
from weim_rse.report.edition import Edition, find_sections, place_commentary, read_commentary
from weim_rse.report.page import make_report
from weim_rse.report.sections import SECTIONS


def headings(report):
    return re.findall(r"<h2><span>(\d+)</span>([^<]+)", report.html)


def test_sections_are_named_by_id_or_title():
    texts = ["failures, Assistance Energy", "EVENT"]
    assert find_sections(texts, SECTIONS) == ["failures", "assistance", "event"]


@pytest.mark.parametrize(
    ("text", "message"),
    [("failure", r"did you mean failures\?"), ("failures,", "no section ''; the sections are")],
)
def test_a_mistyped_section_is_named(text, message):
    with pytest.raises(WeimError, match=message):
        find_sections([text], SECTIONS)


def test_chosen_sections_are_all_that_the_report_speaks_of(scope_of):
    report = make_report(scope_of(), Edition(sections=["balancing", "assistance"]))
    assert headings(report) == [("1", "Assistance energy"), ("2", "Balancing test")]
    assert list(report.sheets) == [
        "opt-ins",
        "assistance-energy",
        "balancing-failures",
        "own-forecast",
    ]
    assert 'id="verdict"' not in report.html and "of tests have a verdict" not in report.html


def test_a_brief_edition_shows_something_of_any_section_asked_for(scope_of):
    report = make_report(scope_of(), Edition(is_brief=True, sections=["conformance"]))
    assert list(report.sheets)[:2] == ["conformance-by-hour", "conformance-spread"]
    assert len(report.sheets) == 5


def test_a_brief_edition_without_tests_shows_what_there_is(scope_of, caiso):
    report = make_report(scope_of(built=caiso), Edition(is_brief=True))
    assert {"coverage-by-interval", "coverage", "requirement-by-hour"} <= set(report.sheets)
    assert "the rules of January 1, 2025 on every date, which need not be the rules" in report.html


def test_a_charts_csv_has_real_times_and_the_published_values(scope_of, demo):
    report = make_report(scope_of(event="CISO:2025-06-20"), Edition(sections=["transfers"]))
    rows = list(csv.DictReader(report.sheets["daily-transfers"].splitlines()))
    (row,) = (
        row
        for row in rows
        if (row["Area code"], row["Interval start"]) == ("CISO", "2025-06-20T18:05:00-07:00")
    )
    published = demo.value("""select rtd_mw from fct_transfers
        where baa = 'CISO' and interval_start = '2025-06-21 01:05Z'""")
    assert float(row["RTD (5-minute) (MW)"]) == pytest.approx(published, abs=0.001)


def test_commentary_goes_to_the_section_that_its_heading_names():
    text = "First.\n\n# test failures\nOurs.\n\n# Outlook\nLater.\n\n# event\n![x](a.png)"
    assert place_commentary(text, SECTIONS) == {
        "": "<p>First.</p>\n<h3>Outlook</h3>\n<p>Later.</p>\n",
        "failures": "<p>Ours.</p>\n",
        "event": '<p><a href="a.png">x</a></p>\n',
    }


def test_commentary_for_a_section_that_is_left_out_is_kept():
    assert "Ours." in place_commentary("# Test failures\nOurs.", SECTIONS[1:])[""]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_commentary_is_read_as_editors_save_it(tmp_path, encoding):
    path = tmp_path / "notes.md"
    path.write_bytes("# Café\r\nYes".encode(encoding))
    assert read_commentary(path) == "# Café\nYes"


@pytest.mark.parametrize(
    ("content", "message"),
    [(None, "No such file"), (b" \n", "is empty"), (b"PK\x03\x04\x00\xe9", "is not text")],
)
def test_bad_commentary_is_named(tmp_path, content, message):
    path = tmp_path / "notes.docx"
    if content:
        path.write_bytes(content)
    with pytest.raises(WeimError, match=message):
        read_commentary(path)
