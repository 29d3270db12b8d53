"""`weim explain`."""

from datetime import date, datetime

import click

from weim_rse.cli._options import output_option, release_option
from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse


@click.command("explain")
@click.argument("area")
@click.argument("time", nargs=-1, metavar="[WHEN]")
@click.option(
    "--run",
    type=click.Choice(["T-75", "T-55", "T-40"], case_sensitive=False),
    default="T-40",
    help="Run of the evaluation, for an interval.  [default: T-40, which binds]",
)
@click.option(
    "--direction", type=click.Choice(["up", "down"], case_sensitive=False), help="Only this one."
)
@output_option
@release_option
def command(
    area: str,
    time: tuple[str, ...],
    run: str,
    direction: str | None,
    warehouse: Warehouse,
    release_id: str | None,
) -> None:
    """Show how often an area failed, why, and what would have avoided it.

    AREA is a code, a name or an alias. WHEN sets the scale:

    \b
      (nothing)               the latest failures and limits
      2025, 2025Q2, 2025-06   how often, the causes, the megawatts needed and the cost
      2025-06-02              the day's failures, limits and near misses
      2025-06-02 18:15        every term of that interval's tests
      6/2/2025 HE19 2         the same, by hour ending and interval

    A time is Pacific unless it ends in a zone or an offset.
    """
    from weim_rse.analyst.contents import Contents
    from weim_rse.analyst.summary import output_flag
    from weim_rse.explain import scales
    from weim_rse.explain.facts import read_facts
    from weim_rse.explain.record import DIRECTIONS, Record
    from weim_rse.explain.target import find_area, rest_of_hour
    from weim_rse.explain.text import explanation
    from weim_rse.explain.when import parse_when
    from weim_rse.release.read import open_release

    typed = " ".join(time)
    when = parse_when(typed) if time else None
    if run != "T-40" and not isinstance(when, datetime):
        raise WeimError(f"--run {run} is for one interval: add a time, such as 2025-06-02 18:15.")
    directions = (direction,) if direction else DIRECTIONS
    flags = output_flag(warehouse, release_id)
    with open_release(warehouse, release_id) as connection:
        found = find_area(connection, area)
        record = Record(Contents(connection), found, directions, flags)
        if isinstance(when, datetime):
            if remark := rest_of_hour(connection, found, typed, run):
                click.echo(remark, err=True)
            click.echo(explanation(read_facts(connection, found, when, run), directions))
        elif isinstance(when, date):
            click.echo(scales.about_day(record, when))
        else:
            click.echo(scales.about_period(record, when) if when else scales.about_area(record))
