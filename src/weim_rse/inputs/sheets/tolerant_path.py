"""The tolerant path: reads every cell, and names each one that it cannot read."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from weim_rse.inputs.areas import Areas
from weim_rse.inputs.cells.numbers import decimal_marks
from weim_rse.inputs.cells.times import DAY_FIRST, date_order
from weim_rse.inputs.declaration import Column, Kind, Table
from weim_rse.inputs.findings import EXAMPLES, Fault, Finding, Notice, counted, fault, quoted
from weim_rse.inputs.open.mapping import Rule
from weim_rse.inputs.open.sheet import Sheet
from weim_rse.inputs.sheets import intervals, values
from weim_rse.inputs.sheets.cell_table import drop_subtotals, drop_totals, fill_cells, place_of
from weim_rse.inputs.sheets.intervals import HourNumbers
from weim_rse.inputs.sheets.layout import Layout
from weim_rse.inputs.sheets.markers import marker_finding, markers
from weim_rse.inputs.sheets.row_checks import (
    disagreements,
    leave_out,
    midnight_ends,
    refuse_bare_dates,
    refuse_longer_rows,
    row_rules,
)
from weim_rse.inputs.sheets.time_zones import ColumnZone, check_default, column_zone
from weim_rse.inputs.sheets.units import settle_units
from weim_rse.inputs.sheets.values import SKIPPED_HOUR, Field, Lookups, cell_sql, problem_sql
from weim_rse.inputs.store.row_files import Part, write_part
from weim_rse.sql import Connection, identifier


@dataclass
class Conversion:
    connection: Connection
    table: Table
    sheet: Sheet
    layout: Layout
    rule: Rule
    areas: Areas
    # What was assumed or inferred, in words.
    notes: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    _zones: dict[str, ColumnZone] = field(default_factory=dict)
    _hours: HourNumbers = field(default_factory=HourNumbers)
    # The columns that are given as energy.
    _energies: list[str] = field(default_factory=list)

    def write(self, path: Path) -> Part:
        """Write the sound rows. The others are in `findings`."""
        fields = None
        if self.sheet.scan and self.sheet.rows:
            with suppress(duckdb.InvalidInputException):
                fields = self._parse(exact=False)
        # Only Python's reader counts rows as an editor does.
        if fields is None or any(finding.is_blocking for finding in self.findings):
            fields = self._parse(exact=True)
        selected = {name: f"value_{name}" for name in fields}
        rows = "parsed"
        minutes = self.layout.minutes
        if minutes and self.table.has_grid and not self.table.may_be_hourly:
            step = self.table.minutes_sql(self.table.run_key and f"value_{self.table.run_key}")
            selected[str(self.table.time_key)] += " + to_minutes(minute)"
            rows += f", unnest(range(0, {minutes}, {step})) as _(minute)"
        query = f"""
            select {", ".join(f"{sql} as {identifier(name)}" for name, sql in selected.items())}
            from {rows} where coalesce({", ".join(f"problem_{name}" for name in fields)}) is null"""
        part = write_part(self.connection, self.table, query, path, "")
        self.connection.execute("drop table parsed; drop table if exists text_cells")
        zones = [self._zones[name] for name in self.layout.times]
        self.findings += check_default(zones, self.sheet, self.layout, part)
        return part

    def _parse(self, *, exact: bool) -> dict[str, Field]:
        """Fill the temporary table `parsed` with each row's values and problems."""
        connection, table, layout = self.connection, self.table, self.layout
        self.notes, self._energies = [], []
        titles = len(self.sheet.notes)
        typed, self.findings = fill_cells(
            connection, table, self.sheet, layout, self.rule, exact=exact
        )
        self.notes += ["notes left out"] * (len(self.sheet.notes) > titles)
        settle_units(table, self.sheet, layout)
        lookups = Lookups(connection)
        fields, minutes = self._fields(lookups, typed)
        for rule in row_rules(table):
            if isinstance(rule.kind, Fault) and rule.column in fields:
                read, mend = fields[rule.column], problem_sql(rule.kind, rule.mend)
                broken = f"if({rule.sql(fields, 'value_')}, {mend}, null)"
                read.problem = f"coalesce({read.problem}, {broken})"
        numbers = {name: read for name, read in fields.items() if read.raw}
        raw = "".join(f", {read.raw} as raw_{name}" for name, read in numbers.items())
        columns = [f"{read.value} as value_{name}" for name, read in fields.items()]
        columns += [f"({read.problem})::varchar as problem_{name}" for name, read in fields.items()]
        columns += [f"{read.marker} as marker_{name}" for name, read in numbers.items()]
        if table.has_grid:
            start = fields[str(table.time_key)]
            columns.append(f"""{start.earlier} as earlier, {start.later} as later,
                {start.day_end} as day_end, {minutes} * {intervals.MINUTE}::bigint as length""")
        connection.execute(f"""
            create or replace temp table parsed as select cells.row_number, {", ".join(columns)}
            from (select * {raw} from cells) as cells {" ".join(lookups.joins)}""")
        self.notes += [note for name in layout.times for note in self._zones[name].notes()]
        self.notes += ["rows of totals left out"] * bool(drop_totals(connection, table, layout))
        self.findings += drop_subtotals(connection, table, layout)
        self.findings += leave_out(connection, table, fields)
        self.findings += midnight_ends(connection, self.rule) if "end_date" in fields else []
        if table.has_grid:
            self._settle_times(fields)
            self._drop_placeholders(fields)
        self._report(fields)
        return fields

    def _fields(self, lookups: Lookups, typed: set[str]) -> tuple[dict[str, Field], str]:
        """The fields, and SQL for the minutes that a row lasts."""
        table, layout, rule = self.table, self.layout, self.rule
        columns = layout.columns(table)
        day_first = self._is_day_first(lookups)
        cells = lookups.spellings([cell_sql("time_zone")]) if "time_zone" in layout else []
        row_zones = sorted(cell for (cell,) in cells if cell)
        self._zones = {
            name: column_zone(name, self.sheet, layout, rule, row_zones, day_first)
            for name in (*layout.times, *(c.name for c in columns if c.kind is Kind.DATE))
        }
        fields = {
            c.name: values.plain_field(lookups, table, c, self.areas, self._zones)
            for c in columns
            if c.kind is not Kind.NUMBER and not (table.has_grid and c.name == table.time_key)
        }
        # A row with an unreadable run has one fault, not two.
        run = fields[table.run_key].value if table.run_key in fields else "null"
        minutes = str(
            layout.minutes or table.minutes_sql(table.run_key and f"coalesce({run}, 'RTD')")
        )
        numbers = [column for column in columns if column.kind is Kind.NUMBER]
        marks = self._decimal_marks([c.name for c in numbers if c.name not in typed], day_first)
        for column in numbers:
            fields[column.name] = self._number(lookups, column, marks, minutes)
        if table.has_grid:
            self._hours = self._check_placing()
            start = intervals.interval_field(
                lookups, table, layout, self._zones, self._hours, minutes
            )
            fields[str(table.time_key)] = start
        return fields, minutes

    def _number(
        self, lookups: Lookups, column: Column, marks: dict[str, str | None], minutes: str
    ) -> Field:
        name, rule = column.name, self.rule
        unit, units = None, {"MW"}
        if name in self.layout.units:
            unit, units = values.unit_factor(lookups, self.layout, name, minutes)
            unit = unit if unit.shown or units != {"MW"} else None
        if others := sorted(units - {"MW"}):
            self.notes.append(f"{name} converted from {' and '.join(others)}")
            self._energies += [name] * any(other.endswith("h") for other in others)
        self.notes += [f"{name} converted from its header's unit"] * (name in self.layout.factors)
        factor = self.layout.factors.get(name, 1.0) * rule.scale.get(name, 1.0)
        factor *= -1 if name in rule.flip_sign else 1
        own = markers(
            self.table, column, rule, is_scaled=factor != 1 or bool(units - {"MW", "MWh"})
        )
        read = values.number_field(
            column, marks.get(name), factor, unit, own, is_typed=name not in marks
        )
        if column in self.table.key:
            blank = f"if(value_{name} is null, {problem_sql(Fault.VALUE, values.BLANK)}, null)"
            read.problem = f"coalesce({read.problem}, {blank})"
        return read

    @property
    def _placed_by(self) -> str:
        names = (str(self.table.time_key), "interval_end", "trade_date")
        return next(name for name in names if name in self.layout)

    def _check_placing(self) -> HourNumbers:
        name = self._placed_by
        self.notes += [f"placed by {name.replace('_', ' ')}"] * (name != self.table.time_key)
        if name != "trade_date":
            refuse_bare_dates(self.connection, name, self.sheet, self.layout)
            return HourNumbers()
        clock = self._zones[name].clock()
        hours = intervals.hour_numbers(self.connection, self.table, self.layout, self.rule, clock)
        self.notes += ["a day's hours numbered in a row"] * hours.is_in_a_row
        self.findings += hours.findings
        return hours

    def _settle_times(self, fields: dict[str, Field]) -> None:
        """What only the order or the spacing of a series' rows can tell."""
        connection, table, layout = self.connection, self.table, self.layout
        keys = [c.name for c in table.series_key if c.name in fields]
        series = ", ".join(["''", *(f"value_{name}" for name in keys)])
        if intervals.settle_repeated_hours(connection, table, series):
            self.notes.append("the repeated autumn hour told apart by row order")
        if "interval_end" in layout and table.time_key not in layout:
            is_moved, findings = intervals.settle_midnights(
                connection, table, layout, self.rule, series
            )
            self.notes += ["00:00 ends the day of its date"] * is_moved
            self.findings += findings
        if self._hours.has_late_24:
            self.findings += intervals.settle_late_hours(connection, table, series)
        self.findings += disagreements(connection, table, layout, self._zones[self._placed_by])
        has_both_ends = {table.time_key, "interval_end"} <= {*layout.times}
        has_length = has_both_ends or "interval_number" in layout
        for name in [] if has_length or layout.minutes else self._energies:
            refuse_longer_rows(connection, table, name)

    def _is_day_first(self, lookups: Lookups) -> bool:
        if self.rule.date_order:
            return self.rule.date_order == "day_first"
        columns = self.layout.columns(self.table)
        names = [c.name for c in columns if c.kind in (Kind.DATE, Kind.INSTANT)]
        texts = [
            text or ""
            for name in {*names, "interval_end", "trade_date"}
            if name in self.layout
            for (text,) in lookups.spellings([f"left(ltrim({cell_sql(name)}), 12)"])
        ]
        order = date_order(
            texts,
            is_series=self.table.has_grid,
            separator=self.sheet.separator,
            is_workbook=self.sheet.form == "workbook",
        )
        self.notes += [order] * bool(order)
        return order == DAY_FIRST

    def _decimal_marks(self, names: list[str], day_first: bool) -> dict[str, str | None]:
        cells = {name: cell_sql(name) for name in names}
        marks: dict[str, str | None] = dict.fromkeys(cells, self.rule.decimal_mark(""))
        if not self.rule.decimal:
            # Tabs say nothing of the decimal mark, but day-first dates put it in doubt.
            is_foreign = day_first and self.sheet.separator not in (",", "")
            separator = ";" if is_foreign else self.sheet.separator
            marks = decimal_marks(self.connection, cells, separator)
        for name in cells:
            # Constants, and cells stored as numbers, are written with a point whatever the text.
            is_stored = any(p in self.sheet.pointed for p in self.layout.sources(name))
            if is_stored or name in self.layout.constants:
                marks[name] = "."
        self.notes += ["decimal commas"] * ("," in marks.values())
        return marks

    def _drop_placeholders(self, fields: dict[str, Field]) -> None:
        """Exports with a row for every hour of every day fill the absent hours with nothing."""
        numbers = [name for name in self.table.numbers if name in fields]
        empty = [f"coalesce(value_{name}, 0) = 0 and problem_{name} is null" for name in numbers]
        ((count,),) = self.connection.execute(f"""
            delete from parsed where starts_with(problem_{self.table.time_key}, '{SKIPPED_HOUR}')
                and {" and ".join(empty) or "false"}""").fetchall()
        if not self.layout.wide:  # A wide sheet has the same columns every day.
            template = "{:,} blank or zero rows for an hour that their day does not have"
            self.findings += counted(Notice.PLACEHOLDER, template, count)

    def _report(self, fields: dict[str, Field]) -> None:
        for name in (name for name, read in fields.items() if read.marker):
            if found := self.connection.execute(f"""
                select marker_{name}, count(*) from parsed where marker_{name} is not null
                group by all""").fetchall():
                self.findings.append(marker_finding(name, dict(found)))
        counts = ", ".join(f"count(problem_{name})" for name in fields)
        (totals,) = self.connection.execute(f"select {counts} from parsed").fetchall()
        for (name, read), total in zip(fields.items(), totals, strict=True):
            if not total:
                continue
            texts = ", ".join(f"{cell_sql(shown)}::varchar" for shown in read.shown)
            examples = self.connection.execute(f"""
                with kinds as (
                    select count(*) as size, min(row_number, {EXAMPLES}) as firsts
                    from parsed where problem_{name} is not null
                    group by split_part(problem_{name}, '|', 1)
                )
                select row_number, problem_{name}, size, concat_ws(' ', {texts})
                from (select size, unnest(firsts) as row_number from kinds)
                inner join parsed using (row_number) inner join cells using (row_number)
                order by row_number""").fetchall()
            for number, problem, size, text in examples:
                check, _, mend = problem.partition("|")
                check = Fault.CLOCK.value if check == SKIPPED_HOUR else check
                if re.match(values.ERROR_CELL, text):
                    mend = "mend the formula and save the workbook from Excel, or clear the cell"
                place = place_of(self.sheet, self.layout, number, read.shown)
                seen = f"{quoted(text)}: {mend}"
                self.findings.append(fault(Fault(check), seen, rows=size, place=place))
