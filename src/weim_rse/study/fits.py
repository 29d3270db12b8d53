"""Every variant's fits, in the shape of the nightly ones."""

import json

import numpy as np
import pyarrow as pa

from weim_rse.sql import Connection
from weim_rse.study.running import Piece, run_variants
from weim_rse.study.scope import Scope
from weim_rse.uncertainty import nightly
from weim_rse.uncertainty.engine import ENSEMBLE_COLUMNS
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


def fit_study(connection: Connection, scope: Scope, tests: Relation) -> Relation:
    """`tests` is `fct_flexibility_tests`.

    On days with tests the other areas are fitted too, because the diversity benefit needs them.
    """
    days = dict(scope.days)
    if scope.other_days:
        judged = nightly.forecast_days(tests.filter("is_failed is not null"), scope.calendar)
        tested = {day for baa in days for day in judged.get(baa, [])}
        days |= {baa: sorted(tested.intersection(own)) for baa, own in scope.other_days.items()}
    stretches = [
        (baa, own[start : start + STRETCH])
        for baa, own in days.items()
        for start in range(0, len(own), STRETCH)
    ]
    tables = (
        table.append_column(
            "is_studied", pa.repeat(table["baa"][0].as_py() in scope.days, len(table))
        )
        for table in run_variants(connection, scope, stretches, fit_piece, "Fitting")
    )
    return collect(connection, "study_fits", SCHEMA, tables)


def fit_piece(piece: Piece) -> pa.Table:
    variant, area = piece
    table = area.table()
    confidence = [area.days[day].confidence_pct for day in sorted(area.days)]
    table = table.append_column(
        "confidence_pct", [np.repeat(confidence, len(table) // len(confidence))]
    )
    constants = {
        "settings": json.dumps(variant.changes, sort_keys=True),
        "model": variant.model,
        "has_thresholds": variant.has_thresholds,
    }
    for name, value in constants.items():
        table = table.append_column(name, pa.repeat(value, len(table)))
    return table
