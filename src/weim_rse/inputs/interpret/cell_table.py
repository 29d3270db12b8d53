"""Puts a sheet's cells in the temporary relation `cells`: a row number and a column per field."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

import pyarrow as pa

from weim_rse.inputs.cells.numbers import number_sql, trimmed
from weim_rse.inputs.declaration import Kind, Table
from weim_rse.inputs.find.mapping import Rule
from weim_rse.inputs.findings import EXAMPLES, Fault, Finding
from weim_rse.inputs.open.sheet import Sheet, title_doubt
from weim_rse.inputs.recognise.headers import Layout
from weim_rse.inputs.words import SPACES
from weim_rse.sql import Connection, identifier, literal

_NUMBER_TYPES = ("double", "tinyint", "smallint", "integer", "bigint")


def fill_cells(
    connection: Connection, table: Table, sheet: Sheet, layout: Layout, rule: Rule, *, exact: bool
) -> tuple[set[str], list[Finding]]:
    """Return the fields that Parquet has typed already, and the rows of the wrong length.

    Unless `exact`, DuckDB reads the text, and the row numbers may not be an editor's.
    """
    used = sorted({*layout.skipped, *(p for ps in layout.positions.values() for p in ps)})
    names = ", ".join(f"c{position}" for position in used)
    findings: list[Finding] = []
    if sheet.scan and sheet.types:
        source = f"(select file_row_number + 1 as row_number, {names} from {sheet.scan({})})"
    elif sheet.scan and not exact:
        source = "text_cells"
        connection.execute(f"""
            create or replace temp table text_cells as
            select row_number() over () + 1 as row_number, {names} from {sheet.scan({})}""")
    else:
        source = "text_cells"
        _insert_rows(connection, used, _whole_rows(table, sheet, layout, findings))
    typed = _typed_fields(table, sheet, layout, rule)
    fields = [
        f"{_field(name, table, sheet, layout, rule, name in typed)} as {identifier(name)}"
        for name in (*layout.positions, *layout.constants)
    ]
    filled = [f"{trimmed(f'c{p}::varchar')} <> ''" for p in used]
    if sheet.types:
        kept = [" or ".join(f"c{p} is not null" for p in used)]
    else:
        # Trimming is slow, and nearly every row shows at its first character that it is not blank.
        kept = [f"if(c{used[0]} between '!' and '~', true, {' or '.join(filled)})"]
        # Files joined end to end repeat their header.
        kept += [" or ".join(f"c{p} is distinct from {literal(sheet.header[p])}" for p in used)]
    for position, values in layout.skipped.items():
        skipped = ", ".join(literal(value.strip().lower()) for value in values)
        kept.append(f"coalesce(lower({trimmed(_text(sheet, position))}), '') not in ({skipped})")
    connection.execute(f"""
        create or replace temp view cells as select row_number, {", ".join(fields)}
        from {source} where ({") and (".join(kept)})""")
    return typed, findings


def _typed_fields(table: Table, sheet: Sheet, layout: Layout, rule: Rule) -> set[str]:
    numbers = {column.name for column in table.columns if column.kind is Kind.NUMBER}
    return {
        name
        for name, (position, *more) in layout.positions.items()
        if sheet.types and not more and name not in rule.aliases
        if name in numbers and sheet.types[position] in _NUMBER_TYPES
    }


def _text(sheet: Sheet, position: int) -> str:
    """pandas stores whole numbers as floats beside a blank, but resource 101.0 is still 101."""
    if sheet.types and sheet.types[position] in ("float", "double"):
        return rf"regexp_replace(c{position}::varchar, '\.0$', '')"
    return f"c{position}::varchar"


def _field(
    name: str, table: Table, sheet: Sheet, layout: Layout, rule: Rule, is_typed: bool
) -> str:
    if name in layout.constants:
        return literal(layout.constants[name])
    if is_typed:
        return f"c{layout.positions[name][0]}::double"
    text = " || ' ' || ".join(_text(sheet, position) for position in layout.positions[name])
    spelling = f"coalesce(lower({trimmed(text)}), '')"
    is_number = any(c.name == name and c.kind is Kind.NUMBER for c in table.columns)
    cases = []
    for alias, value in rule.aliases.get(name, {}).items():
        test = f"{spelling} = {literal(alias.strip().lower())}"
        # A mark for no reading, such as -9999, is also written -9999.00 and -9,999.
        if is_number and re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", alias.strip()):
            mark = (
                ","
                if rule.decimal == "comma" or (not rule.decimal and sheet.separator == ";")
                else "."
            )
            test += f" or {number_sql(f'({text})', name, mark)} = {float(alias)}::double"
        cases.append(f"when {test} then {literal(value)}")
    return f"case {' '.join(cases)} else {text} end" if cases else text


def _whole_rows(
    table: Table, sheet: Sheet, layout: Layout, findings: list[Finding]
) -> Iterator[tuple[int, Sequence[str]]]:
    """The rows, padded to the header. A row whose cells may have shifted is a finding instead."""
    assert sheet.rows
    width = len(sheet.header)
    # A row may stop short of trailing notes, but a lost number could be any of its numbers.
    notes = {c.name for c in table.columns if c.optional and c.kind is not Kind.NUMBER}
    needed = [p for name, ps in layout.positions.items() if name not in notes for p in ps]
    fewest = max(needed, default=0) + 1
    named = max((i + 1 for i, name in enumerate(sheet.header) if name.strip()), default=0)
    usual = None
    for number, cells in sheet.rows():
        size = len(cells)
        if size == width == named and cells[0][:1] != "#":
            usual = usual or size
            yield number, cells
            continue
        is_comment = size and cells[0][:1] == "#" and (size < fewest or not any(cells[1:]))
        if is_comment:
            sheet.doubt = sheet.doubt or title_doubt(cells)
        if is_comment or not "".join(cells).strip(SPACES):
            continue
        usual = usual or size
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


def _insert_rows(
    connection: Connection, used: list[int], rows: Iterator[tuple[int, Sequence[str]]]
) -> None:
    columns = "".join(f", c{position} varchar" for position in used)
    connection.execute(f"create or replace temp table text_cells (row_number bigint{columns})")
    while batch := [(number, *[cells[p] for p in used]) for number, cells in islice(rows, 50_000)]:
        arrays = [pa.array(column) for column in zip(*batch, strict=True)]
        connection.register("batch", pa.table(arrays, names=list(map(str, range(len(arrays))))))
        connection.execute("insert into text_cells from batch")
        connection.unregister("batch")
