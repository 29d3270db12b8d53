"""`weim check`."""

import sys
from pathlib import Path

import click

from weim_rse.cli._options import output_option
from weim_rse.layout import Warehouse


@click.command("check")
@click.argument("path", type=click.Path(path_type=Path), envvar="WEIM_INPUT")
@click.option("--needs", is_flag=True, help="Say which inputs each empty table lacks.")
@output_option
def command(path: Path, needs: bool, warehouse: Warehouse) -> None:
    """Say how the input folder or file at PATH is read, and what a build would make of it.

    Exits 1 if its faults would stop a build. It writes nothing, but reuses the files that the
    last build in the output folder parsed.
    """
    from weim_rse.analyst.check import check_inputs

    report, can_build = check_inputs(path, warehouse, with_needs=needs)
    click.echo(report)
    sys.exit(0 if can_build else 1)
