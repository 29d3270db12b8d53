"""Layers of marks over hours, months, a day or a numeric axis, in one panel or several."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import altair as alt

from weim_rse.report.charts.axes import Axis, Slots
from weim_rse.report.charts.layers import Dots, Frame, Layer, Shade, spread
from weim_rse.report.charts.series import Categories, panels_of
from weim_rse.report.charts.style import INK, ROWS, WIDTH, Tip, tooltips
from weim_rse.report.figure import Chart, Key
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

    def draw(self, rows: list[Row], scope: Scope) -> Chart | None:
        layers, rows = spread(self.layers, [row for row in rows if row["x"] is not None])
        values = [s.field for layer in layers if not isinstance(layer, Shade) for s in layer.series]
        filled = [row for row in rows if any(row.get(field) is not None for field in values)]
        if not filled:
            return None
        panels = panels_of(filled)
        slots = None if isinstance(self.axis, str) else self.axis(filled, scope)
        rows = _in_slots(rows, filled, slots) if slots else filled
        kept = ["baa", "x", "label", *(tip.field for tip in self.tips)]
        kept += [one.field for layer in layers for one in layer.series]
        rows = [
            {name: row[name] for name in kept if name in row}
            | {"panel": panels.index(row.get("panel"))}
            for row in rows
        ]
        columns = 2 if len(panels) == 4 else min(self.columns, len(panels))
        width = (WIDTH + 14) // columns - _Y_AXIS_WIDTH - 20
        charts = [
            self._panel(layers, slots, index, width).properties(
                width=width, height=self.height, title=title or ""
            )
            for index, title in enumerate(panels)
        ]
        chart = alt.concat(*charts, columns=columns, data=ROWS).resolve_scale(
            y="shared" if self.shares_scale else "independent"
        )
        legend: dict[str, Key] = {}
        for key in (key for layer in layers for key in layer.legend()):
            legend.setdefault(key.label, key)
        return Chart(chart, rows, list(legend.values()))

    def _panel(self, layers: list[Layer], slots: Slots | None, index: int, width: int) -> Any:
        def x(field: str) -> Any:
            if slots:
                return slots.encoding(field, width)
            axis = alt.Axis(
                title=self.axis, tickCount=max(3, width // 70), labelSeparation=8, labelFlush=False
            )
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
        chart = alt.layer(*marks, *([self._hover(layers, frame)] if slots else []))
        chart = chart.transform_filter(f"datum.panel == {index}")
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
