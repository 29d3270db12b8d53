"""Opens one input file, decides which table each sheet in it is, and reads it as that."""

import re
import shutil
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path, PurePosixPath
from typing import LiteralString
from urllib.parse import unquote

import duckdb

from weim_rse.inputs import limits
from weim_rse.inputs.areas import Areas
from weim_rse.inputs.declaration import Table
from weim_rse.inputs.findings import (
    Fault,
    Notice,
    Own,
    Unreadable,
    fault,
    printable,
    quoted,
    warning,
)
from weim_rse.inputs.oasis import recognise as oasis
from weim_rse.inputs.oasis.readings import write_readings
from weim_rse.inputs.oasis.reports import HEADERS, READINGS, REPORTS
from weim_rse.inputs.oasis.xml import LARGEST_ERROR_BYTES, read_error, xml_sheets
from weim_rse.inputs.open.files import Member, Unpacker, first_bytes, is_data
from weim_rse.inputs.open.mapping import Rule
from weim_rse.inputs.open.sheet import HEADER_LIMIT, Sheet, parquet_sheet
from weim_rse.inputs.open.text import text_sheet
from weim_rse.inputs.open.workbooks import workbook_sheets
from weim_rse.inputs.sheets.fast_path import read_directly
from weim_rse.inputs.sheets.headers import (
    known_headers,
    match_headers,
    rival_columns,
    similar_columns,
)
from weim_rse.inputs.sheets.markers import doubtful_markers
from weim_rse.inputs.sheets.row_checks import row_notices, switching_stamps
from weim_rse.inputs.sheets.tolerant_path import Conversion
from weim_rse.inputs.sheets.units import settle_units
from weim_rse.inputs.sheets.wide import rule_for_each_quantity
from weim_rse.inputs.store.cache import Entry, SheetRecord
from weim_rse.inputs.store.row_files import repeated_days, rows_sql, series_of
from weim_rse.inputs.tables import input_tables
from weim_rse.inputs.words import SUMMARY, folded, folded_header
from weim_rse.sql import Connection

_MARKUP = re.compile(rb"[\xef\xbb\xbf\xff\xfe\x00\s]*<\x00?[?!A-Za-z]")
_PAGE = re.compile(rb"(?P<html><(!doctype html|html|body|table)\b)|<workbook\b", re.IGNORECASE)
_NO_TABLE = Own("name it or its folder after an input table, or give it a rule in a mapping file")


@dataclass(frozen=True)
class Context:
    """What all the files of a folder are read with."""

    folder_name: str
    rules: Sequence[Rule]

    def rules_for(self, label: str) -> list[Rule]:
        return [rule for rule in self.rules if rule.fits(label)]


@dataclass
class FileReader:
    connection: Connection
    context: Context
    areas: Areas
    folder: Path
    entry: Entry = field(default_factory=Entry)

    def read(self, path: Path, label: str) -> Entry:
        """Fill the folder with the file's parts."""
        try:
            if (rules := self._rules(label)) is None:
                return self.entry
            if not is_data(label) and not _names_table(rules):
                self._member(Member(label, None))
                return self.entry
            if not re.fullmatch(r"[^\\\ud800-\udfff]*", path.absolute().as_posix()):
                # DuckDB cannot open such a name.
                path = Path(shutil.copyfile(path, self.folder / "copy"))
            for member in Unpacker(path, self.folder).members(path, label):
                self._member(member)
        except Unreadable as error:
            self._refuse(label, None, error)
        if not self.entry.sheets:
            self._pass_over(label, "an archive or workbook with nothing in it")
        return self.entry

    def _rules(self, label: str) -> list[Rule] | None:
        """The rules that fit, or None if one says to ignore the file."""
        rules = self.context.rules_for(label)
        self.entry.rules[label] = [repr(rule) for rule in rules]
        if any(rule.ignore and rule.sheet == "*" for rule in rules):
            self.entry.add(SheetRecord(printable(label), "ignored"))
            return None
        return rules

    def _member(self, member: Member) -> None:
        rules = self._rules(member.label)
        if rules is None:
            return
        if member.path is None:
            self._pass_over(member.label, "not CSV, a workbook, Parquet, XML, gzip or zip")
            return
        named = table_of(member.label, self.context.folder_name)
        is_claimed = named is not None or _names_table(rules)
        try:
            first = len(self.entry.sheets)
            for sheet in self._sheets(member.path, member.label, rules):
                self._sheet(sheet, member.label, named, rules)
            statuses = {sheet.status for sheet in self.entry.sheets[first:]}
            if is_claimed and statuses <= {"unused"} and _is_workbook(member.path):
                raise Unreadable(
                    "no worksheet with the table's header; name the columns as `weim template` "
                    f"does, or say in a mapping file which they are; {HEADER_LIMIT}"
                )
        except (Unreadable, duckdb.Error) as error:
            if isinstance(error, duckdb.Error) and _is_not_the_files_fault(error):
                raise
            is_oasis = oasis.is_download(member.label) or b"OASIS" in first_bytes(member.path, 500)
            if is_claimed or is_oasis:
                self._refuse(member.label, named, error)
            else:
                self._pass_over(member.label, "{}; then {}", _cause(error), _NO_TABLE)

    def _sheets(self, path: Path, label: str, rules: list[Rule]) -> Iterator[Sheet]:
        head = first_bytes(path, LARGEST_ERROR_BYTES + 1)
        # Only the file's own rules count, so that the cache need not know of the others.
        mapped = (header for rule in rules for names in rule.columns.values() for header in names)
        vocabulary = _known_headers() | set(map(folded_header, mapped))
        if head.startswith(b"PAR1"):
            yield parquet_sheet(self.connection, path)
        elif _is_workbook(path):
            yield from workbook_sheets(path, vocabulary)
        elif not _MARKUP.match(head):
            yield text_sheet(
                path, vocabulary, next((r.encoding for r in rules if r.encoding), None)
            )
        elif page := _PAGE.search(head[:4096].replace(b"\0", b"")):
            kind = "a web page (HTML)" if page["html"] else "an Excel 2003 XML spreadsheet"
            if b"<table" not in head.lower().replace(b"\0", b""):
                kind = "XML or HTML that holds no OASIS report"
            raise Unreadable(
                f"{kind}, whatever its name says; if Excel shows your table in it, save that as "
                ".xlsx or CSV, else download it again"
            )
        elif reply := read_error(head):
            # The reply's own words are not ours to publish.
            read_as = f"OASIS error {reply[0]}: no rows"
            seen = warning(Notice.OASIS_REPLY, "OASIS error {}: {}", reply[0], printable(reply[1]))
            self.entry.add(SheetRecord(printable(label), "no data", read_as=read_as), seen)
        elif path.stat().st_size > limits.XML_BYTES:
            raise Unreadable(f"XML of over {limits.XML_BYTES // 2**20:,} MB; download it as CSV")
        else:
            yield from xml_sheets(path)

    def _sheet(self, sheet: Sheet, file: str, named: Table | None, rules: list[Rule]) -> None:
        is_worksheet = sheet.form == "workbook"
        label = f"{file} [{sheet.name}]" if is_worksheet else file
        rules = [rule for rule in rules if not is_worksheet or rule.fits_sheet(sheet.name)]
        if any(rule.ignore for rule in rules):
            self.entry.add(SheetRecord(printable(label), "ignored"))
            return
        if sheet.is_hidden and all(rule.sheet == "*" for rule in rules):
            self._pass_over(label, "a hidden worksheet; unhide it, or name it in a mapping file")
            return
        if len(rules) > 1 and not all(rule.table for rule in rules):
            patterns = " and ".join(quoted(rule.match) for rule in rules)
            reason = f"the rules {patterns}, which do not add up; make one rule of them"
            self._refuse(label, named, Unreadable(reason))
            return
        named = (table_starting(sheet.name) if is_worksheet else None) or named
        for rule in rules or [Rule()]:
            if rule.table:
                table = input_tables().get(rule.table) or REPORTS[rule.table].table
            elif found := oasis.recognise(sheet, file, rule):
                table, rule = found
            elif named and sheet.form != "XML":
                table = named
                if reason := self._why_prose(sheet, file, named, rule):
                    self._pass_over(label, "no header of {}: {}", Own(table.name), reason)
                    continue
            else:
                is_other = sheet.form == "XML" or oasis.is_download(file)
                reason = "an OASIS report that is not read by itself" if is_other else sheet.form
                self._pass_over(label, "{}; {}", Own(reason), _NO_TABLE)
                continue
            try:
                reader = SheetReader(self.connection, self.areas, self.folder, self.entry)
                reader.read(table, sheet, rule, file, label)
            except Unreadable as error:
                self._refuse(label, table, error)

    def _why_prose(self, sheet: Sheet, file: str, table: Table, rule: Rule) -> str:
        """Why a worksheet or text file is only notes beside the data, if it is."""
        may_be = sheet.form == "workbook" or Path(file).suffix.lower() in (".txt", "")
        known = known_headers([table]).intersection(map(folded_header, sheet.header))
        if may_be and not rule.columns and len(known) < 2:
            try:
                trial = replace(sheet, label=f"{file} [{sheet.name}]", notes=list(sheet.notes))
                match_headers(table, trial, rule, partition_values(file), self.areas)
            except Unreadable as error:
                return _cause(error)
        return ""

    def _pass_over(self, label: str, template: LiteralString, *values: str) -> None:
        record = SheetRecord(printable(label), "unused")
        self.entry.add(record, warning(Notice.UNUSED_FILE, template, *values))

    def _refuse(self, label: str, table: Table | None, error: Exception) -> None:
        record = SheetRecord(printable(label), "faulty", table.name if table else None)
        self.entry.add(record, fault(Fault.FILE, _cause(error)))


@cache
def _known_headers() -> set[str]:
    return known_headers(input_tables().values()) | HEADERS


def _names_table(rules: list[Rule]) -> bool:
    return any(rule.table for rule in rules)


def _is_workbook(path: Path) -> bool:
    return first_bytes(path, 4) in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def _is_not_the_files_fault(error: duckdb.Error) -> bool:
    ours = (duckdb.BinderException, duckdb.ParserException, duckdb.CatalogException)
    machines = (duckdb.OutOfMemoryException, duckdb.InterruptException)
    is_disk = re.search("Could not write|No space left|Cannot open file", str(error)) is not None
    return is_disk or isinstance(error, ours + machines)


def _cause(error: Exception) -> str:
    if isinstance(error, Unreadable):
        return printable(str(error), 2_000)
    return f"a damaged file ({printable(str(error).splitlines()[0], 200)}); export it again"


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
                    template = "rows of {} are not read; if they hold a column, name it so"
                    found = warning(Notice.SIMILAR_COLUMN, template, quoted(cell))
                    self.entry.findings.append(found.at(table.name, printable(label)))
            return
        path = self.folder / f"{len(self.entry.parts)}.parquet"
        notes = [sheet.form]
        notes += [f"{sheet.title_rows} rows above the header"] * bool(sheet.title_rows)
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
            findings.append(warning(Notice.EMPTY_FILE, "a header and no rows"))
        findings += settle_units(table, sheet, layout)
        findings += switching_stamps(table, layout, series)
        findings += doubtful_markers(connection, table, part, series)
        stored_as = table
        if table.name in REPORTS:
            part, counted = write_readings(connection, table, part, rule, self.areas)
            stored_as, findings = READINGS, findings + counted
            layout.ignored = []
        findings += row_notices(connection, stored_as, part)
        for header, name in similar_columns(table, layout):
            template = "{} is not read; if it is {}, rename it or map it"
            findings.append(
                warning(Notice.SIMILAR_COLUMN, template, quoted(header), Own(name), place="header")
            )
        for header, name in rival_columns(table, sheet, layout, rule):
            template = "{} could be {} too, and is not read; a mapping's `columns` says which is"
            findings.append(warning(Notice.DISAGREEMENT, template, quoted(header), Own(name)))
        part.source_file, part.rule = printable(label), repr(rule)
        part.stamp = oasis.download_stamp(file)
        if part.row_count:
            part.repeated_days = repeated_days(connection, stored_as, rows_sql(stored_as, [part]))
            self.entry.parts.append(part)
        unread = [str(position + 1) for position, _ in layout.unread(sheet.header)]
        record = SheetRecord(
            part.source_file,
            "faulty" if any(finding.is_blocking for finding in findings) else "read",
            table.name,
            "; ".join(notes),
            f"column{'s' * (len(unread) > 1)} {', '.join(unread)}" if unread else None,
            part.row_count,
            part.span,
            part.areas,
            printable(", ".join(layout.ignored)) or None,
        )
        self.entry.add(record, *findings)


def table_starting(name: str) -> Table | None:
    """The table whose name this one starts with. The longest wins."""
    fits = [t for t in input_tables().values() if folded(name).startswith(folded(t.name))]
    return max(fits, key=lambda table: len(table.name), default=None)


def table_of(path: str, input_folder_name: str) -> Table | None:
    """The table that a file is named for, else the nearest folder or archive that is."""
    *folders, name = [input_folder_name, *PurePosixPath(path).parts]
    by_name = {folded(table.name): table for table in input_tables().values()}
    found: Iterable[Table | None] = (
        table_starting(folder) if folder.lower().endswith(".zip") else by_name.get(folded(folder))
        for folder in reversed(folders)
    )
    return table_starting(name) or next(filter(None, found), None)


def partition_values(path: str) -> dict[str, str]:
    """The columns that a partitioned data set keeps in folder names, such as `baa=CISO`."""
    pairs = [folder.partition("=") for folder in PurePosixPath(path).parts[:-1]]
    return {name: unquote(value) for name, _, value in pairs if value}
