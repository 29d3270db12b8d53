"""`weim build`."""

import sys
from pathlib import Path

import click

from weim_rse.cli._options import input_option, output_option
from weim_rse.layout import Warehouse


@click.command("build", context_settings={"ignore_unknown_options": True})
@input_option
@output_option
@click.option("--vars", "variables", default="{}", help="Settings: '{rules_as_of: 2025-01-01}'.")
@click.argument("dbt_arguments", nargs=-1, type=click.UNPROCESSED)
def command(
    input_folder: Path | None, warehouse: Warehouse, variables: str, dbt_arguments: tuple[str, ...]
) -> None:
    """Read the inputs, compute, validate and publish a release.

    This is `dbt build`, from any folder. Further arguments go to dbt.
    """
    from weim_rse.build.runner import run_dbt

    sys.exit(run_dbt(["build", "--vars", variables, *dbt_arguments], warehouse, input_folder))
