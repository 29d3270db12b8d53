"""What a reader does with the page: picks an area, follows a link, asks a term, uses a phone."""

import re

import pytest

from support.browser import (
    all_marks,
    cells,
    go_to,
    opened,
    pick,
    saved,
    settle,
    top_of,
    written,
)
from support.reports import REAL, undetermined

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]

PHONE = {"width": 390, "has_touch": True, "is_mobile": True}
# The charts that have a row for Idaho Power, and whether a frame is drawn on that row.
FRAMED = """() => [...document.querySelectorAll("figure svg")].flatMap((svg) => {
    const label = [...svg.querySelectorAll(".role-axis-label text")]
        .find((text) => text.textContent === "Idaho Power");
    if (!label) return [];
    const {top, bottom} = label.getBoundingClientRect();
    const frame = svg.querySelector("[class*=marked] path")?.getBoundingClientRect();
    return [[svg.closest("figure").id, frame?.top < (top + bottom) / 2 && frame.height < 22
        && frame.bottom > (top + bottom) / 2 && frame.width > 100]];
})"""


@pytest.fixture(scope="module")
def page(browser, full_report):
    with opened(browser, full_report, 1280) as page:
        yield page


def test_picking_an_area_marks_its_row_everywhere_and_shows_its_own_day(page, demo):
    assert page.locator("tr.marked").count() == 0
    pick(page, "IPCO")
    rows = page.locator("tr:has(td:text-is('Idaho Power'))").count()
    assert page.locator("tr.marked:has(td:text-is('Idaho Power'))").count() == rows > 10
    assert page.locator("tr.marked").count() == rows
    all_marks(page)
    framed = dict(page.evaluate(FRAMED))
    assert len(framed) > 10 and all(framed.values()), framed
    day = demo.value("""select strftime(trade_date, '%B %-d, %Y') from fct_rse_failures
        where baa = 'IPCO' and trade_date >= '2025-04-01'
        order by (baa, trade_date) in (select baa, trade_date from fct_capability_by_fuel) desc,
            shortfall_mw desc limit 1""")
    assert f"Idaho Power on {day}" in page.inner_text("#event .opening")
    assert {row["Area"] for row in saved(page, "event-margins")[1]} == {"Idaho Power"}
    name, rows = saved(page, "requirement-by-hour")
    assert (name, {row["Area code"] for row in rows}) == ("requirement-by-hour-IPCO.csv", {"IPCO"})


def test_the_page_stays_put_while_an_area_is_picked(page):
    pick(page, "")
    go_to(page, "conformance-by-hour")
    place = top_of(page, "conformance-by-hour")
    page.click("#area")
    page.keyboard.press("Escape")
    page.focus("#print")
    page.keyboard.press("Shift+Tab")
    settle(page)
    assert top_of(page, "conformance-by-hour") == pytest.approx(place, abs=1)
    # From any figure the picker is one key away, and so is the way back.
    page.focus("#conformance-by-hour .pick")
    page.keyboard.press("Enter")
    page.keyboard.type("Id")
    settle(page)
    page.keyboard.press("Tab")
    assert page.inner_text("#conformance-by-hour .picked") == "Idaho Power"
    assert page.evaluate("document.activeElement.closest('figure').id") == "conformance-by-hour"
    assert top_of(page, "conformance-by-hour") == pytest.approx(place, abs=2)


@pytest.mark.parametrize("name", ["conformance-by-hour", "event-margins"])
def test_the_address_keeps_the_area_and_the_figure(page, name):
    pick(page, "IPCO")
    go_to(page, name)
    page.wait_for_url(f"**?area=IPCO#{name}")
    page.click(f"#{name} .link")
    page.wait_for_selector(f"#aside:has-text('?area=IPCO#{name}')")
    page.reload()
    settle(page)
    assert page.input_value("#area") == "IPCO"
    assert "Idaho Power" in page.inner_text(f"#{name} h3")
    assert top_of(page, name) == pytest.approx(60, abs=2)


def test_an_address_with_an_unknown_area_or_figure_opens_the_first_page(browser, full_report):
    with opened(browser, full_report, then="?area=%22NONE#no%20such%") as fresh:
        assert (fresh.input_value("#area"), fresh.evaluate("scrollY")) == ("", 0)


def test_a_term_gives_its_meaning_where_it_stands(page):
    go_to(page, "event-flexibility-terms")
    place = top_of(page, "event-flexibility-terms")
    page.click("#event-flexibility-terms .term:text-matches('^diversity benefit$', 'i')")
    assert "errors of many areas partly cancel" in page.inner_text("#aside")
    assert top_of(page, "event-flexibility-terms") == place
    page.keyboard.press("Escape")
    assert not page.is_visible("#aside")


def test_the_monitors_section_is_marked_real_and_transcribed(page):
    go_to(page, "verdicts")
    assert page.locator(".bar .flag:visible").all_text_contents() == ["Synthetic data"]
    go_to(page, "monitor-record-up")
    assert page.locator(".bar .flag:visible").all_text_contents() == ["Real figures, transcribed"]
    text = page.inner_text("section#monitor")
    assert "as the monitor printed it" not in text and "Synthetic data." not in text
    assert text.count("transcribed by a model") == page.locator("#monitor figure").count() > 4
    assert page.locator("#monitor .watermark").count() == 0
    for name in ("monitor-record-up", "monitor-uncertainty", "monitor-ranking", "monitor-trend"):
        for row in saved(page, name)[1]:
            assert "transcribed by a model" in row["Data"] and "Metrics Report" in row["Source"]


def test_the_brief_opens_with_the_areas_ranked_and_explains_its_words(
    browser, scope_of, demo, tmp_path
):
    edit = """update release set settings =
        '{"on_shrink": "allow", "demo_size": "small", "footprint": "supplied", "round_mw": 3}'"""
    ranked = demo.rows("""select name, count(*) filter (where is_failed and not is_invalid) as n
        from fct_test_results inner join dim_balancing_areas using (baa)
        where run = 'T-40' and trade_date >= '2025-04-01' group by name order by n desc, name""")
    path = written(scope_of(edit=edit), tmp_path, is_brief=True)
    with opened(browser, path, 1280) as page:
        for name in ("ranking", "verdicts"):
            assert [row["Area"] for row in cells(page, name)] == [area for area, _ in ranked]
        assert [int(row["Failed tests"]) for row in cells(page, "ranking")] == [
            n for _, n in ranked
        ]
        assert page.locator("#ranking tbody tr").last.bounding_box()["y"] < 780
        assert page.inner_text("#settings") == (
            "The release takes the areas supplied as the whole market; "
            "megawatts rounded to 3 decimals."
        )
        all_marks(page)
        terms = " ".join(page.locator("#glossary strong").all_inner_texts())
        short = set(re.findall(r"\b[A-Z]{3,}\b", page.text_content("main")))
        assert {"OASIS", "FMM", "RTD"} <= short and "Invalid failure." in terms
        assert [word for word in short - {"ISO", "CSV", "SYNTHETIC"} if word not in terms] == []
    with opened(browser, path, **PHONE) as phone:
        assert phone.locator("#ranking th:visible").all_inner_texts() == [
            *("Area", "Failed tests", "Assistance surcharge ($)")
        ]
        assert phone.locator("#verdicts .cards").count() == 1
        assert (
            phone.locator("#verdicts td:visible").count() == phone.locator("#verdicts td").count()
        )
        go_to(phone, "at-limit")
        phone.locator("#at-limit path[opacity='0']").first.tap(force=True)
        first = phone.locator("#at-limit .role-axis-label text:text-matches('^[A-Z]')").first
        assert first.text_content().rstrip("…") in phone.inner_text("#aside")
        assert "At the limit (intervals)" in phone.inner_text("#aside")
        phone.tap("#aside button")
        assert not phone.is_visible("#aside")


def test_no_table_is_cut_off_on_a_phone(browser, full_report):
    with opened(browser, full_report, **PHONE) as phone:
        assert phone.evaluate("""[...document.querySelectorAll("td")]
            .every((cell) => cell.getBoundingClientRect().right <= 390)""")


def test_a_partial_period_with_ranges_and_the_monitors_months(browser, scope_of, demo, tmp_path):
    """The demo has nine days of March 2025, and the monitor printed the months before."""
    edit = REAL + undetermined("IPCO", failed=11, undetermined=142, likely=60, caveat="thin sample")
    with opened(browser, written(scope_of("2025Q1", edit=edit), tmp_path, is_brief=True)) as page:
        assert "9 of the period's 90 days" in page.inner_text("#partial")
        first = cells(page, "ranking")[0]
        assert (first["Area"], first["Failed tests"]) == ("Idaho Power", "likely 60 (11 to 153)")
        assert first["Tests with no result"] == f"{4 * 81 * 96 - 16:,}"
        assert "in the tests evaluated; certainly" in page.inner_text("#verdict")
        assert page.evaluate("""[...document.querySelectorAll("figure .scroll")]
            .every((table) => table.scrollWidth <= table.clientWidth)""")
        name = "frequency-flexibility-up"
        go_to(page, name)
        marks = page.locator(f"#{name} .mark-text.role-mark text").all_text_contents()
        # 60 of the 2,972 intervals of March.
        assert "~2.0*" in marks and sum(text.endswith("†") for text in marks) == 5 * 11
        assert "transcribed by a model" in page.inner_text(f"#{name} .legend")
        page.click(f"#{name} .caveat .term:text-is('thin sample')")
        meaning = demo.value("select meaning from dim_caveats where caveat = 'thin sample'")
        assert page.inner_text("#aside").startswith(f"Thin sample. {meaning}")
        for row in saved(page, name)[1]:
            is_monitors = row["Month"] < "2025-03-01"
            assert ("transcribed" in row["Data"]) == ("DMM" in row["Source"]) == is_monitors
            is_marked = row["Area code"] == "IPCO" and not is_monitors
            assert ("thin sample" in row["Caveats"]) == is_marked


def test_one_areas_brief_answers_five_questions_on_two_pages(browser, scope_of, tmp_path):
    with opened(browser, written(scope_of(baa="IPCO"), tmp_path, is_brief=True)) as page:
        assert page.locator("#answers dt").count() == 5
        assert "Not known" not in page.inner_text("#answers")
        assert not re.search("most often|most frequent|of any area", page.inner_text("main"))
        marks = all_marks(page)
        assert marks["causes"] and marks["capability-needed"] and marks["outlook"]
        # What follows the two charts is hidden, and the rest printed.
        page.add_style_tag(content="#capability-needed ~ *, #highlights ~ * { display: none }")
        assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="Letter"))) <= 2
