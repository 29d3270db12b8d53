"""`weim diff`."""

from itertools import chain, takewhile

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
    """Show the new failures and limits, and what else changed between two releases.

    NEW is the current release by default, and OLD the one before it. `weim status` lists them.
    """
    from weim_rse.analyst.diff import compare, details, morning_news, overview
    from weim_rse.release.read import DATABASE, release_folder, release_ids

    after = release_folder(warehouse, new)
    earlier = list(takewhile(lambda name: name != after.name, release_ids(warehouse)))
    if not old and not earlier:
        raise WeimError(f"No release before {after.name} is kept, so there is nothing to compare.")
    before = release_folder(warehouse, old or earlier[-1])
    changed_inputs = overview(warehouse, before.name, after.name)
    databases = before / DATABASE, after / DATABASE
    click.echo(f"From {before.name} to {after.name}")
    for block in chain(
        [] if tables else morning_news(*databases),
        [changed_inputs] * bool(changed_inputs),
        details(compare(*databases, examples, tables)),
    ):
        click.echo("\n".join(["", *block]))
