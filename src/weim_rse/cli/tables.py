"""`weim tables`."""

from contextlib import ExitStack

import click

from weim_rse.cli._options import output_option, release_option
from weim_rse.layout import Warehouse


@click.command("tables")
@click.argument("name", metavar="[TABLE or WORD]", nargs=-1)
@click.option("--all", "shows_all", is_flag=True, help="Every table, by subject.")
@click.option(
    "--empty/--filled",
    "is_empty",
    default=None,
    help="Only the empty tables, each with its cause, or only those with rows.",
)
@output_option
@release_option
def command(
    name: tuple[str, ...],
    shows_all: bool,
    is_empty: bool | None,
    warehouse: Warehouse,
    release_id: str | None,
) -> None:
    """List the tables to start from, search them all, or describe one.

    A table's name gives its columns. A word, such as surcharge, is looked for in the names and
    descriptions.
    """
    from weim_rse.analyst.contents import Contents
    from weim_rse.analyst.tables import first_tables, list_tables, look_up
    from weim_rse.release.read import current_folder, open_release

    with ExitStack() as stack:
        contents = None
        if release_id or is_empty is not None or current_folder(warehouse):
            contents = Contents(stack.enter_context(open_release(warehouse, release_id)))
        else:
            click.echo(f"There is no release in {warehouse.root} yet.", err=True)
        if name:
            click.echo(look_up(contents, " ".join(name), is_empty=is_empty))
        elif shows_all or is_empty is not None:
            click.echo(list_tables(contents, is_empty=is_empty))
        else:
            click.echo(first_tables(contents))
