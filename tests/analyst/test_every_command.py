"""Every command on an empty, a partial and a full release, and under each choice of each var.

The shared demo has the defaults. Four more builds share out the other choices. The empty one holds
the monitor's record alone. The partial one has a utility's own files, another's list of failures,
and a third's posted limits.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from datetime import date, timedelta
from pathlib import Path

import pytest
from click.testing import CliRunner

from support.builds import ROOT, SHARED, Built, build_arguments, environment, require, weim
from weim_rse import cli
from weim_rse.analyst.diff import compare, morning_news
from weim_rse.analyst.history import NEED_HISTORY, days_needed
from weim_rse.analyst.what_if import effects
from weim_rse.build.settings import SETTINGS
from weim_rse.demo.write import ensure_demo
from weim_rse.errors import WeimError
from weim_rse.rules import rules_on
from weim_rse.sql import connect, literal

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("every_command")]

LAST_DATE = date(2025, 6, 30)
PARTIAL_DAYS = 6
INTERVALS = "count(distinct (baa, interval_start, direction))"
BUILDS = ("full", "what_if", "partial", "empty")
RELEASES = ("demo", *BUILDS)
# A what-if refuses the first two. The reference solver takes minutes where there is much to fit.
NOT_IN_WHAT_IF = ("on_shrink", "release_forms", "quantile_solver")
# The commands cannot read a release of Parquet alone.
LEFT_OUT = {"release_forms": "parquet"}


def shared_out():
    """The vars of each build."""
    in_force = rules_on(LAST_DATE, {})
    builds = {name: {} for name in BUILDS}
    for name, allowed in SETTINGS.items():
        left_out = LEFT_OUT.get(name, in_force.get(name))
        choices = [c for c in reversed(allowed.choices) if str(c).lower() != left_out]
        order = ("partial", "empty", "full") if name in NOT_IN_WHAT_IF else BUILDS
        order = ("full", "empty") if name == "monitor_only" else order
        assert len(choices) <= len(order), f"{name} has more choices than there are builds."
        for build, choice in zip(order, choices, strict=False):
            builds[build][name] = choice
    # Without the market's verdicts, and with so wide a requirement, there are failures to explain.
    builds["full"] |= {"confidence_pct": 99.9, "rules_as_of": "2025-01-01"}
    builds["what_if"] |= {"flexibility_tolerance_mw": 0, "balancing_tolerance_pct": 0.3}
    builds["what_if"] |= {"has_assistance_energy": True, "typical_benefit_pct": 30}
    builds["partial"] |= {"round_mw": 3}
    return builds


VARS = shared_out()


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    if kept := os.environ.get("WEIM_TEST_BUILDS"):
        (Path(kept) / "commands").mkdir(parents=True, exist_ok=True)
        return Path(kept) / "commands"
    return tmp_path_factory.mktemp("commands")


def once(log, *arguments):
    """Run `weim`, unless a kept build has its log."""
    if not log.exists():
        done = weim(*arguments)
        assert done.returncode == 0, done.stdout + done.stderr
        log.write_text(done.stderr + done.stdout)


def built(root, name):
    folder = None if name == "empty" else root / f"{name}_input"
    arguments = build_arguments(folder, root / name, **VARS[name])
    once(root / f"{name}.log", *arguments, *["--monitor-only"] * (not folder))
    return Built(root / name, root / name / "current/weim.duckdb")


@pytest.fixture(scope="module")
def full(root):
    ensure_demo(root / "full_input", "3x80x12")
    return built(root, "full")


@pytest.fixture(scope="module")
def what_if(root, full):
    changes = json.dumps(VARS["what_if"])
    once(root / "what_if.log", "what-if", "--vars", changes, "--output", full.output)
    output = full.output / "build/what_if/after"
    return Built(output, output / "current/weim.duckdb")


@pytest.fixture(scope="module")
def partial(root, full):
    """One utility's own files, with too few days for an uncertainty."""
    folder = root / "partial_input"
    folder.mkdir(exist_ok=True)
    first = LAST_DATE - timedelta(PARTIAL_DAYS - 1)
    baa = full.value("select max(baa) from rpt_failures")
    with connect() as connection:
        for table in ("forecasts", "base_schedules", "area_capability"):
            (source,) = (root / "full_input").glob(f"{table}.*")
            connection.execute(f"""
                copy (from {literal(source)} where baa = '{baa}'
                    and interval_start::timestamptz >= '{first} 07:00Z')
                to {literal(folder / f"{table}.parquet")}""")
    (folder / "balancing_areas.csv").write_text("baa,name\nNEWCO,New Company\n")
    (folder / "reported_results.csv").write_text(
        "interval_start,baa,test,direction,shortfall_mw\n"
        + "".join(f"2025-06-27T0{n}:00Z,TIDC,flexibility,up,{n}1\n" for n in range(1, 6))
    )
    (folder / "transfer_limits.csv").write_text(
        "interval_start,baa,market,direction,limit_mw\n2025-06-27T03:00Z,TPWR,FMM,up,394.58\n"
    )
    return built(root, "partial")


@pytest.fixture(scope="module")
def empty(root):
    return built(root, "empty")


@pytest.fixture(params=RELEASES)
def release(request):
    return request.getfixturevalue(request.param)


def run(release, *arguments):
    arguments = [*map(str, arguments), "--output", str(release.output)]
    done = CliRunner().invoke(cli.weim, arguments, catch_exceptions=False)
    assert done.exit_code == 0, done.output
    return done.stdout


def flat(text):
    return " ".join(text.split())


@pytest.mark.parametrize("name", BUILDS)
def test_each_build_ran_under_its_vars(request, name):
    recorded = json.loads(request.getfixturevalue(name).value("select settings from release"))
    assert VARS[name].items() <= recorded.items()


@pytest.mark.parametrize("name", ["full", "partial", "empty"])
def test_a_build_ends_with_a_short_true_summary(request, root, name):
    release = request.getfixturevalue(name)
    log = (root / f"{name}.log").read_text()
    filled, tables = release.rows("select count_if(row_count > 0), count(*) from dq_table_status")[
        0
    ]
    assert len(log.splitlines()) <= 40
    assert f"Published {tables} tables" in log
    assert f"{filled} of {tables} have rows" in log
    assert re.search(r"weim explain \w+ \d{4}Q\d", log)
    warned = release.value("select count(*) > 0 from dq_results where not is_passed")
    assert re.search(r"Done\. PASS=\d+ WARN=(\d+)", log.splitlines()[-1])[1] == str(int(warned))
    # The commands that it suggests work as printed.
    for command in re.findall(r"^.{12}weim ((?!report).*) --output", log, re.M):
        assert run(release, *shlex.split(command))


def test_status(release):
    text = run(release, "status")
    assert release.value("select release_id from release") in text
    assert len(text.splitlines()) <= 50
    assert "allowed" not in text
    if failed := release.value(
        "select sum(failed_intervals) from rpt_failures where period_type = 'month'"
    ):
        assert f"final run: {failed:,} failed," in text
    in_full = set(re.findall(r"\w+", run(release, "status", "--verbose")))
    assert in_full >= {
        name
        for (name,) in release.rows("""
            select table_name from dq_table_status where row_count = 0
            union select check_name from dq_results where not is_passed""")
    }


def test_tables_and_sql(release):
    sizes = dict(release.rows("select table_name, row_count from dq_table_status"))

    def named(*options):
        return set(re.findall(r"^  (\w+)", run(release, "tables", *options), re.M))

    assert named("--all") == sizes.keys()
    assert len(named()) == 10
    assert all(map(sizes.get, named())) or not sizes["fct_test_results"]
    assert "rpt_monitor_ranking" in named()
    assert {"rpt_opt_in_cost", "rpt_assistance_energy"} <= named("Surcharge") < sizes.keys()
    with pytest.raises(WeimError, match="No table mentions 'zebra'"):
        named("zebra")
    assert named("--empty") == {name for name, size in sizes.items() if not size}
    assert named("--filled") == {name for name, size in sizes.items() if size}
    described = run(release, "tables", "FCT_test_results")
    assert described.startswith(f"fct_test_results: {sizes['fct_test_results']:,} rows")
    assert re.search(r"is_failed +boolean +\w", described)
    counted = run(release, "sql", "select count(*) as n from fct_forecasts", "--format", "json")
    assert json.loads(counted) == [{"n": sizes["fct_forecasts"]}]


def test_explain(release):
    """One interval of each kind that the release has."""
    intervals = release.rows("""
        select distinct on (test, direction, basis, is_failed, shortfall_mw is null)
            baa, strftime(trade_date, '%m/%d/%Y'), 'HE' || hour_ending, interval_number,
            test, direction, is_failed and not is_invalid
        from fct_test_results where run = 'T-40' order by interval_start desc, baa""")
    for *target, test, direction, is_failed in intervals:
        text = run(release, "explain", *target)
        assert (f"{test.capitalize()} test, {direction}: FAILED" in text) == bool(is_failed)
    if not intervals:
        with pytest.raises(WeimError, match="no test results, which need"):
            run(release, "explain", "CAISO", "5/13/2025", "HE6")


def test_explain_at_every_scale(release):
    """Each screen fits, and each command that it suggests works as printed."""
    areas = release.rows("""
        select baa from rpt_failures union select baa from fct_limited_intervals
        union select 'IPCO' order by all""")
    waiting = [[baa, *when] for (baa,) in areas for when in ([], ["2025Q2"], ["2025"])]
    seen = []
    while waiting:
        if (target := waiting.pop()) in seen:
            continue
        seen.append(target)
        text = run(release, "explain", *target)
        assert not ("100% present" in flat(text) and "Intervals are missing" in flat(text))
        if len(target) <= 2:
            assert len(text.splitlines()) <= 45, text
            assert not re.search(r"\b(None|nan|100\.00%)", text), text
        waiting += map(shlex.split, re.findall(r"^.{12}weim explain (.*) --output", text, re.M))


def test_a_quarter_gives_the_figures_of_the_marts(demo):
    where = "baa = 'IPCO' and period_type = 'quarter' and period_start = '2025-04-01'"
    ((failed, mw),) = demo.rows(f"""
        select likely_failed_intervals, ceil(likely_for_nine_in_ten_mw) from rpt_capability_needed
        where {where} and test = 'flexibility' and direction = 'up' and added_mw = 0""")
    ((low, high),) = demo.rows(
        f"select cost_low_usd, cost_high_usd from rpt_opt_in_cost where {where}"
    )
    text = flat(run(demo, "explain", "Idaho Power", "2025Q2"))
    assert f"flexibility up {failed} {failed / 87.36:.2f}%" in text
    assert "Flexibility up: less ramp capability in" in text
    assert f"{mw:.0f} MW nine in ten" in text
    assert f"would have cost ${low:,.0f} to ${high:,.0f}" in text
    # The monitor's report on Q2 2025 has Idaho Power first, at 1.2%.
    assert re.search(r"flexibility up 1\.(1[5-9]|2[0-4])% \S+ 1 of 23", text)


def test_an_undetermined_test_is_only_ever_a_likely_failure(what_if):
    ((baa, start),) = what_if.rows("""
        select baa, strftime(interval_start, '%Y-%m-%dT%H:%MZ') from fct_possible_failures
        where not is_certain and is_likely_failed and test = 'flexibility' order by all limit 1""")
    text = flat(run(what_if, "explain", baa, start))
    assert "undetermined, likely failed" in text
    assert "With a typical diversity benefit of" in text
    assert re.search(r"likely about \d+; certainly \d+ to", run(what_if, "explain", baa, "2025Q2"))
    assert "of them likely failed" in flat(run(what_if, "status"))


@pytest.mark.parametrize(
    ("analysis", "column", "counted"),
    [
        ("capability_to_avoid_failures", "likely_failed_intervals", "count_if(is_likely_failed)"),
        ("capability_to_avoid_failures", "undetermined_intervals", "count_if(is_failed is null)"),
        (
            "when_failures_happen",
            "likely_failed_intervals",
            f"{INTERVALS} filter (is_likely_failed)",
        ),
        (
            "what_drives_flexibility_failures",
            "likely_failed_intervals + unexplained_intervals",
            "count_if(is_likely_failed and test = 'flexibility')",
        ),
        ("warnings_before_failures", "likely_final_failures", "count_if(is_likely_failed)"),
    ],
)
def test_no_analysis_leaves_out_undetermined_tests(what_if, analysis, column, counted):
    query = (ROOT / "analyses" / f"{analysis}.sql").read_text()
    results = "fct_test_results where run = 'T-40' and not is_invalid and shortfall_high_mw >= 0"
    assert what_if.value(f"select count_if(is_failed is null and is_likely_failed) from {results}")
    expected = what_if.value(f"select {counted} from {results}")
    assert what_if.value(f"select sum({column}) from ({query})") == expected


def test_every_analysis_runs(release):
    for path in (ROOT / "analyses").glob("*.sql"):
        assert len(release.frame(path.read_text()).columns) > 3


def test_a_list_of_failures_gives_megawatts_but_no_rate(partial):
    text = flat(run(partial, "explain", "TIDC", "2025-06"))
    assert "flexibility up at least 5 at least 0.17% 5 of 2,880" in text
    # Shortfalls of 11 to 51 MW, less the tolerance of 1 MW. A quarter-hour of each costs $250.
    assert "30 MW more ramp capability avoids half, 50 MW nine in ten" in text
    assert "$0 to $38,750" in text
    assert "Shortfall 11.00 MW" in flat(run(partial, "explain", "TIDC", "2025-06-27T01:00Z"))


def test_a_posted_limit_shows_without_a_test(partial):
    text = flat(run(partial, "explain", "TPWR", "2025-06-26 20:00"))
    assert "no test results for TPWR" in text
    assert "FMM from 20:00 PDT 394.58 MW" in text


def test_the_monitors_record_alone_names_who_failed_most(empty):
    text = flat(run(empty, "status"))
    assert "printed figures alone" in text
    assert "Most failed IPCO" in text
    assert "weim explain IPCO 2025Q2" in text


def test_outlook(release):
    for (baa,) in release.rows("select min(baa) from fct_outlook having count(requirement_mw) > 0"):
        assert "hold" in run(release, "outlook", baa).lower()
        assert f"weim outlook {baa}" in run(release, "explain", baa)
    if not release.value("select count(*) from fct_outlook"):
        with pytest.raises(WeimError, match=r"day.ahead"):
            run(release, "outlook", "CISO")


@pytest.mark.parametrize("name", BUILDS)
def test_report(request, name, tmp_path):
    assert "Wrote" in run(request.getfixturevalue(name), "report", "--to", tmp_path / "r.html")
    assert "</html>" in (tmp_path / "r.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("old", "new"),
    [("empty", "partial"), ("partial", "full"), ("full", "what_if"), ("full", "empty")],
)
def test_any_two_releases_can_be_compared(request, old, new, tmp_path):
    old, new = request.getfixturevalue(old), request.getfixturevalue(new)
    found = list(compare(old.database, new.database, examples=1))
    assert found
    for table in found:
        before, after = (side.value(f"select count(*) from {table.table}") for side in (old, new))
        assert table.added_rows - table.removed_rows == after - before, table.table
    assert morning_news(old.database, new.database)
    assert "Failures in the final run" in effects(old.database, new.database, tmp_path / "c.csv")


def test_a_what_if_leaves_current_alone_and_counts_as_the_summaries_do(root, full, what_if):
    assert json.loads(full.value("select settings from release")) == VARS["full"]
    assert len(list(full.output.glob("releases/[0-9]*"))) == 1
    log = (root / "what_if.log").read_text()
    assert f"Against     the current release, {full.value('select release_id from release')}" in log
    counts = [
        tuple(str(side.value(query)) for side in (full, what_if))
        for query in (
            "select sum(failed_intervals) from rpt_failures where period_type = 'month'",
            "select count(*) from fct_balancing_tests where is_failed",
        )
    ]
    assert all(before != after for before, after in counts)
    assert re.findall(r"All areas +(\d+) +(\d+)", log)[:2] == counts


def test_check_foretells_the_tables_that_history_leaves_empty(root, partial):
    waiting = {
        name
        for (name,) in partial.rows(
            "select table_name from dq_table_status where row_count = 0 and missing_inputs is null"
        )
    }
    text = flat(run(partial, "check", root / "partial_input"))
    foretold = re.search(r"about 10 more days\. Empty until then: (.*?) Empty without", text)[1]
    assert set(foretold.split(", ")) == waiting & NEED_HISTORY
    assert "enough for 6 whole days" in flat(run(partial, "status"))


@pytest.mark.parametrize("name", ["demo", "what_if"])
def test_the_days_needed_are_those_that_the_fits_took(request, name):
    release = request.getfixturevalue(name)
    first = release.value("select min(trade_date) from fct_forecast_errors")
    fitted = release.value("""
        select min(trade_date) from fct_uncertainty_fits
        where net_load_histogram_mw is not null and clock_hour = 23""")
    settings = json.loads(release.value("select settings from release"))
    assert days_needed(1, first, settings) == (fitted - first).days


def test_nothing_that_was_released_is_lost(demo):
    check = require(SHARED.parent / "released" / "check")
    done = subprocess.run(
        [sys.executable, check, demo.output], cwd=ROOT, env=environment(), capture_output=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
