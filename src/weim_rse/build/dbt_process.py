"""dbt as `weim` runs it, in a process that ends when `weim` does, however that is killed."""

import gc
import logging
import os
import sys
import threading
from contextlib import suppress
from typing import Any

# `weim` passes this unless dbt's own log is asked for.
NO_DEBUG_LOG = "--log-level-file=info"


def collect_garbage_seldom() -> None:
    """dbt's millions of objects live to the end, and Python would search them again and again."""
    gc.set_threshold(100_000, 20, 100)


def _wait_for_the_word() -> None:
    """`weim` writes a line once it has checked the request, and holds the pipe until it ends."""
    # On Windows, loading a library can wait for a read of the standard input itself to end.
    lifeline = os.dup(0)
    with open(os.devnull, "rb") as nothing:  # noqa: PTH123
        os.dup2(nothing.fileno(), 0)
    if not os.read(lifeline, 64):
        os._exit(1)

    def watch() -> None:
        try:
            os.read(lifeline, 1)
        finally:
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _ignore_dbt_variables(cli: Any) -> None:
    """DBT_TARGET and the like are meant for the user's own dbt project."""
    options = [*cli.params, *cli.commands["build"].params]
    named = ([o.envvar] if isinstance(o.envvar, str) else o.envvar or [] for o in options)
    for name in {name for names in named for name in names}:
        os.environ.pop(name, None)
        os.environ.pop(name.replace("DBT_ENGINE_", "DBT_"), None)


def _drop_debug_events() -> None:
    """dbt words thousands of them, only to find that no log wants them."""
    from dbt_common.events.event_manager import EventManager

    fire = EventManager.fire_event

    def unless_debug(manager: Any, e: Any, level: Any = None, *more: Any, **named: Any) -> None:
        if (level or e.level_tag()) != "debug":
            fire(manager, e, level, *more, **named)

    EventManager.fire_event = unless_debug


def _take_output_folder() -> None:
    """dbt writes there as it parses. Meanwhile the other cores can search for damage."""
    from weim_rse.build import database
    from weim_rse.errors import WeimError
    from weim_rse.layout import Warehouse

    warehouse = Warehouse.at()

    def search() -> None:
        with suppress(WeimError):  # The plugin will meet it too, and say so.
            database.examine(warehouse.database, in_full=True)

    try:
        database.lock(warehouse)
        database.examine(warehouse.database, in_full=False)
    except WeimError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
    threading.Thread(target=search).start()


if __name__ == "__main__":
    # A log on a full disk would print a traceback for every line.
    logging.raiseExceptions = False
    collect_garbage_seldom()
    for variable in [name for name in os.environ if name.startswith("DBT_ENGINE_")]:
        del os.environ[variable]

    from dbt.cli.main import cli

    _ignore_dbt_variables(cli)
    if NO_DEBUG_LOG in sys.argv:
        _drop_debug_events()
    _wait_for_the_word()
    _take_output_folder()
    try:
        cli(prog_name="dbt")
    finally:
        gc.freeze()  # Or the exit would search them once more.
