"""Tables of an area's failures, limits and near misses, with an unbroken run on one line."""

from weim_rse.analyst.contents import Row
from weim_rse.analyst.events import IS_FAILURE, unbroken_runs, verdict_counts, worst_shortfall
from weim_rse.analyst.words import between, columns, counted
from weim_rse.explain.record import Record, section
from weim_rse.explain.target import pacific

# As in the analysis near_misses.
NEAR_MISS_MW = 10
_SOURCES = {
    "posted": "posted by the market",
    "computed": "computed from the failure",
    "lifted": "not imposed: opted in to assistance",
}


def failure_runs(record: Record) -> list[Row]:
    """The latest first."""
    figures = f"""count(*) filter (outcome = 'failed') as certain, {worst_shortfall()},
        max(trade_date) as last_date"""
    runs = unbroken_runs(f"from {record.outcomes} where {IS_FAILURE}", "test, direction", figures)
    return record.rows(f"{runs} order by first_start desc, test, direction")


def limit_runs(record: Record) -> list[Row]:
    """The latest first."""
    figures = """if(count(low_mw) = count(*), min(low_mw), null) as least_mw,
        if(count(high_mw) = count(*), max(high_mw), null) as most_mw,
        max(trade_date) as last_date"""
    runs = unbroken_runs(f"from {record.limits}", "direction, source", figures)
    return record.rows(f"{runs} order by first_start desc, direction, source")


def failure_table(runs: list[Row]) -> list[str]:
    rows = [
        [
            pacific(run["first_start"]),
            f"{run['test']} {run['direction']}",
            verdict_counts(run["certain"], run["intervals"] - run["certain"]),
            between(run["low_mw"], run["high_mw"], "z,.1f"),
        ]
        for run in runs
    ]
    return columns(["from", "test", "15-minute intervals", "worst shortfall (MW)"], rows)


def limit_table(runs: list[Row]) -> list[str]:
    rows = [
        [
            pacific(run["first_start"]),
            run["intervals"],
            "cap" if run["direction"] == "up" else "floor",
            between(run["least_mw"], run["most_mw"], "z,.1f"),
            _SOURCES[run["source"]],
        ]
        for run in runs
    ]
    return columns(["from", "intervals", "limit", "net imports (MW)", "source"], rows)


def left_out(runs: list[Row]) -> list[str]:
    """A note on the runs that did not fit."""
    intervals = counted(sum(run["intervals"] for run in runs), "interval")
    return [f"And {intervals} in {counted(len(runs), 'other run')}."] * bool(runs)


def near_misses(record: Record, most: int) -> list[str]:
    rows = record.rows(f"""
        from {record.outcomes}
        where outcome in ('passed', 'likely passed') and round(spare_mw, 3) < {NEAR_MISS_MW}
        order by spare_mw, interval_start, test, direction""")
    if not rows:
        return []
    cells = [
        [
            pacific(row["interval_start"]),
            f"{row['test']} {row['direction']}",
            row["outcome"],
            f"{'likely ' * row['is_estimated']}{row['spare_mw']:z,.1f}",
        ]
        for row in rows[:most]
    ]
    title = f"Near misses: {len(rows):,} with under {NEAR_MISS_MW} MW to spare"
    table = columns(["at", "test", "result", "to spare (MW)"], cells)
    return section(title + f". The {most} nearest" * (len(rows) > most), table)
