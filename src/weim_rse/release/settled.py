"""Keeps an export of the months that are over, which each release starts as a copy of.

Sorting and compressing the whole history would be most of a night's work. This export is only ever
added to. If one of its rows changes it is thrown away, so a release holds no trace of an old row.
Nearly all of its bytes are in the last release, so between builds only the others are stored.
"""

import json
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from weim_rse.build.months import Kept, kept_tables, last_input_date
from weim_rse.release import blocks
from weim_rse.release.parquet import can_write
from weim_rse.release.read import read_json
from weim_rse.release.write import Form, export
from weim_rse.sql import Connection, identifier

# The market reposts its last few days, so a month settles only this long after it ends.
_REPOSTING = timedelta(10)
# A table with fewer rows than this is exported whole in a moment.
_FEWEST_ROWS = 200_000
_STATE = "settled.json"


def export_release(
    build: Connection,
    folder: Path,
    tables: Sequence[str],
    form: Form,
    settled: Path | None,
    last_release: Path | None = None,
) -> None:
    """Export the tables into `folder`, keeping their settled months in the folder `settled`.

    `last_release` is where the last call's `folder` is now, if it has moved.
    """
    wanted = dict.fromkeys(tables, "true")
    edges = _edges(build, tables) if settled else {}
    if not (settled and edges):
        if settled:
            shutil.rmtree(settled, ignore_errors=True)
        export(build, folder, wanted, form)
        return
    wanted |= {kept.name: kept.dating.between(edge, None) for kept, edge in edges.items()}
    with _whole_export(build, settled, last_release, edges, form) as base:
        export(build, folder, wanted, form, base)
        shutil.rmtree(settled, ignore_errors=True)
        blocks.store(base, folder, settled)
    ends = {kept.name: [str(edge), kept.digest_before(edge)] for kept, edge in edges.items()}
    state = {"form": asdict(form), "tables": ends, "folder": str(folder)}
    (settled / _STATE).write_text(json.dumps(state), "utf-8")


def _edges(build: Connection, tables: Sequence[str]) -> dict[Kept, date]:
    """The tables that are worth it, each with the first date that is not settled."""
    kept = [table for table in kept_tables(build).values() if table.name in tables]
    last = last_input_date(build) if kept else None
    if last is None:
        return {}
    edges = {}
    for table in kept:
        edge = table.dating.period_of(last - _REPOSTING)
        rows = f"{identifier(table.name)} where {table.dating.between(None, edge)}"
        ((count,),) = build.sql(f"select count(*) from {rows}").fetchall()
        if count >= _FEWEST_ROWS and can_write(build.sql(f"from {rows}").types):
            edges[table] = edge
    return edges


@contextmanager
def _whole_export(
    build: Connection, settled: Path, release: Path | None, edges: dict[Kept, date], form: Form
) -> Iterator[Path]:
    """A folder with the tables up to their edges, made from the stored export if that is right."""
    work = settled.with_suffix(".draft")
    shutil.rmtree(work, ignore_errors=True)
    before, after = work / "before", work / "after"
    try:
        state = read_json(settled / _STATE)
        held = _held(state, edges, form)
        if not (held and blocks.restore(settled, release or Path(state["folder"]), before)):
            held = {}
        if held != edges:
            rows = {k.name: k.dating.between(held.get(k), edge) for k, edge in edges.items()}
            export(build, after, rows, form, before if held else None)
            shutil.rmtree(before, ignore_errors=True)
        yield before if held == edges else after
    finally:
        shutil.rmtree(work, ignore_errors=True)


def _held(state: dict[str, Any], edges: dict[Kept, date], form: Form) -> dict[Kept, date]:
    """How far each table is exported. Nothing, unless all of the export's rows are still right."""
    by_name = {kept.name: kept for kept in edges}
    held = {}
    try:
        for name, (text, digest) in state["tables"].items():
            kept, edge = by_name[name], date.fromisoformat(text)
            if edge > edges[kept] or digest != kept.digest_before(edge):
                return {}
            held[kept] = edge
        return held if state["form"] == asdict(form) else {}
    except (KeyError, ValueError):
        return {}
