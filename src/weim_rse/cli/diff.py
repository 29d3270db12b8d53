"""`weim diff`."""

import json
from typing import Any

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
    from weim_rse.analyst.diff import compare
    from weim_rse.analyst.query import as_table
    from weim_rse.release.read import DATABASE, release_folder, release_ids

    after = release_folder(warehouse, new)
    earlier = [name for name in release_ids(warehouse) if name < after.name]
    if not old and not earlier:
        raise WeimError(f"No release before {after.name} is kept, so there is nothing to compare.")
    before = release_folder(warehouse, old or earlier[-1])
    click.echo(f"From {before.name} to {after.name}")
    for line in _causes(_facts(warehouse, before.name), _facts(warehouse, after.name)):
        click.echo(line)
    is_same = True
    for found in compare(before / DATABASE, after / DATABASE, examples, tables):
        is_same = False
        counts = (
            f"{found.changed_rows:,} rows changed, {found.added_rows:,} added, "
            f"{found.removed_rows:,} removed"
        )
        click.echo(f"\n{found.table}: {'; '.join([counts, *found.notes])}")
        if found.examples:
            click.echo(as_table(["row", "column", "old", "new"], found.examples))
    if is_same:
        click.echo("No published figure changed.")


def _facts(warehouse: Warehouse, release_id: str) -> dict[str, Any]:
    from weim_rse.release.read import open_release

    with open_release(warehouse, release_id) as connection:
        return dict(connection.sql("from release").to_arrow_table().to_pylist()[0])


def _causes(old: dict[str, Any], new: dict[str, Any]) -> list[str]:
    lines = [
        f"{name}: {old[name]} -> {new[name]}"
        for name in ("is_synthetic", "package_version", "settings")
        if old[name] != new[name]
    ]
    before, after = json.loads(old["input_hashes"]), json.loads(new["input_hashes"])
    files = {
        "added": after.keys() - before.keys(),
        "removed": before.keys() - after.keys(),
        "changed": {name for name in before.keys() & after.keys() if before[name] != after[name]},
    }
    lines += [f"Input {how}: {name}" for how, names in files.items() for name in sorted(names)]
    if old["is_synthetic"] and new["is_synthetic"]:
        lines.append("Both releases are synthetic.")
    return lines
