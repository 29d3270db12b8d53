"""The same errors fitted on a month and on a year, to show what the sample's length does."""

from collections import defaultdict
from dataclasses import dataclass

from weim_rse.report.charts.layers import Cloud, Lines
from weim_rse.report.charts.plot import Plot
from weim_rse.report.charts.series import Series
from weim_rse.report.charts.style import BLUE, GREY, RED
from weim_rse.report.figure import Chart, Figure
from weim_rse.report.scope import Row, Scope, merged_caveats

# Load, wind and solar all vary in this hour, in every season.
HOUR = 15
_MOST_DOTS = 60
_STEPS = 16
# The fewest intervals on which the market's rules fit a curve.
_FEWEST = 60


@dataclass(frozen=True)
class SampleFits:
    """Rows have `baa`, `panel`, `x`, `error_mw`, `quantile` and `is_recent`."""

    plot: Plot

    def draw(self, rows: list[Row], scope: Scope) -> Chart | str | None:
        samples = defaultdict(list)
        for row in rows:
            samples[row["baa"], row["panel"]].append(row)
        drawn = []
        for (baa, panel), year in samples.items():
            month = [row for row in year if row["is_recent"]]
            if len(month) >= _FEWEST and len(year) >= 2 * len(month):
                own = _traced("year", year) + _traced("month", month)
                drawn += [row | {"baa": baa, "panel": panel} for row in own]
        return self.plot.draw(drawn, scope) if drawn else "It takes two months of errors."


def _traced(name: str, sample: list[Row]) -> list[Row]:
    """Some of the sample's points, and its curve over their range."""
    # The solver takes a second to import, which a report without this figure need not spend.
    from weim_rse.uncertainty.solver import fit_quantile

    xs, errors = [row["x"] for row in sample], [row["error_mw"] for row in sample]
    curve = fit_quantile(xs, errors, sample[0]["quantile"])
    steps = [min(xs) + (max(xs) - min(xs)) * step / _STEPS for step in range(_STEPS + 1)]
    dots = sample[:: -(-len(sample) // _MOST_DOTS)]
    points = [
        {"x": row["x"], f"{name}_error_mw": row["error_mw"], "caveat": row["caveat"]}
        for row in dots
    ]
    caveat = merged_caveats(row["caveat"] for row in sample)
    heights = [curve.intercept + curve.linear * x + curve.quadratic * x * x for x in steps]
    return points + [
        {"x": x, f"{name}_mw": y, "caveat": caveat} for x, y in zip(steps, heights, strict=True)
    ]


FIGURE = Figure(
    "sample-fits",
    f"Curves fitted on a month and on a year, in hour ending {HOUR}",
    "A short sample follows the season, and a long one is steadier. Both end with the area's last "
    "day in the period, and the long one is shorter where history is. They are fitted for this "
    f"figure, and no test uses them. Up to {_MOST_DOTS} points of each are drawn.",
    f"""with errors as (
        select *, max(trade_date) over (partition by baa) as last_date
        from in_past(fct_forecast_errors) where clock_hour = {HOUR}
    ),
    points as (
        select baa, interval_start, caveat, trade_date > last_date - 30 as is_recent,
            (select 0.5 + confidence_pct / 200 from dim_trade_dates where trade_date = last_date)
                as upper,
            unnest(['Load', 'Solar', 'Wind']) as panel,
            unnest([advisory_load_mw, advisory_solar_mw, advisory_wind_mw]) as x,
            unnest([load_error_max_mw, solar_error_min_mw, wind_error_min_mw]) as error_mw
        from errors where last_date >= '{{start}}' and trade_date > last_date - 365
    )
    select baa, panel, x, error_mw, is_recent, caveat,
        if(panel = 'Load', upper, 1 - upper) as quantile
    from points where x is not null and error_mw is not null
    qualify max(x) over (partition by baa, panel) > min(x) over (partition by baa, panel)
    order by panel, baa, interval_start""",
    SampleFits(
        Plot(
            "15-minute forecast (MW)",
            "MW",
            [
                Cloud(
                    Series("year_error_mw", "Error, last 365 days", GREY),
                    Series("month_error_mw", "Error, last 30 days", RED),
                ),
                Lines(
                    Series("year_mw", "Fitted on the year", BLUE),
                    Series("month_mw", "Fitted on the month", RED),
                ),
            ],
            height=190,
            shares_scale=False,
        )
    ),
    per_area=True,
)
