"""Every variant's fits, in the shape of the nightly ones."""

from collections.abc import Mapping
from functools import partial

import numpy as np
import pyarrow as pa

from weim_rse.sql import Connection
from weim_rse.study.running import Piece, run_variants
from weim_rse.study.scope import Scope
from weim_rse.uncertainty import nightly
from weim_rse.uncertainty.engine import ENSEMBLE_COLUMNS
from weim_rse.uncertainty.flaws import flawed_days
from weim_rse.uncertainty.tables import collect, fit_fields
from weim_rse.uncertainty.windows import Relation

SCHEMA = pa.schema(
    [
        ("variant", pa.string()),
        ("settings", pa.string()),
        ("model", pa.string()),
        ("confidence_pct", pa.float64()),
        ("has_thresholds", pa.bool_()),
        ("is_studied", pa.bool_()),
        *nightly.SCHEMA,
        *fit_fields(ENSEMBLE_COLUMNS),
    ]
)

# The days in one piece of work.
STRETCH = 183


def fit_study(
    connection: Connection, scope: Scope, tests: Relation, sample_days: Relation | None = None
) -> Relation:
    """From `fct_flexibility_tests` and `int_sample_days`."""
    is_known = sample_days is not None and scope.days
    flawed = flawed_days(sample_days, scope.calendar) if is_known else {}
    stretches = [
        (baa, own[start : start + STRETCH])
        for baa, own in scope.needed_days(tests).items()
        for start in range(0, len(own), STRETCH)
    ]
    tables = (
        table.append_column(
            "is_studied", pa.repeat(table["baa"][0].as_py() in scope.days, len(table))
        )
        for table in run_variants(
            connection, scope, stretches, partial(fit_piece, flawed=flawed), "Fitting"
        )
    )
    return collect(connection, "study_fits", SCHEMA, tables)


def fit_piece(piece: Piece, flawed: Mapping[str, np.ndarray] | None = None) -> pa.Table:
    variant, area = piece
    # A variant's flaws are those of its own sample window.
    table = nightly.fits_of(area, (flawed or {}).get(area.baa))
    confidence = [area.days[day].confidence_pct for day in sorted(area.days)]
    table = table.append_column(
        "confidence_pct", [np.repeat(confidence, len(table) // len(confidence))]
    )
    constants = {
        "settings": variant.settings,
        "model": variant.model,
        "has_thresholds": variant.has_thresholds,
    }
    for name, value in constants.items():
        table = table.append_column(name, pa.repeat(value, len(table)))
    return table
