"""Runs Great Expectations on a table's own rows."""

import gc
import json
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import duckdb

from weim_rse.quality import helper
from weim_rse.quality.results import GREAT_EXPECTATIONS, WORST_ROWS, Result, crashed
from weim_rse.quality.suites import Expectation
from weim_rse.sql import Connection, identifier

# A longer table is read once for each expectation, so that a frame holds only a few columns.
MOST_ROWS_AT_ONCE = 1_000_000

_COLUMN_ARGUMENTS = ("column", "column_A", "column_B", "column_list")
# Great Expectations' words for passing over a row with a null, which is unknown and not wrong.
_PASS_OVER_NULLS = {
    "expect_column_pair_": "either_value_is_missing",
    "expect_multicolumn_": "any_value_is_missing",
}
_STATISTIC = re.compile("expect_column_(sum|min|max|mean|median|stdev)_")
_PUBLISHED_PREFIXES = ("dim_", "fct_", "rpt_")


@dataclass(frozen=True)
class Table:
    connection: Connection
    name: str
    # The type of each column.
    columns: Mapping[str, str]
    key: Sequence[str]


@dataclass(frozen=True)
class _Outcome:
    """Great Expectations' result for one expectation, as plain data."""

    success: bool
    result: dict[str, Any]
    config: dict[str, Any]
    error: str | None


_VALIDATED: dict[str, list[_Outcome]] = {}


class _Refused(Exception):
    """An expectation cannot be run as it is written."""


def validate(table: Table, expectations: Sequence[Expectation]) -> list[Result]:
    """One result for each expectation that is met, and up to WORST_ROWS for each that is not."""
    ((rows,),) = table.connection.execute(
        f"select count(*) from {identifier(table.name)}"
    ).fetchall()
    if not rows:
        # An empty table is a table without its inputs. Only its size can be wrong.
        expectations = [each for each in expectations if "table_row_count" in each.type]
    groups = [expectations] if rows <= MOST_ROWS_AT_ONCE else [[each] for each in expectations]
    return [result for group in groups if group for result in _validate(table, group, rows)]


def tables_read(connection: Connection, query: str) -> set[str]:
    """The names that a query selects from, with their schema unless it is the default one."""
    ((tree,),) = connection.execute("select json_serialize_sql(?::varchar)", [query]).fetchall()
    if message := json.loads(tree).get("error_message"):
        raise duckdb.ParserException(message)
    found = re.findall(r'"schema_name":"([^"]*)","table_name":"([^"]*)"', tree.lower())
    return {name if schema in ("", "main") else f"{schema}.{name}" for schema, name in found}


def _validate(table: Table, expectations: Sequence[Expectation], rows: int) -> Iterator[Result]:
    try:
        ready = [_with_values(table, each) for each in expectations]
        # Detail takes a quarter longer, so it is asked for only where there is a figure to show.
        has_figure = any(_STATISTIC.match(each.type) for each in ready)
        outcomes = _outcomes(_rows(table, ready), ready, "BASIC" if has_figure else "BOOLEAN_ONLY")
    except (duckdb.Error, _Refused) as error:
        # Only the expectation at fault is blamed.
        for each in expectations:
            if len(expectations) > 1:
                yield from _validate(table, [each], rows)
            else:
                yield crashed(each.name, table.name, _bound(each), GREAT_EXPECTATIONS, str(error))
        return
    for each, outcome in zip(ready, outcomes, strict=True):
        if outcome.success:
            seen = outcome.result["observed_value"] if _STATISTIC.match(each.type) else None
            text = f"{rows:,} rows" if seen is None else _figure(seen)
            yield _result(table, each, outcome, 0, None, text)
        else:
            yield from _failures(table, each)


def _failures(table: Table, expectation: Expectation) -> Iterator[Result]:
    """Validate again, in the order of the key, to say which rows fail and what they hold."""
    key = [name for name in table.key if name in table.columns]
    words = re.findall(r"\w+", " ".join(_expressions(expectation)))
    shown = [name for name in dict.fromkeys(words) if name in table.columns]
    values = [f"'{name} ' || coalesce({identifier(name)}::varchar, 'null')" for name in shown]
    texts = [
        f"concat_ws(' ', {', '.join(map(identifier, key)) or 'null'})",
        f"concat_ws(', ', {', '.join(values) or 'null'})",
    ]
    frame = _rows(table, [expectation], texts).df().sort_values(texts, ignore_index=True)
    detail = {"result_format": "SUMMARY", "partial_unexpected_count": WORST_ROWS}
    (outcome,) = helper.call(_run, frame, [expectation], detail)
    found = outcome.result
    if positions := found.get("partial_unexpected_index_list"):
        for row_key, held in frame.loc[positions, texts].itertuples(index=False):
            yield _result(table, expectation, outcome, found["unexpected_count"], row_key, held)
    elif found:
        seen = sorted(map(str, found.get("partial_unexpected_list", [])))
        text = ", ".join(seen) or _figure(found.get("observed_value"))
        yield _result(table, expectation, outcome, 1, None, text)
    else:
        cause = outcome.error or "It gave no result."
        yield crashed(expectation.name, table.name, _bound(expectation), GREAT_EXPECTATIONS, cause)


def _with_values(table: Table, expectation: Expectation) -> Expectation:
    """Each argument written `{query: ...}` becomes the query's column, or its one value."""
    arguments = dict(expectation.arguments)
    for name, value in expectation.arguments.items():
        if isinstance(value, dict) and "query" in value:
            values = [row[0] for row in _select(table, value["query"]).fetchall()]
            if not name.endswith("_set") and (len(values) != 1 or values[0] is None):
                raise _Refused(f"The query for {name} must give one value that is not null.")
            arguments[name] = values if name.endswith("_set") else values[0]
    for prefix, nulls in _PASS_OVER_NULLS.items():
        if expectation.type.startswith(prefix):
            arguments.setdefault("ignore_row_if", nulls)
    return replace(expectation, arguments=arguments)


def _select(table: Table, query: str) -> Any:
    """A suite's SQL. What it reads may be shown in a release, so it reads only marts."""
    for name in sorted(tables_read(table.connection, query) - {table.name}):
        if not name.startswith(_PUBLISHED_PREFIXES):
            raise _Refused(f"A suite may read only dim_, fct_ and rpt_ tables, not {name}.")
    return table.connection.sql(query)


def _expressions(expectation: Expectation) -> list[str]:
    """The SQL expressions that stand for columns. Most are just a column's name."""
    given = [expectation.arguments.get(name, []) for name in _COLUMN_ARGUMENTS]
    return [str(item) for each in given for item in (each if isinstance(each, list) else [each])]


def _rows(table: Table, expectations: Sequence[Expectation], more: Sequence[str] = ()) -> Any:
    """Every row, with a column for each expression, named by it."""
    names = [name for each in expectations for name in _expressions(each)] + list(more)
    # A row condition may name any column.
    conditions = " ".join(str(each.arguments.get("row_condition", "")) for each in expectations)
    names += [name for name in table.columns if name in conditions]
    if any("table_column" in each.type for each in expectations):
        names = [*table.columns, *names]
    listed = ", ".join(f"{name} as {identifier(name)}" for name in dict.fromkeys(names or ["1"]))
    rows = _select(table, f"select {listed} from {identifier(table.name)}")
    # pandas takes NaN for a null, which ranges pass over. The last digits of a sum are noise.
    return rows.project(
        ", ".join(
            f"if(isnan({name}), 'infinity', round({name}, 6)) as {name}"
            if str(kind) == "DOUBLE"
            else name
            for name, kind in zip(map(identifier, rows.columns), rows.types, strict=True)
        )
    )


def _outcomes(rows: Any, expectations: Sequence[Expectation], detail: str) -> list[_Outcome]:
    """The same rows are validated only once, so that the work can be done ahead."""
    content = rows.aggregate("count(*), sum(hash(hash(*columns(*))))").fetchall()
    key = repr((content, rows.columns, [str(kind) for kind in rows.types], expectations))
    if key not in _VALIDATED:
        _VALIDATED[key] = helper.call(_run, rows.df(), expectations, detail)
    return _VALIDATED[key]


def _run(frame: Any, expectations: Sequence[Expectation], result_format: Any) -> list[_Outcome]:
    """Great Expectations' result for each expectation, in their order."""
    gx = great_expectations()
    made = []
    for each in expectations:
        kind = getattr(gx.expectations, each.type.title().replace("_", ""), None)
        if kind is None:
            raise _Refused(f"Great Expectations has no {each.type}.")
        try:
            made.append(kind(**each.arguments, meta={"name": each.name}))
        except Exception as error:  # Its checks of arguments raise unrelated types.
            raise _Refused(" ".join(str(error).split())) from None
    suite = gx.ExpectationSuite(name="gate", expectations=made)
    outcomes = (
        _batches().get_batch({"dataframe": frame}).validate(suite, result_format=result_format)
    )
    by_name = {each.expectation_config.meta["name"]: each for each in outcomes.results}
    return [_plain(by_name[each.name]) for each in expectations]


def _plain(outcome: Any) -> _Outcome:
    # An error in a metric is filed under that metric.
    error = outcome.exception_info
    error = error if "exception_message" in error else next(iter(error.values()), {})
    config = outcome.expectation_config.to_json_dict()
    config["kwargs"].pop("batch_id", None)
    return _Outcome(outcome.success, dict(outcome.result), config, error.get("exception_message"))


def great_expectations() -> Any:
    """The library. It takes seconds to import, and would report its use over the network."""
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    # The import makes many objects and no garbage, so looking for some is time lost.
    gc.disable()
    try:
        import great_expectations as gx
    finally:
        gc.enable()
    return gx


@cache
def _batches() -> Any:
    gx = great_expectations()
    types = gx.data_context.types.base
    config = types.DataContextConfig(
        store_backend_defaults=types.InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
        progress_bars=types.ProgressBarsConfig(globally=False),
        analytics_enabled=False,
    )
    sources = gx.get_context(project_config=config, mode="ephemeral").data_sources
    asset = sources.add_pandas("marts").add_dataframe_asset("table")
    return asset.add_batch_definition_whole_dataframe("all")


def _result(
    table: Table,
    expectation: Expectation,
    outcome: _Outcome,
    failed_rows: int,
    row_key: str | None,
    observed: str,
) -> Result:
    severity = "critical" if expectation.severity == "blocking" else "warning"
    config = outcome.config | {"severity": severity}
    counts = ("element_count", "unexpected_count", "unexpected_percent")
    found = {name: outcome.result.get(name) for name in counts}
    if row_key is None:
        found = {"observed_value": observed}
        if not failed_rows and "be_null" in expectation.type and "mostly" not in config["kwargs"]:
            found["unexpected_percent"] = 0
    validation = {
        "success": not failed_rows,
        "expectation_config": config,
        "result": found,
    }
    return Result(
        expectation.name,
        table.name,
        expectation.severity,
        failed_rows,
        row_key,
        observed,
        _bound(expectation),
        expectation.meaning,
        GREAT_EXPECTATIONS,
        json.dumps(validation, default=str),
    )


def _figure(value: Any) -> str:
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def _bound(expectation: Expectation) -> str:
    """What is allowed, in few words."""
    given = expectation.arguments
    lowest, highest = given.get("min_value"), given.get("max_value")
    if isinstance(allowed := given.get("value_set"), list) and "_be_in_set" in expectation.type:
        words = ", ".join(map(str, allowed)) if len(allowed) < 9 else f"{len(allowed)} known values"
        return f"not {words}" if "_not_" in expectation.type else words
    if "a_to_be_greater_than_b" in expectation.type:
        sign = ">=" if given.get("or_equal") else ">"
        return f"{given.get('column_A')} {sign} {given.get('column_B')}"
    if lowest is not None and highest is not None:
        return f"exactly {lowest}" if lowest == highest else f"{lowest} to {highest}"
    if lowest is not None:
        return f"{'above' if given.get('strict_min') else 'at least'} {lowest}"
    if highest is not None:
        return f"{'below' if given.get('strict_max') else 'at most'} {highest}"
    if expectation.type.endswith("_unique"):
        return "no repeats"
    if expectation.type.endswith("_not_be_null"):
        return "no nulls"
    if (total := given.get("value", given.get("sum_total"))) is not None:
        return f"exactly {total}"
    return expectation.type.removeprefix("expect_").replace("_", " ")
