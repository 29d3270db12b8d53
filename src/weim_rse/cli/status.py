"""`weim status`."""

import click

from weim_rse.cli._options import output_option, release_option
from weim_rse.layout import Warehouse


@click.command("status")
@click.option("--verbose", is_flag=True, help="Every warning in full, and every empty table.")
@output_option
@release_option
def command(verbose: bool, warehouse: Warehouse, release_id: str | None) -> None:
    """Show the release, its dates, its warnings and its empty tables."""
    from weim_rse.analyst.status import status

    click.echo(status(warehouse, release_id, in_full=verbose))
