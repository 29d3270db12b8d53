"""Writes a query's rows as a table, CSV or JSON."""

import json
import math
import re
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import chain, islice
from typing import Any, TextIO

import duckdb
from tabulate import tabulate

from weim_rse.analyst.contents import Contents
from weim_rse.analyst.tables import no_such_table
from weim_rse.errors import WeimError
from weim_rse.spreadsheet import write_csv
from weim_rse.sql import Connection

_TABLE_ROWS = 200

Row = tuple[Any, ...]


def run_query(connection: Connection, sql: str, form: str, out: TextIO) -> None:
    """Run the SQL and write its last result. `form` is table, csv, raw-csv or json."""
    try:
        if not connection.extract_statements(sql):
            raise WeimError("The query is empty.")
        connection.execute(sql)
        header = [column[0] for column in connection.description or []]
        rows = _rows(connection)
        if form == "table":
            out.write(as_table(header, list(islice(rows, _TABLE_ROWS))) + "\n")
            if next(rows, None) is not None:
                out.write(f"First {_TABLE_ROWS} rows. --format csv or json gives them all.\n")
        elif form == "json":
            _write_json(header, rows, out)
        else:
            write_csv(out, chain([header], rows), is_raw=form == "raw-csv")
    except duckdb.Error as error:
        if absent := re.search(r"Table with name (.+?) does not exist", str(error)):
            raise WeimError(no_such_table(absent[1], Contents(connection).columns)) from None
        raise WeimError(" ".join(str(error).split("\n\n")[0].split())) from None


def as_table(header: Sequence[str], rows: Sequence[Sequence[Any]]) -> str:
    """Aligned text. Numbers are shown to 0.001, and text exactly as it is."""
    aligned = [
        "right" if any(isinstance(cell, int | float | Decimal) for cell in column) else "left"
        for column in zip(*rows, strict=True)
    ]
    cells = [[_shown(cell) for cell in row] for row in rows]
    return tabulate(cells, header, disable_numparse=True, colalign=aligned or None)


def _rows(connection: Connection) -> Iterator[Row]:
    while batch := connection.fetchmany(10_000):
        yield from batch


def _shown(cell: Any) -> str:
    if isinstance(cell, float):
        return f"{cell:.3f}" if cell == 0 or abs(cell) >= 0.001 else f"{cell:.3g}"
    text = "" if cell is None else str(cell)
    return text if text.isprintable() else repr(text)[1:-1]


def _write_json(header: list[str], rows: Iterator[Row], out: TextIO) -> None:
    if len(set(header)) < len(header):
        raise WeimError("Two columns have one name, which JSON cannot hold: rename one with `as`.")
    out.write("[")
    for number, row in enumerate(rows):
        record = _plain(dict(zip(header, row, strict=True)))
        out.write(("," if number else "") + "\n" + json.dumps(record, default=str))
    out.write("\n]\n")


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value.isoformat() if isinstance(value, date) else value
