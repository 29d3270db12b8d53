"""The uncertainty rules written out plainly, one sample at a time, on pandas and HiGHS."""

import numpy as np
import pandas as pd
from scipy.optimize import linprog

COMPONENTS = {"load": 1, "solar": -1, "wind": -1}
PACIFIC = "America/Los_Angeles"


def errors_of(forecasts):
    """From rows of the `forecasts` input, summed over its areas. Incomplete intervals are gaps."""
    areas = forecasts.baa.nunique()
    columns = [f"{name}_mw" for name in COMPONENTS]
    summed = forecasts.groupby(["run", "interval_start"])[columns].sum(min_count=areas).dropna()
    summed.columns = list(COMPONENTS)
    summed["net_load"] = summed.load - summed.solar - summed.wind
    advisory, rtd = summed.loc["FMM_ADVISORY"], summed.loc["RTD"]
    quarters = rtd.groupby(rtd.index.floor("15min"))
    whole = quarters.size() == 3
    extremes = [
        (quarters.agg(end)[whole] - advisory).add_suffix(f"_{end}") for end in ("max", "min")
    ]
    errors = pd.concat([advisory, *extremes], axis=1, sort=True).dropna()
    local = errors.index.tz_convert(PACIFIC)
    return errors.assign(day=local.tz_localize(None).normalize(), hour=local.hour + 1)


def regression(x, y, quantile, degree=2):
    """The fitted function, by the primal linear programme. x has a column per regressor."""
    x = np.reshape(np.asarray(x), (len(y), -1))
    if not np.ptp(x, axis=0).any():
        return lambda at: np.full(len(at), np.quantile(y, quantile))

    def design(at):
        scaled = (np.reshape(np.asarray(at), (len(at), -1)) - x.mean(0)) / np.maximum(
            x.std(0), 1e-9
        )
        return np.column_stack([np.ones(len(at))] + [scaled**p for p in range(1, degree + 1)])

    terms, one = design(x).shape[1], np.eye(len(y))
    costs = np.r_[np.zeros(terms), np.full(len(y), quantile), np.full(len(y), 1 - quantile)]
    bounds = [(None, None)] * terms + [(0, None)] * 2 * len(y)
    found = linprog(costs, A_eq=np.hstack([design(x), one, -one]), b_eq=y, bounds=bounds).x
    return lambda at: design(at) @ found[:terms]


def component_fits(sample, quantile):
    """Each component's sign, histogram value and curve."""
    for name, sign in COMPONENTS.items():
        level = quantile if sign > 0 else 1 - quantile
        errors = sample[f"{name}_max" if level > 0.5 else f"{name}_min"]
        yield name, sign, np.quantile(errors, level), regression(sample[name], errors, level)


def net_errors(sample, quantile):
    return sample["net_load_max" if quantile > 0.5 else "net_load_min"]


def mosaic(sample, quantile, degree=2):
    """The signed, uncapped mosaic, as a function of a frame of forecasts."""
    fits, errors = list(component_fits(sample, quantile)), net_errors(sample, quantile)

    def variable(at):
        moves = (sign * (curve(at[name]) - flat) for name, sign, flat, curve in fits)
        return np.quantile(errors, quantile) + sum(moves)

    final = regression(variable(sample), errors, quantile, degree)
    return lambda at: final(variable(at))
