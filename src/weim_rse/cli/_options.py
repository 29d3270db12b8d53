"""Options that several commands share."""

from pathlib import Path

import click

from weim_rse.layout import Warehouse

output_option = click.option(
    "--output",
    "warehouse",
    type=click.Path(file_okay=False, path_type=Path),
    callback=lambda _context, _parameter, path: Warehouse.at(path),
    help="Folder of the releases.  [default: WEIM_OUTPUT, else warehouse]",
)

input_option = click.option(
    "--input",
    "input_folder",
    type=click.Path(path_type=Path),
    help="Folder of input files.  [default: WEIM_INPUT, else synthetic demo data]",
)

release_option = click.option(
    "--release", "release_id", metavar="ID", help="An earlier release.  [default: the current one]"
)

verbose_option = click.option(
    "--verbose", is_flag=True, help="Show dbt's whole log in place of the progress bar."
)
