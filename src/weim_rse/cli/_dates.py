"""A trade date as it is typed on the command line."""

from datetime import date, datetime, timedelta

import click

from weim_rse.inputs.cells.zones import PACIFIC

_DAYS_FROM_TODAY = {"yesterday": -1, "today": 0, "tomorrow": 1}


def trade_date(text: str) -> date:
    if (days := _DAYS_FROM_TODAY.get(text.lower())) is not None:
        return datetime.now(PACIFIC).date() + timedelta(days)
    from weim_rse.inputs.cells.times import parse_date
    from weim_rse.inputs.findings import Unreadable

    try:
        return parse_date(text, day_first=False)
    except Unreadable:
        raise click.BadParameter(
            f"{text!r} is not a date such as 2025-07-01, yesterday, today or tomorrow."
        ) from None
