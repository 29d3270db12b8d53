"""The caveats of a figure's rows, and of the rows behind a sentence."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from weim_rse.report import words
from weim_rse.report.scope import SLICES, Row, Scope

_READ = re.compile(rf"(?:\b({'|'.join(SLICES)})\()?\b((?:fct|rpt)_\w+)")


@dataclass(frozen=True)
class Caveats:
    # The areas that have each caveat. None stands for a table that has no areas.
    found: dict[str, list[str | None]]
    scope: Scope

    def of(self, baa: str | None = None) -> list[str]:
        return [text for text, areas in self.found.items() if baa is None or baa in areas]

    def sentence(self) -> str:
        """Each caveat, and whose it is."""
        return self._ended([text + self._whose(areas) for text, areas in self.found.items()])

    def short(self, baa: str | None = None) -> str:
        return self._ended(self.of(baa))

    def shortest(self) -> str:
        """For a tile, which stands near a sentence that has them all."""
        parts = self.of()
        return self._ended([parts[0], f"{len(parts) - 1} more"] if len(parts) > 2 else parts)

    def _whose(self, areas: list[str | None]) -> str:
        names = [self.scope.areas[baa] for baa in areas if baa]
        if not names or self.scope.area_count == 1:
            return ""
        return f" ({words.listed(names) if len(names) <= 3 else f'{len(names)} areas'})"

    def _ended(self, parts: list[str]) -> str:
        said = [f"Caveat{'s' * (len(parts) > 1)}: {'; '.join(parts)}."] if parts else []
        if self.scope.is_older:
            said.append(f"{'Other caveats' if parts else 'Caveats'} not recorded.")
        return " ".join(said)


def behind(scope: Scope, sql: str, about: Mapping[str, str] | None = None) -> Caveats:
    """`sql` need only name its tables in their slices, like `in_period(rpt_failures)`.

    `about` keeps to rows with these values, in the tables that have the columns.
    """
    rows = []
    for name, table in set(_READ.findall(sql)):
        columns = scope.columns.get(table, ())
        if "caveat" not in columns:
            continue
        run = "{run}" if re.search("uncertainty|error", table) else "T-40"
        kept = {"run": run} if table != "fct_forecasts" else {}
        where = [
            f"{c} = '{value}'" for c, value in {**kept, **(about or {})}.items() if c in columns
        ]
        if not name and "period_start" in columns and "period_type" not in (about or {}):
            where.append("period_start between '{start}' and '{end}'")
        if not name and "baa" in columns and scope.only_area:
            where.append("baa in (select baa from report_areas)")
        source = f"{name}({table})" if name else table
        rows += scope.rows(f"""select distinct {"baa" if name else "null"} as baa, caveat
            from {source} where {" and ".join(["caveat is not null", *where])}""")
    return of_rows(scope, rows)


def of_rows(scope: Scope, rows: Iterable[Row]) -> Caveats:
    found: dict[str, set[str | None]] = defaultdict(set)
    for row in (row for row in rows if row.get("caveat")):
        baa = row.get("baa") or scope.codes.get(row.get("area", ""))
        for text in row["caveat"].split("; "):
            found[text].add(baa if baa in scope.areas else None)
    order = [*scope.areas, None]
    ordered = {text: sorted(found[text], key=order.index) for text in sorted(found)}
    return Caveats(ordered, scope)


def said(scope: Scope, sql: str, **about: str) -> str:
    """The caveats of a highlight or a tile."""
    return behind(scope, sql, about).sentence()


def meanings(scope: Scope, page_text: str) -> list[tuple[str, str]]:
    """What each caveat that the page names means."""
    if "dim_caveats" not in scope.columns:
        return []
    rows = scope.rows("from dim_caveats order by caveat")
    return [(row["caveat"], row["meaning"]) for row in rows if row["caveat"] in page_text]
