"""What `weim diff` opens with, and how a release's agreement with the monitor is worded."""

from click.testing import CliRunner

from support.outcomes import tables
from support.releases import make_release
from weim_rse.analyst.contents import Contents
from weim_rse.analyst.monitor import agreement
from weim_rse.cli.diff import command
from weim_rse.sql import connect

TWO_DAYS = [(baa, "2025-06-01 00:00", 192, "passed") for baa in "AB"]
THIRD_DAY = [(baa, "2025-06-03 00:00", 96, "passed") for baa in "AB"]


def diff(root, old, new, *arguments):
    for name, (made, last) in {"20250101": (old, "06-02"), "20250102": (new, "06-03")}.items():
        make_release(root, name, made)
        with connect(root / "releases" / name / "weim.duckdb") as release:
            release.execute(f"alter table release add last_trade_date date default '2025-{last}'")
    done = CliRunner().invoke(command, [*arguments, "--output", str(root)], catch_exceptions=False)
    return [" ".join(line.split()) for line in done.output.splitlines() if line]


def summary(may, june):
    return f"""
        select 'A' as baa, 'month' as period_type, * from (
            values (date '2025-05-01', {may}), (date '2025-06-01', {june})
        ) as months (period_start, intervals)"""


def test_last_night_comes_first_and_restatements_are_apart(tmp_path):
    old = tables([*TWO_DAYS, ("B", "2025-06-01 08:00", 2, "likely failed")])
    new = tables(
        [
            *TWO_DAYS,
            *THIRD_DAY,
            ("B", "2025-06-01 08:00", 2, "failed"),
            ("A", "2025-06-03 17:00", 2, "failed"),
            ("A", "2025-06-03 17:30", 1, "likely failed"),
            ("B", "2025-06-03 09:00", 4, "likely passed"),
        ],
        [("A", "2025-06-03 17:00", 2, 250)],
    )
    assert diff(tmp_path, old, new)[1:11] == [
        "New failures, in the 192 new test results of 2025-06-03",
        "area test intervals worst (MW) when (Pacific)",
        "A flexibility up 2 failed, 1 likely failed 30 to 120 2025-06-03 17:00 to 17:30",
        "4 other tests may have failed.",
        "New transfer limits",
        "area limit intervals net imports (MW) when (Pacific)",
        "A posted cap 2 250 2025-06-03 17:00 to 17:15",
        "Restated verdicts",
        "area was now tests when (Pacific)",
        "B likely failed failed 2 2025-06-01 08:00 to 08:15",
    ]


def test_a_month_that_fills_up_is_no_restatement(tmp_path):
    old = tables(TWO_DAYS) | {"rpt_filling": summary(9, 192), "rpt_restated": summary(9, 192)}
    new = tables(TWO_DAYS + THIRD_DAY)
    new |= {"rpt_filling": summary(9, 288), "rpt_restated": summary(8, 288)}
    lines = diff(tmp_path, old, new)
    assert lines[1:3] == [
        "No new failure in the 192 new test results of 2025-06-03.",
        "No earlier verdict was restated.",
    ]
    assert lines[3].startswith("rpt_restated: 2 rows changed, 0 added, 0 removed (1 of them in a")
    assert lines[6:] == [
        "A month 2025-05-01 intervals 9 8",
        "These tables only gained rows, or changed in a period that is filling up (--table shows "
        "one):",
        "fct_test_results(+192), rpt_filling",
    ]


def test_causes_move_as_their_month_fills_but_other_intervals_do_not(tmp_path):
    old, new = (
        dict.fromkeys(
            ("fct_failure_causes", "fct_other"),
            f"select date '2025-06-01' as trade_date, {mw} as mw",
        )
        for mw in (1, 2)
    )
    lines = diff(tmp_path, old, new)
    assert lines[1] == "fct_other: 1 rows changed, 0 added, 0 removed"
    assert lines[-1] == "fct_failure_causes"


def test_a_named_table_shows_the_filling_month_too(tmp_path):
    lines = diff(tmp_path, {"rpt": summary(9, 192)}, {"rpt": summary(9, 288)}, "--table", "rpt")
    assert "A month 2025-06-01 intervals 192 288" in lines


def test_gaining_likely_verdicts_restates_nothing(tmp_path):
    results = [*TWO_DAYS, ("B", "2025-06-01 08:00", 2, "likely failed")]
    lines = diff(tmp_path, tables(results, is_older=True), tables(results))
    assert lines[1:3] == ["No new test results.", "No earlier verdict was restated."]


def test_an_agreement_says_whose_verdicts_agree_and_sets_quiet_months_apart():
    with connect() as connection:
        connection.execute("""
            create table release as select false as is_synthetic;
            create table rpt_monitor_figure_comparison as from (
                values ('failures', true, null), ('uncertainty', null, 'estimate')
            ) as t (subject, agrees, null_reason);
            create table rpt_monitor_comparison as from (values
                ('reported', true, false, true), ('reported', true, null, true),
                ('computed', true, true, true), ('computed', null, null, true),
                ('computed', true, true, false), ('reported', true, null, false)
            ) as t (basis, agrees, computed_agrees, has_failure)""")
        said = agreement(Contents(connection))
    for part in (
        "1 of 2 agree on our own verdicts",
        "2 of 2 agree on the market's own verdicts, which tests nothing of ours",
        "1 cannot be judged",
        "not counted: 2 monthly figures with no known failure on either side",
        "1 other printed figure not judged, mostly: estimate",
    ):
        assert part in said
