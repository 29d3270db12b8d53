"""The input tables. Each module here lists its own in `TABLES`."""

from functools import cache

from weim_rse.discovery import submodules
from weim_rse.inputs.declaration import Table


@cache
def input_tables() -> dict[str, Table]:
    return {table.name: table for module in submodules(__name__) for table in module.TABLES}
