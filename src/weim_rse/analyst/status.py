"""Says what a release holds, and what to beware of in it."""

import json
import textwrap

from weim_rse.layout import Warehouse
from weim_rse.quality.verdict import describe
from weim_rse.release.read import open_release, release_folder, release_ids


def status(warehouse: Warehouse, release_id: str | None) -> str:
    with open_release(warehouse, release_id) as connection:
        (release,) = connection.sql("from release").to_arrow_table().to_pylist()
        warnings = connection.sql(
            "from dq_results where not is_passed order by table_name, check_name, row_key"
        ).to_arrow_table()
        empty = connection.execute(
            "select reason, list(table_name order by table_name) from dq_table_status "
            "where row_count = 0 group by reason order by reason"
        ).fetchall()
        filled, tables = connection.execute(
            "select count_if(row_count > 0), count(*) from dq_table_status"
        ).fetchall()[0]
    kind = "SYNTHETIC data" if release["is_synthetic"] else "real data"
    dates = f"{release['first_trade_date']} to {release['last_trade_date']}"
    lines = [
        f"Release      {release['release_id']} ({kind}, format {release['format_version']})",
        f"Folder       {release_folder(warehouse, release_id)}",
        f"Built        {release['built_at']:%Y-%m-%d %H:%M} UTC",
        f"Trade dates  {dates if release['first_trade_date'] else 'none'}",
        f"Input files  {len(json.loads(release['input_hashes']))}",
        f"Settings     {release['settings']}",
        f"Tables       {filled} of {tables} have rows",
        f"Kept         {', '.join(release_ids(warehouse))}",
        "",
        "Warnings" if warnings.num_rows else "No warnings.",
        *(f"  {line}" for line in describe(warnings.to_pylist())),
    ]
    if empty:
        lines += ["", "Empty tables"]
    for reason, names in empty:
        listed = textwrap.wrap(", ".join(names), 96)
        lines += [f"  {reason}", *(f"    {line}" for line in listed)]
    return "\n".join(lines)
