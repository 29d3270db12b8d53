"""Why areas failed, what would have avoided it, and what to hold on the next day."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from weim_rse.explain.causes import cause_in_words
from weim_rse.outlook.day import read_day
from weim_rse.report import caveats, words
from weim_rse.report.charts import axes
from weim_rse.report.charts.bars import Bars
from weim_rse.report.charts.layers import Band, Dots, Lines
from weim_rse.report.charts.plot import Plot
from weim_rse.report.charts.series import Categories, Series
from weim_rse.report.charts.style import BLUE, ORANGE, Tip
from weim_rse.report.charts.table import AREA, Column, Table, grouped
from weim_rse.report.figure import Chart, Figure, Highlight, Section
from weim_rse.report.scope import Row, Scope, merged_caveats
from weim_rse.report.sections._shared import KIND_OF_ROW, KINDS, has_one_area, none_or_no_rows

UNKNOWN = "unknown"
CAUSES = """from in_period(rpt_failure_causes) where likely_failed_intervals > 0
    order by likely_failed_intervals desc, place, direction desc, test desc, cause"""
# Rounded up, as a megawatt too few would not have been enough.
NEEDED = """select * replace (ceil(likely_for_half_mw) as likely_for_half_mw,
        ceil(likely_for_nine_in_ten_mw) as likely_for_nine_in_ten_mw,
        ceil(likely_for_all_mw) as likely_for_all_mw, floor(for_all_low_mw) as for_all_low_mw,
        ceil(for_all_high_mw) as for_all_high_mw)
    from in_period(rpt_capability_needed) where added_mw = 0 and likely_failed_intervals > 0
    order by likely_failed_intervals desc, place, direction desc, test desc"""
_NO_FAILURE = "No test likely failed in the intervals evaluated."


def cause_of(row: Row) -> str:
    return cause_in_words(row["cause"], row["test"], row["direction"])


def causes_by_count(rows: list[Row]) -> list[tuple[str, int]]:
    """The known main causes of these rows of rpt_failure_causes, the commonest first."""
    counts = Counter[str]()
    for row in rows:
        if row["cause"] != UNKNOWN:
            counts[cause_of(row)] += row["likely_failed_intervals"]
    return counts.most_common()


@dataclass(frozen=True)
class _CauseBars:
    bars: Bars

    def draw(self, rows: list[Row], scope: Scope) -> Chart | str | None:
        if not any(count for _, count in causes_by_count(rows)):
            return "The failures came without the terms of their tests, so no cause is known."
        named = [
            row | {"name": "Not known" if row["cause"] == UNKNOWN else words.phrase(cause_of(row))}
            for row in rows
        ]
        totals = Counter[tuple[str, str]]()
        for row in named:
            totals[row["baa"], row["name"]] += row["likely_failed_intervals"]
        return self.bars.draw([r | {"total": totals[r["baa"], r["name"]]} for r in named], scope)


_CAUSES = Figure(
    "causes",
    "The main cause of each likely failure",
    "Each term of a failed test is set against its usual value in the passes of that month and "
    "time of day. The term that worsened most is the main cause.",
    # For the test that a lone area failed most, a term that caused no failure is shown too.
    f"""select *, {KIND_OF_ROW} as category from (
        select *, sum(likely_failed_intervals) over (partition by baa, test, direction) as failures
        from in_period(rpt_failure_causes)
    )
    qualify likely_failed_intervals > 0
        or (failures > 0 and failures = max(failures) over (partition by baa)
            and cause != '{UNKNOWN}' and (select count(*) from report_areas) = 1)
    order by likely_failed_intervals desc, place, direction desc, test desc, cause""",
    _CauseBars(
        Bars(
            Categories("likely_failed_intervals", {k.label.casefold(): k.colour for k in KINDS}),
            "Likely failures",
            "Failures",
            digits=0,
            named="Main cause",
        )
    ),
    per_area=True,
    when_empty=none_or_no_rows("rpt_failures", _NO_FAILURE),
    is_opening=has_one_area,
)

_LIKELY = Series("likely_failed_intervals", "Likely", BLUE)
_CURVE = Figure(
    "capability-needed",
    "The failures that would remain with more capability",
    "Capability is ramp in the flexibility test, and bid range in the capacity test. Each dot is "
    "a count, and the lines only join the dots.",
    f"""select *, added_mw as x, {KIND_OF_ROW} as panel,
        bool_or(failed_low_intervals < failed_high_intervals) over (partition by baa) as is_range,
        if(is_range, failed_low_intervals, null) as fewest,
        if(is_range, failed_high_intervals, null) as most
    from (
        from in_period(rpt_capability_needed)
        window own as (partition by baa, test, direction)
        -- Up to the first step beyond which nothing changes, and two steps at least.
        qualify max(likely_failed_intervals) over own > 0 and (
            row_number() over (own order by added_mw) <= 2
            or lag(failed_high_intervals) over (own order by added_mw)
                > min(failed_high_intervals) over own
        )
    ) order by direction desc, test desc, baa, added_mw""",
    Plot(
        "Capability added (MW)",
        "Failures",
        [
            Band(Series("fewest", "Certain range, fewest", BLUE), Series("most", "Most", BLUE)),
            Lines(_LIKELY),
            Dots(_LIKELY),
        ],
        [Tip("fewest", "Certainly at least", 0), Tip("most", "Certainly at most", 0)],
        height=150,
        columns=2,
        shares_scale=False,
    ),
    per_area=True,
    when_empty=none_or_no_rows("rpt_failures", _NO_FAILURE),
    is_opening=has_one_area,
)

_NEEDED = Figure(
    "capability-summary",
    "The capability that would have avoided the failures",
    "The likely figures rest on the likely failures whose size is known.",
    f"""select *, {KIND_OF_ROW} as kind,
        if(for_all_high_mw - for_all_low_mw <= 1, for_all_high_mw, null) as for_all_mw
    from ({NEEDED})""",
    Table(
        [
            AREA,
            Column("kind", "Test"),
            Column("likely_failed_intervals", "Likely failures", 0),
            *grouped(
                "MW likely to avoid",
                ("likely_for_half_mw", "Half", 0),
                ("likely_for_nine_in_ten_mw", "Nine in ten", 0),
                ("likely_for_all_mw", "All", 0),
            ),
            Column(
                "for_all_mw",
                "MW certain to avoid all",
                0,
                bounds=("for_all_low_mw", "for_all_high_mw"),
            ),
        ]
    ),
    when_empty=none_or_no_rows("rpt_failures", _NO_FAILURE),
)

_OPTING_IN = Figure(
    "opt-in-cost",
    "What assistance energy would have cost on the days not opted in",
    "The least is the surcharge on the transfers as they were. The most is the surcharge on the "
    "whole shortfall of every upward test that may have failed. Intervals with no result are left "
    "out.",
    """from in_period(rpt_opt_in_cost) where failed_intervals + undetermined_intervals > 0
    order by cost_high_usd desc nulls last, place""",
    Table(
        [
            AREA,
            Column("days", "Days", 0),
            *grouped(
                "15-minute intervals",
                ("likely_failed_intervals", "Likely failed", 0),
                ("unevaluated_intervals", "No result", 0),
            ),
            *grouped(
                "Surcharge ($)",
                ("cost_low_usd", "At least", 0),
                ("likely_cost_high_usd", "Likely at most", 0),
                ("cost_high_usd", "At most", 0),
            ),
        ]
    ),
    when_empty=none_or_no_rows("rpt_opt_in_cost", "No upward test failed on a day not opted in."),
)


@dataclass(frozen=True)
class _LatestDay:
    """The day that `weim outlook` shows, for the area of each row."""

    plot: Plot

    def draw(self, rows: list[Row], scope: Scope) -> Chart | str | None:
        days = filter(None, (read_day(scope.connection, row["baa"]) for row in rows))
        hours = [
            {"baa": day.baa, "x": hour.hour_ending, "panel": words.day(day.trade_date)}
            | {"caveat": merged_caveats(row["caveat"] for row in hour.peaks.values() if row)}
            | {
                f"{way}_{'hold' if day.has_allowance else 'bare'}": mw
                for way, mw in hour.ramp_mw.items()
            }
            for day in days
            for hour in day.hours
        ]
        return self.plot.draw(hours, scope)


_OUTLOOK = Figure(
    "outlook",
    "The ramp to hold on the latest day with a day-ahead forecast",
    "The most that any interval of the hour asks. An allowance for forecast error is added once "
    "the area has 14 days of history.",
    "select distinct baa from in_scope(fct_outlook) order by baa",
    _LatestDay(
        Plot(
            axes.hours,
            "MW",
            [
                Lines(
                    Series("up_hold", "Upward", BLUE),
                    Series("down_hold", "Downward", ORANGE),
                    Series("up_bare", "Upward, with no allowance", BLUE, True),
                    Series("down_bare", "Downward, with no allowance", ORANGE, True),
                )
            ],
            height=170,
        )
    ),
    per_area=True,
    when_empty=lambda _scope: "No day-ahead forecast has a requirement.",
    is_brief=has_one_area,
)


def _highlights(scope: Scope) -> Iterator[Highlight]:
    """A report on one area opens with its answers instead."""
    rows = scope.rows(CAUSES)
    if scope.area_count > 1 and (counts := causes_by_count(rows)):
        (cause, count), *others = counts
        known = words.count(sum(n for _, n in counts), "likely failure")
        then = words.listed([f"{name} ({n:,})" for name, n in others[:2]])
        yield Highlight(
            f"The main cause was {cause} in {count:,} of the {known} whose terms are known.",
            f"Next came {then}." if then else "",
            caveats.said(scope, CAUSES),
        )


SECTION = Section(
    "advice",
    "Causes and remedies",
    "These figures are weim-rse's own advice, and not the market's. They rest on likely failures: "
    "the certain failures, and the undetermined tests that fail at typical values of the unknown "
    "terms.",
    [_CAUSES, _CURVE, _NEEDED, _OPTING_IN, _OUTLOOK],
    _highlights,
)
