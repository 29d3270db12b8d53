"""Signs that readable cells do not mean what they seem to. Each needs more than one cell."""

import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from itertools import islice

from weim_rse.inputs.cells.dates import DAY_FIRST, US_ORDER_ASSUMED, parse_date
from weim_rse.inputs.cells.times import Clock, parse_hour_ending
from weim_rse.inputs.declaration import Table
from weim_rse.inputs.find.mapping import Rule
from weim_rse.inputs.findings import Fault, Finding, Notice, Unreadable, quoted
from weim_rse.inputs.interpret.values import REPEATED_HOUR, cell_sql
from weim_rse.inputs.open.sheet import Sheet
from weim_rse.inputs.recognise.headers import Layout
from weim_rse.inputs.store.cache import SheetRecord
from weim_rse.inputs.words import SPACES, folded_header, is_missing
from weim_rse.sql import Connection

_OTHER_UNIT = re.compile(r"\b(?:[kg]wh?|(?:kilo|giga)watts?)\b", re.IGNORECASE)
_UNIT_HEADERS = ("unit", "units", "uom", "unitofmeasure")
_SAMPLE_ROWS = 1_000


def refuse_other_units(
    connection: Connection, table: Table, sheet: Sheet, layout: Layout, rule: Rule
) -> None:
    """A header with no unit is taken as megawatts, unless a title or a unit column says no."""
    bare = [
        name
        for name, (position, *_) in layout.positions.items()
        if name.endswith("_mw") and name not in rule.scale
        if "mw" not in folded_header(sheet.header[position])
    ]
    if not bare:
        return
    texts = list(sheet.titles)
    for position, header in enumerate(sheet.header):
        is_unit = header in layout.ignored and folded_header(header) in _UNIT_HEADERS
        if is_unit and position not in layout.skipped:
            texts += _first_cells(connection, sheet, position)
    if found := _OTHER_UNIT.search(" ".join(texts)):
        raise Unreadable(
            f"{quoted(found[0])} in a title or a column of units, where {table.name} takes "
            f"megawatts; set `scale` for {bare[0]} in a mapping file, or put MW in its header"
        )


def _first_cells(connection: Connection, sheet: Sheet, position: int) -> list[str]:
    if sheet.rows:
        return ["".join(row[position:][:1]) for _, row in islice(sheet.rows(), _SAMPLE_ROWS)]
    assert sheet.scan
    query = f"select c{position}::varchar from {sheet.scan({})} limit {_SAMPLE_ROWS}"
    return [text or "" for (text,) in connection.execute(query).fetchall()]


def refuse_bare_dates(connection: Connection, name: str, sheet: Sheet, layout: Layout) -> None:
    """Dates alone would put every row at midnight."""
    cell = cell_sql(name)
    if connection.sql(f"from cells where contains({cell}, ':') limit 1").fetchall():
        return
    found = connection.sql(f"select distinct {cell} from cells order by 1 limit 100").fetchall()
    texts = [text.strip(SPACES) for (text,) in found if not is_missing(text)]
    has_clock = "hour_ending" in layout or any(
        re.search("time|hour", folded_header(header)) for header in layout.ignored
    )
    # A workbook stores midnight as a date.
    is_midnight = sheet.form == "workbook" and len(texts) == 1 and not has_clock
    if texts and all(map(_is_date, texts)) and not is_midnight:
        raise Unreadable(
            f"dates with no time of day, such as {quoted(texts[0])}, for {name}; add the time, "
            "join a date and a time column in a mapping file, or name the column trade_date"
        )


def _is_date(text: str) -> bool:
    for day_first in (False, True):
        with suppress(Unreadable):
            return bool(parse_date(text, day_first))
    return False


def autumn_numbering(connection: Connection, clock: Clock) -> list[Finding]:
    """Exports also number the long day's hours 1, 2, 2, 3, or 1 to 25 in a row."""
    days: dict[date, dict[int, tuple[int, int]]] = defaultdict(dict)
    for day, hour, count, first in connection.execute("""
        select trade_date, hour_ending, count(*), min(row_number) from cells
        where trade_date is not null and regexp_matches(hour_ending, '^\\D*0?(1|2|24|25)(\\D|$)')
        group by all order by all""").fetchall():
        with suppress(Unreadable):
            text = day.strip(SPACES)
            clock.hour_start(text, "25")  # Only the long day has one.
            days[clock.day(text)][parse_hour_ending(hour)] = count, first
    findings = []
    for day, hours in days.items():
        counts = {hour: count for hour, (count, _) in hours.items()}
        if 25 not in hours and counts.get(2, 0) == 2 * counts.get(1, -1):
            place = f"row {hours[2][1]}, column hour_ending"
            seen = f"hour ending 2 twice on {day}: {REPEATED_HOUR}"
            findings.append(Finding(Fault.CLOCK.value, None, "", place, seen))
        elif hours.keys() >= {2, 24, 25} and hours[2][1] < hours[24][1] < hours[25][1]:
            seen = (
                f"hour ending 25 follows 24 on {day}, and is read as the second 1:00 to 2:00; "
                "if it is the day's last hour, renumber the hours 1, 2, 25, 3 to 24"
            )
            findings.append(Finding(Notice.HOUR_25.value, None, "", f"row {hours[25][1]}", seen))
    return findings


def mixed_date_orders(sheets: Sequence[SheetRecord]) -> list[Finding]:
    """Of one export's daily files, only those after the 12th show that the day comes first."""
    day_first = {s.table_name: s.source_file for s in sheets if DAY_FIRST in (s.read_as or "")}
    return [
        Finding(
            Fault.CLOCK.value,
            sheet.table_name,
            sheet.source_file,
            "",
            f"dates that fit either order, where {day_first[sheet.table_name]} has the day first; "
            "set `date_order` in a mapping file",
        )
        for sheet in sheets
        if sheet.table_name in day_first and US_ORDER_ASSUMED in (sheet.read_as or "")
    ]
