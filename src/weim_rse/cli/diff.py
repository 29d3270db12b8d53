"""`weim diff`."""

from itertools import takewhile

import click

from weim_rse.cli._options import output_option
from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse


@click.command("diff")
@click.argument("old", required=False)
@click.argument("new", required=False)
@click.option("--table", "tables", multiple=True, help="Only this table; may be repeated.")
@click.option(
    "--examples",
    type=click.IntRange(0),
    default=2,
    show_default=True,
    help="The largest changes to show for each column.",
)
@output_option
def command(
    old: str | None, new: str | None, tables: tuple[str, ...], examples: int, warehouse: Warehouse
) -> None:
    """Show which published figures changed between two releases.

    NEW is the current release by default, and OLD the one before it. `weim status` lists them.
    """
    from weim_rse.analyst.diff import compare, overview
    from weim_rse.analyst.query import as_table
    from weim_rse.release.read import DATABASE, release_folder, release_ids

    after = release_folder(warehouse, new)
    earlier = list(takewhile(lambda name: name != after.name, release_ids(warehouse)))
    if not old and not earlier:
        raise WeimError(f"No release before {after.name} is kept, so there is nothing to compare.")
    before = release_folder(warehouse, old or earlier[-1])
    click.echo(f"From {before.name} to {after.name}")
    for line in overview(warehouse, before.name, after.name):
        click.echo(line)
    is_same = True
    for found in compare(before / DATABASE, after / DATABASE, examples, tables):
        is_same = False
        counts = (
            f"{found.changed_rows:,} rows changed, {found.added_rows:,} added, "
            f"{found.removed_rows:,} removed"
        )
        has_rows = found.changed_rows or found.added_rows or found.removed_rows
        click.echo(f"\n{found.table}: {'; '.join([counts] * bool(has_rows) + found.notes)}")
        if found.examples:
            click.echo(as_table(["row", "column", "old", "new"], found.examples))
    if is_same:
        click.echo("No published figure changed.")
