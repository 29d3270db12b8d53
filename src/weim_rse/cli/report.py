"""`weim report`."""

from pathlib import Path

import click

from weim_rse.cli._options import output_option, release_option
from weim_rse.layout import Warehouse


@click.command("report")
@click.option(
    "--period",
    metavar="PERIOD",
    help="A quarter (2025Q2) or a month (2025-06).  [default: the latest quarter]",
)
@click.option(
    "--to",
    "path",
    required=True,
    type=click.Path(dir_okay=False, readable=False, path_type=Path),
    help="The HTML file to write.",
)
@click.option("--baa", metavar="AREA", help="Only this area, by code or name.")
@click.option(
    "--event",
    metavar="AREA:DATE",
    help="The day shown in detail, like CISO:2025-06-02.  [default: the worst failure]",
)
@output_option
@release_option
def command(
    period: str | None,
    path: Path,
    baa: str | None,
    event: str | None,
    warehouse: Warehouse,
    release_id: str | None,
) -> None:
    """Write a period's report as one HTML file that works offline."""
    from weim_rse.release.read import open_release
    from weim_rse.report.request import read_request
    from weim_rse.report.write import check_destination, write_whole

    check_destination(path, warehouse)
    with open_release(warehouse, release_id) as connection:
        scope = read_request(connection, period, baa, event)
        # Altair is slow to import, so a mistyped option is answered first.
        from weim_rse.report.page import render

        write_whole(path, render(scope))
    remarks = ["synthetic data"] * scope.release["is_synthetic"] + ["partial"] * scope.is_partial
    suffix = f" ({', '.join(remarks)})" if remarks else ""
    click.echo(f"Wrote the report for {scope.period.label}{suffix} to {path}.")
