"""Which months are built again, and the export of the settled ones, on small tables."""

from datetime import date

import pytest

from weim_rse.build import months
from weim_rse.build.fingerprints import Reading
from weim_rse.build.months import STATE, Dating, Planner
from weim_rse.release import settled
from weim_rse.release.settled import export_release
from weim_rse.release.write import Form
from weim_rse.sql import connect, literal

DOUBLED = "select baa, trade_date, 2 * mw as mw from main.figures"


@pytest.fixture
def db(tmp_path):
    with connect(tmp_path / "build.duckdb") as connection:
        connection.execute(f"""
            {STATE}; create schema raw;
            create table figures as
            select baa, date '2025-01-01' + n::integer as trade_date, n + len(baa) / 8 as mw
            from range(170) as days (n), unnest(['AVA', 'CISO']) as areas (baa);
            create view raw.input_span as
            select (max(trade_date) + time '12:00')::timestamptz as last_start from figures""")
        yield connection


def build(db, name="doubled", sql=DOUBLED, **meta):
    """What the materialization does. Gives the first date that it built."""
    plan = Planner().plan(db.cursor(), name, sql, meta)
    if not plan["batches"]:
        return "unchanged"
    if plan["first"]:
        db.execute(f"delete from {name} where {plan['rebuilt']}")
    else:
        db.execute(f"create or replace table {name} as from ({sql}) limit 0")
    for batch in plan["batches"]:
        db.execute(f"insert into {name} from ({sql}) where {batch['rows']}")
    db.execute(f"insert into {name} from ({sql}) where {plan['undated']}")
    db.execute(plan["record"])
    assert (
        db.sql(f"from {name} order by all").fetchall()
        == db.sql(f"from ({sql}) order by all").fetchall()
    )
    return plan["first"] or "all"


@pytest.mark.parametrize(
    ("change", "first"),
    [
        ("create or replace table figures as from figures order by mw desc", "unchanged"),
        ("insert into figures values ('AVA', '2025-06-20', 1)", "2025-06-01"),
        ("insert into figures values ('AVA', '2024-12-31', 1)", "2024-12-01"),
        ("update figures set mw = null where trade_date = '2025-03-31'", "2025-03-01"),
        ("delete from figures where month(trade_date) = 2", "2025-02-01"),
        ("delete from figures where month(trade_date) = 6", "2025-06-01"),
        ("update figures set baa = if(baa = 'AVA', 'CISO', 'AVA') where mw > 125", "2025-05-01"),
        ("alter table figures add note varchar", "all"),
        ("delete from figures", "all"),
        ("drop table doubled", "all"),
    ],
)
def test_the_first_month_that_changed(db, change, first):
    assert build(db, batch_rows=100) == "all"
    db.execute(change)
    assert build(db, batch_rows=100) == first
    assert build(db, batch_rows=100) == "unchanged"


def test_an_instant_is_in_the_month_of_its_trade_date(db):
    db.execute("create table readings as select timestamptz '2025-01-05 00:00Z' as interval_start")
    copy = {"name": "copied", "sql": "from main.readings", "dated_by": "interval_start"}
    build(db, **copy)
    for instant, first in [("04-01 06:55", "03"), ("04-01 07:00", "04"), ("12-01 07:55", "11")]:
        db.execute(f"insert into readings values ('2025-{instant}Z')")
        assert build(db, **copy) == f"2025-{first}-01"


def test_rows_with_no_date_are_kept_and_reach_a_child(db):
    sql = """select trade_date, sum(mw) as mw from main.figures group by rollup (trade_date)
        union all select date '9999-12-31', count(*) from main.figures"""
    child = """select trade_date, mw / (select mw from main.totals where trade_date is null)
        from main.totals"""
    for _ in range(2):
        db.execute("insert into figures values ('AVA', '2025-06-20', 1)")
        first = build(db, "totals", sql, batch_rows=100)
        assert build(db, "shares", child) == "all"
    assert first == "2025-06-01"


def test_a_batch_reaches_the_scan_whatever_dates_it(db):
    db.execute("create table readings as select trade_date::timestamptz as stamp from figures")
    for table, column in [("figures", "trade_date"), ("readings", "stamp")]:
        rows = Dating(column, "month").between(date(2025, 2, 1), date(2025, 3, 1))
        plan = db.sql(f"explain (format json) from {table} where {rows}").fetchall()[0][1]
        assert "2025-02-01" in plan
        assert "CASE" not in plan


def test_a_table_is_read_by_dbts_graph_and_not_by_its_comments(db):
    db.execute("create table other as select 1 as n; create view shown as from figures")
    name = '"build"."main"."{}"'.format
    reads = {name("copy"): {name("shown")}, name("shown"): {name("figures")}}
    reading = Reading.of(db, name("copy"), "from shown -- unlike main.other", reads)
    assert (reading.relations, reading.is_declared) == ({name("figures")}, True)
    reading = Reading.of(db, name("copy"), "from shown, main.other", reads)
    assert (reading.relations, reading.is_declared) == ({name("figures"), name("other")}, False)


def test_a_summary_is_built_by_whole_quarters(db):
    sql = """select date_trunc('quarter', trade_date)::date as period_start, sum(mw)
        from main.figures group by 1"""
    build(db, "sums", sql, dated_by="period_start", batch_rows=1)
    db.execute("update figures set mw = 0 where trade_date = '2025-06-01'")
    assert build(db, "sums", sql, dated_by="period_start", batch_rows=1) == "2025-04-01"


def test_code_views_and_undated_rows_bear_on_every_month(db, monkeypatch):
    db.execute("create table rules as select 2 as factor")
    view = """create or replace view scaled as
        select trade_date, mw * factor + {} as mw from main.figures, main.rules"""
    db.execute(view.format(0))
    sql = 'from "build"."main"."scaled"'
    build(db, sql=sql)
    for change in ("update rules set factor = 3", view.format(1)):
        db.execute(change)
        assert build(db, sql=sql) == "all"
    assert build(db, sql=f"{sql} where mw > 9") == "all"
    monkeypatch.setattr(months, "code_digest", lambda: "another")
    assert build(db, sql=f"{sql} where mw > 9") == "all"


def test_an_answer_about_the_whole_history(db):
    asked = """/* whole history */ select count(*) > 0 from main.figures where mw < 0
        /* end of whole history */"""
    sql = f"select *, ({asked}) as has_negatives from main.figures"
    build(db, sql=sql)
    db.execute("insert into figures values ('AVA', '2025-06-20', 1)")
    assert build(db, sql=sql) == "2025-06-01"
    db.execute("insert into figures values ('AVA', '2025-06-21', -1)")
    assert build(db, sql=sql) == "all"


def test_a_table_follows_its_parent_whichever_was_built_when(db):
    child = {"name": "child", "sql": "from main.doubled"}
    build(db)
    build(db, **child)
    db.execute("update figures set mw = 0 where trade_date = '2025-02-10'")
    assert build(db, **child) == "unchanged"
    build(db)
    db.execute("insert into figures values ('AVA', '2025-06-20', 1)")
    assert build(db) == "2025-06-01"
    assert build(db, **child) == "2025-02-01"


@pytest.mark.parametrize("form", [Form(), Form(has_database=False), Form(has_parquet=False)])
def test_a_release_starts_from_the_settled_months_while_they_hold(db, tmp_path, monkeypatch, form):
    monkeypatch.setattr(settled, "_FEWEST_ROWS", 1)
    exported, export, store = [], settled.export, tmp_path / "settled"

    def spy(build, folder, wanted, *rest):
        exported.append(
            build.sql(f"from doubled where {wanted['doubled']}").count("*").fetchall()[0][0]
        )
        export(build, folder, wanted, *rest)

    monkeypatch.setattr(settled, "export", spy)

    def night(name, change="checkpoint"):
        """How many rows were exported."""
        db.execute(change)
        build(db)
        exported.clear()
        export_release(db, tmp_path / name, ["doubled"], form, store)
        with connect(tmp_path / name / "weim.duckdb") as release:
            parquet = literal(tmp_path / name / "parquet" / "doubled.parquet")
            for source in ["doubled"] * form.has_database + [parquet] * form.has_parquet:
                rows = release.sql(f"from {source} order by all").fetchall()
                assert rows == db.sql("from doubled order by all").fetchall()
        return sum(exported)

    # Two areas have 151 days to the end of May, and 19 in June.
    assert night("first") == 340
    assert night("new day", "insert into figures values ('AVA', '2025-06-20', 1)") == 39
    assert night("new month", "insert into figures values ('AVA', '2025-07-15', 1)") == 40
    assert night("same") == 1
    assert night("corrected", "update figures set mw = 0 where trade_date = '2025-01-09'") == 342
    db.execute(
        "create or replace view raw.input_span as select timestamptz '2025-09-20' last_start"
    )
    assert night("other inputs go on") == 1
    for file in [*store.rglob("*.*"), *(tmp_path / "other inputs go on").rglob("*.*")]:
        if file.suffix != ".json":
            file.write_bytes(b"damaged!!" * 2000 + file.read_bytes()[18000:])
    assert night("damaged") == 342
    assert night("shorter", "delete from figures where trade_date > '2025-06-05'") == 312
