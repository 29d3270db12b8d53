"""The page in headless Chromium, loaded from disk."""

import os
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright

from support.builds import weim
from weim_rse.report.page import render
from weim_rse.report.sections import SECTIONS

pytestmark = pytest.mark.xdist_group("browser")

FIGURES = [figure for section in SECTIONS for figure in section.figures]
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
]
# For each chart, the outlines of its marks that can be seen. Axes and hover bars are not marks.
MARKS = """() => Object.fromEntries([...document.querySelectorAll("figure:has(.chart)")].map(
    (figure) => [figure.id, [...figure.querySelectorAll(".role-mark > :is(path, line)")]
        .filter((mark) => mark.getAttribute("opacity") !== "0")
        .filter((mark) => mark.getBBox().width + mark.getBBox().height > 0)
        .map((mark) => mark.getAttribute("d") + mark.getAttribute("transform")).join("")]))"""


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium")
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("chromium is not on PATH.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@contextmanager
def opened(browser, path):
    """The drawn page. On leaving, it must have logged nothing and asked for nothing."""
    page = browser.new_page(offline=True, timezone_id="Asia/Tokyo")
    page.set_default_timeout(120_000)
    problems, requests = [], []
    page.on("console", lambda message: problems.append(message.text))
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("request", lambda request: requests.append(request.url))
    page.goto(path.as_uri())
    assert problems == []
    page.wait_for_selector("body[data-state=ready]")
    yield page
    page.close()
    assert (problems, requests) == ([], [path.as_uri()])


def written(scope, folder):
    path = folder / "report.html"
    path.write_text(render(scope), encoding="utf-8")
    return path


def pick(page, baa):
    page.select_option("#area", baa)
    page.wait_for_selector("body[data-state=ready]")


def tooltip(page, selector):
    page.locator(selector).last.hover(force=True)
    return page.locator("#vg-tooltip-element.visible").inner_text()


@pytest.fixture(scope="module")
def page(browser, demo, tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "new" / "report.html"
    done = weim("report", "--period", "2025Q2", "--to", path, "--output", demo.output)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout == f"Wrote the report for Q2 2025 (synthetic data) to {path}.\n"
    with opened(browser, path) as page:
        yield page


def test_every_figure_is_shown_or_says_why_not(page):
    ids = page.evaluate("[...document.querySelectorAll('figure, .empty span')].map((e) => e.id)")
    assert sorted(ids) == sorted(figure.id for figure in FIGURES)
    absent = page.evaluate("[...document.querySelectorAll('.empty span')].map((e) => e.id)")
    assert set(absent) <= {"own-forecast"}


def test_every_chart_draws_marks(page):
    marks = page.evaluate(MARKS)
    assert len(marks) > 50
    assert [name for name, paths in marks.items() if not paths or "NaN" in paths] == []


def test_the_picker_changes_the_per_area_charts_and_no_other(page, demo):
    ((baa, name),) = demo.rows("""select baa, name from dim_balancing_areas
        semi join fct_transfers using (baa) where baa != 'CISO' order by baa limit 1""")
    before = page.evaluate(MARKS)
    pick(page, baa)
    after = page.evaluate(MARKS)
    assert {chart for chart in before if before[chart] != after[chart]} == {
        figure.id for figure in FIGURES if figure.per_area
    }
    assert after["requirement-by-hour"]
    assert set(page.locator(".picked").all_inner_texts()) == {name}
    assert page.inner_text("#intertie-bids .absent").startswith(f"No data for {name}.")
    pick(page, "CISO")
    assert page.evaluate(MARKS) == before


def test_a_tooltip_gives_the_published_value_and_its_unit(page, demo):
    value = demo.value("""select avg_mw from rpt_conformance_profiles
        where baa = 'CISO' and period_type = 'quarter' and period_start = '2025-04-01'
            and market = 'FMM' and clock_hour = 24""")
    text = " ".join(tooltip(page, "#conformance-by-hour path[opacity='0']").split())
    assert "Hour ending 24" in text
    assert f"FMM (15-minute) (MW) {value:,.0f}" in text


def test_print_keeps_every_chart_and_the_synthetic_mark(page):
    assert page.is_visible("#synthetic") and not page.is_visible("#partial")
    page.emulate_media(media="print")
    assert page.is_visible(".watermark") and not page.is_visible("nav")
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
    with opened(browser, written(scope_of("2025-06", edit=edit), tmp_path)) as page:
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
        assert page.evaluate(MARKS)[chart]
        assert page.is_visible("#partial")
        assert "synthetic" not in page.inner_text("body").lower()
        assert "cannot say whether any area passed or failed" in page.inner_text("#highlights")
        assert "reported_results" in page.inner_text("#failures summary")
        assert "Needs intertie_bids" in page.inner_text("#interties summary")
        assert page.locator("#quality .warning").count() > 0
