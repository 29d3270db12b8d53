"""The key figures that open the page, and the gate's warnings that close it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from weim_rse.analyst.warnings import Warned, warnings_of
from weim_rse.report.figure import Highlight, Section, Tile
from weim_rse.report.scope import Scope, fetch
from weim_rse.report.sections import SECTIONS, record, verdict
from weim_rse.report.settings import changed_rules as changed_rules


def tiles(scope: Scope, sections: Sequence[Section] = SECTIONS) -> list[Tile]:
    return [tile for section in sections for tile in section.tiles(scope)]


def opening(scope: Scope, highlights: Mapping[str, list[Highlight]]) -> Highlight | None:
    """The verdict. Without one, the monitor's word is next best, and then the posted limits."""
    found = verdict.verdict(scope) if "failures" in highlights else None
    if scope.rests_on_monitor and highlights.keys() & {"failures", "monitor"}:
        found = record.headline(scope)
    return found or next(
        iter([*highlights.get("limited", ()), *highlights.get("failures", ())]), None
    )


def warnings(scope: Scope) -> list[Warned]:
    """The whole release's warnings and notes, grouped as the build and `weim status` group them."""
    rows = fetch(
        scope.connection,
        """
        select * replace ('saw ' || coalesce(observed::varchar, 'nothing')
            || if(coalesce(bound, 'none') in ('none', 'at most 0', 'exactly 0', 'data'),
                '', '; allowed ' || bound) as observed)
        from dq_results where not is_passed order by row_key""",
    )
    # A report on one area is for that area: it names no other's rows.
    own = re.compile(rf"\b{re.escape(scope.only_area)}\b" if scope.only_area else "")
    return [
        replace(one, examples=[text for text in one.examples if own.search(text)][:3])
        for one in warnings_of(rows)
    ]
