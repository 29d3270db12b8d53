"""`weim sql`."""

import sys

import click

from weim_rse.cli._options import output_option, release_option
from weim_rse.layout import Warehouse


@click.command("sql")
@click.argument("query")
@click.option(
    "--format",
    "form",
    type=click.Choice(["table", "csv", "raw-csv", "json"]),
    default="table",
    show_default=True,
    help="csv puts ' before text that a spreadsheet would run; raw-csv does not.",
)
@output_option
@release_option
def command(query: str, form: str, warehouse: Warehouse, release_id: str | None) -> None:
    """Query the release, with the UDFs loaded. Times are Pacific.

    Give - as QUERY to read it from standard input.
    """
    from weim_rse import udfs
    from weim_rse.analyst.query import run_query
    from weim_rse.release.read import open_release

    with open_release(warehouse, release_id) as connection:
        udfs.register(connection)
        connection.execute("set TimeZone = 'America/Los_Angeles'")
        if connection.execute("select is_synthetic from release").fetchall()[0][0]:
            click.echo("Synthetic demo data, not market results.", err=True)
        run_query(connection, sys.stdin.read() if query == "-" else query, form, sys.stdout)
