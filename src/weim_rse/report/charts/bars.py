"""A stacked bar for each area, with a count beside it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import altair as alt

from weim_rse.report.charts.series import Categories, Series, panels_of
from weim_rse.report.charts.style import (
    NAME_WIDTH,
    ROWS,
    SLATE,
    WIDTH,
    Tip,
    area_axis,
    tooltips,
)
from weim_rse.report.figure import Chart, Key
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
    # Whether the parts add up to 100.
    is_whole: bool = False
    is_ranked: bool = True
    tips: Sequence[Tip] = ()

    def draw(self, rows: list[Row], scope: Scope) -> Chart | None:
        if isinstance(self.parts, Categories):
            rows, series = self.parts.spread(rows, ("area", "panel"))
        else:
            series = [one for one in self.parts if any(row[one.field] for row in rows)]
            series = series or list(self.parts)
        if not rows:
            return None
        panels = panels_of(rows)
        if self.is_ranked:
            totals = Counter[str]()
            for row in rows:
                totals[row["area"]] += row["total"]
            rows = sorted(rows, key=lambda row: (-totals[row["area"]], row["area"]))
        names = list(dict.fromkeys(row["area"] for row in rows))
        width = (WIDTH - NAME_WIDTH + 10) // len(panels) - _COUNT_WIDTH - 14
        charts = [
            self._panel(series, names, index, width).properties(
                width=width, height=18 * len(names), title=title or ""
            )
            for index, title in enumerate(panels)
        ]
        kept = ["area", "total", *(one.field for one in series), *(t.field for t in self.tips)]
        rows = [
            {name: row[name] for name in kept} | {"panel": panels.index(row.get("panel"))}
            for row in rows
        ]
        chart = alt.concat(*charts, data=ROWS).resolve_scale(x="shared")
        return Chart(chart, rows, [Key(one.label, one.colour) for one in series])

    def _panel(self, series: list[Series], names: list[str], index: int, width: int) -> Any:
        fields = [one.field for one in series]
        tips = [
            Tip(one.field, one.label + " (%)" * ("%" in self.unit), self.digits) for one in series
        ]
        base = alt.Chart().encode(
            area_axis(names, has_labels=index == 0),
            tooltip=tooltips(Tip("area", "Area"), *tips, Tip("total", self.counted, 0), *self.tips),
        )
        scale = alt.Scale(domain=[0, 100]) if self.is_whole else alt.Scale()
        steps = 0.001 if self.digits else 1
        axis = alt.Axis(title=self.unit, tickCount=5, tickMinStep=steps, format=",~f")
        colours = alt.Scale(domain=fields, range=[one.colour for one in series])
        bars = (
            base.transform_fold(fields, as_=["part", "amount"])
            .transform_filter("isValid(datum.amount)")
            .transform_stack(stack="amount", groupby=["area"], as_=["left", "right"])
            .mark_bar(height=13, stroke="white", strokeWidth=0.4)
            .encode(
                x=alt.X("left:Q", scale=scale, axis=axis),
                x2="right:Q",
                color=alt.Color("part:N", scale=colours, legend=None),
            )
        )
        edge = width + _COUNT_WIDTH - 4
        totals = base.mark_text(align="right", x=edge).encode(text=alt.Text("total:Q", format=","))
        heading = alt.Chart(alt.InlineData([{}])).mark_text(
            align="right", x=edge, y=-8, text=self.counted, color=SLATE
        )
        in_panel = alt.layer(bars, totals).transform_filter(f"datum.panel == {index}")
        return alt.layer(in_panel, heading)
