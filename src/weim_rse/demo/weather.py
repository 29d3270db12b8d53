"""An area's load, solar and wind, and forecasts of them that worsen with lead time."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from weim_rse.demo.clock import Array, Clock, drift, mean_of, seeded
from weim_rse.demo.profiles import Profile

# How much of a deviation is left after 5 minutes.
_MEMORY = 0.985
_ADVISORY_LEAD = 9


class Forecast(NamedTuple):
    load_mw: Array
    solar_mw: Array
    wind_mw: Array


@dataclass(frozen=True)
class Weather:
    # By run: 5-minute values for RTD, 15-minute ones for the rest.
    forecasts: dict[str, Forecast]
    # About what the uncertainty requirement will be, per 15 minutes.
    uncertainty_mw: Array


def make_weather(profile: Profile, clock: Clock) -> Weather:
    random = seeded("weather", profile.baa)
    levels = [make(profile, clock, random) for make in (_load, _solar, _wind)]
    ceilings = [np.inf, profile.solar_mw, profile.wind_mw]
    # Errors grow with the level, are largest for plants at part output, and come in spells.
    spreads = [
        0.012 * levels[0] * (1 + 0.6 * _bump(clock.hour, 8, 2) + 0.6 * _bump(clock.hour, 17, 3)),
        0.14 * np.sqrt(levels[1] * (1.1 * profile.solar_mw - levels[1])),
        0.22 * np.sqrt(levels[2] * (1.1 * profile.wind_mw - levels[2])),
    ]
    spreads = [spread * np.exp(0.25 * drift(random, len(clock), 0.998)) for spread in spreads]
    # Scale them so that 1.96 standard deviations of the advisory error match the profile.
    unexplained = np.sqrt(1 - _MEMORY ** (2 * (_ADVISORY_LEAD + 2)))
    uncertainty = 1.96 * unexplained * np.sqrt(sum(spread**2 for spread in spreads))
    scale = 0.85 * profile.uncertainty_mw / uncertainty.mean()
    states = [drift(random, len(clock), _MEMORY) for _ in levels]

    def forecast(lead: int | Array) -> Forecast:
        """What is expected, knowing the deviation as it was `lead` steps earlier."""
        known = np.maximum(np.arange(len(clock)) - lead, 0)
        return Forecast(
            *(
                np.clip(level + scale * spread * _MEMORY**lead * state[known], 0, ceiling)
                for level, spread, state, ceiling in zip(
                    levels, spreads, states, ceilings, strict=True
                )
            )
        )

    step = np.arange(len(clock))
    leads = {
        "FMM": 7 + step % 3,
        "FMM_ADVISORY": _ADVISORY_LEAD + 1 + step % 3,
        "T-55": 11 + step % 12,
        "HASP": 14 + step % 12,
        "T-75": 15 + step % 12,
    }
    forecasts = {
        run: Forecast(*(mean_of(series, 3).round(2) for series in forecast(lead)))
        for run, lead in leads.items()
    }
    forecasts["RTD"] = Forecast(*(series.round(2) for series in forecast(0)))
    return Weather(forecasts, mean_of(scale * uncertainty, 3))


def _bump(hour: Array, centre: float, width: float) -> Array:
    """A daily bell curve that is smooth across midnight."""
    distance = (hour - centre + 12) % 24 - 12
    return np.asarray(np.exp(-((distance / width) ** 2) / 2))


def _summer(clock: Clock) -> Array:
    return np.asarray((1 + np.cos(2 * np.pi * (clock.day_of_year - 205) / 365.25)) / 2)


def _load(profile: Profile, clock: Clock, random: np.random.Generator) -> Array:
    summer = _summer(clock)
    season = (summer if profile.peaks_in_summer else 1 - summer) ** 2
    day = (
        0.09 * (1 - summer) * _bump(clock.hour, 7.5, 2)
        + 0.05 * _bump(clock.hour, 12, 4)
        + (0.10 + 0.16 * season) * _bump(clock.hour, 18, 3.5)
    )
    spell = 1 + 0.05 * _smooth(drift(random, len(clock), 0.9993))
    return np.asarray(profile.peak_mw * (0.44 + 0.18 * season + day) * spell)


def _solar(profile: Profile, clock: Clock, random: np.random.Generator) -> Array:
    length = (1 + np.cos(2 * np.pi * (clock.day_of_year - 172) / 365.25)) / 2
    angle = (clock.hour - 12 - 0.9 * length) / (9.8 + 4.6 * length)
    sun = np.tanh(2.2 * np.cos(np.pi * np.clip(angle, -0.5, 0.5))).round(9) ** 1.5
    clear = 1 / (1 + np.exp(-2 - _smooth(drift(random, len(clock), 0.997))))
    return np.asarray(profile.solar_mw * sun * (0.7 + 0.3 * length) * clear)


def _wind(profile: Profile, clock: Clock, random: np.random.Generator) -> Array:
    breeze = 1.2 * _smooth(drift(random, len(clock), 0.997)) + 0.5 * _bump(clock.hour, 22, 4)
    return np.asarray(profile.wind_mw / (1 + np.exp(0.8 - breeze)))


def _smooth(values: Array) -> Array:
    """The part of the weather that forecasts foresee changes over hours, not minutes."""
    window = np.hanning(73)
    return np.convolve(values, window / window.sum(), mode="same")
