"""The fits behind the uncertainty requirement, and studies of other ways to fit it."""

from weim_rse.report.charts import axes
from weim_rse.report.charts.layers import Band, Cloud, Lines
from weim_rse.report.charts.plot import Plot
from weim_rse.report.charts.series import Categories, Series
from weim_rse.report.charts.style import BLUE, GREEN, INK, ORANGE, SLATE
from weim_rse.report.charts.table import AREA, Column, Table, grouped
from weim_rse.report.figure import Figure, Section
from weim_rse.report.scope import Scope
from weim_rse.report.sections._shared import METHOD_COLOURS, nothing_that_day
from weim_rse.report.sections.fits import FIGURE as SAMPLE_FITS
from weim_rse.report.sections.fits import HOUR

_ERRORS = f"in_dates(fct_forecast_errors) where clock_hour = {HOUR}"


def _component(name: str, tail: str) -> str:
    """A component's errors, and its published curve traced over their range."""
    return f"""
        select baa, '{name.title()}' as panel, advisory_{name}_mw as x,
            {name}_error_{tail}_mw as error_mw, caveat
        from {_ERRORS} qualify max(x) over (partition by baa) > min(x) over (partition by baa)
        union all by name
        select baa, '{name.title()}' as panel, low + (high - low) * step / 24 as x,
            {name}_intercept_mw + {name}_linear * x + {name}_quadratic_per_mw * x * x as curve_mw,
            {name}_histogram_mw as histogram_mw, caveat
        from fits inner join (
            select baa, min(advisory_{name}_mw) as low, max(advisory_{name}_mw) as high
            from {_ERRORS} group by baa having high > low
        ) using (baa) cross join range(25) as steps (step)"""


def _no_study(_scope: Scope) -> str:
    return "This release holds no study for these areas: the command weim study publishes one."


# The study's own average, unless the report is of one area.
_STUDIED = "baa = if({is_one_area}, getvariable('event_baa'), 'ALL')"

SECTION = Section(
    "methods",
    "Behind the uncertainty",
    "The mosaic method fits the errors of load, solar and wind to their forecasts, hour by hour, "
    "and combines the three curves. These figures use the advisory 15-minute forecasts. Where an "
    "area has none, its binding ones stand in.",
    [
        Figure(
            "component-fits",
            f"Errors against forecasts in hour ending {HOUR}",
            "Dots are the period's errors on the side that calls for upward ramp. Any curve and "
            "histogram value are those of its last day, fitted on that day's own sample.",
            f"""with fits as (
                from in_dates(fct_uncertainty_fits)
                where clock_hour = {HOUR} and direction = 'up' and load_intercept_mw is not null
                    -- A fit for a day that has only a day-ahead forecast is not of the period.
                    and trade_date <= (select last_trade_date from release)
                qualify trade_date = max(trade_date) over (partition by baa)
            )
            from ({_component("load", "max")} union all by name {_component("solar", "min")}
                union all by name {_component("wind", "min")})
            order by panel, baa, x, error_mw""",
            Plot(
                "15-minute forecast (MW)",
                "MW",
                [
                    Cloud(Series("error_mw", "Error", SLATE)),
                    Lines(
                        Series("histogram_mw", "Histogram", ORANGE),
                        Series("curve_mw", "Quantile regression", BLUE),
                    ),
                ],
                height=190,
                shares_scale=False,
            ),
            per_area=True,
        ),
        SAMPLE_FITS,
        Figure(
            "requirement-scatter",
            f"Upward requirement against the forecasts in hour ending {HOUR}",
            "The hour's first interval on each day of the period, at the 15-minute forecasts. The "
            "mosaic follows conditions; the histogram moves only with its sample.",
            f"""from (select errors.baa, errors.interval_start,
                errors.caveat, fitted.caveat as caveat_1,
                net_load_error_max_mw as error_mw, histogram_mw, mosaic_mw,
                unnest(['Net load', 'Load', 'Solar', 'Wind']) as panel,
                unnest([net_load_mw, advisory_load_mw, advisory_solar_mw, advisory_wind_mw]) as x
            from (from {_ERRORS} and interval_number = 1) as errors
            inner join (from in_dates(fct_uncertainty) where run = 'FMM' and direction = 'up')
                as fitted using (baa, interval_start)
            left join in_dates(fct_forecasts) as made
                on (made.baa, made.interval_start) = (errors.baa, errors.interval_start)
                and made.run = if(is_proxy, 'FMM', 'FMM_ADVISORY')
                and made.load_mw = advisory_load_mw
            where histogram_mw is not null)
            qualify bool_or(x != 0) over (partition by baa, panel)
            order by list_position(['Net load', 'Load', 'Solar', 'Wind'], panel), baa,
                interval_start""",
            Plot(
                "15-minute forecast (MW)",
                "MW",
                [
                    Cloud(
                        Series("error_mw", "Largest net load error", SLATE),
                        Series("histogram_mw", "Histogram", ORANGE),
                        Series("mosaic_mw", "Mosaic", BLUE),
                    )
                ],
                height=125,
            ),
            per_area=True,
        ),
        Figure(
            "daily-uncertainty",
            "Requirements and errors on {day}",
            "At the 15-minute forecasts. Downward requirements are drawn below zero.",
            """select baa, interval_start as x, net_load_error_min_mw, net_load_error_max_mw,
            caveats(errors.caveat) as caveat, caveats(fitted.caveat) as caveat_1, """
            + ", ".join(
                f"""max({name}_mw) filter (where direction = 'up') as {name}_up,
                -max({name}_mw) filter (where direction = 'down') as {name}_down"""
                for name in METHOD_COLOURS
            )
            + """ from on_day(fct_forecast_errors) as errors
            left join (from on_day(fct_uncertainty) where run = 'FMM') as fitted
                using (baa, interval_start)
            group by baa, x, net_load_error_min_mw, net_load_error_max_mw""",
            Plot(
                axes.day(15),
                "MW",
                [
                    Band(
                        Series("net_load_error_min_mw", "Net load error, smallest", INK),
                        Series("net_load_error_max_mw", "Net load error, largest", INK),
                    ),
                    Lines(
                        *(
                            Series(f"{name}_{way}", f"{name.title()}, {way}", colour, way == "down")
                            for name, colour in METHOD_COLOURS.items()
                            for way in ("up", "down")
                        )
                    ),
                ],
            ),
            per_area=True,
            when_empty=nothing_that_day,
        ),
        Figure(
            "daily-forecasts",
            "The forecasts behind the errors on {day}",
            "",
            "select *, interval_start as x from on_day(fct_forecast_errors)",
            Plot(
                axes.day(15),
                "MW",
                [
                    Lines(
                        Series("advisory_load_mw", "Load", INK),
                        Series("advisory_solar_mw", "Solar", ORANGE),
                        Series("advisory_wind_mw", "Wind", GREEN),
                    )
                ],
                height=150,
            ),
            per_area=True,
            when_empty=nothing_that_day,
        ),
        Figure(
            "area-profiles",
            "Each area's load, wind and solar",
            "Greatest 5-minute values in the whole release, however few its days, and each one's "
            "share of their sum. Where wind or solar was not supplied, the shares are not known.",
            """with flagged as (
                select *,
                    coalesce(caveat like '%renewables not supplied%', {is_older}) as is_lacking,
                    is_lacking and first_wind_date is null as lacks_wind,
                    is_lacking and first_solar_date is null as lacks_solar
                from in_scope(rpt_area_profiles)
            )
            select baa, area, caveat, max_load_mw,
                if(lacks_wind, null, max_wind_mw) as max_wind_mw,
                if(lacks_solar, null, max_solar_mw) as max_solar_mw,
                if(lacks_wind or lacks_solar, null, columns('_pct$'))
            from flagged order by place""",
            Table(
                [
                    AREA,
                    *(
                        column
                        for name in ("load", "wind", "solar")
                        for column in grouped(
                            name.title(),
                            (f"max_{name}_mw", "Peak (MW)", 0),
                            (f"{name}_pct", "Share (%)", 1),
                        )
                    ),
                ]
            ),
        ),
        Figure(
            "study",
            "Other samples and models, as studied",
            "Over the study's own dates, against each interval's worst error. For several "
            "areas this is their plain average. Less pinball loss is better.",
            f"""select * exclude (baa), direction || 'ward' as way from rpt_study
            where period_type = 'study' and {_STUDIED} order by direction desc, method, variant""",
            Table(
                [
                    Column("way", "Direction"),
                    Column("method", "Method"),
                    Column("variant", "Variant"),
                    Column("intervals", "Intervals", 0),
                    Column("coverage_pct", "Coverage (%)", 2),
                    Column("avg_requirement_mw", "Requirement (MW)", 1),
                    Column("closeness_mw", "Distance (MW)", 1),
                    Column("exceedance_mw", "Excess (MW)", 1),
                    Column("pinball_loss_mw", "Pinball loss (MW)", 2),
                ]
            ),
            when_empty=_no_study,
        ),
        Figure(
            "study-by-month",
            "Coverage of each variant, by month",
            "",
            f"""select period_start as x, variant as category, coverage_pct, caveat,
                upper(method[1]) || method[2:] || ', ' || direction || 'ward' as panel
            from rpt_study where period_type = 'month' and {_STUDIED}
                and period_start between '{{first_month}}' and '{{end}}'
            order by method, direction desc, variant""",
            Plot(
                axes.months_with_data,
                "%",
                [Categories("coverage_pct", is_stacked=False)],
                digits=2,
                height=150,
                columns=2,
                from_zero=False,
                is_trend=True,
            ),
            when_empty=_no_study,
        ),
    ],
)
