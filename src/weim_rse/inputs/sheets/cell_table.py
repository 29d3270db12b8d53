"""Puts a sheet's data in the temporary relation `cells`, without its footnotes and totals."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

import pyarrow as pa

from weim_rse.inputs.cells.numbers import number_sql, trimmed
from weim_rse.inputs.declaration import Kind, Table
from weim_rse.inputs.findings import EXAMPLES, Fault, Finding, Notice, counted, fault, printable
from weim_rse.inputs.open.mapping import Rule
from weim_rse.inputs.open.sheet import NUMBER_TYPES, Rows, Sheet
from weim_rse.inputs.sheets.headers import TIME_PARTS
from weim_rse.inputs.sheets.layout import WITNESSES, Layout, Wide, unit_field
from weim_rse.inputs.sheets.units import WITH_UNIT
from weim_rse.inputs.sheets.values import cell_sql
from weim_rse.inputs.words import NUMBER, SPACES, SUBTOTAL, SUMMARY, TOTAL
from weim_rse.sql import Connection, identifier, literal

_NOTE = re.compile(r"[*†©(\[]|(notes?|sources?)\b|[^\W\d][^:\d]*:|[-=`]{3}", re.IGNORECASE)


def fill_cells(
    connection: Connection, table: Table, sheet: Sheet, layout: Layout, rule: Rule, *, exact: bool
) -> tuple[set[str], list[Finding]]:
    """Return the fields that Parquet has typed already, and the rows of the wrong length.

    Unless `exact`, DuckDB reads the text, and the row numbers may not be an editor's.
    """
    used = sorted(
        {*layout.skipped, *(p for name in layout.positions for p in layout.sources(name))}
    )
    # The first column may say that a row is a total.
    held = sorted({0, *used})
    names = ", ".join(f"c{position}" for position in held)
    findings: list[Finding] = []
    source = "text_cells"
    if sheet.scan and sheet.types:
        source = f"(select file_row_number + 1 as row_number, {names} from {sheet.scan({})})"
    elif sheet.scan and not exact:
        connection.execute(f"""
            create or replace temp table text_cells as
            select row_number() over () + 1 as row_number, {names} from {sheet.scan({})}""")
    else:
        _insert_rows(connection, held, data_rows(table, sheet, layout, findings))
    filled = [f"{trimmed(f'c{p}::varchar')} <> ''" for p in used]
    if sheet.types:
        kept = [" or ".join(f"c{p} is not null" for p in used)]
        kept += ["row_number > 1"] * bool(layout.units_row)
    else:
        # Trimming is slow, and nearly every row shows at its first character that it is not blank.
        kept = [f"if(c{used[0]} between '!' and '~', true, {' or '.join(filled)})"]
        # Files joined end to end repeat their header.
        for row in filter(None, (sheet.header, layout.units_row)):
            kept.append(" or ".join(f"coalesce(c{p}, '') <> {literal(row[p])}" for p in used))
    for position, values in layout.skipped.items():
        skipped = ", ".join(literal(value.strip().lower()) for value in values)
        kept.append(f"coalesce(lower({trimmed(_text(sheet, position))}), '') not in ({skipped})")
    source = f"(from {source} where ({') and ('.join(kept)}))"
    source = _long_sql(source, len(sheet.header), layout.wide) if layout.wide else source
    typed = _typed_fields(table, sheet, layout, rule)
    fields = [
        f"{_field(name, table, sheet, layout, rule, name in typed)} as {identifier(name)}"
        for name in (*layout.positions, *layout.constants)
    ]
    fields += [f"{sql} as {name}" for name, sql in layout.derived.items()]
    times = {p for name in (table.time_key, *TIME_PARTS[:-1]) for p in layout.sources(name or "")}
    for name, positions in {"time_text": sorted(times), "row_text": held}.items():
        fields.append(f"concat_ws(';', ''{''.join(f', c{p}' for p in positions)}) as {name}")
    connection.execute(
        f"create or replace temp view cells as select row_number, {', '.join(fields)} from {source}"
    )
    return typed, findings


def _long_sql(source: str, width: int, wide: Wide) -> str:
    """A row for each label. `place_of` takes its number apart again."""
    count = len(wide.labels)
    lists = [list(map(literal, wide.labels))]
    lists += [
        [f"{'null' if p is None else f'c{p}'}::varchar" for p in ps]
        for ps in wide.positions.values()
    ]
    columns = [f"unnest([{', '.join(cells)}]) as c{width + i}" for i, cells in enumerate(lists)]
    return f"""(select * replace (row_number * {count} + unnest(range({count})) as row_number),
        {", ".join(columns)} from {source})"""


def place_of(sheet: Sheet, layout: Layout, number: int, fields: Sequence[str]) -> str:
    """Where a row of `cells` has these fields in the sheet."""
    positions = [p for name in fields for p in layout.sources(name)]
    if wide := layout.wide:
        number, index = divmod(number, len(wide.labels))
        own = [ps[index] for name, ps in wide.positions.items() if name in fields]
        positions = [p for p in own if p is not None] or positions
    names = " and ".join(sheet.header[position] for position in positions)
    return f"row {number}, column {printable(names or f'{fields[0]} (a constant)')}"


def _typed_fields(table: Table, sheet: Sheet, layout: Layout, rule: Rule) -> set[str]:
    numbers = {column.name for column in table.columns if column.kind is Kind.NUMBER}
    return {
        name
        for name, (position, *more) in layout.positions.items()
        if sheet.types and not more and name not in rule.aliases and not layout.wide
        if name in numbers and sheet.types[position] in NUMBER_TYPES
    }


def _text(sheet: Sheet, position: int) -> str:
    """pandas stores whole numbers as floats beside a blank, but resource 101.0 is still 101."""
    if sheet.types and sheet.types[position:][:1] in (["float"], ["double"]):
        return rf"regexp_replace(c{position}::varchar, '\.0$', '')"
    return f"c{position}::varchar"


def _field(
    name: str, table: Table, sheet: Sheet, layout: Layout, rule: Rule, is_typed: bool
) -> str:
    if name in layout.constants:
        return literal(layout.constants[name])
    if is_typed:
        return f"c{layout.positions[name][0]}::double"
    texts = [_text(sheet, position) for position in layout.positions[name]]
    if name in layout.times and len(texts) > 1:
        texts[1] = f"nullif({trimmed(texts[1])}, '')"  # A date with no time is not its midnight.
    text = " || ' ' || ".join(texts)
    if unit_field(name) in layout.derived:
        text = rf"regexp_replace({text}, '{WITH_UNIT}', '\1')"
    spelling = f"coalesce(lower({trimmed(text)}), '')"
    is_number = any(c.name == name and c.kind is Kind.NUMBER for c in table.columns)
    cases = []
    for alias, value in rule.aliases.get(name, {}).items():
        test = f"{spelling} = {literal(alias.strip().lower())}"
        # A mark for no reading, such as -9999, is also written -9999.00 and -9,999.
        if is_number and re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", alias.strip()):
            number = number_sql(f"({text})", name, rule.decimal_mark(sheet.separator))
            test += f" or {number} = {float(alias)}::double"
        cases.append(f"when {test} then {literal(value)}")
    return f"case {' '.join(cases)} else {text} end" if cases else text


def _insert_rows(
    connection: Connection, used: list[int], rows: Iterator[tuple[int, Sequence[str]]]
) -> None:
    columns = "".join(f", c{position} varchar" for position in used)
    connection.execute(f"create or replace temp table text_cells (row_number bigint{columns})")
    while batch := [(number, *[cells[p] for p in used]) for number, cells in islice(rows, 50_000)]:
        arrays = [pa.array(column) for column in zip(*batch, strict=True)]
        names = list(map(str, range(len(arrays))))
        connection.from_arrow(pa.table(arrays, names=names)).insert_into("text_cells")


def data_rows(table: Table, sheet: Sheet, layout: Layout, findings: list[Finding]) -> Rows:
    """The rows, padded to the header. A row whose cells may have shifted is a finding instead."""
    width = len(sheet.header)
    # A row may stop short of trailing notes, but a lost number could be any of its numbers.
    spare = {c.name for c in table.columns if c.optional and c.kind is not Kind.NUMBER}
    spare |= {*WITNESSES}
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
            findings.append(fault(Fault.VALUE, seen, place=f"row {number}"))


def _without_notes(
    table: Table, sheet: Sheet, layout: Layout, fewest: int
) -> Iterator[tuple[int, Sequence[str]]]:
    """Comments and footnotes go to the sheet's notes. A note among the rows could change them."""
    assert sheet.rows
    numbers = [p for c in table.columns if c.kind is Kind.NUMBER for p in layout.sources(c.name)]
    names = [*(c.name for c in table.key if not c.optional), *layout.times]
    last_key = max((p for name in names for p in layout.sources(name)), default=0)
    dates = [*layout.times, *(c.name for c in table.key if c.kind is Kind.DATE)]
    times = [p for name in dates for p in layout.sources(name)]
    width, last = len(sheet.header), max(last_key, min(numbers, default=1), 1)
    held: list[tuple[int, Sequence[str]]] = []
    is_set_apart = False
    for number, cells in sheet.rows():
        is_full = len(cells) == width > last and cells[last] and cells[0][:1] != "#"
        if not is_full or (times and not numbers and not re.search(r"\d", cells[times[0]])):
            filled = [text for cell in cells if (text := cell.strip(SPACES))]
            if not filled:
                is_set_apart = True
                continue
            is_short = len(cells) < fewest
            if cells[0][:1] == "#" and (is_short or not any(cells[1:])):
                sheet.notes.append("\t".join(filled))
                continue
            if is_short and re.fullmatch(SUMMARY, filled[0].lower()):
                continue
            has_number = any(p < len(cells) and NUMBER.fullmatch(cells[p]) for p in numbers)
            has_keys = len(cells) == width and len(filled) > 1 and cells[last_key].strip()
            words = len(re.findall(r"[^\W\d]{2,}", filled[0]))
            if len(filled) > 1:  # A sentence with commas, unless the row has a time.
                is_dated = any(re.search(r"\d", "".join(cells[p:][:1])) for p in times)
                is_prose = words >= 3 and bool(times) and not is_dated
            else:  # In a table of names, a word or two may be a row.
                is_prose = words >= (1 if is_set_apart else 3) + 2 * (not table.time_key)
            is_marked = _NOTE.match(filled[0]) and (filled[0].endswith(":") or not has_keys)
            if (is_marked or is_prose) and not has_number:
                held.append((number, cells))
                continue
        if held and list(cells) == sheet.header:  # The foot of one export, and the next's titles.
            sheet.notes += ["\t".join(cells).strip() for _, cells in held]
        else:
            yield from held
        held, is_set_apart = [], False
        yield number, cells
    sheet.notes += ["\t".join(cells).strip() for _, cells in held]


def drop_totals(connection: Connection, table: Table, layout: Layout) -> int:
    """Take from `parsed` the rows that say `Total` for a key, or the like for their time."""
    keys = [c.name for c in table.series_key if c.name in layout.positions]
    tests = [f"regexp_full_match(lower({cell_sql(name)}), {literal(TOTAL)})" for name in keys]
    suspects = [f"problem_{name} is not null" for name in keys]
    if table.time_key:
        tests.append(f"""value_{table.time_key} is null and if(
            regexp_matches(time_text, '[0-9]'),
            regexp_matches(lower(time_text), {literal(SUMMARY)}),
            regexp_matches(lower(time_text), {literal(SUMMARY)})
                or regexp_matches(lower(row_text), {literal(f"(^|;)({SUMMARY})(;|$)")}))""")
        suspects.append(f"problem_{table.time_key} is not null")
    if not _has_any(connection, suspects):
        return 0
    ((count,),) = connection.execute(f"""
        delete from parsed where row_number in (
            select row_number from parsed inner join cells using (row_number)
            where ({" or ".join(suspects)}) and ({" or ".join(tests)}))""").fetchall()
    return int(count)


def drop_subtotals(connection: Connection, table: Table, layout: Layout) -> list[Finding]:
    """Take from `parsed` the rows with a key such as `PACW Total`, unless it has no others."""
    keys = [c for c in table.key if c.name in layout.positions and c.kind.sql_type == "varchar"]
    suspects = [f"problem_{c.name} is not null or value_{c.name} ilike '%total%'" for c in keys]
    if not _has_any(connection, suspects):
        return []
    tests = [f"regexp_full_match(lower({cell_sql(c.name)}), {literal(SUBTOTAL)})" for c in keys]
    rows = f"row_number in (select row_number from cells where {' or '.join(tests)})"
    query = f"delete from parsed where {rows} and exists (from parsed where not {rows})"
    ((count,),) = connection.execute(query).fetchall()
    template = (
        "{:,} rows with a name that ends in Total; to keep one, give it an alias in a mapping"
    )
    return counted(Notice.LEFT_OUT, template, count)


def _has_any(connection: Connection, tests: list[str]) -> bool:
    query = f"from parsed where {' or '.join(tests) or 'false'} limit 1"
    return bool(connection.sql(query).fetchall())
