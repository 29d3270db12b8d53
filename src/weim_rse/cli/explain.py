"""`weim explain`."""

import click

from weim_rse.cli._options import output_option, release_option
from weim_rse.layout import Warehouse


@click.command("explain")
@click.argument("area")
@click.argument("time", nargs=-1, required=True, metavar="TIME")
@click.option(
    "--run",
    type=click.Choice(["T-75", "T-55", "T-40"], case_sensitive=False),
    default="T-40",
    help="Run of the evaluation.  [default: T-40, which binds]",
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
    """Show why an area passed or failed in an interval.

    AREA is a code, a name or an alias. TIME is like 2025-06-02 18:15, or 6/2/2025 HE19 2 for an
    hour ending and an interval in it. It is Pacific unless it ends in a zone or an offset.
    """
    from weim_rse.explain.facts import read_facts
    from weim_rse.explain.target import find_area, parse_interval, rest_of_hour
    from weim_rse.explain.text import explanation
    from weim_rse.release.read import open_release

    start = parse_interval(" ".join(time))
    with open_release(warehouse, release_id) as connection:
        found = find_area(connection, area)
        if remark := rest_of_hour(connection, found, " ".join(time), run):
            click.echo(remark, err=True)
        facts = read_facts(connection, found, start, run)
    click.echo(explanation(facts, [direction] if direction else ["up", "down"]))
