"""`weim report`."""

from pathlib import Path

import click

from weim_rse.cli._options import output_option, release_option
from weim_rse.layout import Warehouse


@click.command("report")
@click.option(
    "--period",
    metavar="PERIOD",
    help="A quarter (2025Q2), a month (2025-06) or a year (2025).  "
    "[default: the latest quarter with results]",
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
@click.option("--brief", is_flag=True, help="A few pages for readers new to the evaluation.")
@click.option(
    "--sections",
    metavar="NAMES",
    multiple=True,
    help="Only these sections, like failures,assistance,event.  [default: all]",
)
@click.option(
    "--commentary",
    type=click.Path(dir_okay=False, readable=False, path_type=Path),
    help="A Markdown file of your own words, to go in the report.",
)
@click.option(
    "--csv",
    "csv_folder",
    metavar="FOLDER",
    type=click.Path(file_okay=False, readable=False, path_type=Path),
    help="Also write each figure's data there.",
)
@click.option("--every-area", is_flag=True, help="Show each per-area chart for every area.")
@output_option
@release_option
def command(
    period: str | None,
    path: Path,
    baa: str | None,
    event: str | None,
    brief: bool,
    sections: tuple[str, ...],
    commentary: Path | None,
    csv_folder: Path | None,
    every_area: bool,
    warehouse: Warehouse,
    release_id: str | None,
) -> None:
    """Write a period's report as one HTML file that works offline."""
    from weim_rse.release.read import open_release
    from weim_rse.report.edition import Edition, find_sections, read_commentary
    from weim_rse.report.request import read_request
    from weim_rse.report.write import check_destination, check_outside_releases, write_whole

    check_destination(path, warehouse)
    if csv_folder:
        check_outside_releases(csv_folder, warehouse)
    text = read_commentary(commentary) if commentary else ""
    with open_release(warehouse, release_id) as connection:
        scope = read_request(connection, period, baa, event)
        # Altair is slow to import, so a mistyped option is answered first.
        from weim_rse.report.page import make_report
        from weim_rse.report.sections import SECTIONS

        edition = Edition(brief, find_sections(sections, SECTIONS), text, every_area)
        report = make_report(scope, edition)
    write_whole(path, report.html)
    remarks = ["synthetic data"] * scope.release["is_synthetic"] + ["partial"] * scope.is_partial
    suffix = f" ({', '.join(remarks)})" if remarks else ""
    click.echo(f"Wrote the report for {scope.period.label}{suffix} to {path}.")
    if csv_folder:
        for name, data in report.sheets.items():
            write_whole(csv_folder / f"{name}.csv", f"\N{ZERO WIDTH NO-BREAK SPACE}{data}")
        click.echo(f"Wrote the data of {len(report.sheets)} figures to {csv_folder}.")
