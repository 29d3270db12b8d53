"""The dbt-duckdb plugin: opens the database, and runs the steps that our macros ask for.

This is the only module that talks to dbt while it runs.
"""

import os
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

from dbt.adapters.duckdb.plugins import BasePlugin
from dbt.adapters.factory import get_adapter_by_type
from dbt.flags import get_flags
from dbt.task import printer, run
from dbt_common.events.event_manager_client import get_event_manager
from dbt_common.exceptions import DbtRuntimeError

from weim_rse import udfs
from weim_rse.build import database, owned, steps
from weim_rse.build.dbt_process import collect_garbage_seldom
from weim_rse.build.graph import PACKAGE, Graph
from weim_rse.build.months import STATE, Planner
from weim_rse.build.project import check_library
from weim_rse.build.settings import package_vars
from weim_rse.errors import WeimError
from weim_rse.layout import OWN_DATABASE, Warehouse
from weim_rse.parallel import cores
from weim_rse.quality.marts import Rehearsal
from weim_rse.rules import caveat_flags
from weim_rse.sql import Connection, identifier


class Plugin(BasePlugin):  # type: ignore[misc]
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        self.time_zone = {k.lower(): v for k, v in plugin_config.items()}.get("timezone", "UTC")
        self.lock = threading.Lock()
        self._forget()
        collect_garbage_seldom()

    def _forget(self) -> None:
        self.graph: Graph | None = None
        self.planner = Planner()
        self.rehearsal: Rehearsal | None = None
        self.has_started = False
        self.step_caveats = cache(caveat_flags)

    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        flags, project = get_flags(), _project()
        # Python must read the seeds and suites of the package that dbt is running.
        if hasattr(project, "load_dependencies"):
            package = project.load_dependencies().get(PACKAGE, project)
            os.environ["WEIM_PROJECT"] = str(package.project_root)
        if creds.database != OWN_DATABASE:
            return
        is_whole = flags.WHICH == "build" and not (flags.SELECT or flags.EXCLUDE or flags.SELECTOR)
        with _as_dbt_error():
            if flags.WHICH == "build" and _is_retry(flags.INVOCATION_COMMAND):
                raise WeimError(
                    "`dbt retry` cannot publish, since a release needs one whole build: run "
                    "`dbt build` again, which keeps the months that it has already built."
                )
            config["threads"] = cores()
            keeps_months = not getattr(flags, "FULL_REFRESH", False)
            database.prepare(Warehouse.at(), start_afresh=is_whole, keeps_months=keeps_months)

    def configure_connection(self, conn: Connection) -> None:
        self.connection = conn
        conn.execute("set global TimeZone = 'UTC'")
        udfs.register(conn)

    def store(self, target_config: Any) -> None:
        """The Python end of the macro `python_step`, which says why it comes this way."""
        call = target_config.config
        with _as_dbt_error():
            call["result"] = getattr(self, f"step_{call['step']}")(**call["arguments"])

    @contextmanager
    def _cursor(self) -> Iterator[Connection]:
        with self.connection.cursor() as cursor:
            owned.enter(cursor, self.graph.schema if self.graph else "main")
            yield cursor

    def step_begin(self, graph: Any, selected: Sequence[str], var: Callable[[str], Any]) -> None:
        """The start hook. A command that selects none of our nodes is not our concern."""
        self._forget()
        self.graph = Graph(graph)
        self.planner = Planner(self.graph.reads)
        if self.graph.ours.keys().isdisjoint(selected):
            return
        project = _project()
        is_package = project.project_name != PACKAGE
        if is_package:
            check_library()
        if self.time_zone not in ("UTC", "Etc/UTC"):
            raise WeimError("weim_rse needs `TimeZone: UTC` in the settings of your profile.")
        self.graph.check_names()
        self.connection.execute(f"create schema if not exists {identifier(self.graph.schema)}")
        needs = {n["name"]: n["config"]["meta"].get("needs", []) for n in self.graph.published}
        settings = package_vars(project.vars.to_dict(), project.cli_vars, var, is_package)
        if get_flags().WHICH == "build" and not self.graph.unbuilt(selected) and cores() > 1:
            self.rehearsal = Rehearsal(self._cursor)
            get_event_manager().add_callback(self._on_event)
        self.step_start(needs, settings)

    def step_start(self, needs: dict[str, list[str]], settings: dict[str, Any]) -> None:
        database.lock(Warehouse.at())
        with self._cursor() as cursor:
            steps.start(cursor, Warehouse.at(), needs, settings, self.graph)
        self.has_started = True

    def _on_event(self, event: Any) -> None:
        if event.info.name == "LogModelResult" and self.rehearsal and self.graph:
            node = event.data.node_info
            if event.info.level == "info" and node.unique_id in self.graph.published_ids:
                self.rehearsal.add(node.node_name)

    def step_plan(self, **model: Any) -> dict[str, Any]:
        with self.lock, self._cursor() as cursor:
            cursor.execute(STATE)
            return self.planner.plan(cursor, **model)

    def step_published(self, graph: Any) -> list[Any]:
        return Graph(graph).published

    def step_end(self, results: Sequence[Any], is_cut_short: bool) -> Mapping[str, Any] | None:
        """The end hook. It publishes if all that a release needs has run and passed."""
        if self.rehearsal:
            self.rehearsal.close()
            self.rehearsal = None
        if not (self.graph and self.has_started):
            return None
        failures = {
            result.node.name: result.message or ""
            for result in results
            if result.status in ("error", "fail")
            and (result.node.unique_id in self.graph.needed or result.node.package_name == PACKAGE)
        }
        built = (result.node.unique_id for result in results if result.status != "skipped")
        if not failures and (is_cut_short or self.graph.unbuilt(built)):
            return {"tables": []}
        tables = [node["name"] for node in self.graph.published]
        return {"tables": tables, **self.step_finish(tables=tables, failures=failures)}

    def step_finish(self, **given: Any) -> dict[str, Any]:
        try:
            with self._cursor() as cursor:
                return steps.finish(cursor, Warehouse.at(), graph=self.graph, **given)
        except WeimError:
            run.print_run_end_messages = _print_failures
            raise


def _project() -> Any:
    """The root project, which is the user's if they have installed the package."""
    return get_adapter_by_type("duckdb").config


@contextmanager
def _as_dbt_error() -> Iterator[None]:
    try:
        yield
    except WeimError as error:
        raise DbtRuntimeError(str(error)) from None


def _is_retry(command: str) -> bool:
    """A retry takes on the flags of the command before it, but for the words that were typed."""
    return next((word for word in command.split() if word in ("build", "retry")), "") == "retry"


def _print_failures(results: list[Any], **_: Any) -> None:
    """dbt ends the list of failures with "keyboard interrupt" after any error in an end hook."""
    if any(result.status in ("error", "fail") for result in results):
        printer.print_run_end_messages(results)
