"""dbt, in a process that ends when `weim` does, however that is killed."""

import gc
import logging
import os
import threading


def end_with_parent() -> None:
    """Exit once standard input closes. The parent holds it open, and never writes to it."""
    # On Windows, loading a library can wait for a read of the standard input itself to end.
    lifeline = os.dup(0)
    with open(os.devnull, "rb") as nothing:  # noqa: PTH123
        os.dup2(nothing.fileno(), 0)

    def watch() -> None:
        try:
            os.read(lifeline, 1)
        finally:
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def collect_garbage_seldom() -> None:
    """dbt's millions of objects live to the end, and Python would search them again and again."""
    gc.set_threshold(100_000, 20, 100)


if __name__ == "__main__":
    end_with_parent()
    # A log on a full disk would print a traceback for every line.
    logging.raiseExceptions = False

    collect_garbage_seldom()

    from dbt.cli.main import cli

    cli(prog_name="dbt")
