"""Keeps an export of the months that are over, which each release starts as a copy of.

Sorting and compressing the whole history would be most of a night's work. This export is only ever
added to. If one of its rows changes it is thrown away, so a release holds no trace of an old row.
"""

import json
import shutil
import zlib
from collections.abc import Sequence
from dataclasses import asdict
from datetime import date, timedelta
from pathlib import Path

from weim_rse.build.months import Kept, kept_tables, last_input_date
from weim_rse.release.read import read_json
from weim_rse.release.write import Form, export
from weim_rse.sql import Connection, identifier

# The market reposts its last few days, so a month settles only this long after it ends.
_REPOSTING = timedelta(10)
# A table with fewer rows than this is exported whole in a moment.
_FEWEST_ROWS = 200_000
_STATE = "settled.json"


def export_release(
    build: Connection, folder: Path, tables: Sequence[str], form: Form, settled: Path | None
) -> None:
    """Export the tables into `folder`, keeping their settled months in the folder `settled`."""
    wanted, base = dict.fromkeys(tables, "true"), None
    if settled and (edges := _edges(build, tables)):
        _bring_up_to_date(build, settled, edges, form)
        wanted |= {kept.name: kept.dating.between(edge, None) for kept, edge in edges.items()}
        base = settled
    elif settled:
        shutil.rmtree(settled, ignore_errors=True)
    export(build, folder, wanted, form, base)


def _edges(build: Connection, tables: Sequence[str]) -> dict[Kept, date]:
    """The tables that are worth it, each with the first date that is not settled."""
    kept = [table for table in kept_tables(build).values() if table.name in tables]
    last = last_input_date(build) if kept else None
    if last is None:
        return {}
    edges = {}
    for table in kept:
        edge = table.dating.period_of(last - _REPOSTING)
        rows = f"main.{identifier(table.name)} where {table.dating.between(None, edge)}"
        if build.sql(f"select count(*) from {rows}").fetchall()[0][0] >= _FEWEST_ROWS:
            edges[table] = edge
    return edges


def _bring_up_to_date(
    build: Connection, settled: Path, edges: dict[Kept, date], form: Form
) -> None:
    held = _held(settled, edges, form)
    if held == edges:
        return
    if not held:
        shutil.rmtree(settled, ignore_errors=True)
    draft = settled.with_suffix(".draft")
    shutil.rmtree(draft, ignore_errors=True)
    wanted = {kept.name: kept.dating.between(held.get(kept), edge) for kept, edge in edges.items()}
    export(build, draft, wanted, form, settled if held else None)
    state = {
        "form": asdict(form),
        "tables": {
            kept.name: [str(edge), kept.digest_before(edge)] for kept, edge in edges.items()
        },
        "checksums": _checksums(draft),
    }
    (draft / _STATE).write_text(json.dumps(state), encoding="utf-8")
    shutil.rmtree(settled, ignore_errors=True)
    draft.rename(settled)


def _held(settled: Path, edges: dict[Kept, date], form: Form) -> dict[Kept, date]:
    """How far each table is exported. Nothing, unless all of the export is right and undamaged."""
    state, by_name = read_json(settled / _STATE), {kept.name: kept for kept in edges}
    held = {}
    try:
        for name, (text, digest) in state["tables"].items():
            kept, edge = by_name[name], date.fromisoformat(text)
            if edge > edges[kept] or digest != kept.digest_before(edge):
                return {}
            held[kept] = edge
        is_right = state["form"] == asdict(form) and state["checksums"] == _checksums(settled)
    except (KeyError, ValueError, OSError):
        return {}
    return held if is_right else {}


def _checksums(folder: Path) -> dict[str, int]:
    sums = {}
    for path in folder.rglob("*"):
        if path.is_file() and path.name != _STATE:
            with path.open("rb") as file:
                total = 0
                while block := file.read(2**20):
                    total = zlib.crc32(block, total)
            sums[path.relative_to(folder).as_posix()] = total
    return sums
