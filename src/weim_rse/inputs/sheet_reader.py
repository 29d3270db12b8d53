"""Reads one sheet as the table that it was found to be."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from weim_rse.inputs.areas import Areas
from weim_rse.inputs.declaration import Table
from weim_rse.inputs.find.mapping import Rule
from weim_rse.inputs.findings import Finding, Notice, Unreadable, printable, quoted
from weim_rse.inputs.interpret.fast_path import read_directly
from weim_rse.inputs.interpret.markers import doubtful_markers
from weim_rse.inputs.interpret.row_rules import row_notices
from weim_rse.inputs.interpret.sanity_checks import switching_stamps
from weim_rse.inputs.interpret.series import series_of
from weim_rse.inputs.interpret.tolerant_path import Conversion
from weim_rse.inputs.oasis.readings import write_readings
from weim_rse.inputs.oasis.recognise import download_stamp
from weim_rse.inputs.oasis.reports import READINGS, REPORTS
from weim_rse.inputs.open.sheet import Sheet
from weim_rse.inputs.recognise.headers import match_headers, similar_columns
from weim_rse.inputs.recognise.names import partition_values
from weim_rse.inputs.recognise.wide import rule_for_each_quantity
from weim_rse.inputs.store.cache import Entry, SheetRecord
from weim_rse.inputs.store.row_files import repeated_days, rows_sql
from weim_rse.inputs.words import SUMMARY
from weim_rse.sql import Connection


@dataclass
class SheetReader:
    connection: Connection
    areas: Areas
    folder: Path
    entry: Entry

    def read(self, table: Table, sheet: Sheet, rule: Rule, file: str, label: str) -> None:
        """Write the sheet's part in the folder, and add it and its findings to the entry."""
        if not sheet.header:
            raise Unreadable("an empty file; export it again, or remove it")
        if rule.minutes and (not table.has_grid or rule.minutes % (table.minutes or 1)):
            raise Unreadable(f"`minutes: {rule.minutes}`, which does not fit {table.name}")
        connection = self.connection
        sheet = replace(sheet, label=label, notes=list(sheet.notes))
        layout = match_headers(table, sheet, rule, partition_values(file), self.areas)
        if layout.wide and layout.wide.item:
            for own in rule_for_each_quantity(layout.wide, rule):
                self.read(table, sheet, own, file, label)
            for cell, name in layout.wide.quantities.items():
                if not name and not re.fullmatch(SUMMARY, cell.lower()):
                    seen = f"rows of {quoted(cell)} are not read; if they hold a column, name it so"
                    notice = Notice.SIMILAR_COLUMN.value
                    self.entry.findings.append(
                        Finding(notice, table.name, printable(label), "", seen)
                    )
            return
        path = self.folder / f"{len(self.entry.parts)}.parquet"
        notes = [sheet.form] + [f"{sheet.title_rows} rows above the header"] * bool(
            sheet.title_rows
        )
        notes += [f"mapped by {printable(rule.origin)}"] * bool(rule.origin)
        notes += [f"a column for each {layout.wide.key}"] if layout.wide else []
        notes += [f"{name} taken as {value}" for name, value in layout.defaults.items()]
        findings = []
        if direct := read_directly(connection, table, sheet, layout, rule, self.areas, path):
            part, series = direct
            notes += [f"{name} by each value's own offset" for name in layout.times]
        else:
            conversion = Conversion(connection, table, sheet, layout, rule, self.areas)
            part, findings = conversion.write(path), conversion.findings
            series = series_of(connection, table, part) if table.has_grid else []
            notes += conversion.notes
        if not part.row_count and not findings:
            findings.append(Finding(Notice.EMPTY_FILE.value, None, "", "", "a header and no rows"))
        findings += switching_stamps(table, layout, series)
        findings += doubtful_markers(connection, table, part, series)
        stored_as = table
        if table.name in REPORTS:
            part, counted = write_readings(connection, table, part, rule, self.areas)
            stored_as, findings = READINGS, findings + counted
            layout.ignored = []
        findings += row_notices(connection, stored_as, part)
        for header, name in similar_columns(table, layout):
            seen = f"{quoted(header)} is not read; if it is {name}, rename it or map it"
            findings.append(Finding(Notice.SIMILAR_COLUMN.value, None, "", "header", seen))
        part.source_file, part.rule = printable(label), repr(rule)
        part.stamp = download_stamp(file)
        if part.row_count:
            part.repeated_days = repeated_days(connection, stored_as, rows_sql(stored_as, [part]))
            self.entry.parts.append(part)
        self.entry.findings += [
            replace(finding, table_name=table.name, file=part.source_file) for finding in findings
        ]
        self.entry.sheets.append(
            SheetRecord(
                part.source_file,
                "faulty" if any(finding.is_blocking for finding in findings) else "read",
                table.name,
                "; ".join(notes),
                printable(", ".join(layout.ignored)) or None,
                part.row_count,
                part.span,
                part.areas,
            )
        )
