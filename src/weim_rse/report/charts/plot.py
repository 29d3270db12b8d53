"""Layers of marks over hours, months, a day or a numeric axis, in one panel or several."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import altair as alt

from weim_rse.report.charts.axes import Axis, Slots
from weim_rse.report.charts.layers import Dots, Frame, Layer, Shade, spread
from weim_rse.report.charts.series import Categories, panels_of
from weim_rse.report.charts.style import INK, ROWS, Tip, tooltips
from weim_rse.report.figure import Chart, Key, Panels, Sheet
from weim_rse.report.scope import Row, Scope

_Y_AXIS_WIDTH = 58


@dataclass(frozen=True)
class Plot:
    """Rows have `x`, a column for each series and, to split the plot, `panel`."""

    # Slots, or the title of a numeric axis.
    axis: Axis | str
    unit: str
    layers: Sequence[Layer | Categories]
    tips: Sequence[Tip] = ()
    digits: int = 0
    height: int = 220
    columns: int = 3
    from_zero: bool = True
    shares_scale: bool = True
    # Whether it shows a change from month to month, and so needs two.
    is_trend: bool = False

    def draw(self, rows: list[Row], scope: Scope) -> Chart | str | None:
        layers, rows = spread(self.layers, [row for row in rows if row["x"] is not None])
        values = [s.field for layer in layers if not isinstance(layer, Shade) for s in layer.series]
        filled = [row for row in rows if any(row.get(field) is not None for field in values)]
        if not filled:
            return None
        # A tip that no row has would only say "not known".
        tips = [tip for tip in self.tips if any(row.get(tip.field) is not None for row in filled)]
        if len(tips) < len(self.tips):
            return replace(self, tips=tips, layers=layers).draw(rows, scope)
        panels = panels_of(filled)
        slots = None if isinstance(self.axis, str) else self.axis(filled, scope)
        if self.is_trend and len({row["x"] for row in filled}) < 2:
            return "There is data for one month only."
        sheet = self._sheet(layers, slots, filled, has_panels=panels != [None])
        rows = _in_slots(rows, filled, slots) if slots else filled
        kept = ["baa", "x", "label", *(tip.field for tip in self.tips)]
        kept += [one.field for layer in layers for one in layer.series]
        places = {title: index for index, title in enumerate(panels)}
        rows = [
            {name: row[name] for name in kept if name in row} | {"panel": places[row.get("panel")]}
            for row in rows
        ]
        legend: dict[str, Key] = {}
        for key in (key for layer in layers for key in layer.legend()):
            legend.setdefault(key.label, key)
        titles = [title or "" for title in panels]
        layout = Panels(titles, self.columns, _Y_AXIS_WIDTH + 6, "y" if self.shares_scale else "")
        return Chart(self._panel(layers, slots), rows, list(legend.values()), layout, sheet)

    def _sheet(
        self, layers: list[Layer], slots: Slots | None, rows: list[Row], *, has_panels: bool
    ) -> Sheet:
        headings = {"panel": "Panel"} if has_panels else {}
        headings["x"] = (slots.heading or "Label") if slots else str(self.axis)
        if slots:
            order = {key: index for index, key in enumerate(slots.labels)}
            rows = [row for row in rows if row["x"] in order]
            rows.sort(
                key=lambda row: (row.get("baa") or "", row.get("panel") or "", order[row["x"]])
            )
            if not slots.heading:
                rows = [row | {"x": slots.labels[row["x"]]} for row in rows]
        for layer in layers:
            unit = "" if isinstance(layer, Shade) else f" ({self.unit})"
            headings |= {one.field: one.label + unit for one in layer.series}
        return Sheet(headings | {tip.field: tip.label for tip in self.tips}, rows)

    def _panel(self, layers: list[Layer], slots: Slots | None) -> Any:
        def x(field: str) -> Any:
            if slots:
                return slots.encoding(field)
            axis = alt.Axis(title=self.axis, tickCount=5, labelSeparation=8, labelFlush=False)
            return alt.X(field=field, type="quantitative", scale=alt.Scale(zero=False), axis=axis)

        def y(field: str) -> Any:
            axis = alt.Axis(
                title=self.unit, tickCount=self.height // 36, minExtent=_Y_AXIS_WIDTH - 16
            )
            scale = alt.Scale(zero=self.from_zero)
            return alt.Y(field=field, type="quantitative", scale=scale, axis=axis, stack=None)

        frame = Frame(alt.Chart(), x, y, slots is not None)
        marks = []
        for layer in layers:
            drawn = layer.marks(frame)
            if not slots and isinstance(layer, Dots):
                where = Tip("x", str(self.axis), 0)
                drawn = [
                    mark.encode(
                        tooltip=tooltips(*self.tips, where, self._tip(one.field, one.label))
                    )
                    for mark, one in zip(drawn, layer.series, strict=True)
                ]
            marks += drawn
        chart = alt.layer(*marks, *([self._hover(layers, frame)] if slots else []), data=ROWS)
        chart = chart.properties(height=self.height)
        return chart.transform_calculate(x0="datum.x - 0.5", x1="datum.x + 0.5") if slots else chart

    def _tip(self, field: str, label: str) -> Tip:
        return Tip(field, f"{label} ({self.unit})", self.digits)

    def _hover(self, layers: list[Layer], frame: Frame) -> Any:
        """An unseen bar over each slot, whose tooltip has every series."""
        valued = [layer for layer in layers if not isinstance(layer, Shade)]
        named = {one.field: one.label for layer in valued for one in layer.series}
        tips = [Tip("label", "When"), *(self._tip(*pair) for pair in named.items()), *self.tips]
        return frame.base.mark_rect(color=INK, opacity=0).encode(
            frame.x("x0"), x2="x1", tooltip=tooltips(*tips)
        )


def _in_slots(rows: list[Row], filled: list[Row], slots: Slots) -> list[Row]:
    """A row for every slot of each area and panel, so that a gap shows as one."""
    found = {(row.get("baa"), row.get("panel"), row["x"]): row for row in rows}
    groups = dict.fromkeys((row.get("baa"), row.get("panel")) for row in filled)
    return [
        found.get((baa, panel, key), {})
        | {"baa": baa, "panel": panel, "x": index + 0.5, "label": label}
        for baa, panel in groups
        for index, (key, label) in enumerate(slots.labels.items())
    ]
