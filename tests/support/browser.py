"""Drives the report's page in headless Chromium, loaded from disk."""

import csv
from contextlib import contextmanager

from weim_rse.report.edition import Edition
from weim_rse.report.page import make_report

QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
]
# For each chart, the outlines of its marks that can be seen. Axes, hover bars and the frame
# around the picked area are not marks.
MARKS = """() => Object.fromEntries([...document.querySelectorAll("figure:has(.chart)")].map(
    (figure) => [figure.id, [...figure.querySelectorAll(".role-mark > :is(path, line)")]
        .filter((mark) => mark.getAttribute("opacity") !== "0" && !mark.closest("[class*=marked]"))
        .filter((mark) => mark.getBBox().width + mark.getBBox().height > 0)
        .map((mark) => mark.getAttribute("d") + mark.getAttribute("transform")).join("")]))"""


@contextmanager
def opened(browser, path, width=1920, *, then="", **device):
    """The drawn page. On leaving, it must have logged nothing and asked for nothing."""
    size = {"width": width, "height": 800}
    page = browser.new_page(offline=True, timezone_id="Asia/Tokyo", viewport=size, **device)
    page.set_default_timeout(60_000)
    problems, requests = [], []
    page.on("console", lambda message: problems.append(message.text))
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("request", lambda request: requests.append(request.url))
    page.goto(path.as_uri() + then)
    assert problems == []
    page.wait_for_selector("body[data-state=ready]")
    yield page
    page.close()
    assert problems == []
    assert {url.partition("?")[0] for url in requests} == {path.as_uri()}


def written(scope, folder, *sections, is_brief=False):
    path = folder / "report.html"
    path.write_text(make_report(scope, Edition(is_brief, sections)).html, encoding="utf-8")
    return path


def settle(page):
    # A scroll is reported with the next frame.
    page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
    page.wait_for_selector("body[data-state=ready]")


def pick(page, baa):
    page.select_option("#area", baa)
    settle(page)


def go_to(page, name):
    page.evaluate("(id) => document.getElementById(id).scrollIntoView()", name)
    settle(page)


def all_marks(page):
    """Printing draws every chart, near the screen or not."""
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    return page.evaluate(MARKS)


def tooltip(page, selector):
    go_to(page, selector.split()[0][1:])
    page.locator(selector).last.hover(force=True)
    return page.locator("#vg-tooltip-element.visible").inner_text()


def saved(page, name):
    """The file name and the rows of a figure's "Save as CSV"."""
    with page.expect_download() as download:
        page.click(f"#{name} .csv")
    text = download.value.path().read_text("utf-8-sig")
    return download.value.suggested_filename, list(csv.DictReader(text.splitlines()))


def top_of(page, name):
    return page.evaluate("(id) => document.getElementById(id).getBoundingClientRect().top", name)


def cells(page, name):
    """A table's rows, each by its columns' labels."""
    labels = page.eval_on_selector_all(
        f"#{name} th[scope=col]", "(all) => all.map((th) => th.dataset.label)"
    )
    rows = page.locator(f"#{name} tbody tr").all()
    return [dict(zip(labels, row.locator("td").all_text_contents(), strict=True)) for row in rows]
