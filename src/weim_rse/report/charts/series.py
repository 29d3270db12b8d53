"""Series: columns that a figure names, or the categories that its rows turn out to hold."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import cycle
from math import inf

from weim_rse.report import words
from weim_rse.report.charts.style import GREY, PALETTE
from weim_rse.report.scope import Row, merged_caveats


@dataclass(frozen=True)
class Series:
    field: str
    label: str
    colour: str
    is_dashed: bool = False


@dataclass(frozen=True)
class Categories:
    """One series for each value of the column `category`, by any `category_order`."""

    value: str
    colours: Mapping[str, str] = field(default_factory=dict)
    labels: Mapping[str, str] = field(default_factory=dict)
    # Colours by the column `category_order`, so that a bin keeps its colour when others are empty.
    ramp: Sequence[str] = ()
    is_stacked: bool = True
    is_reversed: bool = False

    def spread(self, rows: list[Row], keys: Sequence[str]) -> tuple[list[Row], list[Series]]:
        """One row per key, with a column per category. Users' text never names a column."""
        orders = {row["category"]: row.get("category_order") for row in rows}
        names = sorted(orders, key=lambda name: orders[name] or inf, reverse=self.is_reversed)
        colours = {"unknown": GREY, **self.colours}
        if self.ramp:
            ordered = {name: order for name, order in orders.items() if order}
            colours |= {
                n.casefold(): self.ramp[(o - 1) % len(self.ramp)] for n, o in ordered.items()
            }
        taken = {colours.get(name.casefold()) for name in names}
        spare = cycle([colour for colour in PALETTE if colour not in taken] or PALETTE)
        series = {
            name: Series(
                f"category_{index}",
                self.labels.get(name) or words.phrase(name),
                colours.pop(name.casefold(), "") or next(spare),
            )
            for index, name in enumerate(names)
        }
        wide: dict[tuple[object, ...], Row] = {}
        for row in rows:
            # In a stack, a category with no row holds nothing; one with a null is not known.
            blank = row | {one.field: 0 if self.is_stacked else None for one in series.values()}
            merged = wide.setdefault(tuple(row.get(key) for key in keys), blank)
            merged[series[row["category"]].field] = row[self.value]
            if row.get("caveat"):
                merged["caveat"] = merged_caveats([merged["caveat"], row["caveat"]])
        return list(wide.values()), list(series.values())


def with_values(series: Sequence[Series], rows: list[Row]) -> list[Series]:
    return [one for one in series if any(row.get(one.field) is not None for row in rows)]


def panels_of(rows: list[Row]) -> list[str | None]:
    """The values of the optional column `panel`, in the order of the rows."""
    return list(dict.fromkeys(row.get("panel") for row in rows))
