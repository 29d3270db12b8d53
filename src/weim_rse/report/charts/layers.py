"""The marks of a plot. Each reads `x`, the middle of a slot, or `x0` and `x1`, its edges."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Self

import altair as alt

from weim_rse.report.charts.series import Categories, Series, with_values
from weim_rse.report.figure import Key
from weim_rse.report.scope import Row


@dataclass(frozen=True)
class Frame:
    """A panel's chart, and the encodings of a field on its two axes."""

    base: Any
    x: Callable[[str], Any]
    y: Callable[[str], Any]
    has_slots: bool

    def known(self, field: str) -> Any:
        return self.base.transform_filter(f"isValid(datum.{field})")

    def path(self, field: str) -> Any:
        """In slots a missing value breaks a line. In a scatter it is another layer's row."""
        return self.base if self.has_slots else self.known(field)


class Layer:
    series: Sequence[Series]

    def __init__(self, *series: Series) -> None:
        self.series = series

    def within(self, rows: list[Row]) -> Self:
        """The layer without the series that have no value at all."""
        return type(self)(*with_values(self.series, rows))

    def marks(self, frame: Frame) -> list[Any]:
        raise NotImplementedError

    def legend(self) -> list[Key]:
        raise NotImplementedError


class Lines(Layer):
    def marks(self, frame: Frame) -> list[Any]:
        return [
            frame.path(one.field)
            .mark_line(
                color=one.colour,
                strokeWidth=1.5 if one.is_dashed else 2,
                strokeDash=[5, 4] if one.is_dashed else [],
                strokeCap="round",
                strokeJoin="round",
            )
            .encode(frame.x("x"), frame.y(one.field))
            for one in self.series
        ]

    def legend(self) -> list[Key]:
        return [Key(s.label, s.colour, "dash" if s.is_dashed else "line") for s in self.series]


class Levels(Layer):
    """A level across each slot that has one."""

    def marks(self, frame: Frame) -> list[Any]:
        return [
            frame.known(one.field)
            .mark_rule(color=one.colour, strokeWidth=2.5)
            .encode(frame.x("x0"), frame.y(one.field), x2="x1")
            for one in self.series
        ]

    def legend(self) -> list[Key]:
        return [Key(one.label, one.colour, "line") for one in self.series]


class Dots(Layer):
    size, opacity = 36, 1.0

    def marks(self, frame: Frame) -> list[Any]:
        return [
            frame.known(one.field)
            .mark_circle(color=one.colour, size=self.size, opacity=self.opacity)
            .encode(frame.x("x"), frame.y(one.field))
            for one in self.series
        ]

    def legend(self) -> list[Key]:
        return [Key(one.label, one.colour, "dot") for one in self.series]


class Cloud(Dots):
    """Many faint dots."""

    size, opacity = 14, 0.55


class Whole(Layer):
    """A layer whose series make one shape, so that it needs them all."""

    def within(self, rows: list[Row]) -> Self:
        is_known = len(with_values(self.series, rows)) == len(self.series)
        return self if is_known else type(self)()


class Band(Whole):
    """The range between two series. It takes the first one's colour."""

    def marks(self, frame: Frame) -> list[Any]:
        low, high = self.series
        area = frame.path(low.field).mark_area(color=low.colour, opacity=0.16)
        return [area.encode(frame.x("x"), frame.y(low.field), y2=high.field)]

    def legend(self) -> list[Key]:
        low, high = self.series
        return [Key(f"{low.label} to {high.label.split(', ')[-1].lower()}", low.colour, "band")]


class Spans(Whole):
    """A floating bar between two series. It takes the first one's colour, and has a name."""

    def __init__(self, *series: Series, name: str = "") -> None:
        super().__init__(*series)
        self.name = name

    def within(self, rows: list[Row]) -> Self:
        return type(self)(*super().within(rows).series, name=self.name)

    def marks(self, frame: Frame) -> list[Any]:
        start, end = self.series
        base = frame.known(start.field).transform_calculate(
            left="datum.x0 + 0.12", right="datum.x1 - 0.12"
        )
        bars = base.transform_filter(f"isValid(datum.{end.field})").mark_rect(
            color=start.colour, stroke=start.colour, strokeWidth=0.6
        )
        return [bars.encode(frame.x("left"), frame.y(start.field), x2="right:Q", y2=end.field)]

    def legend(self) -> list[Key]:
        return [Key(self.name, self.series[0].colour)]


class Boxes(Whole):
    """Five percentiles, from the lowest: whiskers, a box and the median."""

    def marks(self, frame: Frame) -> list[Any]:
        lowest, low, median, high, highest = self.series
        base = frame.known(median.field).transform_calculate(
            left="datum.x0 + 0.15", right="datum.x1 - 0.15"
        )
        return [
            base.mark_rule(color=lowest.colour).encode(
                frame.x("x"), frame.y(lowest.field), y2=highest.field
            ),
            base.mark_rect(color=low.colour).encode(
                frame.x("left"), frame.y(low.field), x2="right:Q", y2=high.field
            ),
            base.mark_rule(color=median.colour, strokeWidth=1.5).encode(
                frame.x("left"), frame.y(median.field), x2="right:Q"
            ),
        ]

    def legend(self) -> list[Key]:
        lowest, low, median, _, highest = self.series
        return [
            Key(f"{lowest.label} to {highest.label}", lowest.colour, "line"),
            Key("Middle half", low.colour),
            Key(median.label, median.colour, "line"),
        ]


class Stack(Layer):
    """Bars: positive parts upward from zero, and negative parts downward."""

    def within(self, rows: list[Row]) -> Self:
        """Parts that are always zero would only crowd the legend, unless all are."""
        seen = [
            one for one in self.series if any(abs(row.get(one.field) or 0) >= 0.001 for row in rows)
        ]
        return type(self)(*(seen or with_values(self.series, rows)))

    def marks(self, frame: Frame) -> list[Any]:
        fields = [one.field for one in self.series]
        scale = alt.Scale(domain=fields, range=[one.colour for one in self.series])
        return [
            frame.base.transform_fold(fields, as_=["part", "amount"])
            .transform_filter("isValid(datum.amount)")
            .transform_stack(stack="amount", groupby=["x"], as_=["bottom", "top"])
            .transform_calculate(left="datum.x0 + 0.08", right="datum.x1 - 0.08")
            .mark_rect()
            .encode(
                frame.x("left"),
                frame.y("bottom"),
                x2="right:Q",
                y2="top:Q",
                color=alt.Color("part:N", scale=scale, legend=None),
            )
        ]

    def legend(self) -> list[Key]:
        return [Key(one.label, one.colour) for one in self.series]


class Shade(Layer):
    """The whole height of each slot in which the series has a value."""

    def marks(self, frame: Frame) -> list[Any]:
        return [
            frame.known(one.field)
            .mark_rect(color=one.colour, opacity=0.16)
            .encode(frame.x("x0"), x2="x1")
            for one in self.series
        ]

    def legend(self) -> list[Key]:
        return [Key(one.label, one.colour, "band") for one in self.series]


def spread(layers: Sequence[Layer | Categories], rows: list[Row]) -> tuple[list[Layer], list[Row]]:
    """Categories become a stack or lines, and layers with nothing to draw are dropped."""
    resolved: list[Layer] = []
    for layer in layers:
        if isinstance(layer, Categories):
            rows, series = layer.spread(rows, ("baa", "panel", "x"))
            resolved += [Stack(*series)] if layer.is_stacked else [Lines(*series), Dots(*series)]
        else:
            resolved.append(layer)
    drawn = [layer.within(rows) for layer in resolved]
    return [layer for layer in drawn if layer.series], rows
