"""The transfer limits that the market posted: the public trace of failed tests."""

from collections.abc import Iterator

import altair as alt

from weim_rse.report import words
from weim_rse.report.charts import axes, heat
from weim_rse.report.charts.style import HEAT, Tip
from weim_rse.report.charts.table import AREA, Column, Table, grouped
from weim_rse.report.figure import Chart, Figure, Highlight, Key, Section, Tile
from weim_rse.report.scope import FOOTPRINT, Row, Scope

_FLOWS = {"up": "imports", "down": "exports"}
_FLOW = "if(direction = 'up', 'imports', 'exports') as flow"
_MOST_STRETCHES = 15


class _LimitedHeat:
    """Counts, since a month that is partly downloaded still has a least count but no sure rate."""

    def draw(self, rows: list[Row], scope: Scope) -> Chart | None:
        shown = [row | _cell(row) for row in rows if row["limited_intervals"] is not None]
        if not shown:
            return None
        names = [name for baa, name in scope.areas.items() if baa != FOOTPRINT]
        slots = axes.months(shown, scope)
        top = max(row["limited_intervals"] for row in shown)
        scale = alt.Scale(domain=[0, top or 1], range=list(HEAT), type="sqrt", interpolate="rgb")
        tips = [
            Tip("limited_intervals", "Intervals limited", 0),
            Tip("limited_pct", "Percent of the days downloaded", 2),
            Tip("downloaded_days", "Days downloaded whole", 0),
        ]
        legend = [Key(f"No limit ({words.DASH})", "#FFFFFF")]
        legend += [Key(f"Darkest is {top:,}", HEAT[2])] * bool(top)
        if len(shown) < len(names) * len(slots.labels):
            legend.append(Key("Not downloaded, or not known", heat.NO_DATA))
        if not all(row["is_complete"] for row in shown):
            legend.append(Key("* Part of the month is not downloaded: at least this", "", "none"))
        return heat.table(shown, names, slots, scale, tips, legend, absent="not downloaded")


def _cell(row: Row) -> Row:
    count = row["limited_intervals"]
    return {
        "state": "limited" if count else "no limit on the days downloaded",
        "text": (f"{count:,}" if count else words.DASH) + "*" * (not row["is_complete"]),
        "shade": count or None,
    }


def _not_downloaded(scope: Scope) -> str:
    return f"No day's limits were downloaded for {scope.period.label}."


def _no_limit(scope: Scope) -> str:
    if scope.rows("from in_period(rpt_limited_intervals) where downloaded_days > 0 limit 1"):
        return "No limit was posted on the days downloaded."
    return _not_downloaded(scope)


def _is_limited(scope: Scope, direction: str) -> bool:
    return any(
        row["limited_intervals"] for row in _summaries(scope) if row["direction"] == direction
    )


def _by_month(direction: str) -> Figure:
    return Figure(
        f"limited-{direction}",
        f"15-minute intervals with a posted limit on {_FLOWS[direction]}",
        f"Very probably the {direction}ward failures of either test.",
        f"""select *, period_start as x from in_history(rpt_limited_intervals)
        where direction = '{direction}'""",
        _LimitedHeat(),
        when_empty=_not_downloaded,
        is_brief=lambda scope: direction == "up" or _is_limited(scope, direction),
    )


_BY_AREA = Figure(
    "limited-areas",
    "Limited intervals in {period}",
    "An interval counts if either market has a limit in it. The rate is of the days downloaded "
    "whole; where those are not all, the counts are the least that there were.",
    f"""select *, {_FLOW} from in_period(rpt_limited_intervals) where limited_intervals > 0
    order by direction desc, limited_intervals desc, place""",
    Table(
        [
            AREA,
            Column("flow", "Limit on"),
            *grouped("Intervals", ("limited_intervals", "Limited", 0), ("limited_pct", "%", 2)),
            *grouped(
                "Limits posted",
                ("fmm_intervals", "FMM (15-minute)", 0),
                ("rtd_intervals", "RTD (5-minute)", 0),
            ),
            *grouped(
                "Days",
                ("limited_days", "Limited", 0),
                ("downloaded_days", "Downloaded", 0),
                ("expected_days", "Of", 0),
            ),
        ]
    ),
    when_empty=_no_limit,
)

_STRETCHES = Figure(
    "limited-stretches",
    "The longest stretches of limited intervals",
    f"At most {_MOST_STRETCHES}. Limits are in net imports, so one below zero is an export.",
    f"""with numbered as (
        select *, epoch(fmm_interval_start) / 900
            - dense_rank() over (partition by baa, direction order by fmm_interval_start) as stretch
        from in_dates(fct_limited_intervals)
    )
    select area, {_FLOW}, min(fmm_interval_start) as start,
        15 * count(distinct fmm_interval_start) as minutes,
        min(limit_mw) as lowest_mw, max(limit_mw) as highest_mw
    from numbered group by area, direction, stretch
    order by minutes desc, start, area, flow limit {_MOST_STRETCHES}""",
    Table(
        [
            AREA,
            Column("flow", "Limit on"),
            Column("start", "From"),
            Column("minutes", "Minutes", 0),
            *grouped("Limit (MW)", ("lowest_mw", "Lowest", 0), ("highest_mw", "Highest", 0)),
        ]
    ),
    when_empty=_no_limit,
)

_NOTES = {
    "excused_intervals": "An opt-in, or a limit beyond the area's capacity, excuses a failure that "
    "has no limit.",
    "monitor_min_intervals": "The monitor counts each test apart, which leaves a range for the "
    "intervals that failed either. The monitor's figures were transcribed by a model.",
}
_AGAINST = Figure(
    "limited-comparison",
    "Limited intervals against the failures on record",
    "In 15-minute intervals.",
    f"""select * replace (
            if({{is_synthetic}}, null, monitor_min_intervals) as monitor_min_intervals,
            if({{is_synthetic}}, null, monitor_max_intervals) as monitor_max_intervals
        ), {_FLOW},
        limited_intervals - limited_and_failed_intervals - limited_and_invalid_intervals
            - limited_but_passed_intervals as no_verdict_intervals
    from in_period(rpt_limited_comparison)
    where limited_intervals > 0 or failed_not_limited_intervals > 0
        or (monitor_min_intervals > 0 and not {{is_synthetic}})
    order by direction desc, place""",
    Table(
        [
            AREA,
            Column("flow", "Limit on"),
            Column("limited_intervals", "Limited", 0),
            *(
                Column(field, heading, digits, group, is_optional=True, note=_NOTES.get(field, ""))
                for group, field, heading, digits in (
                    ("Of which", "limited_and_failed_intervals", "Failed", 0),
                    ("Of which", "limited_and_invalid_intervals", "Invalid failure", 0),
                    ("Of which", "limited_but_passed_intervals", "Passed", 0),
                    ("Of which", "no_verdict_intervals", "No verdict", 0),
                    ("Failed, no limit", "failed_not_limited_intervals", "All", 0),
                    ("Failed, no limit", "excused_intervals", "Excused", 0),
                    ("", "max_limit_gap_mw", "Largest gap to the computed limit (MW)", 1),
                    ("The monitor's failures", "monitor_min_intervals", "From", 0),
                    ("The monitor's failures", "monitor_max_intervals", "To", 0),
                    ("The monitor's failures", "against_monitor", "Limited are", None),
                )
            ),
        ]
    ),
    when_empty=lambda _scope: "No area has both posted limits and failures to set beside them.",
)


def _summaries(scope: Scope) -> list[Row]:
    return scope.rows("""from in_period(rpt_limited_intervals) where limited_intervals is not null
        order by limited_intervals desc, place, direction desc""")


def _highlights(scope: Scope) -> Iterator[Highlight]:
    if not (rows := _summaries(scope)):
        return
    top, is_complete = rows[0], all(row["is_complete"] for row in rows)
    gaps = "" if is_complete else " Not every day is downloaded, so there may be more."
    if top["limited_intervals"] and scope.area_count == 1:
        flows = [
            f"{_FLOWS[row['direction']]} were limited in "
            f"{words.count(row['limited_intervals'], 'interval')}"
            for row in rows
            if row["limited_intervals"]
        ]
        yield Highlight(
            f"{top['area']}'s {', and its '.join(flows)} of 15 minutes.",
            f"A limit very probably follows a failure.{gaps}",
        )
    elif top["limited_intervals"]:
        areas = len({row["baa"] for row in rows if row["limited_intervals"]})
        yield Highlight(
            f"{top['area']}'s {_FLOWS[top['direction']]} were limited most often, in "
            f"{words.count(top['limited_intervals'], 'interval')} of 15 minutes.",
            f"{words.count(areas, 'area')} had a limit, very probably after a failure.{gaps}",
        )
    else:
        yield Highlight("No transfer limit was posted on the days downloaded.", gaps.strip())


def _tiles(scope: Scope) -> Iterator[Tile]:
    if rows := _summaries(scope):
        bound = "" if all(row["is_complete"] for row in rows) else words.AT_LEAST
        total = sum(row["limited_intervals"] for row in rows)
        yield Tile(f"{bound}{total:,}", "15-minute intervals with a posted transfer limit")


SECTION = Section(
    "limited",
    "Limited intervals",
    "OASIS posts a limit on an area's imports or exports for the intervals in which one holds. A "
    "failed test causes one, so these are very probably the failures, but that is inferred. A "
    "posting names no test or shortfall, an operator's lock also makes one, and opting in to "
    "assistance energy may hide a failure.",
    [*map(_by_month, _FLOWS), _BY_AREA, _STRETCHES, _AGAINST],
    _highlights,
    _tiles,
)
