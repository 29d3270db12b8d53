"""`weim demo`."""

from pathlib import Path

import click


@click.command("demo")
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
@click.option(
    "--size",
    default="standard",
    show_default=True,
    help="small, quick, standard or AREASxDAYSxTEST_DAYS.",
)
def command(folder: Path, size: str) -> None:
    """Write synthetic input files into FOLDER."""
    from weim_rse.demo.size import parse_size
    from weim_rse.demo.write import ensure_demo

    ensure_demo(folder, size)
    settings = ", ".join(f"{name}: {value}" for name, value in parse_size(size).settings.items())
    build = f"weim build --input {folder}" + (f' --vars "{{{settings}}}"' if settings else "")
    click.echo(f"Wrote synthetic inputs. Build them with: {build}")
