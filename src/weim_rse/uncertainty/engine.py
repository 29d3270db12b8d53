"""The one engine: histogram values, thresholds and curves, for any samples and settings.

Every model is expressed in the mosaic's coefficients, so that one SQL formula evaluates them all.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from weim_rse.uncertainty.compiled import Floats
from weim_rse.uncertainty.rolling import Curves
from weim_rse.uncertainty.samples import Samples, percentiles
from weim_rse.uncertainty.settings import Settings
from weim_rse.uncertainty.solver import fit_curves

COMPONENTS = ("load", "solar", "wind")
SIGNS = {"load": 1, "solar": -1, "wind": -1}
OPPOSITE = {"max": "min", "min": "max"}

# The rows of `values`, the series that samples point into. Only the ensemble has the second set.
SERIES = (
    *(f"advisory_{name}_mw" for name in COMPONENTS),
    *(f"{name}_error_{end}_mw" for end in OPPOSITE for name in ("net_load", *COMPONENTS)),
)
ENSEMBLE_SERIES = (
    *(f"{name}_ensemble_{end}_mw" for end in OPPOSITE for name in COMPONENTS),
    *(f"has_{name}_ensemble" for name in COMPONENTS),
)

TERMS = ("intercept_mw", "linear", "quadratic_per_mw", "degree", "loss_mw")
COLUMNS = (
    "sample_intervals",
    "pooled_histogram_mw",
    "histogram_threshold_mw",
    *(f"{name}_histogram_mw" for name in ("net_load", *COMPONENTS)),
    *(f"{curve}_{term}" for curve in (*COMPONENTS, "mosaic") for term in TERMS),
)
ENSEMBLE_COLUMNS = tuple(f"ensemble_{term}" for term in TERMS)

Results = dict[str, Floats | float]


def columns(settings: Settings) -> tuple[str, ...]:
    return COLUMNS + (ENSEMBLE_COLUMNS if settings.model == "ensemble" else ())


def fit(samples: Samples, values: Floats, settings: Settings, direction: str) -> Floats:
    """A row of `columns` for each sample. One that is too small has only its size."""
    stage = partial(_Stages.results, settings=settings, direction=direction)
    found = _where_enough(samples, values, settings, columns(settings), stage)
    found[:, 0] = samples.sizes
    return found


def hourly_ceiling(samples: Samples, values: Floats, settings: Settings, direction: str) -> Floats:
    """Each sample's candidate for the seasonal threshold, as a magnitude."""
    settings = replace(settings, model="mosaic", final_degree=2)

    def stage(samples: Samples, values: Floats) -> Results:
        quantile = settings.threshold_quantile(direction)
        stages = _Stages(samples, values, settings, direction, quantile)
        if settings.seasonal_method == "histogram":
            return {"ceiling": stages.found["histogram_threshold_mw"]}
        return {"ceiling": np.maximum.reduceat(stages.sign * stages.mosaic(), samples.offsets[:-1])}

    return _where_enough(samples, values, settings, ("ceiling",), stage)[:, 0]


def _where_enough(
    samples: Samples,
    values: Floats,
    settings: Settings,
    names: tuple[str, ...],
    stage: Callable[[Samples, Floats], Results],
) -> Floats:
    """Run a stage on the samples that are large enough. Whatever it does not give is NaN."""
    table = np.full((len(samples), len(names)), np.nan)
    is_enough = samples.sizes >= settings.min_sample_intervals
    if not is_enough.all():
        samples = samples.keep(np.repeat(is_enough, samples.sizes))
        samples = Samples(samples.rows, np.unique(samples.offsets))
    if is_enough.any():
        for name, found in stage(samples, values).items():
            table[is_enough, names.index(name)] = found
    return table


def _terms(name: str, curves: Curves, regressor: int = 0, sign: int = 1) -> Results:
    linear, quadratic = sign * curves.coefficients[:, 1 + 2 * regressor : 3 + 2 * regressor].T
    intercept = curves.coefficients[:, 0] if regressor == 0 else 0.0
    values = (intercept, linear, quadratic, curves.degrees[:, regressor] * 1.0, curves.losses)
    return {f"{name}_{term}": value for term, value in zip(TERMS, values, strict=True)}


class _Stages:
    """One direction's steps on samples that are all large enough. Each adds to `found`."""

    def __init__(
        self, samples: Samples, values: Floats, settings: Settings, direction: str, quantile: float
    ) -> None:
        self.samples, self.settings, self.quantile = samples, settings, quantile
        self.values = values
        self.sign, end = (1, "max") if direction == "up" else (-1, "min")
        # Net load is high when solar and wind are low, so theirs is the opposite tail.
        self.ends = {name: end if SIGNS[name] > 0 else OPPOSITE[end] for name in COMPONENTS}
        self.errors = self._take(f"net_load_error_{end}_mw")
        levels = [quantile, settings.threshold_quantile(direction)]
        self.histogram, threshold = self._percentiles(self.errors, levels)
        self.fitted: dict[str, Floats] = {}
        self.found: Results = {
            "net_load_histogram_mw": self.histogram,
            "histogram_threshold_mw": self.sign * threshold,
        }

    @classmethod
    def results(
        cls, samples: Samples, values: Floats, settings: Settings, direction: str
    ) -> Results:
        stages = cls(samples, values, settings, direction, settings.quantile(direction))
        if settings.pools_errors:
            stages.pooled()
        getattr(stages, settings.model)()
        return stages.found

    def pooled(self) -> None:
        both = np.column_stack([self._take(f"net_load_error_{end}_mw") for end in OPPOSITE])
        offsets, method = 2 * self.samples.offsets, self.settings.percentile_method
        (pooled,) = percentiles(both.ravel(), offsets, [self.quantile], method)
        self.found["pooled_histogram_mw"] = pooled

    def mosaic(self) -> Floats:
        """Regress each component, blend them, and regress net load on the blend."""
        level = self.histogram
        for name in COMPONENTS:
            x = self._take(f"advisory_{name}_mw")
            errors = self._take(f"{name}_error_{self.ends[name]}_mw")
            quantile = self.quantile if SIGNS[name] > 0 else 1 - self.quantile
            (histogram,) = self._percentiles(errors, [quantile])
            curves = fit_curves(
                self.samples, x[None], errors, quantile, 2, histogram, self.settings.solver
            )
            self.found |= _terms(name, curves) | {f"{name}_histogram_mw": histogram}
            self.fitted[name] = curves.fitted
            level = level - SIGNS[name] * histogram
        blend = self.samples.spread(level)
        blend += self.fitted["load"]
        blend -= self.fitted["solar"]
        blend -= self.fitted["wind"]
        return self._final(blend)

    def net_load(self) -> None:
        """The paper's first rejected model: one curve on the net load forecast."""
        self._without_histograms()
        for name in COMPONENTS:
            self._pass_through(name)
        load, solar, wind = self._forecasts()
        self._final(load - solar - wind)

    def components(self) -> None:
        """The paper's second rejected model: one regression on all three forecasts."""
        self._without_histograms()
        self._pass_through("mosaic")
        curves = self._regress(self._forecasts())
        for regressor, name in enumerate(COMPONENTS):
            self.found |= _terms(name, curves, regressor, SIGNS[name])

    def ensemble(self) -> None:
        """Swap each component's fitted error for its ensemble's, and fit a line to that."""
        blend = self.mosaic()
        for name in COMPONENTS:
            change = self._take(f"{name}_ensemble_{self.ends[name]}_mw") - self.fitted[name]
            blend += np.where(self._take(f"has_{name}_ensemble"), SIGNS[name] * change, 0)

        def line(samples: Samples, values: Floats) -> Results:
            x, y = samples.take(values[0])[None], samples.take(values[1])
            method, solver = self.settings.percentile_method, self.settings.solver
            (flat,) = percentiles(y, samples.offsets, [self.quantile], method)
            return _terms("ensemble", fit_curves(samples, x, y, self.quantile, 1, flat, solver))

        points = Samples(np.arange(len(blend)), self.samples.offsets).keep(~np.isnan(blend))
        values = np.array([blend, self.errors])
        table = _where_enough(points, values, self.settings, ENSEMBLE_COLUMNS, line)
        self.found |= dict(zip(ENSEMBLE_COLUMNS, table.T, strict=True))

    def _take(self, name: str) -> Floats:
        """Gathered just before use, so that it is still in the processor's cache."""
        return self.samples.take(self.values[(SERIES + ENSEMBLE_SERIES).index(name)])

    def _forecasts(self) -> Floats:
        return np.array([self._take(f"advisory_{name}_mw") for name in COMPONENTS])

    def _percentiles(self, values: Floats, quantiles: list[float]) -> Floats:
        return percentiles(values, self.samples.offsets, quantiles, self.settings.percentile_method)

    def _regress(self, x: Floats) -> Curves:
        degree, solver = self.settings.final_degree, self.settings.solver
        return fit_curves(
            self.samples, x, self.errors, self.quantile, degree, self.histogram, solver
        )

    def _final(self, x: Floats) -> Floats:
        curves = self._regress(x[None])
        self.found |= _terms("mosaic", curves)
        return curves.fitted

    def _pass_through(self, curve: str) -> None:
        self.found |= {f"{curve}_{term}": float(term == "linear") for term in TERMS[:3]}

    def _without_histograms(self) -> None:
        """Make the histogram values cancel out of the mosaic variable."""
        self.found["load_histogram_mw"] = self.histogram
        self.found["solar_histogram_mw"] = self.found["wind_histogram_mw"] = 0.0
