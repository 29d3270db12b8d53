"""Says how input files are read, with the build's own loader and checks."""

import os
import textwrap
from collections import defaultdict
from pathlib import Path
from tempfile import TemporaryDirectory

from tabulate import tabulate

from weim_rse.analyst.empty import best_inputs, would_fill
from weim_rse.analyst.history import NEED_HISTORY, days_needed, history_lacking
from weim_rse.analyst.warnings import sections, warnings_of
from weim_rse.build.settings import settings_in_force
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
        results = run_checks(connection, input_checks(connection, quoting=True)).to_pylist()
        faults = describe(r for r in results if r["severity"] == "blocking" and not r["is_passed"])
        titled = {
            "Files": _indented(_files(connection)),
            "Series": _indented(_series(connection)),
            "Published tables": [] if faults else _indented(_published(connection, with_needs)),
            **sections(warnings_of(results), in_full=True),
            "Faults": _indented(faults),
        }
    blocks = ["\n".join([title, *lines]) for title, lines in titled.items() if lines]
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
            status, table_name, min(read_as), min(ignored_headers), sum(row_count),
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


def _published(connection: Connection, with_needs: bool) -> list[str]:
    supplied = supplied_items(connection)
    lacks = {table.name: missing_inputs(table.needs, supplied) for table in published_tables()}
    too_short = _short_history(connection)
    ready, waiting, by_lack = [], [], defaultdict(list)
    for name, lack in sorted(lacks.items()):
        if lack:
            by_lack[lack if with_needs else "other inputs (--needs says which)"].append(name)
        elif too_short and name in NEED_HISTORY:
            waiting.append(name)
        else:
            ready.append(name)
    groups = {"Have their inputs:": ready, f"{too_short} Empty until then:": waiting}
    groups |= {f"Empty without {lack}:": names for lack, names in sorted(by_lack.items())}
    lines = []
    for title, names in groups.items():
        lines += [*textwrap.wrap(title, 96), *_wrapped(", ".join(names))] * bool(names)
    best = best_inputs(lacks.values())[:1]
    return lines + [f"To add: {would_fill(name, count)}." for name, count in best]


def _short_history(connection: Connection) -> str | None:
    """An error takes a 5-minute and a 15-minute forecast of load."""
    longest = connection.execute(f"""
        with loads as (
            select baa, series = 'RTD' as is_rtd, max(last_start) as last_start,
                max(value_counts['load_mw']) / if(is_rtd, 288, 96) as days, max(day_count) as dates
            from raw.input_series
            where table_name = 'forecasts' and series in ('RTD', 'FMM', 'FMM_ADVISORY')
            group by baa, is_rtd
        )
        select baa, min(days) as days, {_DATES.format("min(last_start)")}, min(dates) from loads
        group by baa having count(*) = 2 order by days desc, baa limit 1""").fetchone()
    settings = settings_in_force({})
    if longest is None:
        return history_lacking(None, settings)
    baa, days, last, dates = longest
    # A few hours of many dates may be enough for those hours. Dates are counted in UTC.
    is_enough = days_needed(dates - 1, last, settings) == 0
    return None if is_enough else history_lacking((baa, days, last), settings)


def _indented(lines: list[str]) -> list[str]:
    return [f"  {line}" for line in lines]


def _wrapped(text: str) -> list[str]:
    return textwrap.wrap(text, 96, initial_indent="  ", subsequent_indent="  ")
