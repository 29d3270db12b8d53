"""Where and in what order the cases are cleared has no effect, and the demo's study is sound."""

import numpy as np
import pyarrow.compute as pc
import pytest

from weim_rse.clearing.cases import Inputs
from weim_rse.clearing.study import SCHEMA, clear_study
from weim_rse.smoothing import smooth
from weim_rse.sql import connect

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("reruns")]

ORDER = [(name, "ascending") for name in SCHEMA.names[:8]]


@pytest.fixture(scope="module")
def study(paper):
    """The paper market's inputs, and the solutions that the cluster found."""
    with connect(paper.database, read_only=True) as connection:
        tables = [connection.table(f"int_rerun_{name}").to_arrow_table() for name in Inputs._fields]
        solutions = connection.table("rerun_dispatch").to_arrow_table()
    assert len(solutions) > 200
    return Inputs(*tables), solutions


def rows(table):
    return table.sort_by(ORDER).to_pylist()


def test_a_cluster_that_loses_a_worker_gives_the_local_results(paper, study):
    inputs, on_cluster = study
    assert paper.lost_a_worker
    assert rows(clear_study(inputs)) == rows(on_cluster)


def test_the_order_of_rows_has_no_effect(study):
    inputs, solutions = study
    random = np.random.default_rng(1)
    shuffled = Inputs(*(table.take(random.permutation(len(table))) for table in inputs))
    assert rows(clear_study(shuffled)) == rows(solutions)


def test_a_solution_does_not_depend_on_the_other_cases_and_reruns_listed(study):
    inputs, solutions = study
    kept = pc.field("solution").isin(["benchmark", "no_conformance"]) & (
        pc.field("market") == "HASP"
    )
    fewer = inputs._replace(demands=inputs.demands.filter(kept))
    assert rows(clear_study(fewer)) == rows(solutions.filter(kept))


def test_no_case_gives_an_empty_table(study):
    inputs, _ = study
    assert clear_study(Inputs(*(table.slice(0, 0) for table in inputs))) == SCHEMA.empty_table()


def test_the_demo_solves_every_kind_of_rerun_from_both_sources(demo):
    outcomes = demo.rows("select distinct basis, rerun, status from fct_rerun_cases")
    assert set(outcomes) == {
        (basis, rerun, "solved")
        for basis in ("computed", "supplied")
        for rerun in ("no_conformance", "conformance_steps", "realised_transfers")
    }


def test_the_demos_benchmarks_lie_near_its_recorded_transfers(demo):
    worst = demo.value(
        "select max(avg_abs_transfer_gap_mw / avg_abs_recorded_transfer_mw) "
        "from rpt_rerun_benchmarks where solved_baa = baa"
    )
    assert 0 < worst < 0.2


@pytest.mark.parametrize(
    ("unit", "column"), [("mw", "induced_transfer_mw"), ("pct", "induced_transfer_pct")]
)
@pytest.mark.parametrize("hour", [None, 19])
def test_a_curve_is_the_lowess_of_its_own_intervals(demo, unit, column, hour):
    case = "basis = 'computed' and market = 'HASP'"
    points = demo.frame(
        f"select whole_mw as x, {column} as y from fct_rerun_effects where {case} "
        "and rerun = 'no_conformance' and coalesce(hour_ending = ?::integer, true) order by all",
        hour,
    )
    curve = demo.frame(
        f"from rpt_induced_transfer_curves where {case} and unit = ? "
        "and hour_ending is not distinct from ?::integer order by conformance_mw",
        *(unit, hour),
    )
    expected = smooth(points.x.to_numpy(), points.y.to_numpy(), 2 / 3)
    published = curve[["conformance_mw", "fitted", "band_lower", "band_upper"]].to_numpy()
    np.testing.assert_allclose(published, np.array(expected.tolist()))
