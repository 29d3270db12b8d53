"""`weim study`."""

import json
import sys
from pathlib import Path
from typing import Any

import click

from weim_rse.cli._options import input_option, output_option, verbose_option
from weim_rse.layout import Warehouse


@click.command("study")
@click.argument(
    "file", type=click.Path(exists=True, dir_okay=False, path_type=Path), required=False
)
@click.option("--from", "first_date", metavar="DATE", help="First trade date.  [default: all]")
@click.option("--to", "last_date", metavar="DATE", help="Last trade date.  [default: all]")
@click.option("--baa", "areas", multiple=True, help="An area's code; repeatable.  [default: all]")
@click.option("--scheme", "sample_scheme", multiple=True, help="One of seeds/sample_schemes.csv.")
@click.option(
    "--model", multiple=True, help="mosaic, net_load, components, ensemble or calibrated."
)
@click.option(
    "--degree", "final_degree", type=int, multiple=True, help="Of the final stage: 1 or 2."
)
@click.option("--confidence", "confidence_pct", type=float, multiple=True, help="Two-sided, in %.")
@click.option("--thresholds", type=bool, multiple=True, metavar="on|off", help="Apply the caps.")
@click.option("--bootstrap-days", type=int, help="Dates to test coefficients on.  [default: 1]")
@click.option("--bootstrap-draws", type=int, help="Resamples for each test.  [default: 200]")
@click.option("--scheduler", metavar="ADDRESS", help="A Dask scheduler to run the fits on.")
@click.option("--vars", "variables", default="{}", help="Other settings, as for `weim build`.")
@verbose_option
@input_option
@output_option
def command(
    file: Path | None,
    scheduler: str | None,
    variables: str,
    verbose: bool,
    input_folder: Path | None,
    warehouse: Warehouse,
    **options: Any,
) -> None:
    """Backtest variants of the uncertainty method, and publish a release that holds the results.

    Repeat --scheme, --model, --degree, --confidence or --thresholds to try every mix of their
    values, or list variants in a YAML FILE. With neither, the variants are those of CAISO's 2022
    paper and our calibrated method.
    """
    from weim_rse.build.runner import run_dbt
    from weim_rse.build.settings import parse_vars
    from weim_rse.study.plan import VARIANT_SETTINGS
    from weim_rse.study.request import checked_study
    from weim_rse.study.results import keep_copy, main_table

    choices = {name: options.pop(name) for name in VARIANT_SETTINGS if name in options}
    study = checked_study(file, options | {"areas": list(options["areas"])}, choices)
    settings = parse_vars(variables) | {"study": study}
    settings |= {"scheduler": scheduler} if scheduler else {}
    arguments = ["build", "--vars", json.dumps(settings, default=str)]
    if code := run_dbt(
        arguments, warehouse, input_folder, verbose=verbose, task="Running the study"
    ):
        sys.exit(code)
    click.echo(main_table(warehouse))
    click.echo(f"\nThe tables are in the current release, and in {keep_copy(warehouse, study)}.")
