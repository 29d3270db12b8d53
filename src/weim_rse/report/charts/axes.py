"""Horizontal axes made of slots. Slots are numbered, so the reader's time zone plays no part."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

import altair as alt

from weim_rse.explain.target import PACIFIC
from weim_rse.report.period import Period, midnight
from weim_rse.report.scope import Row, Scope


@dataclass(frozen=True)
class Slots:
    """Slot `n` covers `n` to `n + 1`, and holds the row whose `x` is the nth key of `labels`."""

    title: str
    labels: dict[Any, str]
    ticks: dict[float, str]
    # The heading of the keys in a figure's CSV. Without one, it has the labels instead.
    heading: str = ""
    # Whether a reader can tell a slot from its neighbours' ticks, so that some can be left out.
    is_ordered: bool = True

    def encoding(self, field: str) -> Any:
        ticks = self.ticks
        lines = json.dumps([text.split("\n") for text in ticks.values()])
        axis = alt.Axis(
            title=self.title or None,
            values=list(ticks),
            labelExpr=f"{lines}[indexof({json.dumps(list(ticks))}, datum.value)]",
            labelFlush=False,
            labelOverlap="parity" if self.is_ordered else False,
            labelSeparation=5,
            grid=False,
        )
        scale = alt.Scale(domain=[0, len(self.labels)], nice=False)
        return alt.X(field=field, type="quantitative", scale=scale, axis=axis)


Axis = Callable[[list[Row], Scope], Slots]


def _centred(texts: list[str]) -> dict[float, str]:
    return {index + 0.5: text for index, text in enumerate(texts)}


def hours(rows: list[Row], _scope: Scope) -> Slots:
    ends = range(1, max(24, *(row["x"] for row in rows)) + 1)
    labels = {hour: f"Hour ending {hour}" for hour in ends}
    return Slots(
        "Hour ending (Pacific)", labels, _centred([str(hour) for hour in ends]), "Hour ending"
    )


def quarter_hours(_rows: list[Row], _scope: Scope) -> Slots:
    """Keyed by `4 * hour + interval`."""
    labels = {
        4 * hour + interval: f"Hour ending {hour}, interval {interval}"
        for hour in range(1, 25)
        for interval in range(1, 5)
    }
    ticks = {4.0 * hour - 2: str(hour) for hour in range(1, 25)}
    return Slots("Hour ending (Pacific)", labels, ticks)


def intervals_of_hour(_rows: list[Row], _scope: Scope) -> Slots:
    labels = {interval: f"Interval {interval}" for interval in range(1, 5)}
    return Slots("15-minute interval of the hour", labels, _centred(list("1234")), "Interval")


def months(_rows: list[Row], scope: Scope) -> Slots:
    return of_months(scope.period.history)


def months_with_data(rows: list[Row], scope: Scope) -> Slots:
    first = min(scope.period.start, *(row["x"] for row in rows))
    return of_months([start for start in scope.period.history if start >= first])


def of_months(starts: list[date]) -> Slots:
    texts = [f"{start:%b}\n{start:%Y}" for start in starts]
    return Slots("", {start: f"{start:%B %Y}" for start in starts}, _centred(texts), "Month")


def quarters(rows: list[Row], _scope: Scope) -> Slots:
    """From the first quarter with a row to the last."""
    spans = [Period.quarter_of(min(row["x"] for row in rows))]
    while spans[-1].end < max(row["x"] for row in rows):
        spans.append(Period.quarter_of(spans[-1].end + timedelta(1)))
    texts = [span.label.replace(" ", "\n") for span in spans]
    return Slots("", {span.start: span.label for span in spans}, _centred(texts), "Quarter")


def day(minutes: int) -> Axis:
    """The event's trade date, which has 23, 24 or 25 hours."""

    def slots(_rows: list[Row], scope: Scope) -> Slots:
        first, step = midnight(scope.event.trade_date), timedelta(minutes=minutes)
        end = midnight(scope.event.trade_date + timedelta(1))
        starts = [first + index * step for index in range((end - first) // step)]
        clock = [start.astimezone(PACIFIC) for start in starts]
        labels = {start: f"{time:%H:%M %Z}" for start, time in zip(starts, clock, strict=True)}
        ticks = {
            float(index): f"{time:%H:%M}"
            for index, time in enumerate(clock)
            if time.minute == 0 and time.hour % 2 == 0
        }
        return Slots("Pacific time", labels, ticks, "Interval start")

    return slots


def named(*names: str) -> Axis:
    """A slot for each name. A line break in one is kept under the axis."""
    labels = {name: name.replace("\n", " ") for name in names}
    return lambda _rows, _scope: Slots("", labels, _centred(list(names)), is_ordered=False)


def cases(rows: list[Row], _scope: Scope) -> Slots:
    """The intervals in the rows, side by side however far apart they are."""
    clock = {start: start.astimezone(PACIFIC) for start in sorted({row["x"] for row in rows})}
    labels = {start: f"{time:%Y-%m-%d %H:%M %Z}" for start, time in clock.items()}
    texts = [f"{time:%H:%M}\n{time:%b} {time.day}" for time in clock.values()]
    return Slots("Intervals rerun (Pacific time)", labels, _centred(texts), "Interval start")
