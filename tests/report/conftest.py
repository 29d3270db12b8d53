import os
import re
import shutil
from contextlib import ExitStack

import pytest

from support.builds import weim
from weim_rse.layout import Warehouse
from weim_rse.release.read import open_release
from weim_rse.report.request import read_request
from weim_rse.report.sections import SECTIONS
from weim_rse.sql import connect, literal

FIGURES = {figure.id: figure for section in SECTIONS for figure in section.figures}


def edited(database, edit):
    """A database in memory, with a copy of each table that the edit names and views of the rest."""
    connection = connect()
    connection.execute(f"attach {literal(database)} as built (read_only)")
    named = set(re.findall(r"\w+", edit))
    for (name,) in connection.execute("select table_name from duckdb_tables()").fetchall():
        connection.execute(
            f"create {'table' if name in named else 'view'} {name} as from built.{name}"
        )
    connection.execute(edit)
    return connection


@pytest.fixture
def scope_of(demo):
    """The scope of a report on the demo or another release; with `edit`, on a changed copy."""
    with ExitStack() as stack:

        def scope(period=None, baa=None, event=None, *, edit=None, built=demo):
            opened = edited(built.database, edit) if edit else open_release(Warehouse(built.output))
            return read_request(stack.enter_context(opened), period, baa, event)

        yield scope


@pytest.fixture
def drawn():
    """A figure's drawing, by its id."""

    def draw(scope, name):
        figure = FIGURES[name]
        rows = scope.rows(figure.sql) + (scope.rows(figure.also) if figure.also else [])
        return figure.builder.draw(rows, scope)

    return draw


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    from support.browser import QUIET

    path = shutil.which("chromium")
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("chromium is not on PATH.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="session")
def full_report(demo, tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "new" / "report.html"
    done = weim("report", "--period", "2025Q2", "--to", path, "--output", demo.output)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout == f"Wrote the report for Q2 2025 (synthetic data) to {path}.\n"
    return path
