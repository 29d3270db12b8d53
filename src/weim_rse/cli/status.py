"""`weim status`."""

import click

from weim_rse.cli._options import output_option, release_option
from weim_rse.layout import Warehouse


@click.command("status")
@output_option
@release_option
def command(warehouse: Warehouse, release_id: str | None) -> None:
    """Show the release, its dates, its warnings and its empty tables."""
    from weim_rse.analyst.status import status

    click.echo(status(warehouse, release_id))
