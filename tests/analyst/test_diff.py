from support.builds import weim
from support.releases import make_release
from weim_rse.analyst.diff import TableDiff, compare


def releases(root, old, new):
    for name, rows in (("20250101", old), ("20250102", new)):
        table = f"select baa, test, mw::double as mw from (values {rows}) as t (baa, test, mw)"
        make_release(root, name, {"rpt": table, "same": "select 1 as n"})
    return sorted(root.glob("releases/*/weim.duckdb"))


def test_changed_added_and_removed_rows(tmp_path):
    old = "('A', 'x', 1), ('A', 'y', 2), ('B', 'x', 3), ('B', null, 4), ('C', 'x', 5)"
    new = "('A', 'x', 1), ('A', 'y', 9), ('B', 'x', null), ('B', null, 4), ('D', 'x', 5)"
    assert list(compare(*releases(tmp_path, old, new), examples=5)) == [
        TableDiff("rpt", 1, 1, 2, [], [("B x", "mw", 3, None), ("A y", "mw", 2, 9)])
    ]
    assert "rpt: 2 rows changed, 1 added, 1 removed" in weim("diff", "--output", tmp_path).stdout


def test_rounding_in_the_last_bits_is_no_change(tmp_path):
    releases(tmp_path, "('A', 'x', 0.3)", "('A', 'x', 0.1::double + 0.2)")
    assert "No published figure changed." in weim("diff", "--output", tmp_path).stdout


def test_a_thousandth_of_a_megawatt_is_a_change(tmp_path):
    found = compare(*releases(tmp_path, "('A', 'x', 40000)", "('A', 'x', 40000.001)"), examples=0)
    assert [table.changed_rows for table in found] == [1]


def test_a_table_that_fills_or_empties(tmp_path):
    rows = "select 'A' as baa, 1.5::double as mw"
    for name, query in (("20250101", f"{rows} limit 0"), ("20250102", rows)):
        make_release(tmp_path, name, {"rpt": query})
    empty, filled = sorted(tmp_path.glob("releases/*/weim.duckdb"))
    assert list(compare(filled, empty, examples=2)) == [TableDiff("rpt", removed_rows=1)]
    assert "rpt: 0 rows changed, 1 added, 0 removed" in weim("diff", "--output", tmp_path).stdout
    assert "Did you mean rpt?" in weim("diff", "--table", "rtpt", "--output", tmp_path).stdout


def test_releases_with_no_row_in_common(tmp_path):
    found = compare(*releases(tmp_path, "('A', 'x', 1)", "('B', 'x', 1)"), examples=2)
    assert list(found) == [TableDiff("rpt", 1, 1, 0)]
