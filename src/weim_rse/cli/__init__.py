"""The `weim` command. Each module here defines one `command`, and imports its work when run."""

import io
import os
import sys

import click

from weim_rse.discovery import submodules
from weim_rse.errors import WeimError


@click.group(commands=[module.command for module in submodules(__name__)])
@click.version_option(package_name="weim-rse")
def weim() -> None:
    """An open warehouse for the Western Energy Imbalance Market's sufficiency evaluation."""


def main() -> None:
    _allow_any_text()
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


def _allow_any_text() -> None:
    """A scheduler's locale is often ASCII, in which accents in names, paths and output fail."""
    if sys.getfilesystemencoding() == "ascii":
        # Only a new process can change how arguments and paths are decoded. dbt inherits it.
        os.environ["PYTHONUTF8"] = "1"
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = "utf-8" if stream.encoding == "ascii" else stream.encoding
            stream.reconfigure(
                encoding=encoding, errors="strict" if stream is sys.stdin else "backslashreplace"
            )
