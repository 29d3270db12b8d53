"""The demo's input tables. Each module's `generate(market)` yields (table name, rows) pairs."""

from collections.abc import Iterator

import pyarrow as pa

Rows = Iterator[tuple[str, pa.Table]]
