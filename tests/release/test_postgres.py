"""`weim publish`, against a real server started here on loopback."""

import os
import shutil
import socket
import subprocess
import tempfile
from datetime import UTC, date, datetime
from pathlib import Path

import psycopg
import pytest

from support.builds import weim
from support.releases import make_release
from weim_rse.errors import WeimError
from weim_rse.release import postgres
from weim_rse.release.read import open_release
from weim_rse.release.write import Form

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("postgres")]

PASSWORD = "s3cret-phrase"


@pytest.fixture(scope="module")
def url():
    initdb = max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=shutil.which("initdb"))
    if not initdb:
        assert not os.environ.get("CI"), "CI must install PostgreSQL"
        pytest.skip("PostgreSQL is not installed.")
    # The server refuses to run as root.
    user = "postgres" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as folder, socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
        probe.close()
        Path(folder, "password").write_text(PASSWORD)
        if user:
            shutil.chown(folder, user)

        def run(program, *arguments):
            command = [Path(initdb).with_name(program), "-D", "data", *arguments]
            subprocess.run(command, cwd=folder, user=user, check=True, stdout=subprocess.DEVNULL)

        run("initdb", "-U", "owner", "-A", "scram-sha-256", "--pwfile=password", "-E", "UTF8", "-N")
        options = f"-p {port} -h 127.0.0.1 -k {folder} -F"
        run("pg_ctl", "-o", options, "-l", "log", "-w", "start")
        yield f"postgresql://owner:{PASSWORD}@127.0.0.1:{port}/postgres"
        run("pg_ctl", "-m", "immediate", "stop")


@pytest.fixture
def server(url):
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute("drop schema if exists weim cascade")
        yield connection


def publish(url, root, number, tables=None, **options):
    tables = tables or {"one": f"select {number} as mw", "two": f"select {number} as mw"}
    make_release(root, f"2025010{number}", tables, **options)
    return weim("publish", "--postgres", url, "--output", root)


def test_types_values_and_comments_arrive(url, server, tmp_path):
    rows = r"""
        select * from (values
            ('é "a",' || chr(10) || '\.', 0.1::double + 0.2, timestamptz '2025-11-02 09:00Z',
                date '2025-11-02', true, 9007199254740993, [1.5]::double[]),
            ('', null, null, null, null, null, null)
        ) as t (note, mw, interval_start, trade_date, is_failed, n, list)"""
    assert publish(url, tmp_path, 1, {"one": rows}).returncode == 0
    instant = datetime(2025, 11, 2, 9, tzinfo=UTC).timestamp()
    first, second = server.execute("select * from weim.one order by mw").fetchall()
    assert first[2].timestamp() == instant
    expected = ('é "a",\n\\.', 0.1 + 0.2, date(2025, 11, 2), True, 9007199254740993, [1.5])
    assert first[:2] + first[3:] == expected
    assert second == ("", *[None] * 6)
    comments = "select obj_description(t), col_description(t, 1) from to_regclass('weim.one') t"
    assert server.execute(comments).fetchall() == [("The area's 100% one", "First of one")]


# A value in DuckDB, and then PostgreSQL's type and text for it.
TYPES = [
    ("timestamp '2025-11-02 01:30:00.5'", "timestamp without time zone", "2025-11-02 01:30:00.5"),
    ("'2025-11-02 01:30'::timestamp_ns", "timestamp without time zone", "2025-11-02 01:30:00"),
    ("time '17:15'", "time without time zone", "17:15:00"),
    ("timetz '17:15:00-08'", "time with time zone", "17:15:00-08"),
    ("interval '1 month 2 days 15 minutes'", "interval", "1 mon 2 days 00:15:00"),
    ("1.25::float", "real", "1.25"),
    ("-12.345::decimal(9, 3)", "numeric", "-12.345"),
    ("'18446744073709551616'::hugeint", "numeric", "18446744073709551616"),
    ("18446744073709551615::ubigint", "numeric", "18446744073709551615"),
    ("255::utinyint", "smallint", "255"),
    ("4294967295::uinteger", "bigint", "4294967295"),
    ("'up'::enum('up', 'down')", "text", "up"),
    ("'00000000-0000-0000-0000-00000000002a'::uuid", "uuid", f"{'0' * 8}-0000-0000-0000-{42:012x}"),
    (r"'a\x00'::blob", "bytea", r"\x6100"),
    ("'101'::bit", "bit varying", "101"),
    ("{'mw': 1}", "jsonb", '{"mw": 1}'),
    ("'[1]'::json", "jsonb", "[1]"),
]


def test_every_kind_of_column_gets_its_own_type(url, server, tmp_path):
    values = ", ".join(f"{value} as c{n}" for n, (value, _, _) in enumerate(TYPES))
    done = publish(url, tmp_path, 1, {"one": f"select {values}"}, form=Form(has_parquet=False))
    assert done.returncode == 0, done.stderr
    for n, (_, *expected) in enumerate(TYPES):
        found = server.execute(f"select pg_typeof(c{n})::text, c{n}::text from weim.one")
        assert found.fetchall() == [tuple(expected)]


def test_a_time_that_was_sent_as_json_is_corrected_once_no_view_reads_it(url, server, tmp_path):
    tables = {"one": "select timestamp '2025-06-01 17:15' as pacific_start"}
    publish(url, tmp_path, 1, tables)
    server.execute("alter table weim.one alter pacific_start type jsonb using null")
    server.execute("create view weim.mine as select pacific_start from weim.one")
    assert "stays jsonb, because the view weim.mine" in publish(url, tmp_path, 2, tables).stdout
    assert server.execute("select * from weim.mine").fetchall() == [("2025-06-01 17:15:00",)]
    server.execute("drop view weim.mine")
    assert "Warning" not in publish(url, tmp_path, 3, tables).stdout
    hour = server.execute("select date_trunc('hour', pacific_start)::text from weim.one")
    assert hour.fetchall() == [("2025-06-01 17:00:00",)]


def test_tables_in_a_publication_are_replaced(url, server, tmp_path):
    server.execute("create publication everything for all tables")
    try:
        assert [publish(url, tmp_path, number).stderr for number in (1, 2)] == ["", ""]
    finally:
        server.execute("drop publication everything")
    assert server.execute("select * from weim.one").fetchall() == [(2,)]


def test_a_reader_that_never_ends_stops_the_copy_and_not_other_readers(
    url, server, tmp_path, monkeypatch
):
    publish(url, tmp_path, 1)
    wider = make_release(tmp_path, "20250102", {"one": "select 2 as mw, 'x' as baa"})
    monkeypatch.setattr(postgres, "LOCK_TIMEOUT", "100ms")
    with psycopg.connect(url) as reader, open_release(wider) as release:
        reader.execute("select * from weim.one")
        with pytest.raises(WeimError, match="another session holds a table"):
            postgres.copy_release(release, url, "weim")
        assert server.execute("select * from weim.one").fetchall() == [(1,)]


def test_a_reader_sees_one_release_and_keeps_grants_and_views(url, server, tmp_path):
    publish(url, tmp_path, 1)
    server.execute("create role analyst; grant select on weim.one to analyst")
    server.execute("create view weim.mine as select mw from weim.one")
    with psycopg.connect(url) as reader:
        reader.isolation_level = psycopg.IsolationLevel.REPEATABLE_READ
        assert reader.execute("select mw from weim.one").fetchall() == [(1,)]
        assert publish(url, tmp_path, 2).returncode == 0
        assert reader.execute("select mw from weim.two").fetchall() == [(1,)]
    assert server.execute("select * from weim.mine, weim.two").fetchall() == [(2, 2)]
    allowed = "select has_table_privilege('analyst', 'weim.one', 'select')"
    assert server.execute(allowed).fetchall() == [(True,)]


def test_new_columns_are_added_and_a_dropped_table_is_emptied(url, server, tmp_path):
    publish(url, tmp_path, 1)
    assert publish(url, tmp_path, 2, {"one": "select 'x' as baa, 2 as mw"}).returncode == 0
    assert server.execute("select baa, mw from weim.one").fetchall() == [("x", 2)]
    assert server.execute("select * from weim.two").fetchall() == []


def test_a_failure_midway_changes_nothing(url, server, tmp_path):
    publish(url, tmp_path, 1)
    server.execute("alter table weim.two add check (mw < 2)")
    done = publish(url, tmp_path, 2)
    assert done.returncode == 1
    assert "check constraint" in done.stderr
    assert server.execute("select * from weim.one, weim.two").fetchall() == [(1, 1)]


def test_real_data_and_other_peoples_tables_are_not_replaced(url, server, tmp_path):
    server.execute("create schema weim; create table weim.one as select 7 as mw")
    assert "someone else's" in publish(url, tmp_path, 1).stderr
    server.execute("drop table weim.one")
    publish(url, tmp_path, 2)
    assert "never replaces" in publish(url, tmp_path, 3, is_synthetic=True).stderr
    assert server.execute("select * from weim.one").fetchall() == [(2,)]


@pytest.mark.parametrize(
    "theirs", ["table weim.two (mw text)", "view weim.two as select 1", "table weim.two ()"]
)
def test_someone_elses_empty_table_is_left_as_it_is(url, server, tmp_path, theirs):
    publish(url, tmp_path, 1)
    server.execute(f"drop table weim.two; create {theirs}")
    shape = "select column_name, data_type from information_schema.columns where table_name = 'two'"
    before = server.execute(shape).fetchall()
    assert "weim.two is someone else's" in publish(url, tmp_path, 2).stderr
    assert server.execute(shape).fetchall() == before
    assert server.execute("select * from weim.one").fetchall() == [(1,)]


def test_a_renamed_copy_is_the_users_own(url, server, tmp_path):
    publish(url, tmp_path, 1)
    server.execute("alter table weim.two rename to backup")
    assert publish(url, tmp_path, 2).returncode == 0
    assert server.execute("select * from weim.backup, weim.two").fetchall() == [(1, 2)]


def test_a_copy_made_without_marks_is_taken_up(url, server, tmp_path):
    publish(url, tmp_path, 1)
    for table in ("one", "two", "release", "dq_table_status"):
        server.execute(f"alter table weim.{table} drop constraint weim_rse_{table}")
    assert publish(url, tmp_path, 2).returncode == 0
    assert server.execute("select * from weim.one, weim.two").fetchall() == [(2, 2)]


def test_only_the_chosen_tables_are_copied(url, server, tmp_path):
    def choose(pattern):
        return weim("publish", "--postgres", url, "--output", tmp_path, "--table", pattern)

    publish(url, tmp_path, 1)
    make_release(tmp_path, "20250102", {"one": "select 2 as mw", "two": "select 2 as mw"})
    assert "No table of the release fits 'rpt_*'" in choose("rpt_*").stderr
    assert "still hold release 20250101: two." in choose("o*").stdout
    held = "select one.mw, two.mw, release_id from weim.one, weim.two, weim.release"
    assert server.execute(held).fetchall() == [(2, 1, "20250102")]


def test_no_synthetic_row_stays_beside_real_ones(url, server, tmp_path):
    publish(url, tmp_path, 1, is_synthetic=True)
    make_release(tmp_path, "20250102", {"one": "from range(10000)", "two": "select 2 as mw"})
    done = weim("publish", "--postgres", url, "--output", tmp_path, "--table", "one")
    assert done.stdout.startswith("Copying one: 10,000 rows\n")
    assert server.execute("select * from weim.two").fetchall() == []


@pytest.mark.parametrize("password", ["hunter", "hunter%zz", "x@hunter", "hunter/x"])
def test_a_password_is_never_shown(url, tmp_path, password):
    make_release(tmp_path, "20250101", {})
    wrong = url.replace(PASSWORD, password)
    for arguments in (["--postgres", wrong], [wrong]):
        done = weim("publish", "--output", tmp_path, *arguments)
        assert done.returncode == 1
        assert len(done.stderr.splitlines()) == 1
        assert "hunter" not in done.stdout + done.stderr


def test_a_whole_real_release_is_copied(url, server, oasis):
    assert weim("publish", "--output", oasis.output, WEIM_POSTGRES_URL=url).returncode == 0
    for table, rows in oasis.rows("select table_name, row_count from dq_table_status"):
        assert server.execute(f"select count(*) from weim.{table}").fetchall() == [(rows,)]
