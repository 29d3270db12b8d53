"""A stacked bar for each area, with a count beside it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import altair as alt

from weim_rse.report.charts.series import Categories, Series, panels_of
from weim_rse.report.charts.style import ROWS, SLATE, Tip, area_axis, tooltips
from weim_rse.report.figure import Chart, Key, Panels, Sheet
from weim_rse.report.scope import Row, Scope

_COUNT_WIDTH = 62


@dataclass(frozen=True)
class Bars:
    """Rows have `area`, `total` and, to split the chart, `panel`. The largest total is first."""

    parts: Sequence[Series] | Categories
    unit: str
    # The heading of the totals.
    counted: str
    digits: int = 1
    # Whether the parts are shares of the total. A bar is then as long as its total, so that one
    # failure does not look like a hundred.
    is_whole: bool = False
    is_ranked: bool = True
    tips: Sequence[Tip] = ()
    # What a bar stands for, if not an area. Rows then have `name` in place of `area`.
    named: str = ""

    def draw(self, rows: list[Row], scope: Scope) -> Chart | None:
        key = "name" if self.named else "area"
        if isinstance(self.parts, Categories):
            rows, series = self.parts.spread(rows, ("baa", key, "panel"))
        else:
            series = [one for one in self.parts if any(row[one.field] for row in rows)]
            series = series or list(self.parts)
        if not rows:
            return None
        panels = panels_of(rows)
        if self.is_ranked:
            totals = Counter[str]()
            for row in rows:
                totals[row[key]] += row["total"]
            rows = sorted(rows, key=lambda row: (-totals[row[key]], row[key]))
        names = list(dict.fromkeys(row[key] for row in rows))
        if self.is_whole:
            rows = [row | {f"{s.field}_count": _count(row, s) for s in series} for row in rows]
        parts = [tip for one in series for tip in self._tips(one)]
        tips = [*parts, Tip("total", self.counted, 0), *self.tips]
        headings = {"panel": "Panel"} if panels != [None] else {}
        headings[key] = self.named or "Area"
        return Chart(
            self._panel(series, names, [Tip("area", headings[key]), *tips]),
            [
                {tip.field: row[tip.field] for tip in tips}
                | {"baa": row.get("baa") if self.named else None, "area": row[key]}
                | {"panel": panels.index(row.get("panel"))}
                for row in rows
            ],
            [Key(one.label, one.colour) for one in series],
            Panels([title or "" for title in panels], 2, _COUNT_WIDTH + 4, "x"),
            Sheet(headings | {tip.field: tip.label for tip in tips}, rows),
        )

    def _tips(self, part: Series) -> list[Tip]:
        """What the bar shows comes first."""
        if not self.is_whole:
            return [Tip(part.field, part.label + " (%)" * ("%" in self.unit), self.digits)]
        return [
            Tip(f"{part.field}_count", f"{part.label} ({self.counted.lower()})", 1),
            Tip(part.field, f"{part.label} (%)", self.digits),
        ]

    def _panel(self, series: list[Series], names: list[str], tips: list[Tip]) -> Any:
        fields = [one.field for one in series]
        base = alt.Chart().encode(area_axis(names), tooltip=tooltips(*tips))
        axis = alt.Axis(
            title=self.counted if self.is_whole else self.unit,
            tickCount=5,
            tickMinStep=1 if self.is_whole or not self.digits else 0.001,
            format=",~f",
        )
        colours = alt.Scale(domain=fields, range=[one.colour for one in series])
        bars = (
            base.transform_fold(fields, as_=["part", "amount"])
            .transform_filter("isValid(datum.amount)")
            .transform_calculate(span="datum.amount" + " * datum.total / 100" * self.is_whole)
            .transform_stack(stack="span", groupby=["area"], as_=["left", "right"])
            .mark_bar(height=13)
            .encode(
                x=alt.X("left:Q", axis=axis),
                x2="right:Q",
                color=alt.Color("part:N", scale=colours, legend=None),
            )
        )
        edge: dict[str, Any] = {"align": "right", "x": "width", "dx": _COUNT_WIDTH - 4}
        totals = base.mark_text(**edge).encode(text=alt.Text("total:Q", format=","))
        heading = alt.Chart(alt.InlineData([{}])).mark_text(
            **edge, y=-8, text=self.counted, color=SLATE
        )
        # An unseen bar over the whole row has the tooltip, as a short bar is hard to hit.
        layers = bars, totals, heading, base.mark_rect(color=SLATE, opacity=0)
        return alt.layer(*layers, data=ROWS).properties(height=18 * len(names))


def _count(row: Row, part: Series) -> float | None:
    return None if row[part.field] is None else round(row[part.field] * row["total"] / 100, 3)
