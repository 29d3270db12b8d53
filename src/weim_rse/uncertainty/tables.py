"""Turns the engine's arrays into Arrow, and Arrow pieces into a dbt model's result."""

from collections.abc import Iterable, Sequence

import numpy as np
import pyarrow as pa

from weim_rse.sql import Connection, identifier
from weim_rse.uncertainty.compiled import Floats, Integers
from weim_rse.uncertainty.windows import Relation


def labels(names: Sequence[str], places: Integers) -> pa.Array:
    return pa.DictionaryArray.from_arrays(places.astype(np.int32), list(names))


def nullable(values: Floats) -> pa.Array:
    return pa.array(values, from_pandas=True)


def named_columns(names: Sequence[str], rows: Floats) -> dict[str, pa.Array]:
    return {name: nullable(column) for name, column in zip(names, rows.T.copy(), strict=True)}


def fit_fields(names: Iterable[str]) -> list[tuple[str, pa.DataType]]:
    """The types of the engine's columns."""
    counts = ("_degree", "_intervals")
    return [(name, pa.int32() if name.endswith(counts) else pa.float64()) for name in names]


def collect(
    connection: Connection, name: str, schema: pa.Schema, pieces: Iterable[pa.Table]
) -> Relation:
    """The pieces as one relation. DuckDB holds them, and spills to disk if there are many."""
    table = identifier(f"{name}_pieces")
    connection.register("piece", schema.empty_table())
    connection.execute(f"create or replace temp table {table} as from piece")
    for piece in pieces:
        connection.register("piece", piece)
        connection.execute(f"insert into {table} by name from piece")
    connection.unregister("piece")
    return connection.sql(f"from {table}")
