"""Rows that are not data: comments, footnotes and totals."""

import re
from collections.abc import Iterator, Sequence

from weim_rse.inputs.declaration import Kind, Table
from weim_rse.inputs.findings import EXAMPLES, Fault, Finding
from weim_rse.inputs.interpret.values import cell_sql
from weim_rse.inputs.open.sheet import Rows, Sheet
from weim_rse.inputs.recognise.layout import Layout
from weim_rse.inputs.words import SPACES, SUMMARY, TOTAL
from weim_rse.sql import Connection, literal

_NOTE = re.compile(r"[*†©(\[]|(notes?|sources?)\b|[^\W\d][^:\d]*:|-{3}|={3}", re.IGNORECASE)
_NUMBER = re.compile(r"[-+(]?[\d.,]+\)?")


def data_rows(table: Table, sheet: Sheet, layout: Layout, findings: list[Finding]) -> Rows:
    """The rows, padded to the header. A row whose cells may have shifted is a finding instead."""
    width = len(sheet.header)
    # A row may stop short of trailing notes, but a lost number could be any of its numbers.
    spare = {c.name for c in table.columns if c.optional and c.kind is not Kind.NUMBER}
    needed = [p for name in layout.positions if name not in spare for p in layout.sources(name)]
    has_hour_25 = bool(layout.wide and layout.wide.labels[-1].endswith("25"))
    fewest = max(needed, default=0) + 1 - has_hour_25
    named = max((i + 1 for i, name in enumerate(sheet.header) if name.strip()), default=0)
    usual = None
    for number, cells in _without_notes(table, sheet, layout, fewest):
        size = len(cells)
        usual = usual or size
        if size == width == named:
            yield number, cells
            continue
        runs_over = size > width and size != usual
        runs_over |= bool(sheet.separator) and any(cell.strip(SPACES) for cell in cells[named:])
        if size >= fewest and not runs_over:
            yield number, [*cells, *[""] * (width - size)]
        elif len(findings) < EXAMPLES:
            mend = (
                "quote any value that holds the separator, and name every column"
                if runs_over
                else "the row is cut off or is a note; complete it or remove it"
            )
            seen = f"{size} cell{'s' * (size > 1)} under {named} column names: {mend}"
            findings.append(Finding(Fault.VALUE.value, None, "", f"row {number}", seen))


def _without_notes(
    table: Table, sheet: Sheet, layout: Layout, fewest: int
) -> Iterator[tuple[int, Sequence[str]]]:
    """Comments and footnotes go to the sheet's notes. A note among the rows could change them."""
    assert sheet.rows
    numbers = [p for c in table.columns if c.kind is Kind.NUMBER for p in layout.sources(c.name)]
    names = [*(c.name for c in table.key if not c.optional), *layout.times]
    last_key = max((p for name in names for p in layout.sources(name)), default=0)
    width, last = len(sheet.header), max(last_key, min(numbers, default=1), 1)
    held: list[tuple[int, Sequence[str]]] = []
    is_set_apart = False
    for number, cells in sheet.rows():
        if not (len(cells) == width > last and cells[last] and cells[0][:1] != "#"):
            filled = [text for cell in cells if (text := cell.strip(SPACES))]
            if not filled:
                is_set_apart = True
                continue
            is_short = len(cells) < fewest
            if cells[0][:1] == "#" and (is_short or not any(cells[1:])):
                sheet.notes.append(" ".join(filled))
                continue
            if is_short and re.fullmatch(SUMMARY, filled[0].lower()):
                continue
            has_number = any(p < len(cells) and _NUMBER.fullmatch(cells[p]) for p in numbers)
            has_keys = len(cells) == width and len(filled) > 1 and cells[last_key].strip()
            words = len(re.findall(r"[^\W\d]{2,}", filled[0]))
            is_prose = len(filled) == 1 and words >= (1 if is_set_apart else 3)
            is_marked = _NOTE.match(filled[0]) and (filled[0].endswith(":") or not has_keys)
            if (is_marked or (is_prose and table.time_key)) and not has_number:
                held.append((number, cells))
                continue
        if held and list(cells) == sheet.header:  # The foot of one export, and the next's titles.
            sheet.notes += [" ".join(cells) for _, cells in held]
        else:
            yield from held
        held, is_set_apart = [], False
        yield number, cells
    sheet.notes += [" ".join(cells) for _, cells in held]


def drop_totals(connection: Connection, table: Table, layout: Layout) -> int:
    """Take from `parsed` the rows that say `Total` for a key, or the like for their time."""
    keys = [c.name for c in table.key if c.name in layout.positions and c.name != table.time_key]
    tests = [f"regexp_full_match(lower({cell_sql(name)}), {literal(TOTAL)})" for name in keys]
    suspects = [f"problem_{name} is not null" for name in keys]
    if table.time_key:
        tests.append(f"""value_{table.time_key} is null and if(
            regexp_matches(time_text, '[0-9]'),
            regexp_matches(lower(time_text), {literal(SUMMARY)}),
            regexp_matches(lower(time_text), {literal(SUMMARY)})
                or regexp_matches(lower(row_text), {literal(f"(^|;)({SUMMARY})(;|$)")}))""")
        suspects.append(f"problem_{table.time_key} is not null")
    suspect = " or ".join(suspects) or "false"
    if not connection.sql(f"from parsed where {suspect} limit 1").fetchall():
        return 0
    ((count,),) = connection.execute(f"""
        delete from parsed where row_number in (
            select row_number from parsed inner join cells using (row_number)
            where ({suspect}) and ({" or ".join(tests)}))""").fetchall()
    return int(count)
