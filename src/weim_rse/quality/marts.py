"""The gate on the marts: suites on the tables that fit a frame, and SQL scans of the rest."""

import difflib
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager

import pyarrow as pa

from weim_rse.errors import WeimError
from weim_rse.quality import helper
from weim_rse.quality.check import Check
from weim_rse.quality.data_docs import GATES
from weim_rse.quality.gate import run_checks
from weim_rse.quality.mart_checks import MART_CHECKS
from weim_rse.quality.results import Result, as_table
from weim_rse.quality.suites import (
    EVERY_TABLE,
    SUMMARY_PREFIX,
    Suite,
    expectations_for,
    key_of,
    project_suites,
    read_suites,
)
from weim_rse.quality.validate import Table, validate
from weim_rse.quality.verdict import refusing_test
from weim_rse.sql import Connection, identifier

_LOW_END = re.compile(r"(.+)_low_(mw|mwh|usd|pct)")
# Ends that are equal at 0.001 give an exact figure.
_RANGE_TOLERANCE = 0.002
_ROW_NAMES = ("baa", "interval_start", "trade_date", "run", "market", "test", "direction")


def check_marts(connection: Connection, tables: Iterable[str]) -> pa.Table:
    """The results of all that the tables' suites, names and contracts call for."""
    suites = read_suites()
    results: list[Result] = []
    scans: list[Check] = []
    for name in sorted(tables):
        if name in suites or name.startswith(SUMMARY_PREFIX):
            results += _validated(connection, name, suites)
        else:
            scans += _range_checks(name, _columns(connection, name))
    return pa.concat_tables([run_checks(connection, scans), as_table(results)])


def close_gate(connection: Connection, tables: Sequence[str]) -> dict[str, str]:
    """Add each mart's checks to the results of `gate_marts`. Return any failure.

    dbt lets a model wait only for tables that it names, so this runs once all are built.
    """
    if not project_suites().exists():
        return {}  # A user's copy of a project from before the suites. Its own gate has run.
    for name, suite in read_suites().items():
        if name not in (*tables, EVERY_TABLE):
            close = "".join(f" Is it {m}?" for m in difflib.get_close_matches(name, tables, 1))
            raise WeimError(f"{suite.file} has a suite for {name}, which is not a mart.{close}")
    # In a user's copy of an older project, `gate_marts` has checked most marts itself.
    recorded = connection.execute("select table_name, check_name from gate_marts").fetchall()
    scans = {(check.table, check.name) for check in MART_CHECKS}
    checked = {table for table, _ in set(recorded) - scans}
    connection.register("late", check_marts(connection, set(tables) - checked))
    connection.execute("""
        insert into gate_marts from late;
        insert into dq_results by name select 'marts' as stage, * exclude (validation) from late""")
    connection.unregister("late")
    # A user's project can turn the gates' own tests off, or into warnings.
    return {
        refusing_test(gate): "A blocking check failed."
        for gate in GATES
        if connection.sql(f"from {gate} where severity = 'blocking' and not is_passed").fetchall()
    }


class Rehearsal:
    """Validates each mart in the background as soon as it is built.

    This decides nothing. `close_gate` checks every mart, and finds the work done for those whose
    rows are still the same.
    """

    def __init__(self, connect: Callable[[], AbstractContextManager[Connection]]) -> None:
        self._connect, self._suites = connect, read_suites()
        self._background = ThreadPoolExecutor(1)
        helper.start()

    def add(self, table: str) -> None:
        if table in self._suites or table.startswith(SUMMARY_PREFIX):
            self._background.submit(self._check, table)

    def _check(self, table: str) -> None:
        with self._connect() as connection:
            _validated(connection, table, self._suites)

    def close(self) -> None:
        self._background.shutdown(cancel_futures=True)


def _validated(connection: Connection, name: str, suites: Mapping[str, Suite]) -> list[Result]:
    columns = _columns(connection, name)
    table = Table(connection, name, columns, key_of(name, columns, suites))
    return validate(table, expectations_for(name, columns, suites))


def _columns(connection: Connection, table: str) -> dict[str, str]:
    relation = connection.sql(f"from {identifier(table)}")
    return dict(zip(relation.columns, map(str, relation.types), strict=True))


def _range_checks(table: str, columns: Mapping[str, str]) -> Iterator[Check]:
    """The rules that conventions.yml gives every `_low_` and `_high_` pair, as one scan."""
    key = ", ".join(name for name in _ROW_NAMES if name in columns) or "null"
    for low in columns:
        if not (match := _LOW_END.fullmatch(low)):
            continue
        high, figure = match.expand(r"\1_high_\2"), match.expand(r"\1_\2")
        if high not in columns:
            continue
        gaps = [f"{low} - {high}"]
        gaps += [f"abs({figure} - {end})" for end in (low, high) if figure in columns]
        yield Check(
            f"{figure}_range_is_sound",
            table,
            "blocking",
            f"{low} is above {high}, or {figure} is given where they differ.",
            f"select concat_ws(' ', {key}) as key, greatest(0, {', '.join(gaps)}) as value "
            f"from {identifier(table)}",
            highest=_RANGE_TOLERANCE,
        )
