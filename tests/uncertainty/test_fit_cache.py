"""A cached build equals one from nothing, and refits only the days whose samples changed."""

from dataclasses import replace

import numpy as np
import pytest

from support.histories import RULES, calendar, history, noise
from weim_rse.uncertainty.area import AreaFits
from weim_rse.uncertainty.cache import FitCache

DAYS = range(400, 800)


@pytest.fixture
def refitted(tmp_path, monkeypatch):
    """Builds with a cache that holds the first build, and returns the days that were fitted."""
    fitted, fit = [], AreaFits._fit
    monkeypatch.setattr(AreaFits, "_fit", lambda own, days: fitted.extend(days) or fit(own, days))

    def build(values, days=DAYS, rules=RULES):
        area = AreaFits("A", history(values), calendar(), dict.fromkeys(days, rules))
        afresh = area.table()
        fitted.clear()
        assert replace(area, cache=FitCache(tmp_path)).table().equals(afresh)
        return list(fitted)

    assert build(noise(1)) == list(DAYS)
    return build


def test_a_new_day_is_the_only_one_fitted(refitted):
    assert refitted(noise(1)) == []
    assert refitted(noise(1), range(400, 801)) == [800]


@pytest.mark.parametrize("value", [900, np.nan])
def test_a_correction_reaches_every_sample_that_holds_its_day(refitted, value):
    values = noise(1)
    values[3, 420, 0, :2] = value
    assert refitted(values) == [*range(421, 511), *range(420 + 276, 420 + 366)]


@pytest.mark.parametrize(
    "change",
    [
        {"confidence_pct": 90},
        {"threshold_pct": 98},
        {"percentile_method": "higher"},
        {"sample_lag_days": 2},
        {"sample_scheme": "last_180"},
        {"seasonal_method": "mosaic"},
    ],
)
def test_a_changed_setting_is_fitted_again(refitted, change):
    assert refitted(noise(1), range(400, 410), replace(RULES, **change)) == list(range(400, 410))


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[: len(data) // 2],
        lambda data: data[:-2000] + bytes([data[-2000] ^ 1]) + data[-1999:],
    ],
)
def test_a_damaged_file_is_replaced(refitted, tmp_path, damage):
    path = max(tmp_path.iterdir(), key=lambda path: path.stat().st_size)
    path.write_bytes(damage(path.read_bytes()))
    assert refitted(noise(1)) == list(DAYS)
    assert refitted(noise(1)) == []


def test_only_the_last_build_s_entries_are_kept(refitted, tmp_path):
    refitted(noise(1), range(400, 410))
    assert refitted(noise(1)) == list(range(410, 800))
    (tmp_path / "killed.partial").touch()
    FitCache(tmp_path).keep_only(["A"])
    assert len(list(tmp_path.iterdir())) == 1
    assert refitted(noise(1)) == []


def test_a_cache_that_cannot_be_written_costs_only_time(tmp_path):
    (tmp_path / "file").touch()
    area = AreaFits("A", history(noise(1)), calendar(), {400: RULES})
    assert replace(area, cache=FitCache(tmp_path / "file")).table().equals(area.table())
