"""Chooses the day that is shown in detail, for the report and for each of its areas."""

from datetime import date

from weim_rse.errors import WeimError
from weim_rse.explain.target import find_area
from weim_rse.report.scope import Event, Row, fetch
from weim_rse.sql import Connection

Day = tuple[str, date]


def read_event(connection: Connection, text: str, only: str | None, days: set[Day]) -> Day:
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


def choose_events(
    connection: Connection, asked: Day | None, within: set[Day]
) -> tuple[Event, dict[str, Event]]:
    """The report's event, and the event of each area that has a verdict.

    An event is the worst failure among those with most detail; else the narrowest pass.
    """
    worst = _worst(connection, "in_dates(fct_test_results) where true")
    own = {row["baa"]: _event(row, "the area's") for row in worst}
    if asked:
        found = _worst(connection, "fct_test_results where baa = ? and trade_date = ?", *asked)
        event = Event(*asked, found[0]["direction"] if found else "up", "the day asked for")
    elif worst:
        event = _event(worst[0], "the period's")
    else:
        last = max(day for _, day in within)
        baa = min(baa for baa, day in within if day == last)
        event = Event(baa, last, "up", "the period's last day with data")
    return event, own | {event.baa: event}


def _worst(connection: Connection, results: str, *parameters: object) -> list[Row]:
    """A row for each area, the worst first."""
    order = """is_failed desc, detail desc,
        capability_mw - if(is_failed, requirement_low_mw, requirement_high_mw) nulls last,
        shortfall_low_mw desc nulls last, baa, trade_date, direction"""
    return fetch(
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
        from {results} and run = 'T-40' and is_failed is not null and is_invalid is not true
        qualify row_number() over (partition by baa order by {order}) = 1
        order by {order}""",
        *parameters,
    )


def _event(row: Row, whose: str) -> Event:
    what = "largest shortfall" if row["is_failed"] else "narrowest pass"
    what = what.replace(" ", " certain ") if row["margin_mw"] is None else what
    among = ("", " among days with the tests' terms", " among days with resource detail")
    why = f"{whose} {what}{among[row['detail']]}"
    return Event(row["baa"], row["trade_date"], row["direction"], why)
