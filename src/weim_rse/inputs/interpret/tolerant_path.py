"""The tolerant path: reads every cell, and names each one that it cannot read."""

import re
from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from weim_rse.inputs.areas import Areas
from weim_rse.inputs.cells.dates import DAY_FIRST, date_order
from weim_rse.inputs.cells.numbers import decimal_marks
from weim_rse.inputs.cells.times import Clock
from weim_rse.inputs.cells.zones import PACIFIC, zone_named
from weim_rse.inputs.declaration import Kind, Table
from weim_rse.inputs.find.mapping import Rule
from weim_rse.inputs.findings import EXAMPLES, Fault, Finding, Notice, printable, quoted
from weim_rse.inputs.interpret.cell_table import fill_cells
from weim_rse.inputs.interpret.intervals import interval_field, settle_repeated_hours
from weim_rse.inputs.interpret.row_rules import row_rules
from weim_rse.inputs.interpret.sanity_checks import autumn_numbering, refuse_bare_dates
from weim_rse.inputs.interpret.values import (
    BLANK,
    SKIPPED_HOUR,
    Field,
    Lookups,
    cell_sql,
    number_field,
    plain_field,
    problem_sql,
)
from weim_rse.inputs.open.sheet import Sheet, title_doubt
from weim_rse.inputs.recognise.headers import Layout
from weim_rse.inputs.store.row_files import Part, write_part
from weim_rse.sql import Connection, identifier, literal

# Only our own units: under any other, the values would be wrong.
_CAPTION = r"([ ()\[\]-]|mw|(\$|usd)/mwh)*| *(grand )?totals?:?[^a-z]*"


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

    def write(self, path: Path) -> Part:
        """Write the sound rows. The others are in `findings`."""
        fields = None
        if self.sheet.scan and self.sheet.rows:
            try:
                fields = self._parse(exact=False)
            except duckdb.InvalidInputException:
                fields = None
        # Only Python's reader counts rows as an editor does.
        if fields is None or any(finding.is_blocking for finding in self.findings):
            fields = self._parse(exact=True)
        values = {name: f"value_{name}" for name in fields}
        rows = "parsed"
        if self.rule.minutes and self.table.has_grid:
            values[str(self.table.time_key)] += " + to_minutes(minute)"
            rows += f", unnest(range(0, {self.rule.minutes}, {self._own_minutes()})) as _(minute)"
        query = f"""
            select {", ".join(f"{sql} as {identifier(name)}" for name, sql in values.items())}
            from {rows} where coalesce({", ".join(f"problem_{name}" for name in fields)}) is null"""
        part = write_part(self.connection, self.table, query, path, "")
        self.connection.execute("drop table parsed; drop table if exists text_cells")
        return part

    def _own_minutes(self) -> str:
        return self.table.minutes_sql(self.table.run_key and f"value_{self.table.run_key}")

    def _parse(self, *, exact: bool) -> dict[str, Field]:
        """Fill the temporary table `parsed` with each row's values and problems."""
        connection, table = self.connection, self.table
        self.notes = []
        typed, self.findings = fill_cells(
            connection, table, self.sheet, self.layout, self.rule, exact=exact
        )
        lookups = Lookups(connection)
        fields = self._fields(lookups, typed)
        for rule in row_rules(table):
            if isinstance(rule.kind, Fault) and rule.column in fields:
                broken = (
                    f"if({rule.sql(fields, 'value_')}, {problem_sql(rule.kind, rule.mend)}, null)"
                )
                fields[rule.column].problem = f"coalesce({fields[rule.column].problem}, {broken})"
        columns = [f"{read.value} as value_{name}" for name, read in fields.items()]
        columns += [f"({read.problem})::varchar as problem_{name}" for name, read in fields.items()]
        if table.has_grid:
            start_field = fields[str(table.time_key)]
            columns.append(f"{start_field.earlier} as earlier, {start_field.later} as later")
        connection.execute(f"""
            create or replace temp table parsed as
            select cells.row_number, {", ".join(columns)} from cells {" ".join(lookups.joins)}""")
        if table.has_grid:
            if settle_repeated_hours(
                connection, table, str(self.rule.minutes or self._own_minutes())
            ):
                self.notes.append("the repeated autumn hour told apart by row order")
            self._drop_placeholders(fields)
        self._drop_captions(fields)
        self._report(fields)
        return fields

    def _fields(self, lookups: Lookups, typed: set[str]) -> dict[str, Field]:
        table, rule = self.table, self.rule
        columns = self.layout.columns(table)
        day_first = self._is_day_first(lookups)
        numbers = [c.name for c in columns if c.kind is Kind.NUMBER and c.name not in typed]
        marks = self._decimal_marks(numbers, day_first)
        fields = {}
        for column in columns:
            name = column.name
            if column.kind is Kind.NUMBER:
                factor = rule.scale.get(name, 1.0) * (-1 if name in rule.flip_sign else 1)
                fields[name] = number_field(column, marks.get(name), factor, is_typed=name in typed)
                if column in table.key:
                    blank = f"if(value_{name} is null, {problem_sql(Fault.VALUE, BLANK)}, null)"
                    fields[name].problem = f"coalesce({fields[name].problem}, {blank})"
            elif not (table.has_grid and name == table.time_key):
                clock = self._clock(name, day_first)
                fields[name] = plain_field(lookups, table, column, self.areas, clock)
        if table.has_grid:
            run = fields[table.run_key].value if table.run_key in fields else "null"
            # A row with an unreadable run has one fault, not two.
            minutes = table.minutes_sql(f"coalesce({run}, 'RTD')" if table.run_key else None)
            fields[str(table.time_key)] = interval_field(
                lookups,
                table,
                self.layout,
                lambda name: self._clock(name, day_first),
                str(rule.minutes or minutes),
            )
            self._check_placing(lookups, day_first)
        return fields

    def _check_placing(self, lookups: Lookups, day_first: bool) -> None:
        names = (str(self.table.time_key), "interval_end", "trade_date")
        name = next(name for name in names if name in self.layout)
        if name == "trade_date":
            self.findings += autumn_numbering(self.connection, self._clock(name, day_first))
        else:
            refuse_bare_dates(self.connection, name, self.sheet, self.layout)
        if name != names[0]:
            self.notes.append(f"placed by {name.replace('_', ' ')}")
        first = lookups.connection.sql(f"select {cell_sql(name)} from cells limit 1").fetchall()
        has_zone = first and re.search(r":\d\d.*([+-]\d|[A-Z]T|Z|UTC)", first[0][0] or "")
        if not has_zone and "time_zone" not in self.layout:
            self.notes.append(f"clock times in {self._clock(name, False).zone}")

    def _clock(self, name: str, day_first: bool) -> Clock:
        zone = self.layout.zones.get(name) or self.rule.time_zone
        if zone:
            return Clock(zone_named(zone), day_first)
        doubt = self.sheet.doubt or title_doubt(self.sheet.titles)
        return Clock(PACIFIC, day_first, doubt and f"{doubt}, so set `time_zone` in a mapping file")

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
        if self.rule.decimal:
            marks: dict[str, str | None] = dict.fromkeys(
                cells, "," if self.rule.decimal == "comma" else "."
            )
        else:
            # Tabs say nothing of the decimal mark, but day-first dates put it in doubt.
            is_foreign = day_first and self.sheet.separator not in (",", "")
            marks = decimal_marks(
                self.connection, cells, ";" if is_foreign else self.sheet.separator
            )
        for name in cells:
            # Constants, and cells stored as numbers, are written with a point whatever the text.
            if self.layout.positions.get(name, [-1])[0] in (*self.sheet.pointed, -1):
                marks[name] = "."
        self.notes += ["decimal commas"] * ("," in marks.values())
        return marks

    def _drop_placeholders(self, fields: dict[str, Field]) -> None:
        """Exports with a row for every hour of every day fill the absent hours with nothing."""
        empty = [
            f"coalesce(value_{c.name}, 0) = 0 and problem_{c.name} is null"
            for c in self.table.values
            if c.kind is Kind.NUMBER and c.name in fields
        ]
        ((count,),) = self.connection.execute(f"""
            delete from parsed where starts_with(problem_{self.table.time_key}, '{SKIPPED_HOUR}')
                and {" and ".join(empty) or "false"}""").fetchall()
        if count:
            seen = f"{count:,} blank or zero rows for an hour that their day does not have"
            self.findings.append(Finding(Notice.PLACEHOLDER.value, None, "", "", seen, count))

    def _drop_captions(self, fields: dict[str, Field]) -> None:
        """A row with no key at all may give the units under the header, or totals at the foot."""
        given = [c.name for c in self.table.key if c.name not in self.layout.constants]
        keyless = " and ".join(f"value_{name} is null" for name in given if name in fields)
        if (
            not keyless
            or not self.connection.sql(f"from parsed where {keyless} limit 1").fetchall()
        ):
            return
        texts = ", ".join(f"{cell_sql(name)}::varchar" for name in self.layout.positions)
        ((count,),) = self.connection.execute(f"""
            delete from parsed where {keyless} and row_number in (
                select row_number from cells
                where regexp_full_match(lower(concat_ws(' ', {texts})), {literal(_CAPTION)})
            )""").fetchall()
        self.notes += ["rows of units or totals left out"] * bool(count)

    def _report(self, fields: dict[str, Field]) -> None:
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
            header = self.sheet.header
            sources = [
                header[p] for shown in read.shown for p in self.layout.positions.get(shown, [])
            ]
            column = printable(" and ".join(sources) or f"{name} (a constant)")
            for number, problem, size, text in examples:
                check, _, mend = problem.partition("|")
                check = Fault.CLOCK.value if check == SKIPPED_HOUR else check
                place, seen = f"row {number}, column {column}", f"{quoted(text)}: {mend}"
                self.findings.append(Finding(check, None, "", place, seen, size))
