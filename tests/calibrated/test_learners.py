import numpy as np
import pandas as pd
import pytest

from weim_rse.calibrated.history import History, known_intervals
from weim_rse.calibrated.learners import regress, track_quantile

COUNT = 96 * 60
PLACES = np.arange(COUNT)
PAST = History(known_intervals(COUNT, 55), PLACES % 96, PLACES // 96 % 7 // 5)


@pytest.fixture
def values():
    random = np.random.default_rng(1)
    return np.where(random.random(COUNT) < 0.1, np.nan, random.normal(size=COUNT))


@pytest.mark.parametrize(("notice", "ended"), [(55, 36), (75, 35)])
def test_the_hour_from_ten_knows_only_what_has_ended(notice, ended):
    # By 09:05, 36 intervals have ended. By 08:45, 35 have.
    assert known_intervals(48, notice)[40:44].tolist() == [ended] * 4


def test_the_recent_mean_is_that_of_pandas_at_the_notice(values):
    means = pd.Series(values).ewm(alpha=1 / 8, ignore_na=True).mean().to_numpy()
    np.testing.assert_allclose(PAST.recent(values, hours=2)[8:], means[PAST.known[8:] - 1])


def test_the_usual_mean_is_that_of_earlier_days_of_the_kind(values):
    groups = pd.Series(values).groupby([PAST.day_kinds, PAST.slots])
    means = groups.transform(lambda days: days.ewm(alpha=1 / 7, ignore_na=True).mean().shift())
    np.testing.assert_allclose(PAST.usual(values, days=7, by_kind=True), means)


def test_the_usual_mean_reaches_across_midnight():
    at_midnight = (PLACES % 96 == 0) * 4.0
    assert PAST.usual(at_midnight, days=1, reach=1)[-97:-93].tolist() == [1, 2, 1, 0]


def test_each_group_learns_its_own_line():
    random = np.random.default_rng(2)
    features = random.normal(size=(2, COUNT)).astype(np.float32)
    truth = np.where(PLACES % 2, 2, -1) * features[0] + 0.5 * features[1]
    outcomes = truth + random.normal(0, 0.3, COUNT)
    outcomes[::50] = 20
    fitted = regress(features, 6.0, outcomes, np.ones(COUNT), PLACES % 2, PAST.known, 1e9, False)
    assert np.abs(fitted - truth)[-500:].mean() < 0.05


def test_a_peak_jumps_up_and_fades_by_a_share_of_the_gap_each_day():
    output = np.where(PLACES == 50, 100.0, 20.0)
    assert PAST.daily_peak(output, days=4)[50::96][:4].tolist() == [0, 100, 80, 65]
    assert PAST.daily_peak(output, days=4, reach=1)[96 + 48 : 96 + 53].tolist() == [
        20,
        100,
        100,
        100,
        20,
    ]


def test_a_tail_is_learned_on_the_log_scale():
    random = np.random.default_rng(8)
    features = np.array([np.ones(COUNT), random.normal(size=COUNT)], np.float32)
    scale = 0.2 * features[1].astype(float)
    sizes = np.exp(scale) * random.exponential(0.4, COUNT)
    fitted = regress(features, 6.0, sizes, np.ones(COUNT), PLACES * 0, PAST.known, 1e9, True, 0.05)
    # An exponential with mean m exceeds m * ln(20) one time in 20.
    assert np.abs(fitted - scale - np.log(0.4 * np.log(20)))[-500:].mean() < 0.05


def test_a_time_of_day_with_too_narrow_a_margin_is_widened():
    is_noon = PLACES % 96 // 4 == 12
    outcomes = np.random.default_rng(9).normal(size=COUNT) * np.where(is_noon, 1.5, 1)
    zero, one = np.zeros(COUNT), np.ones(COUNT)
    values = track_quantile(zero, 1.96 * one, outcomes, PAST.known, one / 40, zero, 99 * one)
    late = PLACES >= COUNT // 2
    assert values[late & is_noon].mean() > 1.2 * values[late & ~is_noon].mean()


def test_a_size_is_learned_on_the_log_scale():
    random = np.random.default_rng(3)
    features = np.array([np.ones(COUNT), random.normal(size=COUNT)], np.float32)
    truth = 0.3 + 0.5 * features[1].astype(float)
    sizes = np.exp(truth) * random.gamma(4, 1 / 4, COUNT)
    fitted = regress(features, 6.0, sizes, np.ones(COUNT), PLACES * 0, PAST.known, 1e9, True)
    assert np.abs(fitted - truth)[-500:].mean() < 0.03
