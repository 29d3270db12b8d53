"""Signs that readable cells do not mean what they seem to. Each needs more than one cell."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime, time, tzinfo

from weim_rse.inputs.areas import is_label
from weim_rse.inputs.cells.declarations import header_zones, spaced
from weim_rse.inputs.cells.times import (
    DAY_FIRST,
    US_ORDER_ASSUMED,
    Clock,
    parse_date,
    parse_hour_ending,
)
from weim_rse.inputs.cells.zones import HOUR, PACIFIC, day_hours, zone_named
from weim_rse.inputs.declaration import Table
from weim_rse.inputs.findings import (
    Fault,
    Finding,
    Notice,
    Own,
    Unreadable,
    counted,
    quoted,
    warning,
)
from weim_rse.inputs.open.mapping import Rule
from weim_rse.inputs.open.sheet import Sheet
from weim_rse.inputs.sheets.layout import OTHER_DATE, UTC_TWIN, WITNESSES, Layout
from weim_rse.inputs.sheets.markers import NO_LIMIT
from weim_rse.inputs.sheets.time_zones import ColumnZone
from weim_rse.inputs.sheets.values import cell_sql
from weim_rse.inputs.store.cache import SheetRecord
from weim_rse.inputs.store.row_files import Part, Series, parquet_sql
from weim_rse.inputs.words import SPACES, folded_header, is_missing
from weim_rse.sql import Connection, literal


@dataclass(frozen=True)
class RowRule:
    # The column that is shown when a row breaks the rule.
    column: str
    # SQL that is true of a broken row, with column names in braces.
    condition: str
    kind: Fault | Notice
    mend: str

    def sql(self, present: Collection[str], prefix: str = "") -> str:
        """The condition, with null for a column that the file lacks."""
        names = re.findall(r"{(\w+)}", self.condition)
        columns = {name: f'"{prefix}{name}"' if name in present else "null" for name in names}
        return f"coalesce({self.condition.format_map(columns)}, false)"


_OWN = {
    "emergency_alerts": [
        RowRule("ended_at", "{ended_at} <= {started_at}", Fault.ORDER, "it must follow started_at")
    ],
    "assistance_opt_ins": [
        RowRule("designation", "{designation} = 'opt_out'", Notice.LEFT_OUT, "rows that opt out")
    ],
    "transfer_limits": [
        RowRule(
            "limit_mw",
            f"abs({{limit_mw}}) in {NO_LIMIT} and ({{limit_mw}} > 0 or {{direction}} = 'down')",
            Notice.LEFT_OUT,
            "rows with a limit such as 99999, which means none",
        )
    ],
    "resource_schedules": [
        RowRule(
            "economic_min_mw",
            "round({economic_min_mw} - {economic_max_mw}, 3) > 0",
            Fault.MAGNITUDE,
            "it is above economic_max_mw; check both columns",
        )
    ],
    "monitor_failures": [
        RowRule(
            "period_start",
            "day({period_start}::date) <> 1",
            Fault.VALUE,
            "write the first day of the month",
        ),
        RowRule(
            "period_start",
            "coalesce({failed_intervals}, {failed_pct}, {avg_shortfall_mw}) is null",
            Fault.VALUE,
            "the row has no figure; for a dash, write 0 in failed_intervals",
        ),
        RowRule(
            "failed_intervals",
            "{failed_intervals} = 0 and ({failed_pct} > 0 or {avg_shortfall_mw} > 0)",
            Fault.VALUE,
            "no failure, beside a frequency or a shortfall; check the row",
        ),
        RowRule(
            "failed_intervals",
            "{failed_intervals} % 1 <> 0",
            Fault.VALUE,
            "a count is whole; a percent goes in failed_pct",
        ),
    ],
    "intertie_bids": [
        RowRule(
            "cleared_mw",
            "round({cleared_mw} - {bid_mw}, 3) > 0",
            Fault.MAGNITUDE,
            "no more can clear than was bid; check both columns",
        ),
        RowRule(
            "price_usd_per_mwh",
            "{priority} = 'economic' and {price_usd_per_mwh} is null",
            Notice.INCOMPLETE_ROW,
            "economic bids with no price",
        ),
    ],
}


def row_rules(table: Table) -> list[RowRule]:
    rules = list(_OWN.get(table.name, ()))
    if {"start_date", "end_date"} <= {column.name for column in table.columns}:
        mend = "it is before start_date; correct one of them"
        rules.append(RowRule("end_date", "{end_date} < {start_date}", Fault.ORDER, mend))
    return rules


def row_notices(connection: Connection, table: Table, part: Part) -> list[Finding]:
    """Count the rows that break a rule which only warns."""
    findings = []
    for rule in row_rules(table):
        if rule.kind is Notice.INCOMPLETE_ROW:
            query = f"select count(*) from {parquet_sql([part.path])} where {rule.sql(part.stored)}"
            ((count,),) = connection.execute(query).fetchall()
            findings += counted(rule.kind, "{:,} {}", count, Own(rule.mend))
    return findings


def leave_out(connection: Connection, table: Table, names: Collection[str]) -> list[Finding]:
    """Take from `parsed` the rows which say that there is nothing to list."""
    overlaps = """
        from parsed as a inner join parsed as b on a.value_baa = b.value_baa
            and a.value_start_date <= b.value_end_date and b.value_start_date <= a.value_end_date
        where a.value_designation = 'opt_out' and b.value_designation is distinct from 'opt_out'"""
    if "designation" in names and connection.execute(overlaps).fetchall():
        raise Unreadable("an opt-out on dates that another row opts in; split that row around it")
    findings = []
    for rule in (rule for rule in row_rules(table) if rule.kind is Notice.LEFT_OUT):
        query = f"delete from parsed where {rule.sql(names, 'value_')}"
        ((count,),) = connection.execute(query).fetchall()
        findings += counted(Notice.LEFT_OUT, "{:,} {}", count, Own(rule.mend))
    return findings


def disagreements(
    connection: Connection, table: Table, layout: Layout, zone: ColumnZone
) -> list[Finding]:
    """The rows whose other hour, date or time is not that of the column which placed them."""
    names = [name for name in WITNESSES if name in layout and (name != UTC_TWIN or zone.is_assumed)]
    names += ["hour_ending"] * ("hour_ending" in layout.positions and zone.name != "trade_date")
    findings = []
    for name in names:
        header = layout.captions[layout.positions[name][0]]
        step, clocks = 1 if name == UTC_TWIN else HOUR, {PACIFIC, *zone.zones}
        with suppress(Unreadable):
            clocks = set(map(zone_named, header_zones(header))) or clocks
        rows = connection.execute(f"""
            select epoch_us(value_{table.time_key}) // {step} * {step} as start, length,
                {cell_sql(name)}, count(*)
            from parsed inner join cells using (row_number) where start is not null group by all
            """).fetchall()
        count = sum(n for *row, n in rows if not _agrees(name, zone.dates, clocks, *row))
        # A time in UTC that fits most rows is the rows' own, whatever the others hold.
        if count > (sum(row[-1] for row in rows) / 2 if name == UTC_TWIN else 0):
            template = (
                "{} disagrees in {:,} rows with {}, which is read; if they are on two clocks, "
                "set `time_zone` in a mapping file"
            )
            values = quoted(header), count, Own(zone.name)
            findings.append(warning(Notice.DISAGREEMENT, template, *values, rows=count))
    return findings[:1]


def _agrees(
    name: str, dates: Clock, zones: set[tzinfo], start: int, length: int, text: str | None
) -> bool:
    """A cell that cannot be read says nothing. Nor does an hour of a day when the clocks change."""
    local = [datetime.fromtimestamp(start // 10**6, zone) for zone in zones]
    with suppress(Unreadable):
        if name == UTC_TWIN:
            after = (replace(dates, zone=UTC).instant(text or "").value or start) - start
            return after in (0, length) or (after % HOUR > 0 and (after - length) % HOUR > 0)
        if name == OTHER_DATE:
            return dates.day(text or "") in [own.date() for own in local]
        hour = parse_hour_ending(text or "")
        return any(o.hour + 1 == hour or day_hours(o.date(), o.tzinfo or UTC) != 24 for o in local)
    return True


def midnight_ends(connection: Connection, rule: Rule) -> list[Finding]:
    """A period that ends at 00:00 may take in the day which then begins, or not."""
    rows = "row_number in (select row_number from cells where regexp_matches(end_date, {}))"
    at_midnight = rows.format("'[T ](2[0-3]|[01]?[0-9]):00'")
    if rule.midnight == "starts_day":
        connection.execute(
            f"update parsed set value_end_date = value_end_date - 1 where {at_midnight}"
        )
    # Programs add a bare midnight to every date, but a period seldom ends on a first.
    is_odd = f"day(value_end_date) = 1 or {rows.format(literal(':00(Z|[+-][0-9:]+)$'))}"
    query = f"select count(*) from parsed where {at_midnight} and ({is_odd})"
    count = 0 if rule.midnight else connection.execute(query).fetchall()[0][0]
    template = (
        "{:,} periods end at midnight, and are read to take in the day that then begins; set "
        "`midnight` in a mapping file to `starts_day` if they do not, or to `ends_day` if they do"
    )
    return counted(Notice.DISAGREEMENT, template, count)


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
    stamps = {str(table.time_key), "interval_end"}.intersection(layout.times)
    is_series = table.has_grid and not table.is_sparse and all(map(is_label, table.series_key))
    if not is_series or len(stamps) != 1:
        return []
    (stamp,) = stamps
    header = " ".join(layout.captions[position] for position in layout.sources(stamp))
    other = "begin|start" if stamp == "interval_end" else r"\b(end|ending|he)\b"
    if re.search(other, spaced(header).lower()):
        template = "{} is read as {}; if its name is right, mend the mapping"
        return [warning(Notice.STAMP_SWITCH, template, quoted(header), Own(stamp), place="header")]
    clocks = [zone_named(name) for name in ("PT", "MT", "Arizona", "UTC")]
    for own in [] if table.may_be_hourly else sorted(series, key=lambda own: str(own.labels)):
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
            template = (
                "{} has whole days of rows, but skips or repeats a stamp and is shifted after it; "
                "if starts become ends, split the file"
            )
            labels = Own(" ".join(filter(None, own.labels.values())))
            return [warning(Notice.STAMP_SWITCH, template, labels)]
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
