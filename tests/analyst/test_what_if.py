"""The comparison behind `weim what-if`, on releases written out row by row."""

import csv
import json
import re

import pytest

from support.builds import weim
from support.releases import make_release
from weim_rse.analyst.what_if import effects
from weim_rse.build import aside
from weim_rse.build.aside import built_aside
from weim_rse.errors import WeimError
from weim_rse.sql import connect

# Minute, then the flexibility verdict and the limit, before and after. null is undetermined.
INTERVALS = [
    (0, "false", None, "true", 10),
    (15, "true", 10, "false", None),
    (30, "true", 10, "true", 25),
    (45, "true", 10, "null", None),
    (60, "null", None, "true", 10),
    (75, "null", None, "null", None),
    (90, "false", None, "true", 10),
]
START = """timestamptz '2025-06-02 07:00Z' + to_minutes(minute) as interval_start,
    date '2025-06-02' as trade_date"""


def tables(intervals, costs, *, is_old=False):
    verdicts = ", ".join(f"({minute}, {verdict})" for minute, verdict, _ in intervals)
    limits = ", ".join(f"({minute}, {mw})" for minute, _, mw in intervals if mw)
    ends = "if(low = high, low, null) as cost_usd, 0 as known_cost_usd"
    return {
        "fct_test_results": f"""
            select 'PACE' as baa, {START}, 'T-40' as run, 'flexibility' as test, 'up' as direction,
                is_failed, minute = 90 as is_invalid, 0.0 as margin_mw, 'computed' as basis
                {"" if is_old else ", 'thin sample' as caveat"}
            from (values {verdicts}) as t (minute, is_failed)""",
        "fct_balancing_tests": f"""
            select 'PACE' as baa, {START}, true as is_failed, false as uses_own_forecast
            from (select 0 as minute)""",
        "fct_transfer_limits": f"""
            select 'PACE' as baa, {START}, 'up' as direction, limit_mw, true as is_imposed
            from (values {limits}) as t (minute, limit_mw) where minute <> 90""",
        "rpt_assistance_energy": f"""
            select baa, 'month' as period_type, date '2025-06-01' as period_start, failed_intervals,
                {ends} {"" if is_old else ", low as cost_low_usd, high as cost_high_usd"}
            from (values {costs}) as t (baa, failed_intervals, low, high)""",
        "fct_uncertainty": f"""
            select 'PACE' as baa, {START}, 'T-40' as run, 'mosaic' as method
            from (select 0 as minute)""",
    }


def releases(root, *, is_old=False):
    before = "('A', 1, 100, 100), ('B', 1, 10, 50), ('C', 0, null, null), ('D', 1, 5, 9)"
    after = "('A', 1, 130, 130), ('B', 1, 0, 70), ('C', 1, 0, 20), ('D', 1, 5, 9)"
    make_release(root, "20250101", tables([row[:3] for row in INTERVALS], before, is_old=is_old))
    make_release(root, "20250102", tables([(row[0], *row[3:]) for row in INTERVALS], after))
    return sorted(root.glob("releases/*/weim.duckdb"))


def lines_of(text):
    return [re.sub(r" +", " ", line.strip()) for line in text.splitlines()]


def test_an_undetermined_verdict_is_neither_added_nor_removed(tmp_path):
    lines = lines_of(effects(*releases(tmp_path), tmp_path / "changes.csv"))
    assert "area test direction before after added removed became known became unknown" in lines
    assert "PACE flexibility up 3 3 1 1 1 1" in lines
    assert "All areas 3 3 1 1 1 1" in lines
    assert lines[lines.index("Failed hours of the balancing test") + 1].endswith(
        ": 1 before and after."
    )
    # The limits, of which one also moved.
    assert "PACE up 3 3 1 1 1 1 1" in lines
    assert "- 1 test had no verdict on either side, and may have changed unseen." in lines
    assert "- 4 of the changed verdicts carry a caveat, most often: thin sample." in lines
    with (tmp_path / "changes.csv").open() as file:
        listed = [
            (row["interval_start"][11:16], row["before"], row["after"])
            for row in csv.DictReader(file)
            if row["subject"] == "flexibility"
        ]
    assert listed == [
        ("00:00", "passed", "failed"),
        ("00:15", "failed", "passed"),
        ("00:45", "failed", "unknown"),
        ("01:00", "unknown", "failed"),
    ]
    said = lines_of(weim("diff", "--output", tmp_path).stdout)
    assert "PACE flexibility up 1 failed unknown 2025-06-02 01:00" in said
    assert {
        "PACE passed failed 1 2025-06-02 00:00",
        "PACE failed passed 1 2025-06-02 00:15",
        "PACE failed no result 1 2025-06-02 00:45",
        "Transfer limits moved: PACE 1.",
    } <= set(said)


def test_the_listing_is_safe_to_open_in_a_spreadsheet(tmp_path):
    for name, intervals in (("20250101", INTERVALS[0][:3]), ("20250102", (0, "true", 10))):
        made = tables([intervals, (30, "true", 10)], "('A', 1, 1, 1)")
        make_release(tmp_path, name, {t: sql.replace("'PACE'", "'=A1'") for t, sql in made.items()})
    effects(*sorted(tmp_path.glob("releases/*/weim.duckdb")), tmp_path / "changes.csv")
    with (tmp_path / "changes.csv").open() as file:
        assert {row["baa"] for row in csv.DictReader(file)} == {"'=A1"}


def test_costs_are_ranges(tmp_path):
    lines = lines_of(effects(*releases(tmp_path), tmp_path / "changes.csv"))
    assert lines[lines.index("Cost of assistance energy") + 3 :][:5] == [
        "A $100 $130 +$30",
        "B $10 to $50 $0 to $70 -$50 to +$60",
        "C $0 $0 to $20 $0 to +$20",
        "D $5 to $9 $5 to $9 $0",
        "All areas $115 to $159 $135 to $229 -$20 to +$110",
    ]


def test_a_release_without_ranges_gives_no_false_precision(tmp_path):
    lines = lines_of(effects(*releases(tmp_path, is_old=True), tmp_path / "changes.csv"))
    assert {"A $100 $130 +$30", "B unknown $0 to $70 at most +$70"} <= set(lines)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "nothing to compare"),
        ({"tolerance": 5}, "No model reads a var 'tolerance'. Did you mean .*tolerance"),
        ({"keep_releases": 1}, "changes no rule"),
        ({"confidence_pct": 200}, "must be a number"),
        ({"confidence_pct": 90}, "with --input"),
    ],
)
def test_a_what_if_that_can_show_nothing_is_refused(tmp_path, monkeypatch, changes, words):
    monkeypatch.delenv("WEIM_INPUT", raising=False)
    warehouse = make_release(tmp_path, "20250101", {"figures": "select 1 as mw"})
    (warehouse.build / "input_folder.txt").unlink(missing_ok=True)
    with pytest.raises(WeimError, match=words), built_aside(warehouse, None, changes, {}):
        pass


@pytest.mark.parametrize(
    ("base", "columns", "why"),
    [
        ({}, {}, ""),
        ({"use_reported": False}, {}, "--base"),
        ({}, {"input_hashes": '{"late.csv": "1"}'}, "the inputs have changed"),
        ({}, {"project_hashes": '{"seeds/market_rules.csv": "1"}'}, "its seeds"),
    ],
)
def test_the_two_sides_differ_by_the_change_alone(tmp_path, monkeypatch, base, columns, why):
    warehouse = make_release(tmp_path, "20250101", {"figures": "select 1 as mw"})
    asked = []

    def build(arguments, output, *_, **__):
        asked.append(json.loads(arguments[-1]))
        make_release(output.root, "20250102", {"figures": "select 2 as mw"})
        with connect(output.current / "weim.duckdb") as release:
            for name, value in columns.items():
                release.execute(f"alter table release add column if not exists {name} varchar")
                release.execute(f"update release set {name} = ?", [value])
        return 0

    monkeypatch.setattr(aside, "run_dbt", build)
    with built_aside(warehouse, tmp_path, {"confidence_pct": 90}, base) as sides:
        assert why in sides.rebuilt_because
        assert asked == [base | {"confidence_pct": 90}] + [base] * bool(why)
        assert sides.before.parent.name == ("20250102" if why else "20250101")
    assert warehouse.current.resolve().name == "20250101"
