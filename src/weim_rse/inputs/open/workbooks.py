"""Excel workbooks: a sheet of cells for each worksheet."""

import re
import zipfile
from collections.abc import Collection, Iterator
from datetime import datetime, timedelta
from functools import partial, reduce
from pathlib import Path
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from weim_rse.inputs import limits
from weim_rse.inputs.findings import Unreadable
from weim_rse.inputs.open.archives import DAMAGE
from weim_rse.inputs.open.sheet import Rows, Sheet, header_position

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Za-z]+)(\d+)["'][^>]*(?<!/)>""")
_UNCALCULATED = re.compile(
    rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f[^<]*(?:</f>|/>)(?:<v ?/>|<v></v>)?</c>'
)
_ERROR_CELL = re.compile(rb'<c r="(\w+)"[^>]*t="e"[^>]*>(?:<f[^<]*(?:</f>)?)?<v>(#[^<]*)</v>')
# Its first and last cell, as row and column.
_Range = tuple[tuple[int, int], tuple[int, int]]


def workbook_sheets(path: Path, vocabulary: Collection[str]) -> Iterator[Sheet]:
    try:
        if zipfile.is_zipfile(path):
            _inspect(path)
        with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as workbook:
            for about in workbook.sheets_metadata:
                worksheet = workbook.get_sheet_by_name(about.name)
                cells: list[list[Any]] = worksheet.to_python(skip_empty_area=False)
                if cells:
                    sheet = _sheet(
                        about.name, cells, worksheet.merged_cell_ranges or [], vocabulary
                    )
                    sheet.is_hidden = about.visible != SheetVisibleEnum.Visible
                    yield sheet
    except (CalamineError, *DAMAGE) as error:
        raise Unreadable(
            f"a workbook that cannot be opened ({error}); save it again as .xlsx, with no password"
        ) from None


def _inspect(path: Path) -> None:
    """Refuse what the reader would hold in too much memory, or would take for a blank."""
    with zipfile.ZipFile(path) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.WORKBOOK_BYTES:
            raise Unreadable(
                f"a workbook of over {limits.WORKBOOK_BYTES // 2**20:,} MB unpacked; save it as CSV"
            )
        for name in archive.namelist():
            if name.lower().endswith(".xml"):
                _inspect_cells(archive, name)


def _inspect_cells(archive: zipfile.ZipFile, name: str) -> None:
    rows = columns = 0
    block = b""
    with archive.open(name) as stream:
        for more in iter(partial(stream.read, 2**22), b""):
            block = block[-4096:] + more
            places = _FILLED_CELL.findall(block)
            rows = max([rows, *(int(row[:12]) for row in {row for _, row in places})])
            for letters in {letters.upper()[:8] for letters, _ in places}:
                columns = max(columns, reduce(lambda n, letter: n * 26 + letter - 64, letters, 0))
            if rows * columns > limits.WORKBOOK_CELLS:
                raise Unreadable(
                    f"a worksheet that spans over {limits.WORKBOOK_CELLS:,} cells; "
                    "clear the stray cells, or save it as CSV"
                )
            if b"<f" in block and (found := _UNCALCULATED.search(block)):
                raise Unreadable(
                    f"a formula in cell {found[1].decode()} that was never calculated; "
                    "open the workbook and save it"
                )
            for cell, error in _ERROR_CELL.findall(block) if b't="e"' in block else []:
                if error != b"#N/A":
                    raise Unreadable(
                        f"{error.decode(errors='replace')} in cell {cell.decode()}; "
                        "mend the formula, or clear the cell"
                    )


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
        titles=[" ".join(row) for row in top[:position]],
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
    if isinstance(cell, datetime):
        # A time filled down a column drifts by fractions of a second.
        return (cell + timedelta(seconds=0.5)).isoformat(" ", "seconds")
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return str(cell)
