"""The dbt-duckdb plugin: opens the build database, and serves the start and end hooks."""

import os
from typing import Any

from dbt.adapters.duckdb.plugins import BasePlugin
from dbt.flags import get_flags
from dbt_common.exceptions import DbtRuntimeError

from weim_rse import udfs
from weim_rse.build import database, steps
from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse
from weim_rse.parallel import cores
from weim_rse.sql import Connection


class Plugin(BasePlugin):  # type: ignore[misc]
    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        flags = get_flags()
        # The seeds that Python reads must be those of the project that dbt is running.
        os.environ["WEIM_PROJECT"] = str(flags.PROJECT_DIR)
        is_whole = flags.WHICH == "build" and not (flags.SELECT or flags.EXCLUDE or flags.SELECTOR)
        try:
            config["threads"] = cores()
            database.prepare(Warehouse.at(), start_afresh=is_whole)
        except WeimError as error:
            raise DbtRuntimeError(str(error)) from None

    def configure_connection(self, conn: Connection) -> None:
        self.connection = conn
        conn.execute("set global TimeZone = 'UTC'")
        database.stamp(conn)
        udfs.register(conn)

    def store(self, target_config: Any) -> None:
        """Run a step for a hook. This is the one call from Jinja that reaches a plugin."""
        step = getattr(steps, target_config.location.format)
        try:
            with self.connection.cursor() as cursor:
                step(cursor, Warehouse.at(), **target_config.config)
        except WeimError as error:
            raise DbtRuntimeError(str(error)) from None
