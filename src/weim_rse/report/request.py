"""Turns the command's options into a scope, choosing what they leave open."""

import json
from collections import Counter
from collections.abc import Collection
from datetime import date

from weim_rse.errors import WeimError
from weim_rse.explain.target import find_area
from weim_rse.report.events import Day, choose_events, read_event
from weim_rse.report.older import add_stand_ins
from weim_rse.report.period import Period
from weim_rse.report.scope import FOOTPRINT, Row, Scope, define_slices, fetch
from weim_rse.report.years import add_years
from weim_rse.sql import Connection

# A day with a row in any of these has data. A day-ahead forecast is not data of its day.
_DETAIL = (
    "fct_forecasts",
    "fct_uncertainty",
    "fct_test_results",
    "fct_transfers",
    "fct_intertie_volumes",
    "fct_capability_by_fuel",
    "fct_balancing_tests",
    "fct_rerun_cases",
    "fct_limited_intervals",
    "fct_limited_days",
)
# The rows that say something, where not all do. Forecasts alone answer no question.
_HAS_ANSWER = {
    "fct_forecasts": "false",
    "fct_limited_days": "status in ('limited', 'no_limit')",
    "fct_uncertainty": "uncertainty_mw is not null",
    "fct_test_results": "is_failed is not null or requirement_high_mw is not null",
}
_MARKET = "Western Energy Imbalance Market"


def read_request(
    connection: Connection, period_text: str | None, area_text: str | None, event_text: str | None
) -> Scope:
    period = None if period_text is None else Period.parse(period_text)
    only = None if area_text is None else find_area(connection, area_text).baa
    status = {row["table_name"]: row for row in fetch(connection, "from dq_table_status")}
    (release,) = fetch(connection, "from release")
    columns, is_older = add_stand_ins(connection)
    days, answered = _days_with_data(connection, status, only)
    printed = _monitor_months(connection, status, release, only)
    whose = f" for {only}" if only else ""
    if not days and not printed:
        raise WeimError(f"The release has no interval data{whose}: see `weim status`.")
    dates, months = sorted({day for _, day in days}), sorted({month for _, month in printed})
    period = period or _default_period(dates, {day for _, day in answered}, months)
    present = [day for day in dates if day in period]
    # Without interval data in the period, the report is of the monitor's figures.
    basis = days if present else printed
    within = {(baa, day) for baa, day in basis if day in period}
    if not within:
        raise _no_data(period, whose, dates, months)
    asked = None if event_text is None else read_event(connection, event_text, only, days)
    first, end = period.history[0], period.end
    codes = {baa for baa, day in basis if first <= day <= end}
    listed = {baa for baa, month in printed if month in period}
    rests_on_monitor = bool(listed) and not _was_tested(connection, period, only)
    if rests_on_monitor:
        # An area with neither the monitor's figures nor data in the period would be a blank row.
        codes = listed | {baa for baa, _ in within}
    is_own = json.loads(release["settings"]).get("footprint") == "supplied"
    is_own = is_own and not rests_on_monitor and bool(present)
    # An older release summed whichever areas had data.
    is_sum = is_own or is_older
    footprint = "Areas supplied, together" if is_sum else "WEIM footprint"
    areas = _names(connection, codes | ({asked[0]} if asked else set()), footprint)
    define_slices(connection, period, areas)
    if period.kind == "year":
        add_years(connection, columns)
    event, events = choose_events(connection, asked, within)
    active = {baa for baa, _ in within}
    return Scope(
        *(connection, release, status, period, present, areas, only, event, _run(connection)),
        columns=columns,
        is_older=is_older,
        subject=_subject(connection, areas, period, is_own),
        areas_with_data=[name for baa, name in areas.items() if baa in active],
        rests_on_monitor=rests_on_monitor,
        events=events,
    )


def _default_period(dates: list[date], answered: set[date], months: list[date]) -> Period:
    """The latest quarter of the release's own data of which something is known.

    That is a result of its own, or the monitor's. With none, it is the monitor's latest quarter.
    """
    own, known = (
        set(map(Period.quarter_of, dates)),
        set(map(Period.quarter_of, {*answered, *months})),
    )
    return max(own & known or known or own, key=lambda quarter: quarter.start)


def _was_tested(connection: Connection, period: Period, only: str | None) -> bool:
    return bool(
        fetch(
            connection,
            """from rpt_failures where period_type = 'month' and period_start between ? and ?
                and baa = coalesce(?, baa)
                and (evaluated_intervals > 0 or undetermined_intervals > 0)
            limit 1""",
            *(period.start, period.end, only),
        )
    )


def _days_with_data(
    connection: Connection, tables: Collection[str], only: str | None
) -> tuple[set[Day], set[Day]]:
    """Each area's days with data, and those among them with a result."""
    rows = []
    for table in (name for name in _DETAIL if name in tables):
        where = (
            "status not in ('not_downloaded', 'not_known')"
            if table == "fct_limited_days"
            else "true"
        )
        rows += fetch(
            connection,
            f"""select baa, trade_date, bool_or({_HAS_ANSWER.get(table, "true")}) as has_answer
            from {table} where {where} group by all""",
        )
    rows = [row for row in rows if row["baa"] != FOOTPRINT and only in (None, row["baa"])]
    answered = {(row["baa"], row["trade_date"]) for row in rows if row["has_answer"]}
    return {(row["baa"], row["trade_date"]) for row in rows}, answered


def _monitor_months(
    connection: Connection, tables: Collection[str], release: Row, only: str | None
) -> set[Day]:
    """The monitor's figures are real, so a report on made-up data does not rest on them."""
    if "rpt_monitor_failures" not in tables or release["is_synthetic"]:
        return set()
    rows = fetch(connection, "select distinct baa, period_start from rpt_monitor_failures")
    return {(row["baa"], row["period_start"]) for row in rows if only in (None, row["baa"])}


def _no_data(period: Period, whose: str, dates: list[date], months: list[date]) -> WeimError:
    held = [f"its trade dates run from {dates[0]} to {dates[-1]}"] if dates else []
    if months:
        held.append(
            f"the monitor's figures are of months from {months[0]:%Y-%m} to {months[-1]:%Y-%m}"
        )
    return WeimError(f"The release has no data{whose} in {period.label}; {', and '.join(held)}.")


def _subject(connection: Connection, areas: dict[str, str], period: Period, is_own: bool) -> str:
    """Some of the market's areas are never named as the market."""
    codes = areas.keys() - {FOOTPRINT}
    if len(codes) == 1:
        return areas[codes.pop()]
    joined = fetch(
        connection,
        "from dim_balancing_areas where joined_on <= ? and coalesce(left_on > ?, true)",
        *(period.end, period.start),
    )
    members = {row["baa"] for row in joined} - {FOOTPRINT, "ALL"}
    if is_own:
        return f"{len(codes)} areas, taken as a market of their own"
    if members <= codes:
        return _MARKET
    return f"{len(codes)} areas" + (f" of the {_MARKET}" if codes <= members else "")


def _names(connection: Connection, codes: set[str], footprint: str) -> dict[str, str]:
    """Names by code, in order of name. No two are alike, or charts would merge their rows."""
    known = {row["baa"]: row["name"] for row in fetch(connection, "from dim_balancing_areas")}
    names = {code: known.get(code) or code for code in codes}
    uses = Counter([*names.values(), footprint])
    names = {code: f"{name} ({code})" if uses[name] > 1 else name for code, name in names.items()}
    ordered = dict(sorted(names.items(), key=lambda pair: pair[1].casefold()))
    return ordered | ({FOOTPRINT: footprint} if len(codes) > 1 else {})


def _run(connection: Connection) -> str:
    """The binding run if it has computed uncertainty, else the nearest that does."""
    rows = fetch(
        connection,
        "select distinct run from in_dates(fct_uncertainty) where histogram_mw is not null",
    )
    present = {row["run"] for row in rows}
    return next((run for run in ("T-40", "T-55", "FMM", "T-75") if run in present), "T-40")
