from weim_rse.quality.check import Check
from weim_rse.quality.gate import WORST_ROWS, run_checks
from weim_rse.quality.verdict import describe
from weim_rse.sql import connect


def results(*queries, severity="blocking"):
    checks = [
        Check(f"check_{number}", "t", severity, "Too big.", query, 0, 10)
        for number, query in enumerate(queries)
    ]
    with connect() as connection:
        return run_checks(connection, checks).to_pylist()


def test_one_bad_row_in_a_million_is_found_with_its_key_value_and_bound():
    good, bad = results(
        "select i as key, i % 11 as value from range(1000000) as t (i)",
        "select i as key, if(i = 654321, 10.5, 5) as value from range(1000000) as t (i)",
    )
    assert good["is_passed"]
    assert (bad["is_passed"], bad["failed_rows"]) == (False, 1)
    assert (bad["row_key"], bad["observed"], bad["bound"]) == ("654321", "10.5", "0 to 10")


def test_null_and_nan_fail_a_range():
    found = results("select 'a' as key, null as value", "select 'b' as key, 'nan'::double as value")
    assert [row["is_passed"] for row in found] == [False, False]


def test_many_failures_are_counted_and_the_worst_shown():
    found = results("select i as key, i as value from range(100) as t (i)")
    assert [row["row_key"] for row in found] == [str(99 - i) for i in range(WORST_ROWS)]
    assert describe(found)[1] == "  99: saw 99; allowed 0 to 10"
    assert describe(found)[-1] == "  and 84 more"


def test_a_crashed_warning_blocks():
    (row,) = results("select key, value from nowhere", severity="warning")
    assert (row["severity"], row["is_passed"]) == ("blocking", False)
    assert "nowhere" in row["observed"]


def test_equally_bad_rows_are_shown_in_their_position_and_keep_their_value():
    found = results("select 'row ' || i as key, 11 as value, i as position from range(8, 12) t (i)")
    assert [(row["row_key"], row["observed"]) for row in found] == [
        (f"row {number}", "11") for number in (8, 9, 10, 11)
    ]
