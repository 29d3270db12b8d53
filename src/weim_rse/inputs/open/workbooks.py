"""Excel workbooks: a sheet of cells for each worksheet."""

import re
import zipfile
from collections.abc import Collection, Iterator
from datetime import date, datetime, time, timedelta
from functools import partial, reduce
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring
from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from weim_rse.inputs import limits
from weim_rse.inputs.findings import Unreadable
from weim_rse.inputs.open.files import DAMAGE, first_bytes
from weim_rse.inputs.open.sheet import Rows, Sheet, header_position

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Za-z]+)(\d+)["'][^>]*(?<!/)>""")
_UNCALCULATED = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?![^>]*t="str")[^>]*><f[^<]*(?:</f>|/>)(?:<v ?/>|<v></v>)?</c>'
)
_ERROR_CELL = re.compile(
    rb'<c r="([A-Z]+)(\d+)"[^>]*t="e"[^>]*>(?:<f[^<]*(?:</f>)?)?<v>(#[^<]*)</v>'
)
_STYLED_NUMBER = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]*? s="(\d+)"[^>]*(?<!/)>')
_PERCENT = "%"
# A worksheet whose words hold for the others.
_NOTES = re.compile(r"notes?|read ?me|about|info(rmation)?|cover|metadata|legend", re.IGNORECASE)
# Its first and last cell, as row and column.
_Range = tuple[tuple[int, int], tuple[int, int]]
# The text of the cells that calamine would take for blanks, or _PERCENT, by row and column.
_Errors = dict[tuple[int, int], str]


def workbook_sheets(path: Path, vocabulary: Collection[str]) -> Iterator[Sheet]:
    try:
        errors = _inspect(path) if zipfile.is_zipfile(path) else {}
        is_1904 = _is_1904(path)
        with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as workbook:
            notes = [
                "\t".join(map(_text, row)).strip()
                for name in filter(_NOTES.fullmatch, workbook.sheet_names)
                for row in workbook.get_sheet_by_name(name).to_python(nrows=limits.HEADER_ROWS)
            ]
            for about in workbook.sheets_metadata:
                worksheet = workbook.get_sheet_by_name(about.name)
                cells: list[list[Any]] = worksheet.to_python(skip_empty_area=False)
                _show_errors(cells, errors.get(about.name, {}))
                if cells:
                    sheet = _sheet(
                        about.name, cells, worksheet.merged_cell_ranges or [], vocabulary
                    )
                    sheet.notes += notes
                    sheet.is_1904 = is_1904
                    sheet.is_hidden = about.visible != SheetVisibleEnum.Visible
                    yield sheet
    except (CalamineError, KeyError, ParseError, DefusedXmlException, *DAMAGE) as error:
        raise Unreadable(
            f"a workbook that cannot be opened ({error}); save it again as .xlsx, with no password"
        ) from None


def _is_1904(path: Path) -> bool:
    if not zipfile.is_zipfile(path):
        return b"\x22\x00\x02\x00\x01\x00" in first_bytes(path, 65_536)  # The DATEMODE record.
    with zipfile.ZipFile(path) as archive:
        return re.search(rb"date1904=.(1|true)", archive.read("xl/workbook.xml")) is not None


def _percent_styles(archive: zipfile.ZipFile) -> set[bytes]:
    """The numbers of the styles that show 0.012 as 1.2%."""
    if "xl/styles.xml" not in archive.namelist():
        return set()
    styles = fromstring(archive.read("xl/styles.xml"))
    formats = {"9", "10"} | {
        own.get("numFmtId")
        for own in styles.iterfind("{*}numFmts/*")
        if "%" in re.sub(r'".*?"|[\\_].', "", own.get("formatCode", ""))
    }
    used = enumerate(styles.iterfind("{*}cellXfs/*"))
    return {b"%d" % number for number, style in used if style.get("numFmtId") in formats}


def _inspect(path: Path) -> dict[str, _Errors]:
    """Each worksheet's errors and percents. Refuses what would take too much memory."""
    with zipfile.ZipFile(path) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.WORKBOOK_BYTES:
            raise Unreadable(
                f"a workbook of over {limits.WORKBOOK_BYTES // 2**20:,} MB unpacked; save it as CSV"
            )
        parts = [name for name in archive.namelist() if name.lower().endswith(".xml")]
        percents = _percent_styles(archive)
        errors = {own.rpartition("/")[2]: _inspect_cells(archive, own, percents) for own in parts}
        if not any(errors.values()):
            return {}
        links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        targets = {link.get("Id"): link.get("Target", "").rpartition("/")[2] for link in links}
        return {
            sheet.get("name", ""): errors.get(targets[value], {})
            for sheet in fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
            for key, value in sheet.items()
            if key.endswith("}id")
        }


def _show_errors(cells: list[list[Any]], errors: _Errors) -> None:
    """As text, an error is a fault only in a cell that is read."""
    if errors:
        cells += [[] for _ in range(max(errors)[0] + 1 - len(cells))]
        width = max(len(cells[0]), *(column + 1 for _, column in errors))
        for row in cells:
            row += [""] * (width - len(row))
    for (number, column), text in errors.items():
        if text != _PERCENT:
            cells[number][column] = text
        elif type(value := cells[number][column]) in (int, float):
            cells[number][column] = f"{value * 100:.12g}%"


def _column(letters: bytes) -> int:
    return reduce(lambda number, letter: number * 26 + letter - 64, letters.upper()[:8], 0)


def _inspect_cells(archive: zipfile.ZipFile, name: str, percents: set[bytes]) -> _Errors:
    errors: _Errors = {}
    rows = columns = 0
    block = b""
    with archive.open(name) as stream:
        for more in iter(partial(stream.read, 2**22), b""):
            block = block[-4096:] + more
            places = _FILLED_CELL.findall(block)
            rows = max([rows, *(int(row[:12]) for row in {row for _, row in places})])
            columns = max([columns, *map(_column, {letters for letters, _ in places})])
            if rows * columns > limits.WORKBOOK_CELLS:
                raise Unreadable(
                    f"a worksheet that spans over {limits.WORKBOOK_CELLS:,} cells; "
                    "clear the stray cells, or save it as CSV"
                )
            for letters, row, style in _STYLED_NUMBER.findall(block) if percents else []:
                if style in percents:
                    errors[int(row) - 1, _column(letters) - 1] = _PERCENT
            for letters, row in _UNCALCULATED.findall(block) if b"<f" in block else []:
                errors[int(row) - 1, _column(letters) - 1] = (
                    f"#UNCALCULATED! {(letters + row).decode()}"
                )
            for letters, row, error in _ERROR_CELL.findall(block) if b't="e"' in block else []:
                if error != b"#N/A":
                    errors[int(row) - 1, _column(letters) - 1] = error.decode(errors="replace")
    return errors


def _sheet(
    name: str, cells: list[list[object]], merged: list[_Range], vocabulary: Collection[str]
) -> Sheet:
    top = [[_text(cell) for cell in row] for row in cells[: limits.HEADER_ROWS]]
    position = header_position(top, vocabulary)
    body = cells[position + 1 :]
    # A cell merged down a column is stored in its first row, and shown in them all.
    for (first, column), (last, _) in merged:
        if position < first < len(cells) and column < len(cells[first]):
            for row in cells[first + 1 : last + 1]:
                row[column] = cells[first][column]

    def rows() -> Rows:
        for number, row in enumerate(body, position + 2):
            yield number, [_text(cell) for cell in row]

    return Sheet(
        "workbook",
        top[position],
        name=name,
        notes=["\t".join(row).strip() for row in top[:position]],
        title_rows=position,
        rows=rows,
        pointed={
            column
            for row in body
            for column, cell in enumerate(row)
            if isinstance(cell, float) and not cell.is_integer()
        },
    )


def _text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    if isinstance(cell, date) and cell.year == 1900:
        # A time of 24:00 or more shows as a day of 1900.
        clock = cell if isinstance(cell, datetime) else datetime.combine(cell, time())
        cell = clock - datetime.combine(date(1899, 12, 31), time())
    if isinstance(cell, time):
        cell = datetime.combine(date.min, cell) - datetime.combine(date.min, time())
    if isinstance(cell, datetime):
        # A time filled down a column drifts by fractions of a second.
        return (cell + timedelta(seconds=0.5)).isoformat(" ", "seconds")
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(cell)
