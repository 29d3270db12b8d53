"""`weim what-if`."""

import json
from pathlib import Path

import click

from weim_rse.cli._options import output_option, verbose_option
from weim_rse.layout import Warehouse


@click.command("what-if")
@click.option(
    "--vars", "variables", required=True, help="The change: '{flexibility_tolerance_mw: 10}'."
)
@click.option("--base", default="{}", help="Vars for both sides: '{use_reported: false}'.")
@click.option(
    "--input",
    "input_folder",
    type=click.Path(path_type=Path),
    help="Folder of input files.  [default: WEIM_INPUT, else the last build's]",
)
@output_option
@verbose_option
def command(
    variables: str, base: str, input_folder: Path | None, warehouse: Warehouse, verbose: bool
) -> None:
    """Show which failures, limits and costs a rule change would add or remove, by area.

    It builds aside, with the current release's vars and the change. The current release stays.
    """
    from weim_rse.analyst.summary import output_flag
    from weim_rse.analyst.what_if import effects
    from weim_rse.analyst.words import labelled
    from weim_rse.build.aside import built_aside
    from weim_rse.build.settings import parse_vars

    changes = parse_vars(variables)
    with built_aside(warehouse, input_folder, changes, parse_vars(base), verbose=verbose) as sides:
        listing = sides.aside.root / "changes.csv"
        found = effects(sides.before, sides.after, listing)
    against = f"the current release, {sides.before.parent.name}"
    if sides.rebuilt_because:
        against = f"a fresh build in place of the current release, as {sides.rebuilt_because}"
    head = {
        "What if": json.dumps(changes, default=str),
        "Against": against,
        "With vars": json.dumps(sides.settings) * bool(sides.settings),
        "Data": "SYNTHETIC, not market results" * sides.is_synthetic,
    }
    click.echo("\n".join([*labelled(head), "", found, ""]))
    click.echo(f"Every changed interval is in {listing}")
    click.echo(f"To explain, query or report the what-if, add{output_flag(sides.aside)}")
