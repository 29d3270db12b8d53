"""Significance of coefficients, by resampling whole days.

An hour's errors are strongly correlated within a day, so a day is one observation. Every stage is
refitted on every resample, and the final curve's spread includes that of the curves beneath it.
"""

from functools import partial

import numpy as np
import pyarrow as pa

from weim_rse.sql import Connection
from weim_rse.study.running import Piece, run_variants
from weim_rse.study.scope import Scope
from weim_rse.uncertainty import engine
from weim_rse.uncertainty.area import AreaFits
from weim_rse.uncertainty.compiled import Floats
from weim_rse.uncertainty.samples import Samples, batches
from weim_rse.uncertainty.settings import DIRECTIONS
from weim_rse.uncertainty.tables import collect
from weim_rse.uncertainty.windows import Relation

ROW = pa.schema(
    [
        ("baa", pa.string()),
        ("trade_date", pa.date32()),
        ("clock_hour", pa.int32()),
        ("direction", pa.string()),
        ("curve", pa.string()),
        ("term", pa.string()),
        ("sample_days", pa.int32()),
        ("draws", pa.int32()),
        *(
            (name, pa.float64())
            for name in ("estimate", "standard_error", "low", "high", "p_value")
        ),
    ]
)
POWERS = {"linear": (1, "linear"), "quadratic": (2, "quadratic_per_mw")}


def resample_study(connection: Connection, scope: Scope) -> Relation:
    """On `bootstrap_days` evenly spread trade dates of each area, the last among them."""
    stretches = [
        (baa, [days[place]])
        for baa, days in scope.days.items()
        for place in np.unique(np.linspace(len(days) - 1, 0, scope.plan.bootstrap_days).astype(int))
    ]
    work = partial(bootstrap_piece, scope.plan.bootstrap_draws)
    tables = run_variants(connection, scope, stretches, work, "Resampling")
    return collect(
        connection, "study_bootstrap", ROW.append(pa.field("variant", pa.string())), tables
    )


def bootstrap_piece(draws: int, piece: Piece) -> pa.Table:
    _, area = piece
    rows = [row for day in area.days for hour in range(24) for row in _hour(area, day, hour, draws)]
    return pa.Table.from_pylist([dict(zip(ROW.names, row, strict=True)) for row in rows], ROW)


def _hour(area: AreaFits, day: int, hour: int, draws: int) -> list[tuple[object, ...]]:
    settings, starts = area.days[day], area.history.starts[hour]
    days = np.concatenate([np.arange(*run) for run in area.sample(day).T])
    days = days[starts[days + 1] > starts[days]]
    if (starts[days + 1] - starts[days]).sum() < settings.min_sample_intervals:
        return []
    trade_date = area.calendar.date_of(day)
    random = np.random.default_rng([trade_date.toordinal(), hour])
    # The sample itself, and then its resamples.
    drawn = np.vstack([days, np.sort(random.choice(days, (draws, len(days))))])
    resamples = [
        Samples.of_runs(starts[own.ravel()], starts[own.ravel() + 1], np.full(len(own), len(days)))
        for own in (drawn[batch] for batch in batches(len(drawn)))
    ]
    rows: list[tuple[object, ...]] = []
    for direction in DIRECTIONS:
        fits = [engine.fit(own, area.history.values, settings, direction) for own in resamples]
        found = dict(zip(engine.columns(settings), np.concatenate(fits).T, strict=True))
        curves = [name.removesuffix("_degree") for name in found if name.endswith("_degree")]
        for curve in curves:
            for term, (power, column) in POWERS.items():
                values = found[f"{curve}_{column}"]
                if found[f"{curve}_degree"][0] >= power and np.isfinite(values).sum() > 2:
                    key = (area.baa, trade_date, hour + 1, direction, curve, term, len(days))
                    rows.append((*key, *_summary(values[0], values[1:])))
    return rows


def _summary(estimate: float, resampled: Floats) -> tuple[float, ...]:
    """The p-value is twice the share of resamples on the lesser side of zero."""
    resampled = resampled[np.isfinite(resampled)]
    lesser = min(np.count_nonzero(resampled <= 0), np.count_nonzero(resampled >= 0))
    p_value = min(1.0, 2 * (int(lesser) + 1) / (len(resampled) + 1))
    low, high = np.quantile(resampled, [0.025, 0.975])
    return len(resampled), estimate, resampled.std(ddof=1), low, high, p_value
