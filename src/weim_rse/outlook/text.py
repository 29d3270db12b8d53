"""A day's outlook as a short table, and what to do when there is none."""

from collections import defaultdict
from datetime import date

from weim_rse.analyst.words import counted, listed, wrapped
from weim_rse.errors import WeimError
from weim_rse.outlook.day import DIRECTIONS, Day, Hour, has_outlook, outlook_dates, read_day
from weim_rse.sql import Connection

_PARTS = {"load_change_mw": "Load", "uncertainty_mw": "Uncertainty", "allowance_mw": "Allowance"}
_SUPPLY = (
    "Add a day_ahead_forecasts file (`weim template day_ahead_forecasts`), or get OASIS's with "
    "`weim fetch --from today --to tomorrow`. Then run `weim build`."
)
_HISTORY = (
    "Too few past errors are known to fit its uncertainty, which needs earlier `forecasts` of runs "
    "RTD, and FMM_ADVISORY or FMM."
)


def outlook(connection: Connection, baa: str, name: str, trade_date: date | None) -> str:
    day = read_day(connection, baa, trade_date)
    if day is None:
        raise WeimError(_why_none(connection, baa, trade_date))
    if not any(mw is not None for hour in day.hours for mw in hour.ramp_mw.values()):
        has_load = connection.execute(
            "select count(load_change_mw) > 0 from fct_outlook where baa = ? and trade_date = ?",
            [baa, day.trade_date],
        ).fetchall()[0][0]
        why = _HISTORY if has_load else f"It lacks a day-ahead forecast of load. {_SUPPLY}"
        raise WeimError(f"{baa} has no outlook for {day.trade_date}. {why}")
    ((is_synthetic, last_date),) = connection.execute(
        "select is_synthetic, last_trade_date from release"
    ).fetchall()
    title = f"{baa} ({name}), outlook for {day.trade_date:%A %Y-%m-%d}"
    notes = _notes(connection, day)
    if not trade_date and last_date and day.trade_date < last_date:
        notes.insert(0, f"This is the latest outlook, but the data runs to {last_date}.")
    lines = [title + " (synthetic data)" * is_synthetic, *wrapped(headline(day)), ""]
    return "\n".join([*lines, *_table(day), "", *(line for n in notes for line in wrapped(n))])


def headline(day: Day) -> str:
    """The most that the day asks in each direction, in a sentence."""
    peaks = [
        f"{hour.ramp_mw[way]:,.0f} MW of {way}ward ramp (hour ending {hour.hour_ending})"
        for way in DIRECTIONS
        for hour in day.hardest(way)[:1]
    ]
    if not peaks:
        return f"No ramp to hold is known for {day.trade_date}."
    verb = "hold" if day.has_allowance else "the forecasts ask for"
    return f"On {day.trade_date} {verb} up to {' and '.join(peaks)}."


def _table(day: Day) -> list[str]:
    total = "Hold" if day.has_allowance else "Total"
    parts = {n: title for n, title in _PARTS.items() if day.has_allowance or n != "allowance_mw"}

    def line(label: object, sides: list[list[str]]) -> str:
        widths = [max(len(title), 6) + 1 for title in parts.values()]
        shown = (f"{side[0]:>11}{''.join(map(str.rjust, side[1:], widths))}" for side in sides)
        return f"{label!s:>6}{'  '.join(shown)}".rstrip()

    def cells(hour: Hour, direction: str) -> list[str]:
        if (row := hour.peaks[direction]) is None:
            return ["unknown  ", *[""] * len(parts)]
        mark = "*" if hour in day.hardest(direction) else " "
        sign = {"load_change_mw": 1 if direction == "up" else -1}
        terms = [f"{sign.get(name, 1) * row[name]:z,.0f}" for name in parts]
        return [f"{hour.ramp_mw[direction]:z,.0f} {mark}", *terms]

    return [
        line("Hour", [[f"{way.title()}ward  ", *[""] * len(parts)] for way in DIRECTIONS]),
        line("ending", [[f"{total} MW  ", *parts.values()]] * 2),
        *(line(hour.hour_ending, [cells(hour, way) for way in DIRECTIONS]) for hour in day.hours),
    ]


def _notes(connection: Connection, day: Day) -> list[str]:
    notes = [
        "* The hardest hours. Each hour, in Pacific time, shows the 15-minute interval that asks "
        "most. Load is the ramp that the change in load takes. No diversity benefit or credit is "
        "taken off, and undersupply is not added."
    ]
    if day.has_allowance:
        notes.append(
            "The allowance would have covered 99% of the final run's intervals on "
            f"{counted(day.allowance_days, 'earlier day')}."
        )
    else:
        notes.append(
            "There is no allowance for the forecasts not coming true, so hold more than this. It "
            "needs 14 earlier days with both a day-ahead forecast and the final run's load (run "
            f"T-55 or T-40, and FMM). {day.baa} has {day.allowance_days}."
        )
    unknown = defaultdict(list)
    for hour in day.hours:
        if hour.null_reason:
            unknown[hour.null_reason].append(str(hour.hour_ending))
    notes += [f"Hour ending {listed(hours, 8)}: {reason}" for reason, hours in unknown.items()]
    meanings = dict(connection.execute("select caveat, meaning from dim_caveats").fetchall())
    return notes + [f"Caveat, {caveat}: {meanings[caveat]}" for caveat in day.caveats]


def _why_none(connection: Connection, baa: str, trade_date: date | None) -> str:
    if not has_outlook(connection):
        return f"This release was built before weim-rse had an outlook. {_SUPPLY}"
    if dates := outlook_dates(connection, baa):
        nearest = min(dates, key=lambda day: abs(day - (trade_date or day)))
        return (
            f"{baa} has no day-ahead forecast for {trade_date}. The nearest is for {nearest}. "
            + _SUPPLY
        )
    others = connection.execute("select distinct baa from fct_outlook order by baa").fetchall()
    have = f" These areas have one: {listed([code for (code,) in others], 8)}." * bool(others)
    return f"{baa} has no day-ahead forecast in this release.{have} {_SUPPLY}"
