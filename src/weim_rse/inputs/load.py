"""Fills the `raw` schema from an input folder."""

import hashlib
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import duckdb

from weim_rse.errors import WeimError
from weim_rse.inputs import limits
from weim_rse.inputs.areas import Areas
from weim_rse.inputs.findings import Finding, Notice, printable, warning
from weim_rse.inputs.oasis.combine import combine
from weim_rse.inputs.oasis.reports import READINGS
from weim_rse.inputs.open.files import input_files, is_mapping, label
from weim_rse.inputs.open.mapping import Rule, read_rules
from weim_rse.inputs.raw_schema import create_schema
from weim_rse.inputs.reader import Context, FileReader
from weim_rse.inputs.sheets.row_checks import mixed_date_orders
from weim_rse.inputs.store.cache import Cache, Entry, SheetRecord
from weim_rse.inputs.store.duplicates import Merged, merge
from weim_rse.inputs.store.row_files import Part, trade_date
from weim_rse.inputs.tables import input_tables
from weim_rse.inputs.words import folded
from weim_rse.parallel import map_pieces
from weim_rse.sql import Connection


@dataclass(frozen=True)
class _File:
    path: Path
    label: str
    sha256: str
    # Its size and time of change when it was hashed.
    state: tuple[int, int]


def load_inputs(
    connection: Connection, folder: Path | None, cache: Path, *, borrowed_cache: Path | None = None
) -> None:
    """Create `raw.<table>` for every input, and the `raw.input_*` tables about them.

    The tables are views of Parquet files in the cache. Faults in a file raise nothing: they go to
    `raw.input_findings`, where the input gate finds them. With no folder, every table is empty.
    """
    try:
        _load(connection, folder, Cache(cache, borrowed_cache))
    except OSError as error:
        where = f" at {printable(str(error.filename))}" if error.filename else ""
        raise WeimError(f"Cannot read the inputs{where}: {error.strerror or error}.") from None
    except (duckdb.IOException, duckdb.OutOfMemoryException) as error:
        raise WeimError(f"Cannot read the inputs: {str(error).splitlines()[0]}") from None


def _load(connection: Connection, folder: Path | None, cache: Cache) -> None:
    files = list(map_pieces(partial(_hashed, folder), input_files(folder))) if folder else []
    mappings = [file for file in files if is_mapping(file.path)]
    rules = [rule for file in mappings for rule in read_rules(file.path, file.label)]
    home = (folder.parent if folder.is_file() else folder).resolve().name if folder else ""
    context = Context(home, rules)
    entries = _read_all(connection, cache, context, [f for f in files if f not in mappings])
    statuses = {sheet.status for entry in entries.values() for sheet in entry.sheets}
    if files and statuses <= {"unused", "ignored"}:
        names = ", ".join(printable(file.label) for file in files[:5]) + ", ..." * (len(files) > 5)
        reasons = [f" {f.file}: {f.seen}." for e in entries.values() for f in e.findings]
        raise WeimError(
            f"No file in {folder} fits an input table ({names}).{''.join(reasons[:3])} "
            "`weim template` lists the tables."
        )

    parts: dict[str, list[Part]] = defaultdict(list)
    findings = _unused_rules(rules, list(entries.values())) if folder and folder.is_dir() else []
    for entry in entries.values():
        findings += entry.findings
        for part in entry.parts:
            parts[part.table].append(part)
    _refuse_long_span([part for own in parts.values() for part in own])
    supplied = {
        name: merge(connection, cache, t, parts[name]) for name, t in input_tables().items()
    }
    read = [sheet for entry in entries.values() for sheet in entry.sheets]
    oasis = combine(connection, cache, parts[READINGS.name], supplied, read)
    findings = oasis.reviewed(findings + mixed_date_orders(read))
    findings += [found for table in oasis.tables for found in table.findings]

    sheets = [(f.label, f.sha256, sheet) for f, e in entries.items() for sheet in e.sheets]
    sheets += [(f.label, f.sha256, SheetRecord(printable(f.label), "mapping")) for f in mappings]
    create_schema(connection, oasis.tables, sheets, findings)
    oasis.add_to_schema(connection)
    cache.prune()


def _hashed(folder: Path, path: Path) -> _File:
    state = _state(path)
    if state[0] > limits.FILE_BYTES:
        limit = f"{limits.FILE_BYTES // 2**30} GB"
        raise WeimError(f"{printable(str(path))} is over the limit of {limit} a file. Split it.")
    with path.open("rb") as file:
        return _File(
            path, label(path, folder), hashlib.file_digest(file, "sha256").hexdigest(), state
        )


def _state(path: Path) -> tuple[int, int]:
    status = path.stat()
    return status.st_size, status.st_mtime_ns


def _read_all(
    connection: Connection, cache: Cache, context: Context, files: Sequence[_File]
) -> dict[_File, Entry]:
    """Read every file, knowing the user's own areas, which any of the files may hold."""
    read = partial(_read, connection, cache, context)
    built_in = Areas.known()
    # The likely holders are read first, so that the others are nearly always read only once.
    likely = [
        file
        for file in files
        if "balancingareas" in folded(file.label)
        or any(rule.table == "balancing_areas" for rule in context.rules_for(file.label))
    ]
    areas = _areas(connection, [read(built_in, file) for file in likely])
    entries = list(map_pieces(partial(read, areas), files))
    if (found := _areas(connection, entries)) != areas:
        entries = list(map_pieces(partial(read, found), files))
    return dict(zip(files, entries, strict=True))


def _areas(connection: Connection, entries: list[Entry]) -> Areas:
    table = input_tables()["balancing_areas"]
    parts = [part for entry in entries for part in entry.parts if part.table == table.name]
    rows = Merged(table, parts).rows_sql()
    return Areas.known(connection.execute(f"select baa, name from ({rows})").fetchall())


def _read(
    connection: Connection, cache: Cache, context: Context, areas: Areas, file: _File
) -> Entry:
    def parse(folder: Path) -> Entry:
        with connection.cursor() as cursor:
            entry = FileReader(cursor, context, areas, folder).read(file.path, file.label)
        if _state(file.path) != file.state:
            raise WeimError(f"{printable(file.label)} changed while it was read. Run this again.")
        return entry

    def has_same_rules(entry: Entry) -> bool:
        return all(list(map(repr, context.rules_for(m))) == r for m, r in entry.rules.items())

    made_from = (file.sha256, file.label, context.folder_name, areas)
    return cache.get(made_from, parse, has_same_rules)


def _unused_rules(rules: list[Rule], entries: list[Entry]) -> list[Finding]:
    used = {rule for entry in entries for own in entry.rules.values() for rule in own}
    return [
        warning(Notice.UNUSED_RULE, "no file fits {}", printable(rule.match)).at(
            rule.table, printable(rule.origin)
        )
        for rule in rules
        if repr(rule) not in used and not rule.optional and not rule.ignore
    ]


def _refuse_long_span(parts: list[Part]) -> None:
    """A mistyped year would otherwise stretch the calendar, and every fit, over decades."""
    timed = [part for part in parts if part.span]
    if not timed:
        return
    first, last = min(timed, key=lambda p: p.span[0]), max(timed, key=lambda p: p.span[1])
    if last.span[1] - first.span[0] > limits.SPAN_YEARS * 365.25 * 86_400:
        raise WeimError(
            f"The inputs span over {limits.SPAN_YEARS} years, from "
            f"{trade_date(first.span[0])} in {first.source_file} to "
            f"{trade_date(last.span[1])} in {last.source_file}. Look for a mistyped year."
        )
