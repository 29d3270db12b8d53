"""Times a report in headless Chromium: opening it, going to a chart, and choosing another area.

    python benchmarks/report.py report.html [other.html ...]

Each step gives the median of five tries, as seconds on the clock and seconds that the page worked.
"""

import shutil
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright

TRIES = 5
CHART = "requirement-by-hour"
READY = """new Promise((done) => {
    const look = () => document.body.dataset.state === "ready" ? done() : setTimeout(look, 5);
    requestAnimationFrame(() => setTimeout(look));
})"""


def steps(page: Page, path: Path) -> dict[str, Callable[[], object]]:
    return {
        "open": lambda: page.goto(path.resolve().as_uri()),
        "go to a chart": lambda: page.evaluate(
            f"document.getElementById('{CHART}').scrollIntoView()"
        ),
        "choose an area": lambda: page.select_option("#area", index=1),
    }


def measure(browser: Browser, path: Path) -> None:
    times = defaultdict(list)
    for _ in range(TRIES):
        page = browser.new_page(offline=True, viewport={"width": 1920, "height": 1080})
        meter = page.context.new_cdp_session(page)
        meter.send("Performance.enable", {"timeDomain": "threadTicks"})
        worked = 0.0
        for name, step in steps(page, path).items():
            start, before = time.perf_counter(), worked
            step()
            page.evaluate(READY)
            metrics = meter.send("Performance.getMetrics")["metrics"]
            (worked,) = (one["value"] for one in metrics if one["name"] == "TaskDuration")
            times[name].append((time.perf_counter() - start, worked - before))
        page.close()
    for name, tries in times.items():
        clock, work = (median(values) for values in zip(*tries, strict=True))
        print(f"{path.name:20} {name:16} {clock:6.2f} s, working {work:.2f} s")


def main() -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for name in sys.argv[1:]:
            measure(browser, Path(name))


if __name__ == "__main__":
    main()
