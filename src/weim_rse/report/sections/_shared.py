"""Series and phrases that mean the same in several sections."""

from collections.abc import Callable

from weim_rse.report import words
from weim_rse.report.charts.layers import Boxes, Dots, Layer
from weim_rse.report.charts.series import Series
from weim_rse.report.charts.style import (
    BLUE,
    BLUES,
    GREEN,
    INDIGO,
    INK,
    ORANGE,
    PINK,
    RED,
    SAND,
    SKY,
    SLATE,
    WINE,
    YELLOW,
    Tip,
)
from weim_rse.report.figure import no_rows
from weim_rse.report.scope import Scope

DIRECTIONS = ("up", "down")
TESTS = ("capacity", "flexibility")
# The four tests that an area takes in each interval, and the SQL for a row's label.
KINDS = (
    Series("up_flexibility", "Upward flexibility", BLUE),
    Series("up_capacity", "Upward capacity", ORANGE),
    Series("down_flexibility", "Downward flexibility", SKY),
    Series("down_capacity", "Downward capacity", SAND),
)
# A row of fct_test_results whose capability lies within the range of its requirement.
IS_UNDETERMINED = "(is_failed is null and shortfall_high_mw is not null)"
KIND_OF_ROW = "if(direction = 'up', 'Upward ', 'Downward ') || test"

HASP = Series("hasp_mw", "HASP (hour-ahead)", ORANGE, is_dashed=True)
FMM = Series("fmm_mw", "FMM (15-minute)", BLUE)
RTD = Series("rtd_mw", "RTD (5-minute)", GREEN)
MARKET_CHANGES = (
    Series("hasp_to_fmm_mw", "HASP to FMM", SKY),
    Series("fmm_to_rtd_mw", "FMM to RTD", ORANGE),
)
WHOLE_CHANGE = Series("hasp_to_rtd_mw", "HASP to RTD", INK)
# A month with less than a day of data, such as the edge of a download, has no useful spread.
WHOLE_DAYS = "clock_hour is null and coverage_pct >= 3"
MONTH_NOTE = (
    "A month may be incomplete: its tooltip says how much of it has data. One with less than a day "
    "is left out."
)
MONTH_TIPS = (Tip("intervals", "Intervals", 0), Tip("coverage_pct", "Month with data (%)", 0))
MARKET_ORDER = "list_position(['HASP', 'FMM', 'RTD'], market)"

METHOD_COLOURS = {"histogram": ORANGE, "mosaic": BLUE, "calibrated": GREEN}

FUEL_COLOURS = {
    "gas": ORANGE,
    "hydro": BLUE,
    "solar": YELLOW,
    "wind": GREEN,
    "battery": PINK,
    "storage": PINK,
    "coal": WINE,
    "nuclear": INDIGO,
    "imports": SKY,
    "exports": SAND,
}

# For the marts that publish a distribution.
BOXES: tuple[Layer, ...] = (
    Boxes(
        Series("p05_mw", "5th", SLATE),
        Series("p25_mw", "25th", BLUES[1]),
        Series("p50_mw", "Median", INK),
        Series("p75_mw", "75th", BLUES[1]),
        Series("p95_mw", "95th percentile", SLATE),
    ),
    Dots(Series("avg_mw", "Mean", RED)),
)


def rests_on_monitor(scope: Scope) -> bool:
    return scope.rests_on_monitor


def has_many_areas(scope: Scope) -> bool:
    return scope.area_count > 1


def has_one_area(scope: Scope) -> bool:
    return scope.area_count == 1


def no_failure(direction: str) -> Callable[[Scope], str]:
    """Why a figure of failures is empty. No failure is not the same as no result."""

    def reason(scope: Scope) -> str:
        found = scope.rows(f"""
            select sum(evaluated_intervals) as evaluated, sum(failed_intervals) as failed
            from in_period(rpt_failures) where direction = '{direction}'""")
        if not found or not found[0]["evaluated"]:
            return f"No {direction}ward test was evaluated in {scope.period.label}."
        if found[0]["failed"]:
            return f"None of the {direction}ward failures applies here."
        return f"No {direction}ward failure in the intervals evaluated."

    return reason


def none_or_no_rows(table: str, none: str, where: str = "true") -> Callable[[Scope], str]:
    """`none` if the table has rows for the period, so that the figure's filter left them out."""

    def reason(scope: Scope) -> str:
        has_rows = scope.rows(f"from in_period({table}) where {where} limit 1")
        return none if has_rows else no_rows(scope)

    return reason


def most_of_any(scope: Scope) -> str:
    """Ends a sentence on the area that leads. The report may hold only some of the market."""
    return ", the most of any area in this report." if scope.area_count > 1 else "."


def part_of_period(pct: float | None) -> str:
    """Says so where a figure rests on part of the period."""
    return (
        "" if pct is None or pct >= 100 else f" The data covers {words.share(pct)} of the period."
    )


def nothing_that_day(scope: Scope) -> str:
    return scope.fill("No data on {day}.")
