"""Delimited text: finds its encoding, separator and header."""

import codecs
import csv
import re
from collections.abc import Collection, Iterator, Mapping
from functools import partial
from itertools import chain, islice
from pathlib import Path

import charset_normalizer

from weim_rse.inputs import limits
from weim_rse.inputs.findings import Unreadable
from weim_rse.inputs.open.files import first_bytes
from weim_rse.inputs.open.sheet import HEADER_LIMIT, Rows, Sheet, header_position, recognised
from weim_rse.inputs.store.row_files import path_sql
from weim_rse.sql import literal

_SEPARATORS = {",": "comma", ";": "semicolon", "\t": "tab", "|": "bar"}
# Bytes that Western text hardly holds: UTF-8 among them, or a run of accented letters.
_NOT_WESTERN = re.compile(rb"\xc3[\x80-\xbf]|\xe2[\x80\x88]|\xef\xbb\xbf|[\x80-\x95\xa1-\xff]{4}")
_END = "\udfff"  # No decoder gives this character.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def text_sheet(path: Path, vocabulary: Collection[str], encoding: str | None) -> Sheet:
    encoding = encoding or _encoding(path)
    top = list(islice(_lines(path, encoding), limits.HEADER_ROWS))
    if not any(line.strip() for line in top):
        if any(line.strip() for line in _lines(path, encoding)):
            raise Unreadable(f"blank rows at the top, and {HEADER_LIMIT}")
        return Sheet("an empty file", [])
    declared = top[0].strip('\r\n"')
    is_declared = declared.lower().startswith("sep=") and len(declared) > 4
    separator = (
        declared[4]
        if is_declared
        else max(_SEPARATORS, key=lambda candidate: _fit(top, candidate, vocabulary))
    )
    # Line by line, so that a stray quote in a title cannot swallow the header.
    split = [_cells(line, separator) for line in top]
    position = header_position(split, vocabulary)
    while position and "".join(top[: position + 1]).count('"') % 2 < top[position].count('"') % 2:
        position -= 1  # The header began above, and has a line break inside a quoted name.
    records = partial(_records, path, encoding, separator, position)
    _, header = next(records())
    name = {"cp1252": "Windows-1252"}.get(encoding, encoding.upper())
    sheet = Sheet(
        f"{name} text, {_SEPARATORS.get(separator, 'other')}-separated",
        list(header),
        notes=[line.strip() for line in top[:position]],
        title_rows=position,
        separator=separator,
        rows=lambda: islice(records(), 1, None),
    )
    # An unnamed last column could take up the end of an unquoted 1,234.
    is_plain = encoding == "utf-8" and position == 0 and "".join(header[-1:]).strip()
    if is_plain and _is_regular(path, separator, len(header)):
        sheet.scan = partial(_scan, path, separator, len(header))
    return sheet


def _encoding(path: Path) -> str:
    head = first_bytes(path, 65_536)
    marked = next((name for mark, name in _MARKS.items() if head.startswith(mark)), None)
    if marked:
        return marked
    if b"\0" in head:
        match = charset_normalizer.from_bytes(head, cp_isolation=["utf_16_le", "utf_16_be"]).best()
        if match is None or "\0" in str(match):
            raise Unreadable("bytes that are not text, a workbook or Parquet; save it as CSV")
        return match.encoding.replace("_", "-")
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for block in _blocks(path):
            if not block.isascii() or decoder.getstate()[0]:
                decoder.decode(block)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        # Code pages cannot be told apart on a few names, and this is the one that Excel writes.
        if any(_NOT_WESTERN.search(block) for block in _blocks(path)):
            raise Unreadable(
                "text that is neither UTF-8 nor Windows-1252; save it as UTF-8, or set "
                "`encoding` in a mapping file"
            ) from None
        return "cp1252"
    return "utf-8"


def _blocks(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        yield from iter(partial(file.read, 2**20), b"")


def _is_regular(path: Path, separator: str, width: int) -> bool:
    """Whether the lines have as many cells as the header.

    DuckDB lets a row run over if its last cell is blank, which would hide an unquoted 1,234.
    """
    separators = lines = 0
    last = b""
    for block in _blocks(path):
        separators += block.count(separator.encode())
        lines += block.count(b"\n")
        last = last[-64:] + block[-4096:]
    lines += 1 - last[len(last.rstrip(b"\r\n")) :].count(b"\n")
    return width > 1 and separators == lines * (width - 1)


def _lines(path: Path, encoding: str) -> Iterator[str]:
    with path.open(encoding=encoding, newline="") as file:
        try:
            for line in iter(partial(file.readline, limits.LINE_CHARACTERS), ""):
                if len(line) == limits.LINE_CHARACTERS:
                    raise Unreadable(
                        f"a line of over {limits.LINE_CHARACTERS:,} characters; save it as CSV"
                    )
                yield line.removeprefix("\ufeff")
        except UnicodeError:
            raise Unreadable(
                f"text that is not {encoding}; save it as UTF-8, or set `encoding` in a mapping"
            ) from None


def _cells(line: str, separator: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return []


def _fit(top: list[str], separator: str, vocabulary: Collection[str]) -> tuple[int, int]:
    rows = [_cells(line, separator) for line in top if separator in line]
    return max((recognised(row, vocabulary) for row in rows), default=0), len(rows)


def _records(path: Path, encoding: str, separator: str, skipped: int) -> Rows:
    lines = islice(_lines(path, encoding), skipped, None)
    # The last line stands alone, unless the file was cut off inside a quoted cell.
    reader = csv.reader(chain(lines, [_END]), delimiter=separator, skipinitialspace=True)
    number = skipped + 1
    try:
        for cells in reader:
            if cells and cells[-1].endswith(_END):
                if cells == [_END]:
                    return
                raise csv.Error
            following = skipped + reader.line_num + 1
            # A quoted cell may hold a line break, but not what looks like whole rows.
            if following > number + 1 and any(
                "\n" in cell.replace("\r", "\n") and cell.count(separator) >= max(len(cells) - 1, 2)
                for cell in cells
            ):
                raise csv.Error
            yield number, cells
            number = following
    except csv.Error:
        raise Unreadable(
            f"a quote in row {number} that is never closed; remove it, or complete the row"
        ) from None


def _scan(path: Path, separator: str, width: int, types: Mapping[int, str]) -> str:
    columns = ", ".join(f"'c{i}': '{types.get(i, 'varchar')}'" for i in range(width))
    return (
        f"read_csv({path_sql(path)}, auto_detect = false, header = true, strict_mode = true, "
        f"""delim = {literal(separator)}, quote = '"', escape = '"', compression = 'none', """
        f"hive_partitioning = false, columns = {{{columns}}})"
    )
