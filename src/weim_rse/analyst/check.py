"""Says how input files are read, with the build's own loader and checks."""

import os
import textwrap
from collections import defaultdict
from pathlib import Path
from tempfile import TemporaryDirectory

from tabulate import tabulate

from weim_rse.inputs.load import load_inputs
from weim_rse.inputs.needs import missing_inputs, supplied_items
from weim_rse.layout import Warehouse
from weim_rse.quality.gate import run_checks
from weim_rse.quality.input_checks import input_checks
from weim_rse.quality.verdict import describe
from weim_rse.release.reference import published_tables
from weim_rse.sql import Connection, connect, literal

# A nightly download leaves thousands of files. Beyond this many, a report's are shown as one.
_MOST_DOWNLOADS = 12
_DATES = "timezone('America/Los_Angeles', {})::date"


def check_inputs(path: Path, warehouse: Warehouse, *, with_needs: bool) -> tuple[str, bool]:
    """The report, and whether the inputs would pass the gate."""
    with TemporaryDirectory(prefix="weim-check-") as scratch, connect() as connection:
        connection.execute(f"""
            set temp_directory = {literal(Path(scratch) / "spill")};
            set memory_limit = {literal(os.environ.get("WEIM_MEMORY_LIMIT", "2GB"))};
            set preserve_insertion_order = false""")
        load_inputs(
            connection, path, Path(scratch) / "cache", borrowed_cache=warehouse.cache / "inputs"
        )
        results = run_checks(connection, input_checks(connection)).to_pylist()
        warnings, faults = (
            describe(row for row in results if row["severity"] == kind and not row["is_passed"])
            for kind in ("warning", "blocking")
        )
        sections = {
            "Files": _files(connection),
            "Series": _series(connection),
            "Published tables": []
            if faults
            else _published(supplied_items(connection), with_needs),
            "Warnings": warnings,
            "Faults": faults,
        }
    blocks = [
        "\n".join([title, *(f"  {line}" for line in lines)])
        for title, lines in sections.items()
        if lines
    ]
    verdict = "A build would stop on these faults." if faults else "The inputs are ready to build."
    return "\n\n".join([*blocks, verdict]), not faults


def _files(connection: Connection) -> list[str]:
    rows = connection.execute(f"""
        with files as (
            select *, status in ('read', 'no data')
                and regexp_matches(coalesce(table_name, 'NO_DATA'), '^[A-Z_]+$')
                and count(*) over (partition by table_name, status) > {_MOST_DOWNLOADS} as is_pooled
            from raw.input_files
        )
        select min(source_file) || if(is_pooled, format(' and {{:,}} more', count(*) - 1), ''),
            status, table_name, min(read_as), min(ignored_columns), sum(row_count),
            min(first_trade_date), max(last_trade_date),
            list_sort(list_distinct(flatten(list(string_split(areas, ', ')))))
        from files group by is_pooled, if(is_pooled, '', source_file), status, table_name
        order by 1, 3""").fetchall()
    lines = []
    for name, status, table, read_as, ignored, count, first, last, areas in rows:
        facts = [f"{count:,} rows"] * (status == "read" or count > 0)
        facts += [f"{first} to {last}"] * bool(first) + [" ".join(areas)] * bool(areas)
        kind = table if status == "read" else f"{status} {table or ''}".strip()
        details = [f"{kind}: {read_as}" if read_as else kind, "; ".join(facts)]
        details += [f"not read: {ignored}"] * bool(ignored)
        lines.append(name)
        lines += [line for text in details for line in _wrapped(text)]
    return lines


def _series(connection: Connection) -> list[str]:
    rows = connection.execute(f"""
        select table_name, series, count(*), {_DATES.format("min(first_start)")},
            {_DATES.format("max(last_start)")}, sum(row_count), sum(missing_rows)
        from raw.input_series group by all order by all""").fetchall()
    headers = ["table", "rows of", "areas", "from", "to", "rows", "gaps"]
    return tabulate(rows, headers, tablefmt="plain", intfmt=",").splitlines() if rows else []


def _published(supplied: set[str], with_needs: bool) -> list[str]:
    by_lack: dict[str, list[str]] = defaultdict(list)
    for name, needs in sorted((table.name, table.needs) for table in published_tables()):
        lack = missing_inputs(needs, supplied) or ""
        by_lack[lack if with_needs or not lack else "other inputs (--needs says which)"].append(
            name
        )
    lines = []
    for lack, names in sorted(by_lack.items()):
        lines += textwrap.wrap(f"Empty without {lack}:" if lack else "Have their inputs:", 96)
        lines += _wrapped(", ".join(names))
    return lines


def _wrapped(text: str) -> list[str]:
    return textwrap.wrap(text, 96, initial_indent="  ", subsequent_indent="  ")
