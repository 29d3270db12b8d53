"""SQL that turns each field of `cells` into a value, or into a problem with its mend."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date

import pyarrow as pa

from weim_rse.inputs import limits
from weim_rse.inputs.areas import Areas
from weim_rse.inputs.cells import numbers
from weim_rse.inputs.cells.labels import is_label, parse_flag, parse_label
from weim_rse.inputs.cells.times import Clock
from weim_rse.inputs.cells.zones import Moment, SkippedHour
from weim_rse.inputs.declaration import Column, Kind, Table
from weim_rse.inputs.findings import Fault, Unreadable
from weim_rse.inputs.interpret.row_rules import must_be_filled
from weim_rse.inputs.words import SPACES, is_missing
from weim_rse.sql import Connection, identifier, literal

# Marks a problem that is none if its row turns out to be a placeholder.
SKIPPED_HOUR = "skipped_hour"
BLANK = "a row means nothing without this column; fill it in or remove the row"
REPEATED_HOUR = (
    "the clock shows this time twice on the day when it goes back, and the rows do not tell the "
    "two hours apart; add the UTC offset, or an hour_ending column with 25 for the second"
)


@dataclass
class Field:
    """SQL for a value, and for its problem: null, or a check's name, `|` and a mend."""

    value: str
    problem: str
    # The fields of `cells` to show with a problem.
    shown: list[str]
    # The two readings of a time in the repeated hour.
    earlier: str = "null"
    later: str = "null"


def problem_sql(fault: Fault, mend: str) -> str:
    return literal(f"{fault.value}|{mend}")


@dataclass
class Lookups:
    """Times and labels repeat, so Python reads each spelling once and SQL joins the result."""

    connection: Connection
    joins: list[str] = field(default_factory=list)

    def spellings(self, cells: list[str]) -> list[tuple[str | None, ...]]:
        found = self.connection.execute(
            f"select distinct {', '.join(cells)} from cells limit {limits.DISTINCT_VALUES + 1}"
        ).fetchall()
        if len(found) > limits.DISTINCT_VALUES:
            raise Unreadable(f"over {limits.DISTINCT_VALUES:,} different times or labels; split it")
        return found

    def add(
        self,
        shown: list[str],
        parse: Callable[..., Moment | date | str | int],
        sql_type: str,
        *,
        is_needed: bool,
        cells: list[str] | None = None,
    ) -> Field:
        """Read these cells together. `parse` gets their text, and is not asked about a blank."""
        cells = cells or [cell_sql(name) for name in shown]
        spellings = self.spellings(cells)
        results = [_attempt(parse, texts, is_needed) for texts in spellings]
        columns = {f"cell_{i}": [texts[i] for texts in spellings] for i in range(len(cells))}
        arrays = {name: pa.array(texts, pa.string()) for name, texts in columns.items()}
        for i, name in enumerate(("value", "earlier", "later", "problem")):
            arrays[name] = pa.array([result[i] for result in results])
        name = f"lookup_{len(self.joins)}"
        self.connection.register("batch", pa.table(arrays))
        self.connection.execute(f"""
            create or replace temp table {name} as
            select * replace (value::{sql_type} as value, problem::varchar as problem,
                earlier::bigint as earlier, later::bigint as later) from batch""")
        self.connection.unregister("batch")
        on = [f"{cell} is not distinct from {name}.cell_{i}" for i, cell in enumerate(cells)]
        self.joins.append(f"left join {name} on {' and '.join(on)}")
        return Field(f"{name}.value", f"{name}.problem", shown, f"{name}.earlier", f"{name}.later")


def cell_sql(name: str) -> str:
    return f"cells.{identifier(name)}"


def _attempt(
    parse: Callable[..., Moment | date | str | int], texts: tuple[str | None, ...], is_needed: bool
) -> tuple[object, int | None, int | None, str | None]:
    if is_missing(texts[0]):
        return None, None, None, f"{Fault.VALUE.value}|{BLANK}" if is_needed else None
    try:
        result = parse(*((text or "").strip(SPACES) for text in texts))
    except Unreadable as error:
        kind = SKIPPED_HOUR if isinstance(error, SkippedHour) else error.fault.value
        return None, None, None, f"{kind}|{error}"
    if isinstance(result, Moment):
        problem = f"{Fault.CLOCK.value}|{REPEATED_HOUR}" if result.value is None else None
        return result.value, result.earlier, result.later, problem
    return result, None, None, None


def plain_field(
    lookups: Lookups, table: Table, column: Column, areas: Areas, clock: Clock
) -> Field:
    """Any column but a number or the interval's start."""
    shown, cell = [column.name], cell_sql(column.name)
    is_needed = column.name in must_be_filled(table)
    parsers: dict[Kind, Callable[[str], Moment | date | str | int]] = {
        Kind.INSTANT: clock.instant,
        Kind.DATE: clock.day,
        Kind.FLAG: lambda text: parse_flag(column, text),
    }
    if is_label(column):
        parsers[column.kind] = lambda text: parse_label(table, column, areas, text)
    elif (table.name, column.name) == ("balancing_areas", "baa"):
        parsers[column.kind] = areas.new_code
    if column.kind is Kind.INSTANT:
        read = lookups.add(shown, parsers[column.kind], "bigint", is_needed=is_needed)
        return Field(instant_sql(read.value), read.problem, shown)
    if column.kind in parsers:
        return lookups.add(shown, parsers[column.kind], column.kind.sql_type, is_needed=is_needed)
    # Names must join across files, however their accents and spaces were stored.
    text = f"nullif(nfc_normalize(replace({numbers.trimmed(cell)}, chr(160), ' ')), '')"
    if column not in table.key:
        return Field(f"if({numbers.is_missing_sql(cell)}, null, {text})", "null", shown)
    blank = problem_sql(Fault.VALUE, BLANK)
    return Field(text, f"if({text} is null and {is_needed}, {blank}, null)", shown)


def instant_sql(microseconds: str) -> str:
    return f"make_timestamptz(({microseconds})::bigint)"


def number_field(column: Column, decimal: str | None, factor: float, *, is_typed: bool) -> Field:
    """Its problem refers to its value by the column's name, so the text is parsed only once."""
    cell, name = cell_sql(column.name), column.name
    value = (
        f"if(isnan({cell}), null, {cell})" if is_typed else numbers.number_sql(cell, name, decimal)
    )
    if factor != 1:
        # Dividing by 1000 is exact where multiplying by 0.001 is not. Adding zero clears -0.
        is_fraction = abs(factor) < 1 and (1 / factor).is_integer()
        scaled = f"/ {1 / factor}::double" if is_fraction else f"* {factor}::double"
        value = f"({value}) {scaled} + 0"
    lowest, highest = column.bounds or (-1e300, 1e300)
    bounds = f"it must be {lowest:,g} to {highest:,g}; check its unit and its sign"
    unreadable = (
        "null"
        if is_typed
        else f"""if({numbers.is_missing_sql(cell)}, null,
            '{Fault.VALUE.value}|' || {numbers.mend_sql(cell, name, decimal)})"""
    )
    problem = f"""case when value_{name} is null then {unreadable}
        when value_{name} not between {lowest} and {highest}
            then {problem_sql(Fault.MAGNITUDE, bounds)} end"""
    return Field(value, problem, [name])
