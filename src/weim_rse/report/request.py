"""Turns the command's options into a scope, choosing what they leave open."""

import json
from collections import Counter
from collections.abc import Collection
from datetime import date

from weim_rse.errors import WeimError
from weim_rse.explain.target import find_area
from weim_rse.report.older import add_stand_ins
from weim_rse.report.period import Period
from weim_rse.report.scope import FOOTPRINT, Event, Row, Scope, define_slices, fetch
from weim_rse.sql import Connection

# A day with a row in any of these has data.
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
_MARKET = "Western Energy Imbalance Market"


def read_request(
    connection: Connection, period_text: str | None, area_text: str | None, event_text: str | None
) -> Scope:
    period = None if period_text is None else Period.parse(period_text)
    only = None if area_text is None else find_area(connection, area_text).baa
    status = {row["table_name"]: row for row in fetch(connection, "from dq_table_status")}
    (release,) = fetch(connection, "from release")
    columns, is_older = add_stand_ins(connection)
    days = _days_with_data(connection, status, only)
    printed = _monitor_months(connection, status, release, only)
    whose = f" for {only}" if only else ""
    if not days and not printed:
        raise WeimError(f"The release has no interval data{whose}: see `weim status`.")
    dates, months = sorted({day for _, day in days}), sorted({month for _, month in printed})
    period = period or Period.quarter_of((dates or months)[-1])
    present = [day for day in dates if day in period]
    # Without interval data in the period, the report is of the monitor's figures.
    basis = days if present else printed
    within = [(day, baa) for baa, day in basis if day in period]
    if not within:
        raise _no_data(period, whose, dates, months)
    asked = None if event_text is None else _read_event(connection, event_text, only, days)
    first, end = period.history[0], period.end
    codes = {baa for baa, day in basis if first <= day <= end}
    is_own = bool(present) and json.loads(release["settings"]).get("footprint") == "supplied"
    # An older release summed whichever areas had data.
    is_sum = is_own or is_older
    footprint = "Areas supplied, together" if is_sum else "WEIM footprint"
    areas = _names(connection, codes | ({asked[0]} if asked else set()), footprint)
    define_slices(connection, period, areas)
    last = max(day for day, _ in within)
    event = _choose_event(connection, asked, (min(b for day, b in within if day == last), last))
    connection.execute("set variable event_baa = ?", [event.baa])
    connection.execute("set variable event_date = ?", [event.trade_date])
    run, subject = _run(connection), _subject(connection, areas, period, is_own)
    active = {baa for _, baa in within}
    known = columns, is_older, subject, [name for baa, name in areas.items() if baa in active]
    return Scope(connection, release, status, period, present, areas, only, event, run, *known)


def _days_with_data(
    connection: Connection, tables: Collection[str], only: str | None
) -> set[tuple[str, date]]:
    found = set()
    for table in (name for name in _DETAIL if name in tables):
        where = "status != 'not_downloaded'" if table == "fct_limited_days" else "true"
        rows = fetch(connection, f"select distinct baa, trade_date from {table} where {where}")
        found |= {(row["baa"], row["trade_date"]) for row in rows}
    return {(baa, day) for baa, day in found if baa != FOOTPRINT and only in (None, baa)}


def _monitor_months(
    connection: Connection, tables: Collection[str], release: Row, only: str | None
) -> set[tuple[str, date]]:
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
    joined = fetch(connection, "from dim_balancing_areas where joined_on <= ?", period.end)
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


def _read_event(
    connection: Connection, text: str, only: str | None, days: set[tuple[str, date]]
) -> tuple[str, date]:
    unreadable = WeimError(f"The event {text!r} is not an area and a date like CISO:2025-06-02.")
    area_text, _, date_text = text.rpartition(":")
    try:
        day = date.fromisoformat(date_text.strip())
    except ValueError:
        raise unreadable from None
    if not area_text.strip():
        raise unreadable
    baa = find_area(connection, area_text).baa
    if only not in (None, baa):
        raise WeimError(f"The event is in {baa}, but --baa keeps the report to {only}.")
    if (baa, day) not in days:
        own = [other for code, other in days if code == baa]
        known = f"; its trade dates run from {min(own)} to {max(own)}" if own else ""
        raise WeimError(f"The release has no data for {baa} on {day}{known}.")
    return baa, day


def _choose_event(
    connection: Connection, asked: tuple[str, date] | None, latest: tuple[str, date]
) -> Event:
    """The worst failure among those with most detail; else the narrowest pass, or the last day."""
    worst = fetch(
        connection,
        f"""
        with terms as (
            select baa, trade_date from fct_capacity_tests where is_failed is not null
            union select baa, trade_date from fct_flexibility_tests where is_failed is not null
        )
        select
            baa, trade_date, direction, is_failed, margin_mw,
            case
                when (baa, trade_date) not in (from terms) then 0
                when (baa, trade_date) in (select baa, trade_date from fct_capability_by_fuel)
                    then 2
                else 1
            end as detail
        from {"in_scope" if asked else "in_dates"}(fct_test_results)
        where run = 'T-40' and is_failed is not null and is_invalid is not true
            {"and baa = ? and trade_date = ?" if asked else ""}
        order by is_failed desc, detail desc,
            capability_mw - if(is_failed, requirement_low_mw, requirement_high_mw) nulls last,
            baa, trade_date, direction
        limit 1""",
        *(asked or ()),
    )
    if asked:
        return Event(*asked, worst[0]["direction"] if worst else "up", "the day asked for")
    if not worst:
        return Event(*latest, "up", "the period's last day with data")
    (row,) = worst
    what = "largest shortfall" if row["is_failed"] else "narrowest pass"
    what = what.replace(" ", " certain ") if row["margin_mw"] is None else what
    among = ("", " among days with the tests' terms", " among days with resource detail")
    why = f"the period's {what}{among[row['detail']]}"
    return Event(row["baa"], row["trade_date"], row["direction"], why)


def _run(connection: Connection) -> str:
    """The binding run if it has computed uncertainty, else the nearest that does."""
    rows = fetch(
        connection,
        "select distinct run from in_dates(fct_uncertainty) where histogram_mw is not null",
    )
    present = {row["run"] for row in rows}
    return next((run for run in ("T-40", "T-55", "FMM", "T-75") if run in present), "T-40")
