import pytest

from weim_rse.quality.marts import check_marts
from weim_rse.sql import connect, literal


@pytest.fixture
def connection():
    with connect() as opened:
        opened.execute("create table dim_balancing_areas as select unnest(['PACE', 'NEVP']) as baa")
        yield opened


@pytest.fixture
def own_suites(tmp_path, monkeypatch):
    """Writes a user's suites, and names their folder."""

    def write(text):
        (tmp_path / "mine.yml").write_text(text)
        monkeypatch.setenv("WEIM_EXPECTATIONS", str(tmp_path))

    return write


@pytest.fixture
def broken_demo(demo):
    """The results for one of the demo's tables, after an edit to a copy of it."""

    def check(table, edit):
        with connect() as opened:
            opened.execute(f"attach {literal(demo.database)} as r (read_only)")
            for (name,) in opened.sql("select table_name from r.dq_table_status").fetchall():
                kind = "table" if name == table else "view"
                opened.execute(f"create {kind} {name} as from r.{name}")
            opened.execute(edit.format(table=table))
            return check_marts(opened, [table]).to_pylist()

    return check
