"""SQL functions that fit a curve to each group. See docs/extending.md.

Each takes `list(x), list(y)`. Points are sorted before a fit, so the order of rows has no effect.
The libraries are imported at the first call, because every connection registers these.
"""

from collections.abc import Iterator
from typing import Any

import duckdb
from duckdb.func import FunctionNullHandling, PythonUDFType

from weim_rse.errors import WeimError
from weim_rse.sql import Connection

DEFAULT_SPAN = 2 / 3
POINTS = ["double[]", "double[]"]
FIT = (
    "struct(intercept double, linear double, quadratic double, "
    "degree integer, loss double, sample_size integer)"
)
CURVE = "struct(x double, fitted double, lower double, upper double)[]"


def register(connection: Connection) -> None:
    """Add the functions to the connection's database, unless it has them."""
    for name, function, parameters, result in (
        ("quantile_fit", _quantile_fit, [*POINTS, "double", "integer"], FIT),
        ("lowess", _lowess, POINTS, CURVE),
        ("lowess_with_span", _lowess_with_span, [*POINTS, "double"], CURVE),
    ):
        try:
            connection.create_function(
                name,
                function,
                [connection.sqltype(parameter) for parameter in parameters],
                connection.sqltype(result),
                type=PythonUDFType.ARROW,
                null_handling=FunctionNullHandling.SPECIAL,
            )
        except (duckdb.CatalogException, duckdb.NotImplementedException) as error:
            if "already" not in str(error):
                raise


def _groups(name: str, xs: Any, ys: Any) -> Iterator[tuple[Any, Any]]:
    """Each group's complete points, sorted. A null list is a group of no points."""
    import numpy as np

    for lists in zip(xs, ys, strict=True):
        if not all(values.is_valid for values in lists):
            yield np.empty(0), np.empty(0)
            continue
        x, y = (values.values.to_numpy(zero_copy_only=False) for values in lists)
        if len(x) != len(y):
            raise WeimError(f"{name} needs lists of one length, not {len(x)} x and {len(y)} y.")
        if np.isinf(x).any() or np.isinf(y).any():
            raise WeimError(f"{name} cannot fit an infinite value: filter it out.")
        is_complete = ~(np.isnan(x) | np.isnan(y))
        x, y = x[is_complete], y[is_complete]
        order = np.lexsort((y, x))
        yield x[order], y[order]


def _quantile_fit(xs: Any, ys: Any, quantiles: Any, degrees: Any) -> Any:
    import pyarrow as pa

    from weim_rse.uncertainty.solver import fit_quantile

    fits = []
    groups = _groups("quantile_fit", xs, ys)
    for (x, y), quantile, degree in zip(
        groups, quantiles.to_pylist(), degrees.to_pylist(), strict=True
    ):
        if quantile is None or degree is None:
            raise WeimError("quantile_fit needs a quantile and a degree, and one of them is null.")
        fits.append(vars(fit_quantile(x, y, quantile, degree)) if len(x) else None)
    measures = [(name, pa.float64()) for name in ("intercept", "linear", "quadratic")]
    measures += [("degree", pa.int32()), ("loss", pa.float64()), ("sample_size", pa.int32())]
    return pa.array(fits, pa.struct(measures))


def _lowess(xs: Any, ys: Any) -> Any:
    import pyarrow as pa

    return _lowess_with_span(xs, ys, pa.repeat(DEFAULT_SPAN, len(xs)))


def _lowess_with_span(xs: Any, ys: Any, spans: Any) -> Any:
    import pyarrow as pa

    from weim_rse.smoothing import FIELDS, smooth

    curves = []
    for (x, y), span in zip(_groups("lowess", xs, ys), spans.to_pylist(), strict=True):
        if span is None or not 0 < span <= 1:
            raise WeimError(f"The span of lowess must be above 0 and at most 1, not {span}.")
        curves.append([tuple(point) for point in smooth(x, y, span).tolist()] or None)
    point = pa.struct([(field, pa.float64()) for field in FIELDS])
    return pa.array(curves, pa.list_(point), from_pandas=True)
