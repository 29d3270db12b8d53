"""`weim publish`."""

import click

from weim_rse.cli._options import output_option, release_option
from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse

# In a log, a table of this many rows gets a line as it starts.
_SLOW_ROWS = 10_000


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
@click.option(
    "--table",
    "patterns",
    multiple=True,
    metavar="NAME",
    help="A table, or a pattern such as 'rpt_*'; repeatable.  [default: all]",
)
@output_option
@release_option
@click.pass_context
def command(
    context: click.Context,
    url: str | None,
    schema: str,
    warehouse: Warehouse,
    release_id: str | None,
    patterns: tuple[str, ...],
) -> None:
    """Copy the release into PostgreSQL, for BI tools."""
    from tqdm import tqdm

    from weim_rse.release.read import open_release

    if not url or context.args:
        raise WeimError("Give the server as --postgres URL, or in WEIM_POSTGRES_URL.")
    try:
        from weim_rse.release.postgres import chosen_tables, copy_release
    except ImportError:
        raise WeimError("PostgreSQL needs the `postgres` extra of weim-rse: install it.") from None
    left: dict[str, str] = {}
    warnings: list[str] = []
    with open_release(warehouse, release_id) as release:
        ((name, is_synthetic),) = release.sql(
            "select release_id, is_synthetic from release"
        ).fetchall()
        sizes = chosen_tables(release, patterns)
        bar = tqdm(
            total=sum(sizes.values()), unit="row", unit_scale=True, leave=False, disable=None
        )

        def show(table: str, rows: int) -> None:
            bar.set_description(table, refresh=False)
            bar.update(rows)
            if bar.disable and not rows and sizes[table] >= _SLOW_ROWS:
                click.echo(f"Copying {table}: {sizes[table]:,} rows")

        with bar:
            tables = copy_release(
                release,
                url,
                schema,
                patterns,
                on_rows=show,
                on_left=left.__setitem__,
                on_warning=warnings.append,
            )
    kind = "synthetic release" if is_synthetic else "release"
    click.echo(f"Copied {tables} tables of {kind} {name} into schema {schema}.")
    for warning in warnings:
        click.echo(f"Warning: {warning}")
    for held in sorted(set(left.values())):
        names = ", ".join(table for table in left if left[table] == held)
        click.echo(f"Warning: these were not chosen, and still hold release {held}: {names}.")
