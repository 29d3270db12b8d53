import shutil
from contextlib import ExitStack

import pytest

from weim_rse.layout import Warehouse
from weim_rse.release.read import open_release
from weim_rse.report.request import read_request
from weim_rse.report.sections import SECTIONS
from weim_rse.sql import connect

FIGURES = {figure.id: figure for section in SECTIONS for figure in section.figures}


@pytest.fixture
def scope_of(demo, tmp_path):
    """The scope of a report on the demo or another release; with `edit`, on a changed copy."""
    with ExitStack() as stack:

        def scope(period=None, baa=None, event=None, *, edit=None, built=demo):
            root = built.output
            if edit:
                root = tmp_path / "edited"
                (root / "current").mkdir(parents=True)
                copy = shutil.copyfile(built.database, root / "current" / "weim.duckdb")
                stack.callback(copy.unlink)
                with connect(copy) as connection:
                    connection.execute(edit)
            connection = stack.enter_context(open_release(Warehouse(root)))
            return read_request(connection, period, baa, event)

        yield scope


@pytest.fixture
def drawn():
    """A figure's drawing, by its id."""

    def draw(scope, name):
        return FIGURES[name].builder.draw(scope.rows(FIGURES[name].sql), scope)

    return draw
