"""`weim fetch`."""

from collections.abc import Sequence
from datetime import UTC, date, datetime
from functools import partial
from pathlib import Path

import click

from weim_rse.cli._dates import trade_date
from weim_rse.errors import WeimError
from weim_rse.fetch.queries import QUERIES, Window

_LINES_SHOWN = 10
_date_option = partial(click.option, metavar="DATE", type=trade_date, required=True)


@click.command("fetch", context_settings={"show_default": True})
@_date_option("--from", "first", help="First trade date: 2025-07-01, yesterday, today or tomorrow.")
@_date_option("--to", "last", help="Last trade date. Tomorrow brings its day-ahead forecasts.")
@click.option(
    "--input",
    "input_folder",
    type=click.Path(file_okay=False, path_type=Path),
    envvar="WEIM_INPUT",
    required=True,
    help="Input folder to download into.  [default: WEIM_INPUT]",
)
@click.option(
    "--report",
    "reports",
    multiple=True,
    type=click.Choice(list(dict.fromkeys(query.report for query in QUERIES))),
    help="Only this report; may be repeated.  [default: all but transfers by tie]",
)
@click.option(
    "--look-back",
    type=click.IntRange(0, 365),
    default=3,
    help="Download a day again until it is more than this many days old.",
)
@click.option(
    "--ask-again",
    type=click.IntRange(0, 365),
    default=14,
    help="Keep asking, for this many days, for a day that had no data.",
)
@click.option("--pause", type=click.FloatRange(0), default=5.0, help="Seconds between requests.")
@click.option("--attempts", type=click.IntRange(1), default=5, help="Tries for each request.")
@click.option("--url", default="https://oasis.caiso.com/oasisapi/SingleZip", help="The service.")
def command(
    first: date,
    last: date,
    input_folder: Path,
    reports: tuple[str, ...],
    look_back: int,
    ask_again: int,
    pause: float,
    attempts: int,
    url: str,
) -> None:
    """Download transfer limits, forecasts and transfers from CAISO's OASIS.

    The limits and the day-ahead forecasts come first, and take minutes. The rest takes about six
    hours for a year. Run it again to resume. It has never been tried against the live service.
    """
    from weim_rse.fetch.client import Client
    from weim_rse.fetch.download import fetch
    from weim_rse.layout import SYNTHETIC_MARKER

    if (input_folder / SYNTHETIC_MARKER).exists():
        raise WeimError(f"{input_folder} holds the synthetic demo: download into another folder.")
    queries = [q for q in QUERIES if (q.report in reports if reports else q.is_default)]
    outcome = fetch(
        Client(url, pause, attempts),
        input_folder,
        queries,
        first,
        last,
        look_back,
        datetime.now(UTC),
        ask_again_days=ask_again,
        announce=partial(_announce, pause),
    )
    click.echo(
        f"{outcome.downloaded} downloaded, {outcome.already_held} already held, "
        f"{len(outcome.no_data)} with no data, {len(outcome.failures)} failed."
    )
    for label in outcome.no_data[:_LINES_SHOWN]:
        click.echo(f"No data: {label}")
    for failure in outcome.failures[:_LINES_SHOWN]:
        click.echo(f"Failed: {failure}", err=True)
    for name, refusal in outcome.given_up.items():
        click.echo(f"Stopped asking for {name}, which is refused every time: {refusal}", err=True)
    if outcome.failures:
        stopped = f" and {outcome.not_tried} were not tried" if outcome.not_tried else ""
        raise WeimError(
            f"{len(outcome.failures)} downloads failed{stopped}: run the same command to resume."
        )


def _announce(pause: float, windows: Sequence[Window]) -> None:
    """Say what the wait will be, while it can still be called off."""
    if not windows:
        return
    limits = sum(window.query.is_sparse for window in windows)
    minutes = len(windows) * pause / 60
    wait = f"{minutes / 60:.1f} hours" if minutes >= 120 else f"{minutes:.0f} minutes"
    click.echo(f"Requests to make: {len(windows):,}{f', in {wait} or more' * (minutes >= 2)}.")
    if 0 < limits < len(windows):
        click.echo(f"The first {limits} bring the transfer limits. You may stop after them.")
