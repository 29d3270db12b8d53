"""A night carries on from the last one's checkpoint, and gives what learning afresh gives."""

import numpy as np
import pytest

from support.forecast_errors import DAY, area, solve
from weim_rse.calibrated import method


@pytest.fixture
def inputs():
    """Sixty days with gaps, a wild value, and a stretch in which the wind stands still."""
    forecasts, rtd = area(60 * DAY)
    random = np.random.default_rng(11)
    rtd[..., random.random(60 * DAY) < 0.05] = np.nan
    forecasts[:, 19 * DAY : 22 * DAY] = np.nan
    forecasts[2, 26 * DAY : 30 * DAY], rtd[2, :, 26 * DAY : 30 * DAY] = 0, 0
    rtd[0, 1, 28 * DAY - 3] = 99_999
    return forecasts, rtd


@pytest.fixture
def night(tmp_path, monkeypatch):
    """Solves the first days from a checkpoint, checks them, and says how many days it walked."""
    walked = []
    stretch = method._stretch

    def counted(calendar, *arguments):
        walked.append(len(calendar.utc_slot))
        return stretch(calendar, *arguments)

    monkeypatch.setattr(method, "_stretch", counted)

    def run(forecasts, rtd, days, file=tmp_path / "area.npz", **rules):
        given = forecasts[:, : int(days * DAY)], rtd[..., : int(days * DAY)]
        afresh = solve(*given, **rules)
        walked.clear()
        assert solve(*given, checkpoint=file, **rules).tobytes() == afresh.tobytes()
        return sum(walked) / DAY

    return run


@pytest.mark.parametrize("notice", [55, 75])
def test_each_night_walks_only_the_last_weeks(inputs, night, notice):
    night(*inputs, 35, notice=notice)
    for days in (36, 41.99, 42, 43.26, 50, 56, 60):
        assert night(*inputs, days, notice=notice) <= 30


def test_a_late_file_for_the_last_fortnight_relearns_nothing_older(inputs, night):
    forecasts, rtd = inputs
    night(forecasts, rtd, 56)
    rtd[0, :, 42 * DAY :] += 5
    assert night(forecasts, rtd, 57) == 19


@pytest.mark.parametrize("changed", [0, 1])
def test_a_change_to_an_older_value_relearns_all(inputs, night, changed):
    night(*inputs, 56)
    inputs[changed][0, ..., 42 * DAY - 1] = 2900
    assert night(*inputs, 57) >= 57


@pytest.mark.parametrize("rules", [{"notice": 75}, {"confidence": 90.0}, {"floor": 5.0}])
def test_other_rules_relearn_all(inputs, night, rules):
    night(*inputs, 56)
    assert night(*inputs, 56, **rules) >= 56


def test_a_shorter_history_or_a_first_solar_plant_relearns_all(inputs, night):
    forecasts, rtd = inputs
    forecasts[1, : 57 * DAY], rtd[1, :, : 57 * DAY] = 0, 0
    night(forecasts, rtd, 56)
    assert night(forecasts, rtd, 60) >= 60
    assert night(forecasts, rtd, 40) >= 40


def test_a_damaged_or_unwritable_checkpoint_costs_only_time(inputs, night, tmp_path):
    file = tmp_path / "area.npz"
    night(*inputs, 56)
    damaged = bytearray(file.read_bytes())
    damaged[len(damaged) // 2] ^= 1
    file.write_bytes(damaged)
    assert night(*inputs, 56) >= 56
    assert night(*inputs, 56) == 18
    assert night(*inputs, 56, file=file / "below a file.npz") >= 56
