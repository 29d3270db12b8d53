"""`weim outlook`."""

import click

from weim_rse.cli._dates import trade_date
from weim_rse.cli._options import output_option, release_option
from weim_rse.layout import Warehouse


@click.command("outlook")
@click.argument("area")
@click.argument("day", nargs=-1, metavar="[DATE]")
@output_option
@release_option
def command(area: str, day: tuple[str, ...], warehouse: Warehouse, release_id: str | None) -> None:
    """Show the ramp to hold in each hour of a coming day.

    AREA is a code, a name or an alias. DATE is a trade date such as 2025-07-01, today or tomorrow.
    By default it is tomorrow, or else the latest with a day-ahead forecast.
    """
    from weim_rse.explain.target import find_area
    from weim_rse.outlook.day import outlook_dates
    from weim_rse.outlook.text import outlook
    from weim_rse.release.read import open_release

    wanted = trade_date(" ".join(day) or "tomorrow")
    with open_release(warehouse, release_id) as connection:
        found = find_area(connection, area)
        is_chosen = bool(day) or wanted in outlook_dates(connection, found.baa)
        click.echo(outlook(connection, found.baa, found.name, wanted if is_chosen else None))
