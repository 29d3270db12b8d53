"""SQL that turns each field of `cells` into a value, or into a problem with its mend."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date

import pyarrow as pa

from weim_rse.inputs import limits
from weim_rse.inputs.areas import Areas, is_label, parse_flag, parse_label
from weim_rse.inputs.cells import numbers
from weim_rse.inputs.cells.declarations import UNITS, unit_named
from weim_rse.inputs.cells.zones import Moment, SkippedHour
from weim_rse.inputs.declaration import Column, Kind, Table, is_limit, must_be_filled
from weim_rse.inputs.findings import Fault, Unreadable
from weim_rse.inputs.sheets.layout import Layout, unit_field
from weim_rse.inputs.sheets.markers import NO_LIMIT, STATES
from weim_rse.inputs.sheets.time_zones import ColumnZone
from weim_rse.inputs.words import SPACES, TOTAL, is_missing
from weim_rse.sql import Connection, identifier, literal

# Marks a problem that is none if its row turns out to be a placeholder.
SKIPPED_HOUR = "skipped_hour"
BLANK = "a row means nothing without this column; fill it in or remove the row"
# As `open.workbooks` writes them.
ERROR_CELL = r"#(REF|DIV/0|VALUE|NUM|NULL|SPILL|CALC|UNCALCULATED)!.*|#NAME\?"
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
    day_end: str = "null"
    # Of a number: as the cell has it, and the cell if it marks a missing value.
    raw: str = ""
    marker: str = ""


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
        for i, name in enumerate(("value", "earlier", "later", "day_end", "problem")):
            arrays[name] = pa.array([result[i] for result in results])
        name = f"lookup_{len(self.joins)}"
        self.connection.register("batch", pa.table(arrays))
        self.connection.execute(f"""
            create or replace temp table {name} as
            select * replace (value::{sql_type} as value, problem::varchar as problem,
                earlier::bigint as earlier, later::bigint as later, day_end::bigint as day_end)
            from batch""")
        self.connection.unregister("batch")
        on = [f"{cell} is not distinct from {name}.cell_{i}" for i, cell in enumerate(cells)]
        self.joins.append(f"left join {name} on {' and '.join(on)}")
        times = (f"{name}.{column}" for column in ("earlier", "later", "day_end"))
        return Field(f"{name}.value", f"{name}.problem", shown, *times)

    def add_time(
        self, shown: list[str], zone: ColumnZone, parse: Callable[..., Moment], *, is_needed: bool
    ) -> Field:
        """`parse` gets the row's clock, the first field's text, and the hour ending."""
        columns = self.connection.table("cells").columns
        cells = [
            cell_sql(n) if n in columns else "''" for n in (shown[0], "hour_ending", "time_zone")
        ]

        def read(text: str, hour_ending: str, zone_cell: str) -> Moment:
            return zone.noted(parse(zone.clock(zone_cell), text, hour_ending), zone_cell)

        return self.add(shown, read, "bigint", is_needed=is_needed, cells=cells)


def cell_sql(name: str) -> str:
    return f"cells.{identifier(name)}"


def _attempt(
    parse: Callable[..., Moment | date | str | int], texts: tuple[str | None, ...], is_needed: bool
) -> tuple[object, ...]:
    if is_missing(texts[0]):
        return None, None, None, None, f"{Fault.VALUE.value}|{BLANK}" if is_needed else None
    try:
        result = parse(*((text or "").strip(SPACES) for text in texts))
    except Unreadable as error:
        kind = SKIPPED_HOUR if isinstance(error, SkippedHour) else error.fault.value
        return None, None, None, None, f"{kind}|{error}"
    if isinstance(result, Moment):
        problem = f"{Fault.CLOCK.value}|{REPEATED_HOUR}" if result.value is None else None
        return result.value, result.earlier, result.later, result.day_end, problem
    return result, None, None, None, None


def plain_field(
    lookups: Lookups, table: Table, column: Column, areas: Areas, zones: Mapping[str, ColumnZone]
) -> Field:
    """Any column but a number or the interval's start."""
    shown, cell = [column.name], cell_sql(column.name)
    is_needed = column.name in must_be_filled(table)
    parsers: dict[Kind, Callable[[str], Moment | date | str | int]] = {
        Kind.DATE: lambda text: zones[column.name].clock().day(text),
        Kind.FLAG: lambda text: parse_flag(column, text),
    }
    if is_label(column):
        parsers[column.kind] = lambda text: parse_label(table, column, areas, text)
    elif (table.name, column.name) == ("balancing_areas", "baa"):
        parsers[column.kind] = areas.new_code
    if column.kind is Kind.INSTANT:
        read = lookups.add_time(
            shown, zones[column.name], lambda c, text, _: c.instant(text), is_needed=is_needed
        )
        return Field(instant_sql(read.value), read.problem, shown)
    if column.kind in parsers:
        return lookups.add(shown, parsers[column.kind], column.kind.sql_type, is_needed=is_needed)
    # Names must join across files, however their accents and spaces were stored.
    text = f"nullif(nfc_normalize(replace({numbers.trimmed(cell)}, chr(160), ' ')), '')"
    odd = f"{ERROR_CELL}|(?i){TOTAL}" if column in table.key else ERROR_CELL
    mend = problem_sql(Fault.VALUE, "this is no name; mend the cell, or remove the row")
    problem = f"if(regexp_full_match({cell}, {literal(odd)}), {mend}, null)"
    if column not in table.key:
        return Field(f"if({numbers.is_missing_sql(cell)}, null, {text})", problem, shown)
    blank = problem_sql(Fault.VALUE, BLANK)
    return Field(text, f"if({text} is null and {is_needed}, {blank}, {problem})", shown)


def instant_sql(microseconds: str) -> str:
    return f"make_timestamptz(({microseconds})::bigint)"


def unit_factor(
    lookups: Lookups, layout: Layout, name: str, minutes: str
) -> tuple[Field, set[str]]:
    """What makes a row's number megawatts, and the units that the column has."""
    energy = "h" * layout.has_no_energy
    own, units = layout.units[name].removesuffix(energy), set()

    def parse(text: str) -> str:
        if not (unit := (unit_named(text) or "").removesuffix(energy)):
            raise Unreadable(f"write one of {', '.join(UNITS)}, or set `scale` in a mapping file")
        if own and own != unit and not (minutes == "60" and UNITS[own] == UNITS[unit]):
            raise Unreadable(f"its header says {own}; mend one, or set `scale` in a mapping file")
        units.add(unit)
        return unit

    read = Field("null", "null", [])
    if unit_field(name) in layout:
        read = lookups.add([unit_field(name)], parse, "varchar", is_needed=False)
    # A blank unit is in doubt only among other units than megawatts.
    is_sure = units <= {"MW"} or name in layout.unit_doubts
    usual = own or layout.stated_unit.removesuffix(energy) or "MW" * is_sure
    units |= {usual} - {""}
    cases = [
        f"when '{unit}' then {UNITS[unit]}::double" + f" * 60 / {minutes}" * unit.endswith("h")
        for unit in sorted(units)
    ]
    factor = f"case coalesce({read.value}, '{usual}') {' '.join(cases)} end"
    blank = problem_sql(Fault.VALUE, "a number with no unit, where other rows have one; fill it in")
    problem = f"coalesce({read.problem}, if({factor} is null, {blank}, null))"
    return Field(factor, problem, read.shown), units


def number_field(
    column: Column,
    decimal: str | None,
    factor: float,
    unit: Field | None,
    markers: list[float],
    *,
    is_typed: bool,
) -> Field:
    """It refers to its own raw number and value by name, so the text is parsed only once."""
    cell, name = cell_sql(column.name), column.name
    raw = (
        f"if(isnan({cell}), null, {cell})" if is_typed else numbers.number_sql(cell, name, decimal)
    )
    is_marker = f"raw_{name} not between -998 and 99998 and raw_{name} in {markers}::double[]"
    if is_limit(name) and not is_typed:
        is_open = f"regexp_full_match({cell}, '(?i)[ +-]*(inf(inity)?|unlimited|no limit) *')"
        raw = f"coalesce({raw}, if({is_open}, if(contains({cell}, '-'), -99999, 99999), null))"
    if name == "limit_mw":  # A floor under net imports is open downwards.
        is_marker += f" and not (value_direction = 'down' and -raw_{name} in {NO_LIMIT})"
    is_state = "false" if is_typed else f"regexp_matches(lower({cell}), {literal(STATES)})"
    marker = f"if(if(raw_{name} is null, {is_state}, {is_marker}), {cell}::varchar, null)"
    value = f"if({is_marker}, null, raw_{name})"
    if unit:
        value = f"if({unit.value} = 1, {value}, round({value} * {unit.value}, 9))"
    if factor != 1:
        # Dividing by 1000 is exact where multiplying by 0.001 is not. Adding zero clears -0.
        is_fraction = abs(factor) < 1 and (1 / factor).is_integer()
        scaled = f"/ {1 / factor}::double" if is_fraction else f"* {factor}::double"
        value = f"({value}) {scaled} + 0"
    if is_limit(name):
        is_open = f"abs({value}) in (999999, 9999999) or abs({value}) >= 1e9"
        value = f"if({is_open}, sign({value}) * 99999::double, {value})"
    lowest, highest = column.bounds or (-1e300, 1e300)
    bounds = f"it must be {lowest:,g} to {highest:,g}; check its unit and its sign"
    unreadable = (
        "null"
        if is_typed
        else f"""if({numbers.is_missing_sql(cell)} or {is_state}, null,
            '{Fault.VALUE.value}|' || {numbers.mend_sql(cell, name, decimal)})"""
    )
    problem = f"""case when raw_{name} is null then {unreadable}
        when value_{name} not between {lowest} and {highest}
            then {problem_sql(Fault.MAGNITUDE, bounds)}
        else {unit.problem if unit else "null"} end"""
    return Field(value, problem, [name, *(unit.shown if unit else [])], raw=raw, marker=marker)
