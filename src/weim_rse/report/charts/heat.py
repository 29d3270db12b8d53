"""A table of areas against months or hours, coloured by value."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import altair as alt

from weim_rse.report import words
from weim_rse.report.charts import axes
from weim_rse.report.charts.style import (
    DIVERGING,
    HEAT,
    NAME_WIDTH,
    PALE,
    ROWS,
    WIDTH,
    Tip,
    area_axis,
    tooltips,
)
from weim_rse.report.figure import Chart, Key
from weim_rse.report.period import Period
from weim_rse.report.scope import FOOTPRINT, Row, Scope

# A month with less than this share of its intervals evaluated is starred.
FULL_SHARE = 0.9
_NO_DATA = "#D9DDE1"


@dataclass(frozen=True)
class FailureHeat:
    """Rows have `area`, a month as `x`, `value`, `evaluated_intervals` and `failed_intervals`."""

    unit: str
    digits: int

    def draw(self, rows: list[Row], scope: Scope) -> Chart | None:
        rows = [row for row in rows if row["evaluated_intervals"]]
        if not rows:
            return None
        names = [name for baa, name in scope.areas.items() if baa != FOOTPRINT]
        slots = axes.months(rows, scope)
        cells = _cells(rows, names, slots, self._cell, "not evaluated")
        tips = [
            Tip("value", self.unit, self.digits + 1 if self.digits else 0),
            Tip("failed_intervals", "Intervals failed", 0),
            Tip("evaluated_intervals", "Intervals evaluated", 0),
        ]
        top = max(row["value"] or 0 for row in rows) or 1
        scale = alt.Scale(domain=[0, top], range=list(HEAT), type="sqrt", interpolate="rgb")
        legend = [Key(f"Evaluated, and never failed ({words.DASH})", "#FFFFFF")]
        legend.append(Key("Failed; darker is more", HEAT[1]))
        if any(cell["state"] == "not evaluated" for cell in cells):
            legend.append(Key("Not evaluated", _NO_DATA))
        if any("*" in cell["text"] for cell in cells):
            legend.append(Key(f"* Under {FULL_SHARE:.0%} of the month evaluated", "", "none"))
        if any("?" in cell["text"] for cell in cells):
            legend.append(Key("? Failed by an amount not reported", "", "none"))
        return Chart(_chart(names, slots, scale, tips, 11), cells, legend)

    def _cell(self, row: Row) -> Row:
        is_thin = row["evaluated_intervals"] < FULL_SHARE * Period("month", row["x"]).intervals
        failed, value = row["failed_intervals"], row["value"]
        amount = "?" if value is None else words.number(value, self.digits)
        return {
            "state": "failed" if failed else "never failed",
            "text": (amount if failed else words.DASH) + "*" * is_thin,
            "value": value,
            "shade": (value or 0) if failed else None,
            "failed_intervals": failed,
            "evaluated_intervals": row["evaluated_intervals"],
        }


@dataclass(frozen=True)
class HourlyHeat:
    """Rows have `area`, an hour as `x`, and a signed `value`."""

    unit: str
    digits: int

    def draw(self, rows: list[Row], scope: Scope) -> Chart | None:
        rows = [row for row in rows if row["value"] is not None]
        if not rows:
            return None
        names = list(dict.fromkeys(row["area"] for row in rows))
        slots = axes.hours(rows, scope)
        cells = _cells(rows, names, slots, self._cell, "no data")
        top = max(abs(row["value"]) for row in rows) or 1
        stops = [-top, -top / 8, 0, top / 8, top]
        scale = alt.Scale(domain=stops, range=list(DIVERGING), interpolate="rgb")
        legend = [Key("Load added", DIVERGING[-1]), Key("Load taken away", DIVERGING[0])]
        legend += [Key("No data", _NO_DATA)] * (len(cells) > len(rows))
        tips = [Tip("value", self.unit, self.digits + 1)]
        return Chart(_chart(names, slots, scale, tips, 9), cells, legend)

    def _cell(self, row: Row) -> Row:
        value = row["value"]
        text = words.number(round(value, self.digits), self.digits).replace(",", "")
        return {"state": "known", "text": text, "value": value, "shade": value}


def _cells(
    rows: list[Row], names: list[str], slots: axes.Slots, cell: Callable[[Row], Row], absent: str
) -> list[Row]:
    found = {(row["area"], row["x"]): cell(row) for row in rows}
    return [
        {"area": name, "x": index + 0.5, "label": label, "is_absent": (name, key) not in found}
        | found.get((name, key), {"state": absent, "text": ""})
        for name in names
        for index, (key, label) in enumerate(slots.labels.items())
    ]


def _chart(names: list[str], slots: axes.Slots, scale: Any, tips: Sequence[Tip], size: int) -> Any:
    width = WIDTH - NAME_WIDTH - 6
    where = [Tip("area", "Area"), Tip("label", "When"), Tip("state", "Result")]
    base = alt.Chart().encode(area_axis(names), tooltip=tooltips(*where, *tips))
    boxes = base.encode(slots.encoding("x0", width + 20), x2="x1:Q")
    plain = boxes.mark_rect(stroke=PALE, strokeWidth=0.6).encode(
        color=alt.condition("datum.is_absent", alt.value(_NO_DATA), alt.value("#FFFFFF"))
    )
    shaded = (
        boxes.transform_filter("isValid(datum.shade)")
        .mark_rect(stroke=PALE, strokeWidth=0.6)
        .encode(color=alt.Color("shade:Q", scale=scale, legend=None))
    )
    text = base.mark_text(fontSize=size).encode(slots.encoding("x", width + 20), text="text:N")
    return (
        alt.layer(plain, shaded, text, data=ROWS)
        .transform_calculate(x0="datum.x - 0.5", x1="datum.x + 0.5")
        .properties(width=width, height=16 * len(names))
    )
