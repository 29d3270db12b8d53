"""`weim template`."""

from pathlib import Path

import click

from weim_rse.errors import WeimError


@click.command("template")
@click.argument("name", metavar="TABLE", required=False)
@click.option(
    "--to",
    "target",
    type=click.Path(allow_dash=True, path_type=Path),
    default=".",
    help="A folder, a file, or - to print it.  [default: this folder]",
)
def command(name: str | None, target: Path) -> None:
    """Write a starter file for an input table, or list the tables.

    TABLE may also be `mapping`, for a mapping file, or `gridstatus`, for the mapping that reads
    that package's CAISO frames.
    """
    from weim_rse.inputs.reference import template, template_names

    if name is None:
        click.echo("\n".join(template_names()))
        return
    starter = template(name)
    if str(target) == "-":
        click.echo(starter.text, nl=False)
        return
    path = target / starter.file_name if target.is_dir() or not target.suffix else target
    if path.exists():
        raise WeimError(f"{path} exists already. Remove it, or choose another place with --to.")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(starter.text, encoding="utf-8")
    click.echo(f"Wrote {path}. {starter.guide}")
