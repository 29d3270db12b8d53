import re
from contextlib import ExitStack

import pytest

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
