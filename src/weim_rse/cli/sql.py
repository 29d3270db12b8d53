"""`weim sql`."""

import io
import sys

import click

from weim_rse.cli._options import output_option, release_option
from weim_rse.errors import WeimError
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
    from weim_rse.analyst.contents import Contents
    from weim_rse.analyst.empty import empty_in_query
    from weim_rse.analyst.query import run_query
    from weim_rse.release.read import open_release

    if form != "table" and isinstance(sys.stdout, io.TextIOWrapper):
        # Data must be whole, and the same on every machine.
        sys.stdout.reconfigure(encoding="utf-8", newline="")
    with open_release(warehouse, release_id) as connection:
        contents = Contents(connection)
        sql = _text(query)
        udfs.register(connection)
        connection.execute("set TimeZone = 'America/Los_Angeles'")
        remarks = [_origin(contents.named_in(sql))] * contents.release["is_synthetic"]
        for remark in remarks + empty_in_query(contents, sql):
            click.echo(remark, err=True)
        run_query(connection, sql, form, sys.stdout)


def _origin(tables: set[str]) -> str:
    """What a query of a synthetic release shows. The monitor's record is real in every release."""
    figures = {name for name in tables if not name.startswith("dim_")}
    if figures and all(n.startswith("rpt_monitor_") and "comparison" not in n for n in figures):
        return "Real figures, as the market monitor printed them."
    return "Synthetic demo data, not market results."


def _text(query: str) -> str:
    try:
        return (sys.stdin.read() if query == "-" else query).encode().decode("utf-8-sig")
    except UnicodeError:
        raise WeimError("The query is not UTF-8 text: save or type it as UTF-8.") from None
