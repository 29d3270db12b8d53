"""Which inputs a published table lacks.

Each mart lists its `needs` in its YAML. A need is met by any one of its `|`-separated items, and
an item is an input table, `table.column`, or `table:RUN` for the rows of one run or market.
"""

from collections.abc import Collection, Iterable

from weim_rse.sql import Connection


def supplied_items(connection: Connection) -> set[str]:
    """The items that the loaded inputs hold."""
    rows = connection.execute("select item from raw.input_contents where row_count > 0").fetchall()
    return {item for (item,) in rows}


def missing_inputs(needs: Iterable[str], supplied: Collection[str]) -> str | None:
    """The unmet needs in words, or None if all are met."""
    options = [[item.strip() for item in need.split("|")] for need in needs]
    unmet = [items for items in options if not any(item in supplied for item in items)]
    return "; ".join(" or ".join(map(_in_words, items)) for items in unmet) or None


def _in_words(item: str) -> str:
    table, _, run = item.partition(":")
    return f"{table} ({run} rows)" if run else item
