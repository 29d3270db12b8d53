"""The key figures that open the page, and the gate's warnings that close it."""

import re
from dataclasses import dataclass

from weim_rse.report import words
from weim_rse.report.scope import Row, Scope, fetch
from weim_rse.report.sections import assistance, coverage, failures


@dataclass(frozen=True)
class Tile:
    value: str
    label: str


def tiles(scope: Scope) -> list[Tile]:
    found = []
    if tested := failures.totals(scope):
        areas = words.count(len(tested["tested"]), "area")
        found.append(Tile(words.share(tested["evaluated_pct"]), f"of tests evaluated, in {areas}"))
        found += [
            Tile(f"{failed:,}", f"failed 15-minute intervals, {direction}ward")
            for direction, failed in tested["failed"].items()
        ]
    if (cost := assistance.cost(scope)) is not None:
        found.append(
            Tile(
                cost.replace("at least ", "\N{GREATER-THAN OR EQUAL TO}"),
                "in assistance energy surcharges",
            )
        )
    method = coverage.method_in_force(scope)
    if (covered := coverage.by_method(scope).get(method)) is not None:
        found.append(Tile(words.share(covered), f"of errors covered by {method} uncertainty"))
    return found


def warnings(scope: Scope) -> list[Row]:
    """Each check that warned, with its worst rows. They are about the whole release."""
    checks = fetch(
        scope.connection,
        """
        select
            table_name, check_name, any_value(meaning) as meaning, max(failed_rows) as failed_rows,
            list(coalesce(row_key, 'all rows') || ': saw ' || coalesce(observed::varchar, 'nothing')
                || '; allowed ' || coalesce(bound, '') order by row_key) as examples
        from dq_results
        where not is_passed
        group by all
        order by table_name, check_name""",
    )
    # A report on one area is for that area: it names no other's rows.
    own = re.compile(rf"\b{re.escape(scope.only_area)}\b" if scope.only_area else "")
    return [row | {"examples": [e for e in row["examples"] if own.search(e)][:3]} for row in checks]
