"""Runs a study's pieces, here or on a cluster, with bounded memory and a progress bar."""

import sys
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import pyarrow as pa
from tqdm import tqdm

from weim_rse.parallel import map_pieces
from weim_rse.sql import Connection
from weim_rse.study.plan import Variant
from weim_rse.study.scope import Scope
from weim_rse.uncertainty.area import AreaFits

# An area, and some of its days.
Stretch = tuple[str, list[int]]
Piece = tuple[Variant, AreaFits]

# How many stretches have their histories in memory at once.
WAVE = 48


def progress_bar(scope: Scope, title: str, total: int) -> Any:
    """On a terminal it is drawn beneath the build's own bar, and cleared when done."""
    is_terminal = sys.stderr.isatty()
    return tqdm(
        total=total,
        desc=title,
        unit="piece",
        mininterval=1 if is_terminal else 30,
        position=int(is_terminal),
        leave=not is_terminal,
        disable=not (total and scope.shows_progress),
    )


def run_variants(
    connection: Connection,
    scope: Scope,
    stretches: Sequence[Stretch],
    work: Callable[[Piece], pa.Table],
    title: str,
) -> Iterator[pa.Table]:
    """Do the work for every variant on every stretch."""
    variants = scope.plan.fitted
    if not variants:
        return
    with progress_bar(scope, title, len(stretches) * len(variants)) as bar:
        for start in range(0, len(stretches), WAVE):
            pieces = []
            for baa, days in stretches[start : start + WAVE]:
                history = scope.history(connection, baa, days)
                pieces += [
                    (variant, AreaFits(baa, history, scope.calendar, scope.settings(variant, days)))
                    for variant in variants
                ]
            results = map_pieces(work, pieces, scope.scheduler)
            for (variant, _), table in zip(pieces, results, strict=True):
                bar.update()
                yield table.append_column("variant", pa.repeat(variant.name, len(table)))
