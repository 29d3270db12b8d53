"""The engine's inputs, made without a build."""

from datetime import date

import numpy as np

from support.builds import ROOT
from weim_rse.sql import connect
from weim_rse.uncertainty.engine import SERIES
from weim_rse.uncertainty.history import History
from weim_rse.uncertainty.settings import Settings
from weim_rse.uncertainty.windows import Calendar, Part

DAYS = 900
RULES = Settings("symmetric", 1, 95, 99, 60, "linear", "histogram", 90)


def calendar():
    """From Monday 2024-01-01, with no holidays or clock changes."""
    seed = connect().read_csv(str(ROOT / "seeds" / "sample_schemes.csv"))
    parts = [Part(*row) for row in seed.fetchall()]
    return Calendar(date(2024, 1, 1), np.arange(DAYS) % 7 >= 5, np.full(DAYS, 24), parts, {})


def noise(hours=2, seed=0):
    """Values by series, day, hour and interval. Whole megawatts, so that there are ties."""
    random = np.random.default_rng(seed)
    values = random.normal(0, 20, (len(SERIES), DAYS, hours, 4))
    values[:3] += 200
    return values.round()


def history(values):
    """NaN marks a gap."""
    days, hours, _ = np.indices(values.shape[1:]).reshape(3, -1)
    flat = values.reshape(len(values), -1)
    kept = ~np.isnan(flat).any(axis=0)
    return History.of(flat[:, kept], hours[kept], days[kept], DAYS)
