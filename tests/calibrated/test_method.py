import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.signal import lfilter
from scipy.stats import norm

from support.forecast_errors import COUNT, DAY, PLACES, area, pinball, solve, worst


@settings(max_examples=20)
@given(
    hour=st.integers(8 * 24, 14 * 24),
    number=st.integers(0, 3),
    notice=st.sampled_from([55, 75]),
    later=st.sampled_from(["other", "missing", "zero", "absent"]),
    is_solar_new=st.booleans(),
)
def test_later_data_changes_nothing_bit_for_bit(hour, number, notice, later, is_solar_new):
    forecasts, rtd = area(16 * DAY)
    own = 4 * hour + number
    unknown = np.arange(16 * DAY) * 15 + 15 > hour * 60 - notice
    if is_solar_new:
        forecasts[1, : own + 1], rtd[1][:, ~unknown] = 0, 0
    before = solve(forecasts, rtd, notice)[:, own]

    factor = {"other": 7.3, "zero": 0}.get(later, np.nan)
    rtd[..., unknown] *= factor
    unknown[own] = False
    forecasts[:, unknown] *= factor
    end = own + 1 if later == "absent" else None
    after = solve(forecasts[:, :end], rtd[..., :end], notice)[:, own]

    assert np.isfinite(before).all()
    assert after.tobytes() == before.tobytes()


@pytest.mark.parametrize(("notice", "last_known"), [(55, -5), (75, -6)])
def test_the_last_interval_to_have_ended_is_used(notice, last_known):
    forecasts, rtd = area(30 * DAY)
    hour = 29 * DAY
    before = solve(forecasts, rtd, notice)
    rtd[0, :, hour + last_known] += 100
    assert solve(forecasts, rtd, notice)[0, hour] > before[0, hour]


@pytest.mark.parametrize("confidence", [80.0, 95.0, 99.0])
def test_each_interval_is_covered_though_errors_triple_across_the_hour(confidence):
    forecasts, rtd = area(lead=1 + PLACES % 4 * 2 / 3)
    missed = worst(forecasts, rtd) > solve(forecasts, rtd, confidence=confidence)
    missed = missed[:, 30 * DAY :].reshape(2, -1, 4)
    tail = (100 - confidence) / 200
    sampling_error = np.sqrt(tail * (1 - tail) / missed.shape[1])
    np.testing.assert_allclose(missed.mean(axis=1), tail, atol=2 * sampling_error)


def test_it_is_within_3_pct_of_the_true_quantile_where_nothing_can_be_predicted():
    forecasts = np.zeros((3, COUNT))
    rtd = np.zeros((3, 3, COUNT))
    rtd[0] = np.random.default_rng(5).normal(0, 10, COUNT)
    errors, values = (
        part[:, 30 * DAY :] for part in (worst(forecasts, rtd), solve(forecasts, rtd))
    )
    assert pinball(errors, values) < 1.03 * pinball(errors, 10 * norm.ppf(0.975))


@pytest.mark.parametrize("factor", [0.25, 64])
def test_the_size_of_an_area_does_not_matter(factor):
    forecasts, rtd = area(30 * DAY)
    scaled = solve(forecasts * factor, rtd * factor, floor=0.1 * factor)
    np.testing.assert_allclose(scaled, factor * solve(forecasts, rtd), rtol=1e-6)


def test_a_value_needs_a_forecast_and_a_week_of_errors():
    forecasts, rtd = area(10 * DAY)
    rtd[0, 1, :DAY] = np.nan
    forecasts[2, 9 * DAY] = np.nan
    rtd[..., 9 * DAY :] = np.nan
    expected = np.arange(10 * DAY) >= 8 * DAY + 4
    expected[9 * DAY] = False
    assert (np.isfinite(solve(forecasts, rtd)) == expected).all()


def test_errors_over_a_year_old_give_no_value():
    forecasts, rtd = area(380 * DAY)
    rtd[..., 10 * DAY :] = np.nan
    values = solve(forecasts, rtd)
    assert np.isfinite(values[:, 360 * DAY]).all()
    assert np.isnan(values[:, 369 * DAY :]).all()


def test_an_area_without_errors_gets_the_floor():
    forecasts, _ = area(10 * DAY)
    values = solve(forecasts, np.repeat(forecasts[:, None], 3, axis=1), floor=0.5)
    assert (values[:, 8 * DAY :] == 0.5).all()


def test_coverage_survives_a_long_flat_stretch():
    forecasts, rtd = area()
    forecasts[:, 60 * DAY : 180 * DAY], rtd[..., 60 * DAY : 180 * DAY] = 100, 100
    values = solve(forecasts, rtd)
    assert (values[:, 62 * DAY : 180 * DAY] == 0.1).all()
    assert (worst(forecasts, rtd) <= values)[:, 180 * DAY :].mean() > 0.96


def test_bad_values_and_gaps_cost_little():
    forecasts, rtd = area()
    errors, clean = worst(forecasts, rtd), solve(forecasts, rtd)
    random = np.random.default_rng(6)
    rtd[0, 1, random.choice(COUNT, 20)] = 99_999
    rtd[..., random.random(COUNT) < 0.1] = np.nan
    scored = np.s_[:, 30 * DAY :]
    loss = pinball(errors[scored], solve(forecasts, rtd)[scored])
    assert loss < 1.05 * pinball(errors[scored], clean[scored])


def test_no_value_is_above_the_largest_error_so_far():
    forecasts, rtd = area(30 * DAY)
    largest = worst(forecasts, rtd)[:, :-8].max()
    forecasts[:, -4:] *= 50
    rtd[..., -8:] = np.nan
    assert solve(forecasts, rtd)[:, -4:].max() <= largest


@pytest.fixture(scope="module")
def farm():
    """A solar farm of 100 MW alone, whose output is its forecast give or take a fifth of clear sky.

    It gives the errors, the method's values, the true quantiles and the share of clear sky.
    """
    random = np.random.default_rng(10)
    sky = 100 * np.clip(1.5 * np.sin(PLACES * 2 * np.pi / DAY), 0, 1).round(6)
    share = np.clip(lfilter([0.1], [1, -0.98], random.normal(size=COUNT)) + 0.7, 0.05, 1)
    forecasts, rtd = np.zeros((3, COUNT)), np.zeros((3, 3, COUNT))
    forecasts[1] = sky * share
    rtd[1] = sky * np.clip(share + random.normal(0, 0.2, COUNT), 0, 1)
    truth = sky * np.minimum(0.2 * norm.ppf(0.975), [share, 1 - share])
    scored = np.s_[..., 50 * DAY :]
    parts = worst(forecasts, rtd), solve(forecasts, rtd), truth, np.where(sky > 0, share, np.nan)
    return [part[scored] for part in parts]


def test_a_solar_farm_is_covered_in_every_hour_where_it_has_errors(farm):
    errors, values, _, _ = farm
    covered = np.where(errors == 0, np.nan, errors <= values).reshape(2, -1, 24, 4)[:, :, :12]
    np.testing.assert_allclose(np.nanmean(covered, axis=(1, 2)), 0.975, atol=0.005)
    assert np.nanmean(covered, axis=(1, 3)).min() > 0.95


def test_a_solar_farm_is_close_to_its_true_quantiles(farm):
    errors, values, truth, _ = farm
    for row in (0, 1):
        assert pinball(errors[row], values[row]) < 1.15 * pinball(errors[row], truth[row])


def test_solar_can_only_fall_from_a_clear_sky_and_only_rise_from_a_dark_one(farm):
    _, (up, down), _, share = farm
    assert up[share == 1].mean() > 3 * down[share == 1].mean()
    assert down[share == 0.05].mean() > 3 * up[share == 0.05].mean()


def test_solar_needs_only_the_floor_at_night(farm):
    assert (farm[1].reshape(2, -1, DAY)[..., 52:92] == 0.1).all()


def test_new_capacity_is_covered_though_it_breaks_every_record():
    forecasts, rtd = area()
    forecasts[[0, 2]], rtd[[0, 2]] = 0, 0
    growth = np.where(PLACES < 120 * DAY, 1, 2)
    forecasts, rtd = forecasts * growth, rtd * growth
    missed = worst(forecasts, rtd) > solve(forecasts, rtd)
    first_month = (PLACES // DAY // 30 == 4) & (forecasts[1] > 0)
    assert missed[:, first_month].mean(axis=1).max() < 0.05


def test_a_meters_noise_at_night_does_not_cost_the_days_their_coverage():
    forecasts, rtd = area()
    forecasts[[0, 2]], rtd[[0, 2]] = 0, 0
    forecasts, rtd = forecasts / 6, rtd / 6
    is_day = forecasts[1] > 0
    rtd[1][:, ~is_day] = np.random.default_rng(12).uniform(-0.08, 0, (3, (~is_day).sum()))
    covered = worst(forecasts, rtd) <= solve(forecasts, rtd)
    assert covered[:, is_day & (PLACES >= 50 * DAY)].mean(axis=1).min() > 0.97
