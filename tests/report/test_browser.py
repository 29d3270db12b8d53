"""The page in headless Chromium, loaded from disk."""

import re

import pytest

from support.browser import MARKS, all_marks, go_to, opened, pick, saved, tooltip, written
from support.builds import weim
from weim_rse.report.edition import Edition
from weim_rse.report.page import make_report
from weim_rse.report.sections import SECTIONS

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]

FIGURES = [figure for section in SECTIONS for figure in section.figures]
# It has no year before, and its study is of one month. It is not judged
# against the monitor, who printed no conformance for its quarter.
NOT_IN_THE_SMALL_DEMO = {
    *("year-change-up", "year-change-down", "study-by-month"),
    *("monitor-agreement", "monitor-differences", "monitor-load-conformance"),
}


@pytest.fixture(scope="module")
def page(browser, full_report):
    with opened(browser, full_report) as page:
        yield page


def test_only_the_charts_near_the_screen_are_drawn(browser, full_report):
    with opened(browser, full_report) as fresh:
        assert fresh.locator(".chart svg").count() == 0
        go_to(fresh, "daily-transfers")
        assert fresh.locator("#daily-transfers svg").count() == 1
        assert fresh.locator(".chart svg").count() < 8


def test_every_figure_is_shown_or_says_why_not(page):
    ids = page.evaluate("[...document.querySelectorAll('figure, .empty span')].map((e) => e.id)")
    assert sorted(ids) == sorted(figure.id for figure in FIGURES)
    absent = page.evaluate("[...document.querySelectorAll('.empty span')].map((e) => e.id)")
    assert set(absent) <= NOT_IN_THE_SMALL_DEMO


def test_every_chart_draws_marks(page):
    marks = all_marks(page)
    assert len(marks) > 50
    assert [name for name, paths in marks.items() if not paths or "NaN" in paths] == []


def test_the_picker_changes_the_per_area_charts_and_the_event(page, demo):
    ((baa, name),) = demo.rows("""select baa, name from dim_balancing_areas
        semi join fct_transfers using (baa) where baa != 'CISO' order by baa limit 1""")
    before = all_marks(page)
    pick(page, baa)
    after = all_marks(page)
    assert {chart for chart in before if before[chart] != after.get(chart)} == {
        figure.id
        for figure in FIGURES
        if (figure.per_area or figure.id.startswith("event-")) and figure.id in before
    }
    assert after["requirement-by-hour"]
    assert set(page.locator(".picked:visible").all_inner_texts()) == {name}
    assert not page.is_visible("#intertie-bids")
    assert re.fullmatch(
        rf"No data for {name} in Figures [\d., ]+\. There is for California ISO\.",
        page.inner_text("#interties .elsewhere"),
    )
    pick(page, "")
    go_to(page, "requirement-by-hour")
    assert page.evaluate(MARKS)["requirement-by-hour"] == before["requirement-by-hour"]


def test_a_tooltip_gives_the_published_value_and_its_unit(page, demo):
    value = demo.value("""select avg_mw from rpt_conformance_profiles
        where baa = 'CISO' and period_type = 'quarter' and period_start = '2025-04-01'
            and market = 'FMM' and clock_hour = 24""")
    text = " ".join(tooltip(page, "#conformance-by-hour path[opacity='0']").split())
    assert "Hour ending 24" in text
    assert f"FMM (15-minute) (MW) {value:,.0f}" in text


def test_a_chart_can_be_shown_for_every_area(page, demo):
    names = demo.rows("""select name from dim_balancing_areas
        semi join rpt_conformance_profiles using (baa) order by lower(name)""")
    page.click("#conformance-by-hour .every")
    assert page.locator("#conformance-by-hour h4").all_inner_texts() == [n for (n,) in names]
    all_marks(page)
    assert page.locator("#conformance-by-hour svg").count() == len(names) > 1
    page.click("#conformance-by-hour .every")
    assert page.locator("#conformance-by-hour .chart").count() == 1


def test_a_figures_data_is_saved_as_csv(page, demo):
    name, rows = saved(page, "concurrence-up")
    counts = demo.rows("""select baa, count(*) from fct_rse_failures
        where direction = 'up' and trade_date >= '2025-04-01' group by baa""")
    assert name == "concurrence-up.csv"
    assert {row["Area code"]: int(row["Intervals"]) for row in rows} == dict(counts)
    for row in rows:
        parts = [float(count) for heading, count in row.items() if heading.endswith("(intervals)")]
        assert sum(parts) == int(row["Intervals"])
    assert {row["Data"] for row in rows} == {"synthetic"}


def test_a_bar_is_as_long_as_its_count(page, demo):
    go_to(page, "concurrence-up")
    lengths = page.evaluate("""() => {
        const lengths = {};
        for (const bar of document.querySelectorAll("#concurrence-up .mark-rect path")) {
            if (bar.getAttribute("opacity") === "0") continue;
            const {y, width} = bar.getBBox();
            lengths[y] = (lengths[y] ?? 0) + width;
        }
        return Object.values(lengths).sort((a, b) => a - b);
    }""")
    counts = demo.rows("""select count(*) as n from fct_rse_failures
        where direction = 'up' and trade_date >= '2025-04-01' group by baa order by n""")
    assert counts[0] < counts[-1]
    expected = [n / counts[-1][0] for (n,) in counts]
    assert [length / lengths[-1] for length in lengths] == pytest.approx(expected, abs=0.005)


def test_no_table_hides_a_column(page):
    assert (
        page.evaluate("""[...document.querySelectorAll("figure .scroll")]
        .filter((e) => e.scrollWidth > e.clientWidth).map((e) => e.parentNode.id)""")
        == []
    )


def test_a_phone_gets_charts_at_full_size(browser, full_report):
    with opened(browser, full_report, width=390) as phone:
        for name in ("at-limit", "frequency-flexibility-up", "requirement-by-hour"):
            go_to(phone, name)
            drawn, shown = phone.eval_on_selector(
                f"#{name} svg", "(svg) => [svg.viewBox.baseVal.width, svg.clientWidth]"
            )
            assert 300 < drawn < 1.03 * shown
        assert phone.evaluate("document.documentElement.scrollWidth") == 390


def test_the_brief_edition_prints_whole_on_a_few_pages(browser, demo, tmp_path):
    path, notes = tmp_path / "brief.html", tmp_path / "notes.md"
    notes.write_text("We *doubt* it. <b class='injected'>x</b>\n\n# Assistance energy\nToo dear.")
    options = ["--brief", "--commentary", notes, "--csv", tmp_path / "data"]
    done = weim("report", "--to", path, "--output", demo.output, *options)
    assert (done.returncode, done.stderr) == (0, "")
    with opened(browser, path) as page:
        pages = len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="Letter")))
        assert 5 <= pages <= 8
        assert page.locator(".chart:empty").count() == 0 < page.locator(".chart svg").count()
        assert "not a publication of the California ISO" in page.inner_text("header")
        assert page.inner_text("#commentary em") == "doubt"
        assert page.locator(".injected").count() == 0
        assert "Too dear." in page.inner_text("#assistance .authors")
        assert "Shortfall." in page.inner_text("#glossary")
        assert "Pinball loss." not in page.inner_text("#glossary")
        ids = page.evaluate("[...document.querySelectorAll('figure')].map((e) => e.id)")
        assert sorted(file.stem for file in (tmp_path / "data").iterdir()) == sorted(ids)
        targets = page.evaluate("[...document.querySelectorAll('a')].map((e) => e.hash)")
        assert all(page.locator(target).count() == 1 for target in targets)


def test_print_keeps_every_chart_and_the_synthetic_mark(page):
    assert page.is_visible("#synthetic") and not page.is_visible("#partial")
    all_marks(page)
    page.emulate_media(media="print")
    assert page.is_visible("#verdicts .watermark") and not page.is_visible("nav")
    widths = page.evaluate(
        "[...document.querySelectorAll('.chart')].map((e) => e.querySelector('svg').clientWidth)"
    )
    assert min(widths) > 300
    page.emulate_media(media="screen")


def test_users_text_stays_text(browser, scope_of, tmp_path):
    text = """</script><b class="injected">{run} "A" & 'B' <!-- \\"""
    quoted = text.replace("'", "''")
    edit = f"""
        update dim_balancing_areas set name = '{quoted}' || baa;
        update fct_capability_by_fuel set fuel = fuel || '{quoted}';
        update release set settings = json_object('note', '{quoted}');
        update dq_results set is_passed = false, meaning = '{quoted}', row_key = '{quoted}'"""
    path = written(scope_of("2025-06", edit=edit), tmp_path, "failures", "uncertainty", "event")
    with opened(browser, path) as page:
        go_to(page, "event-capacity-fuels")
        for part in ("#highlights", "#area", "#coverage", "#event-capacity-fuels", "#quality"):
            assert text in page.text_content(part)
        assert text in tooltip(page, "#event-capacity-fuels path[opacity='0']")
        assert text in tooltip(page, "#concurrence-up .mark-rect path")
        assert page.locator(".injected").count() == 0


@pytest.mark.parametrize(("release", "chart"), [("caiso", "caps"), ("oasis", "daily-forecasts")])
def test_real_forecasts_alone_name_the_inputs_they_lack(
    browser, scope_of, tmp_path, request, release, chart
):
    scope = scope_of(built=request.getfixturevalue(release))
    with opened(browser, written(scope, tmp_path)) as page:
        assert all_marks(page)[chart]
        assert page.is_visible("#partial")
        assert "synthetic" not in page.inner_text("body").lower()
        opening = page.inner_text("#highlights")
        # The monitor printed the quarter of the OASIS downloads, and not that of 2019.
        assert ("cannot say whether" in opening) == (release == "caiso")
        assert ("20 of 23 areas failed a test" in opening) == (release == "oasis")
        assert "reported_results" in page.text_content("[data-section=failures]")
        assert "Needs intertie_bids" in page.inner_text("[data-section=interties] summary")
        assert page.locator("section#interties").count() == 0
        assert page.locator("#quality .warning").count() > 0


def test_every_area_is_printed_on_request(browser, scope_of, tmp_path):
    scope, path = scope_of(), tmp_path / "report.html"
    edition = Edition(is_brief=True, sections=["conformance"], has_every_area=True)
    path.write_text(make_report(scope, edition).html, encoding="utf-8")
    with opened(browser, path) as page:
        page.evaluate("() => { window.print = () => document.body.classList.add('printed'); }")
        page.click("#print")
        page.wait_for_selector("body.printed")
        assert page.locator("#conformance-by-hour .one svg").count() == scope.area_count == 5
