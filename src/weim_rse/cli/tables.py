"""`weim tables`."""

from contextlib import ExitStack

import click

from weim_rse.cli._options import output_option, release_option
from weim_rse.layout import Warehouse


@click.command("tables")
@click.argument("name", metavar="[TABLE]", required=False)
@click.option(
    "--empty/--filled",
    "is_empty",
    default=None,
    help="Only the empty tables, each with its cause, or only those with rows.",
)
@output_option
@release_option
def command(
    name: str | None, is_empty: bool | None, warehouse: Warehouse, release_id: str | None
) -> None:
    """List the published tables, or describe one and its columns."""
    from weim_rse.analyst.contents import Contents
    from weim_rse.analyst.tables import describe_table, list_tables
    from weim_rse.release.read import current_folder, open_release

    with ExitStack() as stack:
        contents = None
        if release_id or is_empty is not None or current_folder(warehouse):
            contents = Contents(stack.enter_context(open_release(warehouse, release_id)))
        else:
            click.echo(f"There is no release in {warehouse.root} yet.", err=True)
        click.echo(
            describe_table(contents, name) if name else list_tables(contents, is_empty=is_empty)
        )
