"""Colours, type and tooltips that all charts share."""

from dataclasses import dataclass
from typing import Any

import altair as alt

WIDTH = 780
# Room for the longest built-in area name.
NAME_WIDTH = 238

# Okabe and Ito's palette, then Paul Tol's: both are made for colour-blind readers.
BLUE, ORANGE, GREEN, RED = "#0072B2", "#E69F00", "#009E73", "#D55E00"
SKY, PINK, YELLOW = "#56B4E9", "#CC79A7", "#F0E442"
INDIGO, WINE, OLIVE, SAND, MINT = "#332288", "#882255", "#999933", "#DDCC77", "#99DDCC"
INK, SLATE, GREY, PALE = "#1B2733", "#5B6875", "#B4BBC2", "#E9ECEF"
PALETTE = (BLUE, ORANGE, GREEN, PINK, SKY, RED, YELLOW, INDIGO, OLIVE, WINE, MINT, SAND)
# Ordered from light to dark, so that they also read in greyscale.
BLUES = ("#D3E5F3", "#A3C8E4", "#6BA7D1", "#3682BA", "#155C96", "#0A3764")
ORANGES = ("#FDE3C3", "#F5A85A", "#B8500A")
# Light enough throughout for dark text.
HEAT = ("#FFF9EC", "#FDD592", "#EE8433")
DIVERGING = ("#5A9FD0", BLUES[0], "#FFFFFF", ORANGES[0], HEAT[2])

ROWS = alt.NamedData(name="rows")

_TEXT = {"labelFontSize": 11.5, "titleFontSize": 12, "labelColor": SLATE, "titleColor": SLATE}
CONFIG = {
    "font": "Helvetica Neue, Arial, Liberation Sans, sans-serif",
    "background": None,
    "padding": 2,
    "customFormatTypes": True,
    "view": {"stroke": None},
    "concat": {"spacing": 14},
    "mark": {"aria": False},
    "text": {"fontSize": 11, "color": INK},
    "title": {"fontSize": 12, "fontWeight": 600, "color": INK, "anchor": "start", "frame": "group"},
    "axis": _TEXT
    | {"titleFontWeight": "normal", "gridColor": PALE, "domainColor": GREY, "tickColor": GREY},
    "axisY": {"domain": False, "ticks": False, "labelPadding": 6},
    "legend": _TEXT | {"titleFontWeight": "normal"},
}


@dataclass(frozen=True)
class Tip:
    """A line of a tooltip. Without digits it is text."""

    field: str
    label: str
    digits: int | None = None


def tooltips(*tips: Tip) -> list[Any]:
    """`amount`, in page.js, writes a missing number as "not known"."""
    return [
        alt.Tooltip(field=tip.field, type="nominal", title=_quotable(tip.label))
        if tip.digits is None
        else alt.Tooltip(
            field=tip.field,
            type="quantitative",
            title=_quotable(tip.label),
            format=f",.{tip.digits}f",
            formatType="amount",
        )
        for tip in tips
    ]


def _quotable(label: str) -> str:
    # Vega-Lite pastes a title into an expression and escapes only its double quotes.
    return " ".join(label.split()).replace("\\", "\\\\")


def area_axis(names: list[str]) -> Any:
    """One row per name, in this order. page.js adds the labels, in the room that it has."""
    return alt.Y("area:N", scale=alt.Scale(domain=names))
