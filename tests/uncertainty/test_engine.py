"""The engine's settings, and the significance of its coefficients."""

from dataclasses import replace

import numpy as np
import pytest

from support.histories import DAYS, RULES, calendar, history, noise
from weim_rse.errors import WeimError
from weim_rse.study.bootstrap import bootstrap_piece
from weim_rse.study.plan import Variant
from weim_rse.uncertainty.area import AreaFits
from weim_rse.uncertainty.cache import FitCache
from weim_rse.uncertainty.engine import SERIES
from weim_rse.uncertainty.flaws import FLAWS, inherited


def first_hour(values, **changes):
    area = AreaFits("A", history(values), calendar(), {500: replace(RULES, **changes)})
    return area.table().to_pylist()[0]


def test_a_lag_moves_the_recent_days_only():
    window = calendar().window(500, replace(RULES, sample_lag_days=3))
    assert window.T.tolist() == [[500 - 365, 500 - 275], [500 - 92, 500 - 2]]


@pytest.mark.parametrize("scheme", sorted({part.sample_scheme for part in calendar().parts}))
def test_nothing_from_the_trade_date_on_is_used(scheme):
    changed = noise(1)
    changed[:, 500:] *= 3
    assert first_hour(changed, sample_scheme=scheme) == first_hour(noise(1), sample_scheme=scheme)


@pytest.mark.parametrize("method", ["linear", "lower", "higher"])
def test_the_percentile_method_is_honoured(method):
    values = np.random.default_rng(0).normal(0, 50, noise(1).shape)
    sample = values[SERIES.index("net_load_error_max_mw"), 320:500]
    found = first_hour(values, sample_scheme="last_180", percentile_method=method)
    expected = np.quantile(sample, [0.975, 0.99], method=method)
    assert [found["net_load_histogram_mw"], found["histogram_threshold_mw"]] == pytest.approx(
        expected
    )


def test_the_reference_solver_gives_the_same_fits():
    values = np.random.default_rng(0).normal(200, 50, noise(1).shape)
    exact, reference = (first_hour(values, solver=name) for name in ("exact", "statsmodels"))
    assert reference != exact
    for name in ("load", "solar", "wind", "mosaic"):
        assert reference[f"{name}_loss_mw"] == pytest.approx(exact[f"{name}_loss_mw"], rel=1e-3)


@pytest.mark.parametrize(
    "change", [{"solver": "fast"}, {"confidence_pct": 100}, {"sample_lag_days": 0}]
)
def test_a_bad_setting_is_named(change):
    with pytest.raises(WeimError, match=next(iter(change))):
        replace(RULES, **change)


def slopes(slope):
    """Forecasts and errors that are all but the same through an hour, as real ones are."""
    random = np.random.default_rng(0)
    values = random.normal(0, 20, (len(SERIES), DAYS, 24, 1)) + noise(24) / 20
    values[SERIES.index("net_load_error_max_mw")] += slope * (values[0] - values[1] - values[2])
    values[SERIES.index("net_load_error_min_mw")] += slope * (values[0] - values[1] - values[2])
    rules = replace(RULES, model="net_load", final_degree=1, confidence_pct=80)
    area = AreaFits("A", history(values), calendar(), dict.fromkeys([400, 600, 800], rules))
    return bootstrap_piece(200, (Variant("", {}), area)).to_pandas()


def test_correlation_within_a_day_does_not_pass_for_significance():
    tested = slopes(slope=0)
    assert len(tested) == 3 * 24 * 2
    # Taking the four intervals as independent would halve the error, and reject about a third.
    assert (tested.p_value <= 0.05).mean() < 0.1
    assert tested.standard_error.mean() == pytest.approx(tested.estimate.std(), rel=0.25)


def test_a_real_slope_is_found():
    tested = slopes(slope=0.5)
    assert (tested.p_value <= 0.05).mean() > 0.95
    assert tested.low.lt(0.5).mul(tested.high.gt(0.5)).mean() > 0.85


def test_a_fit_inherits_the_flaws_of_its_sample_and_its_season():
    days = replace(calendar(), rules=dict.fromkeys(range(DAYS), RULES))
    flawed = np.zeros((DAYS, len(FLAWS)), bool)
    flawed[100, 0] = True
    found = inherited(flawed, range(1, DAYS), days)
    # 10 April: the next 90 days, the third quarter, whose season holds it, and a year later.
    assert set(np.flatnonzero(found[:, 0]) + 1) == {*range(101, 274), *range(376, 466)}
    assert not found[:, 1:].any()


def late_solar(first_day, days):
    """The fits of an area whose solar begins on that day."""
    late = replace(calendar(), restarts={first_day: ["A"]})
    rules = replace(RULES, sample_scheme="last_180")
    area = AreaFits("A", history(noise(24)), late, dict.fromkeys(days, rules))
    return area.table().to_pandas().query("clock_hour == 1 and direction == 'up'")


def test_days_before_a_series_begins_leave_the_sample_and_the_season_from_then_on():
    # The second quarter of 2025 runs from day 456 to day 546.
    fits = late_solar(480, [479, 480, 494, 495, 547])
    assert fits.sample_intervals.tolist() == [720, 0, 56, 60, 268]
    assert fits.window_intervals.tolist() == [720] * 5
    assert fits.season_pct.tolist() == pytest.approx([100, 0, 0, 0, 100 * 67 / 90])
    assert fits.seasonal_threshold_mw.notna().tolist() == [True, False, False, False, True]
    errors = noise(24)[SERIES.index("net_load_error_max_mw"), 480:547]
    assert fits.net_load_histogram_mw.iloc[-1] == pytest.approx(np.quantile(errors[:, 0], 0.975))
    greatest = np.quantile(errors, 0.99, axis=(0, 2)).max()
    assert fits.seasonal_threshold_mw.iloc[-1] == pytest.approx(greatest)


def test_a_day_that_has_left_the_sample_passes_on_no_flaw():
    days = replace(calendar(), rules=dict.fromkeys(range(DAYS), RULES), restarts={480: ["A"]})
    flawed = np.zeros((DAYS, len(FLAWS)), bool)
    flawed[:480] = True
    assert inherited(flawed, [479, 480, 500], days, "A")[:, 0].tolist() == [True, False, False]
    assert inherited(flawed, [479, 480, 500], days, "B").all()


def test_a_group_loses_its_earlier_days_only_to_a_member_of_it_and_of_the_footprint():
    days = replace(calendar(), restarts={400: ["A", "WEIM"], 450: ["B"]})
    found = [days.first_usable(500, "WEIM", own) for own in (["A", "B"], ["B", "C"], [])]
    assert found == [400, 0, 400]


def test_a_released_program_that_passes_a_cache_gets_the_same_fits(tmp_path):
    area = AreaFits("A", history(noise(1)), calendar(), {400: RULES})
    assert replace(area, cache=FitCache(tmp_path)).table().equals(area.table())
