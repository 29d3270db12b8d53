"""Hourly intertie bids, and exports set against transfers."""

from weim_rse.report.charts import axes
from weim_rse.report.charts.layers import Lines, Stack
from weim_rse.report.charts.plot import Plot
from weim_rse.report.charts.series import Categories, Series
from weim_rse.report.charts.style import BLUE, BLUES, GREEN, INDIGO, INK, ORANGE, ORANGES, RED, SKY
from weim_rse.report.figure import Figure, Section

_PRIORITIES = {
    "transmission_right": ("Transmission rights", INDIGO),
    "day_ahead": ("Day-ahead self-schedules", SKY),
    "real_time": ("Real-time self-schedules", GREEN),
    "economic": ("Economic bids", ORANGE),
}
_CLEARED = Lines(Series("cleared_mw", "Cleared", INK, True))


def _volumes(category: str, order: str, where: str) -> str:
    """Mean volumes added up by category. A sum with an unknown part is unknown."""
    return f"""
        select baa, clock_hour as x, upper(flow[1]) || flow[2:] || 's' as panel,
            {category} as category, {order} as category_order,
            if(count(avg_bid_mw) = count(*), sum(avg_bid_mw), null) as bid_mw,
            if(bool_and(count(avg_cleared_mw) = count(*)) over whole,
                sum(sum(avg_cleared_mw)) over whole, null) as cleared_mw,
            caveats(caveat) as caveat
        from in_period(rpt_intertie_volumes) where clock_hour is not null and {where}
        group by baa, clock_hour, flow, category, category_order
        window whole as (partition by baa, clock_hour, flow)
        order by panel desc, category_order nulls last"""


def _prices(flow: str, first: str) -> Figure:
    bins = Categories("bid_mw", ramp=(*BLUES[:5], *ORANGES), is_reversed=flow == "export")
    return Figure(
        f"{flow}-prices",
        f"Economic {flow} bids, by price ($/MWh)",
        f"Means by hour. The {first} clear first, and are at the bottom.",
        _volumes("price_bin", "price_bin_order", f"priority = 'economic' and flow = '{flow}'"),
        Plot(axes.hours, "MW", [bins, _CLEARED], height=150),
        per_area=True,
    )


SECTION = Section(
    "interties",
    "Interties",
    "Hourly imports and exports are fixed in the hour-ahead process. Exports cleared there can "
    "rest on transfers that later markets do not deliver.",
    [
        Figure(
            "intertie-bids",
            "Intertie volume bid, by priority",
            "Means by hour. Wheels and dynamic resources are left out.",
            _volumes("priority", f"list_position({list(_PRIORITIES)}, priority)", "true"),
            Plot(
                axes.hours,
                "MW",
                [
                    Categories(
                        "bid_mw",
                        colours={name: colour for name, (_, colour) in _PRIORITIES.items()},
                        labels={name: label for name, (label, _) in _PRIORITIES.items()},
                    ),
                    _CLEARED,
                ],
                height=190,
            ),
            per_area=True,
        ),
        _prices("import", "lowest bids"),
        _prices("export", "highest bids"),
        Figure(
            "net-position",
            "Hourly exports against 5-minute transfers",
            "Means by hour, with exports below zero. Where the net is negative, the area exported "
            "more than the market brought in.",
            """select *, clock_hour as x, -avg_real_time_export_mw as self_scheduled_mw,
                -avg_economic_export_mw as economic_mw
            from in_period(rpt_net_positions) where clock_hour is not null""",
            Plot(
                axes.hours,
                "MW",
                [
                    Stack(
                        Series("avg_rtd_transfer_mw", "RTD net transfer", BLUE),
                        Series("self_scheduled_mw", "Real-time self-scheduled exports", GREEN),
                        Series("economic_mw", "Economic exports", ORANGE),
                    ),
                    Lines(
                        Series("avg_net_position_mw", "Net", INK),
                        Series("min_net_position_mw", "Lowest net in any 5 minutes", RED, True),
                    ),
                ],
                height=190,
            ),
            per_area=True,
        ),
    ],
)
