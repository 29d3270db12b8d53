import csv
import io
import json
import subprocess

import pytest

from support.builds import environment, weim, weim_command
from support.releases import make_release


@pytest.fixture
def sql(tmp_path):
    make_release(tmp_path, "20250101", {"figures": "select 'CISO' as baa, -12.5::double as mw"})
    return lambda *arguments: weim("sql", *arguments, "--output", tmp_path)


def test_table(sql):
    assert sql("from figures").stdout.split()[-2:] == ["CISO", "-12.500"]


def test_csv_keeps_text_as_text_and_numbers_as_numbers(sql):
    query = """select '=1+1' as "@a", ' -2+3' as b, 'T-40' as c, mw from figures"""
    rows = list(csv.reader(io.StringIO(sql(query, "--format", "csv").stdout)))
    assert rows == [["'@a", "b", "c", "mw"], ["'=1+1", "' -2+3", "T-40", "-12.5"]]
    assert sql(query, "--format", "raw-csv").stdout.splitlines()[1].startswith("=1+1")


def test_json_has_pacific_times_and_no_nan(sql):
    query = "select timestamptz '2025-07-01 03:00Z' as t, 'nan'::double as x, 1.5 as y"
    assert json.loads(sql(query, "--format", "json").stdout) == [
        {"t": "2025-06-30T20:00:00-07:00", "x": None, "y": 1.5}
    ]


@pytest.mark.parametrize(
    ("query", "words"),
    [("from figurs", "Did you mean figures?"), ("drop table figures", "read-only"), (" ", "empty")],
)
def test_an_error_is_one_line(sql, query, words):
    done = sql(query)
    assert done.returncode == 1
    (line,) = done.stderr.splitlines()
    assert words in line


@pytest.mark.parametrize(
    "command", [["sql", "select 1"], ["status"], ["diff"], ["what-if", "--vars", "{}"]]
)
def test_no_release_yet(tmp_path, command):
    done = weim(*command, "--output", tmp_path)
    assert done.returncode == 1
    (line,) = done.stderr.splitlines()
    assert "weim build" in line


def test_tables_are_listed_before_any_build(tmp_path):
    assert "rpt_failures" in weim("tables", "--output", tmp_path).stdout
    assert "Did you mean rpt_failures" in weim("tables", "rpt_failure", "--output", tmp_path).stderr


@pytest.mark.parametrize("form", ["table", "csv"])
def test_accents_survive_an_ascii_locale(tmp_path, form):
    output = tmp_path / "entrepôt"
    make_release(output, "20250101", {"figures": "select 'Québec' as name"})
    ascii_only = environment(LC_ALL="C", PYTHONCOERCECLOCALE=0, PYTHONUTF8=0)
    query = "select name || ' é' from figures"
    for argument in (query, "-"):
        done = subprocess.run(
            weim_command("sql", argument, "--format", form, "--output", output),
            input=query.encode(),
            env=ascii_only,
            capture_output=True,
        )
        assert done.stdout.decode().splitlines()[-1] == "Québec é"


def test_a_query_that_is_not_utf8(tmp_path):
    make_release(tmp_path, "20250101", {"figures": "select 1 as n"})
    command = weim_command("sql", "-", "--output", tmp_path)
    done = subprocess.run(command, input=b"select '\xe9'", env=environment(), capture_output=True)
    assert done.stderr == b"Error: The query is not UTF-8 text: save or type it as UTF-8.\n"


@pytest.mark.parametrize(
    ("tables", "origin"),
    [
        ("rpt_monitor_failures", "Real"),
        ("rpt_monitor_failures, rpt_failures", "Synthetic"),
        ("rpt_monitor_comparison", "Synthetic"),
    ],
)
def test_the_monitors_record_is_not_called_synthetic(tmp_path, tables, origin):
    names = ("rpt_monitor_failures", "rpt_monitor_comparison", "rpt_failures")
    make_release(tmp_path, "20250101", dict.fromkeys(names, "select 1 as n"), is_synthetic=True)
    assert weim("sql", f"from {tables}", "--output", tmp_path).stderr.startswith(origin)
