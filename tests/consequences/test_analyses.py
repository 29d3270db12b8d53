"""Each analysis is compiled by dbt, run on the demo release, and checked another way."""

import subprocess
import sys
from collections import Counter
from itertools import combinations

import pandas as pd
import pytest

from support.builds import ROOT, environment

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("analyses")]

ANALYSES = sorted(path.stem for path in (ROOT / "analyses").glob("*.sql"))
KEY = ["baa", "test", "direction"]


@pytest.fixture(scope="module")
def answers(demo, tmp_path_factory):
    folder = tmp_path_factory.mktemp("analyses")
    (folder / "build").mkdir()
    command = [sys.executable, "-m", "dbt.cli.main", "compile", "--select", "path:analyses"]
    command += ["--target-path", folder / "target", "--log-path", folder / "logs"]
    done = subprocess.run(
        command, cwd=ROOT, env=environment(WEIM_OUTPUT=folder), capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    compiled = folder / "target/compiled/weim_rse/analyses"
    return {name: demo.frame((compiled / f"{name}.sql").read_text()) for name in ANALYSES}


@pytest.fixture(scope="module")
def failures(demo):
    return demo.frame("select * from fct_rse_failures order by interval_start, baa")


@pytest.fixture(scope="module")
def results(demo):
    return demo.frame("select * from fct_test_results where is_failed is not null")


@pytest.mark.parametrize("name", ANALYSES)
def test_an_analysis_answers_uncompiled_too_and_is_checked_and_documented(demo, answers, name):
    assert len(answers[name]) > 0
    as_written = demo.frame((ROOT / "analyses" / f"{name}.sql").read_text())
    pd.testing.assert_frame_equal(as_written, answers[name])
    assert f"test_{name}" in globals()
    assert f"`{name}`" in (ROOT / "docs/commands.md").read_text()


def test_longest_failure_streaks(answers, failures):
    lengths = []
    for _, own in failures.groupby(["baa", "direction"]):
        breaks = own["interval_start"].diff() != pd.Timedelta("15min")
        lengths += breaks.cumsum().value_counts().tolist()
    for column in ("failed_intervals", "likely_failed_intervals"):
        found = answers["longest_failure_streaks"][column].tolist()
        assert found == sorted(lengths, reverse=True)[:25]


def test_near_misses(answers, results):
    passes = results.query("run == 'T-40' and not is_failed")
    near = passes.query("requirement_mw + 10 - capability_mw > tolerance_mw + 0.0005")
    found = answers["near_misses"].set_index(KEY)["near_misses"]
    assert found.to_dict() == near.groupby(KEY).size().to_dict()


def test_cost_of_opting_in(demo, answers):
    answer = answers["cost_of_opting_in"].dropna()
    shortfall_mw = demo.value(
        "select sum(shortfall_mw) from fct_transfer_limits where direction = 'up' and not is_lifted"
    )
    assert answer["highest_cost_usd"].sum() == pytest.approx(shortfall_mw / 4 * 1000)
    assert (answer["lowest_cost_usd"] <= answer["highest_cost_usd"]).all()
    assert 0 < answer["lowest_cost_usd"].sum() < answer["highest_cost_usd"].sum()


def test_who_fails_together(answers, failures):
    expected = Counter(
        (*pair, direction)
        for (_, direction), areas in failures.groupby(["interval_start", "direction"])["baa"]
        for pair in combinations(areas, 2)
    )
    found = answers["who_fails_together"].set_index(["baa", "other_baa", "direction"])
    assert found["joint_failures"].to_dict() == expected


def test_when_failures_happen(answers, failures):
    hours = failures["interval_start"].dt.tz_convert("America/Los_Angeles").dt.hour + 1
    found = answers["when_failures_happen"].set_index(["baa", "direction", "clock_hour"])
    expected = failures.groupby(["baa", "direction", hours]).size()
    assert found["failed_intervals"].to_dict() == expected.to_dict()
    assert found.groupby(["baa", "direction"])["share_pct"].sum().round(9).eq(100).all()


def test_capability_to_avoid_failures(answers, results):
    failed = results.query("run == 'T-40' and is_failed and not is_invalid").groupby(KEY)
    for row in answers["capability_to_avoid_failures"].dropna().itertuples():
        own = failed.get_group((row.baa, row.test, row.direction))
        deficits = own.eval("requirement_mw - capability_mw - tolerance_mw").loc[lambda mw: mw > 0]
        sizes = {0.5: row.for_half_mw, 0.9: row.for_nine_in_ten_mw, 1: row.for_all_mw}
        for share, mw in sizes.items():
            assert (deficits < mw - 1e-6).mean() < share <= (deficits <= mw + 1e-6).mean()


def test_warnings_before_failures(answers, results):
    valid = results.assign(failed=results["is_failed"] & ~results["is_invalid"])
    runs = valid.pivot(index=[*KEY, "interval_start"], columns="run", values="failed").dropna()
    first, second, final = (runs[run].astype(bool) for run in ("T-75", "T-55", "T-40"))
    expected = {
        "first_seen_at_t75": final & first,
        "first_seen_at_t55": final & second & ~first,
        "without_warning": final & ~second & ~first,
        "mended": ~final & (first | second),
    }
    found = answers["warnings_before_failures"]
    assert found[list(expected)].sum().tolist() == [rows.sum() for rows in expected.values()]


def test_what_drives_flexibility_failures(answers):
    answer = answers["what_drives_flexibility_failures"]
    parts = answer.filter(like="from_")
    assert parts.sum(axis=1).to_numpy() == pytest.approx(answer["margin_lost_mw"].to_numpy())
    # The demo plants its failures by cutting capability.
    assert parts.sum().idxmax() == "from_capability_mw"


def test_the_causes_are_each_term_against_its_mean_in_passes(demo):
    tests = demo.frame("""
        select ours.*, final.is_failed as is_final_failure, month(ours.trade_date) as month
        from fct_flexibility_tests as ours
        join fct_test_results as final using (baa, interval_start, run, direction)
        where run = 'T-40' and test = 'flexibility' and direction = 'up' and not is_invalid""")
    slot = ["baa", "month", "hour_ending", "interval_number"]
    terms = ["margin_mw", "capability_mw", "load_change_mw", "diversity_benefit_mw"]
    usual = tests.query("not is_final_failure").groupby(slot)[terms].mean()
    failed = tests.query("is_final_failure").join(usual.add_suffix("_usual"), on=slot)
    failed = failed.sort_values(["baa", "interval_start"])
    found = demo.frame("""
        from fct_failure_causes where test = 'flexibility' and direction = 'up'
        order by baa, interval_start""")
    for column, formula in {
        "margin_lost_mw": "margin_mw_usual - margin_mw",
        "from_capability_mw": "capability_mw_usual - capability_mw",
        "from_load_change_mw": "load_change_mw - load_change_mw_usual",
        "from_benefit_mw": "diversity_benefit_mw_usual - diversity_benefit_mw",
    }.items():
        expected = failed.eval(formula).to_numpy()
        assert found[column].to_numpy() == pytest.approx(expected, abs=1e-6, nan_ok=True)


def test_conformance_before_failures(demo, answers):
    rows = pd.read_parquet(demo.output / "demo_input/market_results.parquet")
    fmm = rows[rows["market"] == "FMM"].set_index(["baa", "interval_start"])
    limits = demo.frame(
        "select baa, interval_start - interval 15 minute as start from fct_transfer_limits "
        "where direction = 'up' and not is_beyond_capacity"
    )
    before = fmm["load_conformance_mw"].loc[pd.MultiIndex.from_frame(limits)]
    found = answers["conformance_before_failures"]
    assert found["failed_intervals"].sum() == len(before)
    assert found["failed_intervals"] @ found["avg_conformance_mw"] == pytest.approx(before.sum())


def test_days_of_unrealised_imports(demo, answers):
    transfers = demo.frame("select * from fct_transfers where hasp_mw is not null")
    hourly = transfers.groupby(["baa", "trade_date", "hour_ending"])["rtd_mw"].transform("mean")
    lost = (transfers["hasp_mw"].clip(lower=0) - hourly.clip(lower=0)).clip(lower=0)
    days = lost.groupby([transfers["baa"], transfers["trade_date"]]).sum() / 12
    found = answers["days_of_unrealised_imports"]["unrealised_import_mwh"]
    assert found.to_numpy() == pytest.approx(days.nlargest(25).to_numpy())
