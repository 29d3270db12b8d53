"""From input files to published tables, on the market of `support.paper_market`."""

import pytest
from pytest import approx

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("reruns")]


def select(paper, hour, columns, table, time="interval_start", **where):
    """Rows of a named hour, in order of time and then of the columns."""
    conditions = "".join(f" and {name} = ?" for name in where)
    return paper.rows(
        f"select {columns} from {table} where date_trunc('hour', {time}) = ? {conditions} "
        f"order by {time}, {columns}",
        paper.hours[hour],
        *where.values(),
    )


def effects(paper, hour, columns, market="FMM", rerun="no_conformance", **where):
    where = {"basis": "computed", "market": market, "rerun": rerun} | where
    return select(paper, hour, columns, "fct_rerun_effects", **where)


def split(paper, hour, **where):
    """The parts of the hour's last interval that are not zero."""
    where = {"basis": "computed", "rerun": "no_conformance", "interval_number": 4} | where
    rows = select(paper, hour, "coalesce(fuel, part), change_mw", "fct_rerun_splits", **where)
    return {part: mw for part, mw in rows if abs(mw) > 1e-6}


def test_hasp_conformance_splits_among_every_kind_of_supply(paper):
    """Without it, $40 coal is marginal and sends 240 MW. With it, $60 gas is."""
    parts = {"transfers": 60, "export_cuts": 40, "hydro": 100, "intertie_imports": 50, "gas": 150}
    assert split(paper, "plain", market="HASP") == approx(parts)
    columns = "induced_transfer_pct, net_interchange_gain_mw"
    assert effects(paper, "plain", columns, "HASP") == [approx((15, 90))] * 4


def test_fmm_holds_the_interties_as_hasp_cleared_them(paper):
    assert split(paper, "plain", market="FMM") == approx(
        {"transfers": 150, "hydro": 100, "gas": 150}
    )


def test_steps_raise_transfers_until_the_tie_is_full(paper):
    columns = "conformance_pct, whole_mw, net_transfer_mw"
    steps = effects(paper, "plain", columns, "HASP", "conformance_steps", interval_number=1)
    assert steps == [approx((10 * n, 40 * n, min(240 + 40 * n, 300))) for n in range(11)]


def test_self_schedules_give_way_to_load_but_transmission_rights_do_not(paper):
    """There are 1,450 MW for a load of 1,100, conformance, and three exports of 100."""
    columns = "conformance_pct, export_cut_mw, added_relaxation_mw"
    steps = effects(paper, "short", columns, "HASP", "conformance_steps", interval_number=1)
    assert [cut for _, cut, _ in steps] == approx([0, 0, 50, 100, 150] + [200] * 6)
    assert [short for *_, short in steps] == approx([0] * 6 + [50, 100, 150, 200, 250])


def test_one_short_interval_cuts_a_block_for_the_whole_hour(paper):
    """The last interval leaves 30 MW for 200 MW of self-scheduled exports."""
    where = {"solution": "benchmark", "solved_baa": "CISO"}
    rows = select(paper, "spike", "export_mw, relaxation_mw", "fct_rerun_solutions", **where)
    assert rows == [approx((30, 0))] * 4


@pytest.mark.parametrize(
    ("hour", "expected"), [("plain", (200, 0, 200)), ("tight", (300, 50, 250))]
)
def test_unrealised_imports_support_exports_once_generation_runs_out(paper, hour, expected):
    """Gas has 250 MW left. RTD imported 100 MW in one hour, and exported in the tight one."""
    columns = "lost_import_mw, supported_export_mw, added_generation_mw"
    assert select(paper, hour, columns, "fct_supported_exports") == [approx(expected)]


@pytest.mark.parametrize(
    ("hour", "market", "transfers"),
    [
        ("capped", "FMM", (150, 200)),
        ("capped", "HASP", (240, 300)),
        ("failed_early", "FMM", (150, 300)),
        ("failed_early", "HASP", (200, 200)),
        ("opted_in", "FMM", (150, 300)),
        ("hourly_rows", "HASP", (240, 300)),
        ("negative", "FMM", (150, 100)),
        # Cheap supply of 0, 100, 10 + 60, 30 + 15 and 80 - 50 MW displaces $40 coal, then gas.
        ("unit_off", "FMM", (150, 300)),
        ("unit_started", "FMM", (100, 300)),
        ("distant_start", "FMM", (100, 300)),
        ("near_start", "FMM", (105, 300)),
        ("own_solar", "FMM", (120, 300)),
    ],
)
def test_transfers_without_and_with_conformance(paper, hour, market, transfers):
    columns = "baseline_transfer_mw, net_transfer_mw"
    assert effects(paper, hour, columns, market, interval_number=4) == [approx(transfers)]


@pytest.mark.parametrize(("hour", "is_distant"), [("distant_start", True), ("near_start", False)])
def test_a_case_says_if_it_ramped_from_the_top_of_the_hour(paper, hour, is_distant):
    assert select(paper, hour, "is_start_distant", "fct_rerun_cases", "case_start") == [
        (is_distant,)
    ]


@pytest.mark.parametrize(
    ("hour", "phrase"),
    [
        ("plain", "member absent from the rerun"),
        ("plain", "resource absent"),
        ("failed_early", "final base transfer used"),
    ],
)
def test_a_case_is_marked_with_what_stands_in_for_an_input(paper, hour, phrase):
    assert phrase in effects(paper, hour, "caveat", "HASP")[0][0]


def test_kappa_grows_as_the_ramp_reaches_the_limit(paper):
    """Gas at 600 could add 300 then 400, and at 750 only 250. Hydro loses its 100."""
    columns = "schedule_increase_mw, lost_capability_mw, kappa"
    rows = select(
        paper, "plain", columns, "fct_lost_ramp_capability", "case_start", basis="computed"
    )
    assert rows == [approx((250, 150, 0.375))] + [approx((250, 250, 0.625))] * 3


def test_kappa_from_supplied_schedules(paper):
    """Gas at 500 could add 300 then 500, and at 770 only 230. Hydro loses 30."""
    table = "fct_lost_ramp_capability"
    rows = select(paper, "plain", "lost_capability_mw", table, "case_start", basis="supplied")
    assert rows == [approx((100,))] + [approx((300,))] * 3
    rows = select(paper, "transfers_only", "kappa, null_reason", table, "case_start")
    assert rows == [(None, "no schedules were supplied")] * 4


def test_a_supplied_pair_that_does_not_add_up_shows_its_residual(paper):
    parts = {"transfers": 90, "gas": 270, "hydro": 30, "residual": 10}
    assert split(paper, "plain", basis="supplied") == approx(parts)
    assert effects(paper, "plain", "is_balanced", basis="supplied") == [(False,)]


def test_generation_that_is_not_supplied_is_unknown_and_not_zero(paper):
    columns = "induced_transfer_pct, added_generation_mw, residual_mw"
    assert effects(paper, "transfers_only", columns, basis="supplied") == [(25, None, 300)]


def test_supplied_steps_may_be_few(paper):
    columns = "conformance_pct, induced_transfer_mw"
    steps = effects(paper, "plain", columns, rerun="conformance_steps", basis="supplied")
    assert steps == [(0, 0), (50, 60), (100, 90)]


def test_the_benchmark_is_set_against_the_recorded_solution(paper):
    columns = "solved_baa, transfer_gap_mw, interchange_gap_mw"
    where = {"basis": "computed", "market": "FMM", "solution": "benchmark"}
    rows = select(paper, "plain", columns, "fct_rerun_solutions", **where)
    assert rows == [("CISO", approx(20), approx(0)), ("PACE", approx(-20), None)]


def test_only_listed_cases_are_cleared(paper):
    assert select(paper, "transfers_only", "basis", "fct_rerun_solutions") == [("supplied",)] * 2
    assert select(paper, "hourly_rows_too", "basis", "fct_rerun_solutions") == []


@pytest.mark.parametrize(
    ("hour", "reason"),
    [
        ("unknown_limit", "CISO failed a test, and its transfer limit is unknown"),
        ("no_bid", "CISO resource hydro has no bid"),
        ("no_schedule", "CISO resource hydro has no T-40 schedule as a generator"),
        ("fixed_unit_gap", "CISO resource sun has no T-40 schedule as a generator"),
        ("no_area", "PACE resource coal has no T-40 schedule as a generator"),
        ("unit_gap", "CISO resource hydro lacks an interval"),
        ("no_fleet", "PACE has no generator in the T-40 resource_schedules (and 1 more)"),
        ("no_ramp", "CISO resource unrated has no ramp rate"),
        ("unlisted", "CISO resource stray has no kind in resources"),
        ("no_limit", "CISO resource slow lacks a limit"),
        ("falling_bid", "CISO resource slow has a bid whose steps do not rise"),
        ("dear_bid", "CISO resource slow bids beyond the price of a self-schedule"),
        ("no_start", "CISO resource gas has no starting schedule"),
        ("no_solar", "CISO lacks a solar or wind forecast"),
        ("no_base", "PACE lacks a T-40 base import, export or transfer"),
        ("no_interties", "CISO has no intertie_bids for the hour"),
        ("no_tie", "CISO has no tie (and 1 more)"),
        ("tie_gap", "CISO has a tie that lacks an interval"),
        ("loose_tie", "CISO has a tie that names no other area (and 1 more)"),
        ("fmm_realised", "only HASP is rerun with realised transfers"),
        ("nothing", "CISO has no generator in the T-40 resource_schedules"),
        ("lone_benchmark", "the no_conformance solution is missing"),
        ("not_zeroed", "the no_conformance solution still has conformance"),
        ("lost_unit", "the no_conformance solution lacks a schedule of hydro, or gives it"),
    ],
)
def test_an_incomplete_case_has_its_reason_and_no_effect(paper, hour, reason):
    ((status, published),) = select(paper, hour, "status, reason", "fct_rerun_cases", "case_start")
    assert (status, published[: len(reason)]) == ("incomplete", reason)
    assert select(paper, hour, "rerun", "fct_rerun_effects") == []


@pytest.mark.parametrize(
    ("hour", "unsolved"),
    [
        ("no_load", ("HASP", "no_conformance", "PACE lacks a load forecast or market result")),
        ("uncleared", ("FMM", "no_conformance", "CISO intertie bid firm has no cleared_mw")),
        ("no_rtd", ("HASP", "realised_transfers", "CISO lacks the HASP transfer or one of")),
    ],
)
def test_a_gap_stops_only_the_rerun_that_needs_the_value(paper, hour, unsolved):
    columns = "status, market, rerun, reason"
    failed, solved = sorted(select(paper, hour, columns, "fct_rerun_cases", "case_start"))
    assert (*failed[1:3], failed[3][: len(unsolved[2])]) == unsolved
    assert solved[0] == "solved"


def test_an_infeasible_case_is_named(paper):
    """PACE must export 400 MW over a tie of 300."""
    assert paper.rows(
        "select case_name, reason from fct_rerun_cases where status = 'infeasible'"
    ) == [
        (
            "CISO FMM 2025-06-10 HE17 interval 4",
            "in the benchmark solution, the ties cannot carry the transfers that a cap or floor "
            "demands",
        )
    ]
