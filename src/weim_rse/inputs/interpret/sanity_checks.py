"""Signs that readable cells do not mean what they seem to. Each needs more than one cell."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, time

from weim_rse.inputs.cells.captions import spaced
from weim_rse.inputs.cells.dates import DAY_FIRST, US_ORDER_ASSUMED, parse_date
from weim_rse.inputs.cells.labels import is_label
from weim_rse.inputs.cells.zones import HOUR, zone_named
from weim_rse.inputs.declaration import Table
from weim_rse.inputs.findings import Fault, Finding, Notice, Unreadable, quoted
from weim_rse.inputs.interpret.series import Series
from weim_rse.inputs.interpret.values import cell_sql
from weim_rse.inputs.open.sheet import Sheet
from weim_rse.inputs.recognise.layout import Layout
from weim_rse.inputs.store.cache import SheetRecord
from weim_rse.inputs.words import SPACES, folded_header, is_missing
from weim_rse.sql import Connection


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


def refuse_longer_rows(connection: Connection, table: Table, name: str) -> None:
    """Energy becomes power by the row's length, which its stamps must not belie."""
    start = f"epoch_us(value_{table.time_key})"
    if connection.execute(f"""
        select 1 from parsed where length < {HOUR} group by length
        having min({start}) < max({start})
            and bool_and({start} % if(length < {HOUR // 4}, {HOUR // 4}, {HOUR // 2}) = 0)
        """).fetchall():
        raise Unreadable(
            f"energy for {name}, in rows further apart than their intervals; set `minutes` in a "
            "mapping file to the length of a row"
        )


def switching_stamps(table: Table, layout: Layout, series: list[Series]) -> list[Finding]:
    """Whole days are stamped from one midnight or up to another. Both, or neither, is a switch."""
    others = [column for column in table.key if column.name != table.time_key]
    stamps = {str(table.time_key), "interval_end"}.intersection(layout.times)
    if not table.has_grid or table.is_sparse or len(stamps) != 1 or not all(map(is_label, others)):
        return []
    (stamp,) = stamps
    header = " ".join(layout.captions[position] for position in layout.sources(stamp))
    other = "begin|start" if stamp == "interval_end" else r"\b(end|ending|he)\b"
    if re.search(other, spaced(header).lower()):
        seen = f"{quoted(header)} is read as {stamp}; if its name is right, mend the mapping"
        return [Finding(Notice.STAMP_SWITCH.value, None, "", "header", seen)]
    clocks = [zone_named(name) for name in ("PT", "MT", "Arizona", "UTC")]
    for own in sorted(series, key=lambda own: str(own.labels)):
        step = 60 * (5 if own.labels.get(table.run_key or "") == "RTD" else table.minutes or 0)
        length = 60 * layout.minutes if layout.minutes else step
        missing = (own.last_start + step - own.first_start - own.row_count * step) / length
        # The stamps of the first and the last row, moved outwards if one stamp is repeated.
        shift, wider = length * (stamp == "interval_end"), length * (missing == -1)
        ends = (own.first_start + shift - wider, own.last_start + step - length + shift + wider)
        if abs(missing) == 1 and any(
            all(datetime.fromtimestamp(end, zone).time() == time() for end in ends)
            for zone in clocks
        ):
            seen = (
                f"{' '.join(filter(None, own.labels.values()))} has whole days of rows, but skips "
                "or repeats a stamp and is shifted after it; if starts become ends, split the file"
            )
            return [Finding(Notice.STAMP_SWITCH.value, None, "", "", seen)]
    return []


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
