"""The `weim` command. Each module here defines one `command`, and imports its work when run."""

import sys

import click

from weim_rse.discovery import submodules
from weim_rse.errors import WeimError


@click.group(commands=[module.command for module in submodules(__name__)])
@click.version_option(package_name="weim-rse")
def weim() -> None:
    """An open warehouse for the Western Energy Imbalance Market's sufficiency evaluation."""


def main() -> None:
    try:
        weim(prog_name="weim")
    except WeimError as error:
        sys.exit(f"Error: {error}")
    except OSError as error:
        where = f": {error.filename}" if error.filename else ""
        sys.exit(f"Error: {error.strerror or error}{where}.")
    except Exception as error:
        import duckdb  # Not at the top, where it would slow `--help`.

        if not isinstance(error, duckdb.IOException | duckdb.OutOfMemoryException):
            raise
        sys.exit(f"Error: {str(error).splitlines()[0]}")
