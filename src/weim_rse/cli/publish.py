"""`weim publish`."""

import click

from weim_rse.cli._options import output_option, release_option
from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse


# Stray arguments are taken in, because click would echo them, password and all.
@click.command("publish", context_settings={"allow_extra_args": True})
@click.option(
    "--postgres",
    "url",
    envvar="WEIM_POSTGRES_URL",
    metavar="URL",
    help="postgresql://USER@HOST/DATABASE  [default: WEIM_POSTGRES_URL]",
)
@click.option("--schema", default="weim", show_default=True, help="Schema to fill.")
@output_option
@release_option
@click.pass_context
def command(
    context: click.Context,
    url: str | None,
    schema: str,
    warehouse: Warehouse,
    release_id: str | None,
) -> None:
    """Copy the release into PostgreSQL, for BI tools."""
    from weim_rse.release.read import open_release

    if not url or context.args:
        raise WeimError("Give the server as --postgres URL, or in WEIM_POSTGRES_URL.")
    try:
        from weim_rse.release.postgres import copy_release
    except ImportError:
        raise WeimError("PostgreSQL needs the `postgres` extra of weim-rse: install it.") from None
    with open_release(warehouse, release_id) as release:
        tables = copy_release(release, url, schema)
        name, is_synthetic = release.sql("select release_id, is_synthetic from release").fetchall()[
            0
        ]
    kind = "synthetic release" if is_synthetic else "release"
    click.echo(f"Copied {tables} tables of {kind} {name} into schema {schema}.")
