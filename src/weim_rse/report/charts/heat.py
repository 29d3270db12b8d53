"""A table of areas against months or hours, coloured by value."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import floor
from typing import Any

import altair as alt

from weim_rse.report import words
from weim_rse.report.charts import axes
from weim_rse.report.charts.style import (
    DIVERGING,
    HEAT,
    PALE,
    ROWS,
    Tip,
    area_axis,
    tooltips,
)
from weim_rse.report.figure import Chart, Key, Panels, Sheet
from weim_rse.report.scope import FOOTPRINT, Row, Scope

NO_DATA = "#D9DDE1"
_RANGE = {
    "likely": "likely",
    "likely_low": "certainly at least",
    "likely_high": "certainly at most",
}
_MONITORS, _LIKELY = "\N{DAGGER}", "~"


@dataclass(frozen=True)
class FailureHeat:
    """Rows have `area`, a month as `x`, `value`, `evaluated_intervals` and `failed_intervals`.

    They may have `is_complete`, `undetermined_intervals`, `is_monitors` for a month that is the
    monitor's own, `is_floor` for a value that is a lower bound, and `likely` and `most` for
    the best guess and the upper bound of such a value.
    """

    unit: str
    digits: int
    # The rows to show have these values. The colours span all rows, so that tables compare.
    only: Mapping[str, str] = field(default_factory=dict)

    def draw(self, rows: list[Row], scope: Scope) -> Chart | None:
        own = [row for row in rows if row.get("evaluated_intervals") or row.get("likely")]
        taken = {_place(row) for row in own}
        rows = own + [row for row in rows if row.get("is_monitors") and _place(row) not in taken]
        top = max((row.get("likely") or row["value"] or 0 for row in rows), default=0) or 1
        rows = [row for row in rows if self.only.items() <= row.items()]
        if not rows:
            return None
        names = [name for baa, name in scope.areas.items() if baa != FOOTPRINT]
        slots = axes.months(rows, scope)
        tips = [
            Tip("value", self.unit, self.digits + 1 if self.digits else 0),
            *(
                Tip(name, f"{self.unit}, {what}", self.digits + 1 if self.digits else 0)
                for name, what in _RANGE.items()
            ),
            Tip("failed_intervals", "Intervals failed", 0),
            Tip("likely_failed_intervals", "Intervals likely failed", 0),
            Tip("evaluated_intervals", "Intervals with a verdict", 0),
            Tip("undetermined_intervals", "Intervals undetermined", 0),
            Tip("month", "Month is"),
        ]
        scale = alt.Scale(domain=[0, top], range=list(HEAT), type="sqrt", interpolate="rgb")
        shown = [row | self._cell(row) for row in rows]
        if not any(row.get("likely") for row in rows):
            tips = [tip for tip in tips if not tip.field.startswith("likely")]
        texts = "".join(row["text"] for row in shown)
        legend = [
            Key(f"No failure found ({words.DASH})", "#FFFFFF"),
            Key(f"Darkest is {words.number(top, self.digits)}, in all four tests", HEAT[2]),
        ]
        if len(rows) < len(names) * len(slots.labels):
            legend.append(Key("No verdict", NO_DATA))
        marks = {
            "*": "Some of the month has no verdict",
            words.AT_LEAST: "At least",
            "?": "Failed by an amount not known",
            _LIKELY: "Likely; the tooltip has the certain range",
            _MONITORS: "The market monitor's figure, transcribed by a model",
        }
        legend += [Key(f"{m} {meaning}", "", "none") for m, meaning in marks.items() if m in texts]
        return table(shown, names, slots, scale, tips, legend, absent="not evaluated")

    def _cell(self, row: Row) -> Row:
        failed, value = row.get("failed_intervals"), row["value"]
        has_failed = row.get("has_failed", bool(failed))
        if row.get("is_monitors"):
            month, mark = "the monitor's figure", _MONITORS
        elif row.get("is_complete", True):
            month, mark = "complete", ""
        else:
            month, mark = (
                "incomplete" if row["is_complete"] is False else "not known to be complete",
                "*",
            )
        amount = "?" if value is None else words.number(value, self.digits)
        if row.get("is_floor") and value is not None:
            # Rounded down, or it would be no lower bound.
            least = floor(value * 10**self.digits) / 10**self.digits
            amount = words.AT_LEAST + words.number(least, self.digits) if least else ">0"
        state = "failed" if has_failed else "never failed"
        if likely := row.get("likely"):
            state, has_failed = "failed" if has_failed else "likely failed", True
            amount = _LIKELY + words.number(likely, self.digits)
        return {
            "state": state,
            "text": (amount if has_failed else words.DASH) + mark,
            "value": None if likely else value,
            "likely_low": value if likely else None,
            "likely_high": row.get("most") if likely else None,
            "shade": (likely or value or 0) if has_failed else None,
            "month": month,
            "failed_intervals": failed,
            "evaluated_intervals": row.get("evaluated_intervals"),
            "undetermined_intervals": row.get("undetermined_intervals"),
        }


def _place(row: Row) -> tuple[Any, ...]:
    return row["area"], row["x"], row.get("test"), row.get("direction")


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
        top = max(abs(row["value"]) for row in rows) or 1
        stops = [-top, -top / 8, 0, top / 8, top]
        scale = alt.Scale(domain=stops, range=list(DIVERGING), interpolate="rgb")
        legend = [Key("Load added", DIVERGING[-1]), Key("Load taken away", DIVERGING[0])]
        legend += [Key("No data", NO_DATA)] * (len(rows) < len(names) * len(slots.labels))
        tips = [Tip("value", self.unit, self.digits + 1)]
        shown = [row | self._cell(row) for row in rows]
        return table(shown, names, slots, scale, tips, legend, absent="no data", size=9)

    def _cell(self, row: Row) -> Row:
        value = row["value"]
        text = words.number(round(value, self.digits), self.digits).replace(",", "")
        return {"state": "known", "text": text, "value": value, "shade": value}


def table(
    rows: list[Row],
    names: list[str],
    slots: axes.Slots,
    scale: Any,
    tips: Sequence[Tip],
    legend: Sequence[Key],
    *,
    absent: str,
    size: float = 10.5,
) -> Chart:
    """Rows have `area`, `x`, `text`, `state`, the tips' fields and `shade`, null for no colour.

    A cell with no row is grey, and its state is `absent`.
    """
    kept = ["state", "text", "shade", *(tip.field for tip in tips)]
    found = {(row["area"], row["x"]): {name: row.get(name) for name in kept} for row in rows}
    cells = [
        {"area": name, "x": index + 0.5, "label": label, "panel": 0}
        | {"is_absent": (name, key) not in found}
        | found.get((name, key), {"state": absent, "text": ""})
        for name in names
        for index, (key, label) in enumerate(slots.labels.items())
    ]
    headings = {"area": "Area", "x": slots.heading} | {tip.field: tip.label for tip in tips}
    ordered = sorted(rows, key=lambda row: (row["area"], row["x"]))
    sheet = Sheet(headings | {"state": "Result", "text": "As shown"}, ordered)
    panels = Panels([""], 1, 6, slots=len(slots.labels), slot_width=36 if size >= 10 else 28)
    return Chart(_chart(names, slots, scale, tips, size), cells, legend, panels, sheet)


def _chart(
    names: list[str], slots: axes.Slots, scale: Any, tips: Sequence[Tip], size: float
) -> Any:
    where = [Tip("area", "Area"), Tip("label", "When"), Tip("state", "Result")]
    base = alt.Chart().encode(area_axis(names), tooltip=tooltips(*where, *tips))
    boxes = base.encode(slots.encoding("x0"), x2="x1:Q")
    plain = boxes.mark_rect(stroke=PALE, strokeWidth=0.6).encode(
        color=alt.condition("datum.is_absent", alt.value(NO_DATA), alt.value("#FFFFFF"))
    )
    shaded = (
        boxes.transform_filter("isValid(datum.shade)")
        .mark_rect(stroke=PALE, strokeWidth=0.6)
        .encode(color=alt.Color("shade:Q", scale=scale, legend=None))
    )
    text = base.mark_text(fontSize=size).encode(slots.encoding("x"), text="text:N")
    return (
        alt.layer(plain, shaded, text, data=ROWS)
        .transform_calculate(x0="datum.x - 0.5", x1="datum.x + 0.5")
        .properties(height=16 * len(names))
    )
