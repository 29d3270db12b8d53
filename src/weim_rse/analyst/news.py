"""What a release tells that the one before did not: new failures and limits, and restatements.

A result is new where the older release had none. It is restated where that release had a verdict
or a range, and the outcome is now another.
"""

from collections import defaultdict

from weim_rse.analyst.contents import Contents, Row
from weim_rse.analyst.events import (
    IS_FAILURE,
    limits_sql,
    outcomes_sql,
    verdict_counts,
    worst_shortfall,
)
from weim_rse.analyst.words import between, columns, counted
from weim_rse.explain.target import PACIFIC

_MOST_ROWS = 25
_WHEN = "min(interval_start) as first, max(interval_start) as last"


def news(old: Contents, new: Contents) -> list[list[str]]:
    """Blocks of lines. Both releases are attached to one connection."""
    if not all("fct_test_results" in side.columns for side in (old, new)):
        return []
    # A release from before the likely verdicts has none to compare.
    has_likely = all("is_likely_failed" in side.columns["fct_test_results"] for side in (old, new))
    plain = "{0}" if has_likely else "if({0} like 'likely%', 'undetermined', {0})"
    new.connection.execute(f"""
        create temp table news as
        select baa, interval_start, test, direction, b.trade_date, b.low_mw, b.high_mw,
            coalesce(a.outcome, 'no result') as was, coalesce(b.outcome, 'no result') as outcome
        from ({outcomes_sql(old)}) as a full join ({outcomes_sql(new)}) as b
            using (baa, interval_start, test, direction)
        where {plain.format("coalesce(a.outcome, 'no result')")}
            <> {plain.format("coalesce(b.outcome, 'no result')")};

        create temp table limit_news as
        select baa, interval_start, direction, a.source as was, b.source, b.low_mw, b.high_mw
        from ({_imposed(old)}) as a full join ({_imposed(new)}) as b
            using (baa, interval_start, direction)
        where a.source is null or b.source is null
            or (a.source = b.source and abs(a.low_mw - b.low_mw) > 0.001)""")
    blocks = [_new_failures(new), _new_limits(new), _restated(new), _restated_limits(new)]
    return [block for block in blocks if block]


def _imposed(release: Contents) -> str:
    return f"from ({limits_sql(release)}) where source <> 'lifted'"


def _new_failures(release: Contents) -> list[str]:
    (added,) = release.rows("""
        select count(*) as results, min(trade_date) as first, max(trade_date) as last,
            count(*) filter (outcome in ('likely passed', 'undetermined')) as in_doubt
        from news where was = 'no result'""")
    if not added["results"]:
        return ["No new test results."] * release.has_rows("fct_test_results")
    rows = release.rows(f"""
        select baa, test, direction, count(*) filter (outcome = 'failed') as certain,
            count(*) as failures, {worst_shortfall()}, {_WHEN}
        from news where was = 'no result' and {IS_FAILURE}
        group by baa, test, direction order by failures desc, baa, test, direction""")
    days = " to ".join(dict.fromkeys(str(added[end]) for end in ("first", "last")))
    among = f"{counted(added['results'], 'new test result')} of {days}"
    in_doubt = [f"  {counted(added['in_doubt'], 'other test')} may have failed."]
    in_doubt *= bool(added["in_doubt"])
    if not rows:
        return [f"No new failure{' is known' * bool(in_doubt)} in the {among}.", *in_doubt]
    cells = [
        [
            row["baa"],
            f"{row['test']} {row['direction']}",
            verdict_counts(row["certain"], row["failures"] - row["certain"]),
            between(row["low_mw"], row["high_mw"]),
            _when(row),
        ]
        for row in rows
    ]
    header = ["area", "test", "intervals", "worst (MW)", "when (Pacific)"]
    return [f"New failures, in the {among}", *_table(header, cells), *in_doubt]


def _new_limits(release: Contents) -> list[str]:
    rows = release.rows(f"""
        select baa, direction, source, count(*) as intervals, {_WHEN},
            if(count(low_mw) = count(*), min(low_mw), null) as least_mw,
            if(count(high_mw) = count(*), max(high_mw), null) as most_mw
        from limit_news where was is null
        group by baa, direction, source order by intervals desc, baa, direction, source""")
    if not rows:
        has_limits = any(map(release.has_rows, ("fct_limited_days", "fct_transfer_limits")))
        return ["No new transfer limit."] * has_limits
    cells = [
        [
            row["baa"],
            f"{row['source']} {'cap' if row['direction'] == 'up' else 'floor'}",
            f"{row['intervals']:,}",
            between(row["least_mw"], row["most_mw"]),
            _when(row),
        ]
        for row in rows
    ]
    header = ["area", "limit", "intervals", "net imports (MW)", "when (Pacific)"]
    return ["New transfer limits", *_table(header, cells)]


def _restated(release: Contents) -> list[str]:
    rows = release.rows(f"""
        select baa, was, outcome, count(*) as tests, {_WHEN}
        from news where was <> 'no result' group by baa, was, outcome
        order by 'failed' in (was, outcome) desc, tests desc, baa, was, outcome""")
    if not rows:
        return ["No earlier verdict was restated."] * release.has_rows("fct_test_results")
    cells = [[r["baa"], r["was"], r["outcome"], f"{r['tests']:,}", _when(r)] for r in rows]
    return ["Restated verdicts", *_table(["area", "was", "now", "tests", "when (Pacific)"], cells)]


def _restated_limits(release: Contents) -> list[str]:
    rows = release.rows("""
        select if(source is null, 'withdrawn', 'moved') as change, baa, count(*) as intervals
        from limit_news where was is not null group by all order by all""")
    areas = defaultdict(list)
    for row in rows:
        areas[row["change"]].append(f"{row['baa']} {row['intervals']:,}")
    return [f"Transfer limits {change}: {', '.join(named)}." for change, named in areas.items()]


def _when(row: Row) -> str:
    first, last = (f"{row[end].astimezone(PACIFIC):%Y-%m-%d %H:%M}" for end in ("first", "last"))
    if first[:10] != last[:10]:
        return f"{first[:10]} to {last[:10]}"
    return first if first == last else f"{first} to {last[11:]}"


def _table(header: list[str], cells: list[list[str]]) -> list[str]:
    rest = len(cells) - _MOST_ROWS
    return columns(header, cells[:_MOST_ROWS]) + [f"  And {counted(rest, 'more row')}."] * (
        rest > 0
    )
