"""The key figures that open the page, and the gate's warnings that close it."""

import json
import re
from collections.abc import Mapping, Sequence

from weim_rse.report.figure import Highlight, Section, Tile
from weim_rse.report.scope import Row, Scope, fetch
from weim_rse.report.sections import SECTIONS, verdict


def tiles(scope: Scope, sections: Sequence[Section] = SECTIONS) -> list[Tile]:
    return [tile for section in sections for tile in section.tiles(scope)]


def opening(scope: Scope, highlights: Mapping[str, list[Highlight]]) -> Highlight | None:
    """The verdict. Without one, the posted limits are next best, and then the monitor's word."""
    found = verdict.verdict(scope) if "failures" in highlights else None
    return found or next(
        iter([*highlights.get("limited", ()), *highlights.get("failures", ())]), None
    )


def changed_rules(scope: Scope) -> list[str]:
    """The release's settings under which it computes something other than what the market did."""
    rules = {"rules_as_of", "holidays_are_weekend", "exclude_long_start"}
    rules |= scope.columns.get("dim_trade_dates", set())
    settings = json.loads(scope.release["settings"])
    return [f"{name} = {value}" for name, value in settings.items() if name in rules]


def warnings(scope: Scope) -> list[Row]:
    """Each check that warned, with its worst rows. They are about the whole release."""
    checks = fetch(
        scope.connection,
        """
        select
            table_name, check_name, any_value(meaning) as meaning, max(failed_rows) as failed_rows,
            list(coalesce(row_key, 'all rows') || ': saw ' || coalesce(observed::varchar, 'nothing')
                || if(coalesce(bound, 'none') in ('none', 'at most 0', 'exactly 0', 'data'),
                    '', '; allowed ' || bound)
                order by row_key) as examples
        from dq_results
        where not is_passed
        group by all
        order by table_name, check_name""",
    )
    # A report on one area is for that area: it names no other's rows.
    own = re.compile(rf"\b{re.escape(scope.only_area)}\b" if scope.only_area else "")
    return [row | {"examples": [e for e in row["examples"] if own.search(e)][:3]} for row in checks]
