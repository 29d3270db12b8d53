"""The dbt-duckdb plugin: opens the build database, and runs the steps that Jinja asks for."""

import os
from collections.abc import Callable
from typing import Any

from dbt.adapters.duckdb.plugins import BasePlugin
from dbt.flags import get_flags
from dbt.task import printer, run
from dbt_common.exceptions import DbtRuntimeError

from weim_rse import udfs
from weim_rse.build import database, steps
from weim_rse.build.dbt_process import collect_garbage_seldom
from weim_rse.build.months import Planner
from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse
from weim_rse.parallel import cores
from weim_rse.rules import caveat_flags
from weim_rse.sql import Connection


class Plugin(BasePlugin):  # type: ignore[misc]
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        self.planner = Planner()
        collect_garbage_seldom()

    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        flags = get_flags()
        # The seeds that Python reads must be those of the project that dbt is running.
        os.environ["WEIM_PROJECT"] = str(flags.PROJECT_DIR)
        is_whole = flags.WHICH == "build" and not (flags.SELECT or flags.EXCLUDE or flags.SELECTOR)
        try:
            if flags.WHICH == "build" and _is_retry(flags.INVOCATION_COMMAND):
                raise WeimError(
                    "`dbt retry` cannot publish, since a release needs one whole build: run "
                    "`dbt build` again, which keeps the months that it has already built."
                )
            config["threads"] = cores()
            keeps_months = not getattr(flags, "FULL_REFRESH", False)
            database.prepare(Warehouse.at(), start_afresh=is_whole, keeps_months=keeps_months)
        except WeimError as error:
            raise DbtRuntimeError(str(error)) from None

    def configure_connection(self, conn: Connection) -> None:
        self.connection = conn
        conn.execute("set global TimeZone = 'UTC'")
        database.stamp(conn)
        udfs.register(conn)

    def store(self, target_config: Any) -> None:
        """The Python end of the macro `python_step`, which says why it comes this way."""
        call, warehouse = target_config.config, Warehouse.at()
        if call["step"] == "start":
            self.planner = Planner()
        try:
            with self.connection.cursor() as cursor:
                known: dict[str, Callable[..., Any]] = {
                    "start": lambda **given: steps.start(cursor, warehouse, **given),
                    "caveats": caveat_flags,
                    "plan": lambda **given: self.planner.plan(cursor, **given),
                    "finish": lambda **given: steps.finish(cursor, warehouse, **given),
                }
                call["result"] = known[call["step"]](**call["arguments"])
        except WeimError as error:
            if call["step"] == "finish":
                run.print_run_end_messages = _print_failures
            raise DbtRuntimeError(str(error)) from None


def _is_retry(command: str) -> bool:
    """A retry takes on the flags of the command before it, but for the words that were typed."""
    return next((word for word in command.split() if word in ("build", "retry")), "") == "retry"


def _print_failures(results: list[Any], **_: Any) -> None:
    """dbt ends the list of failures with "keyboard interrupt" after any error in an end hook."""
    if any(result.status in ("error", "fail") for result in results):
        printer.print_run_end_messages(results)
