"""`weim build`."""

import json
import sys
from pathlib import Path

import click

from weim_rse.cli._options import input_option, output_option, verbose_option
from weim_rse.layout import Warehouse


@click.command("build", context_settings={"ignore_unknown_options": True})
@input_option
@output_option
@click.option("--vars", "variables", default="{}", help="Settings: '{rules_as_of: 2025-01-01}'.")
@click.option(
    "--monitor-only", is_flag=True, help="Publish the market monitor's record, with no inputs."
)
@click.option("--scheduler", metavar="ADDRESS", help="A Dask scheduler for studies and reruns.")
@verbose_option
@click.argument("dbt_arguments", nargs=-1, type=click.UNPROCESSED)
def command(
    input_folder: Path | None,
    warehouse: Warehouse,
    variables: str,
    monitor_only: bool,
    scheduler: str | None,
    dbt_arguments: tuple[str, ...],
    verbose: bool,
) -> None:
    """Read the inputs, compute, validate and publish a release.

    This is `dbt build`, from any folder. Further arguments go to dbt.
    """
    from weim_rse.build.runner import run_dbt
    from weim_rse.build.settings import parse_vars

    settings = parse_vars(variables) | ({"scheduler": scheduler} if scheduler else {})
    settings |= {"monitor_only": True} if monitor_only else {}
    arguments = ["build", "--vars", json.dumps(settings, default=str), *dbt_arguments]
    sys.exit(run_dbt(arguments, warehouse, input_folder, verbose=verbose))
