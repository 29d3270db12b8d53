"""Runs `weim explain` in this process."""

from click.testing import CliRunner

from weim_rse.cli.explain import command


def explain(built, *arguments):
    """The output, with runs of white space closed up."""
    arguments = [*arguments, "--output", str(built.output)]
    return " ".join(CliRunner().invoke(command, arguments, catch_exceptions=False).output.split())
