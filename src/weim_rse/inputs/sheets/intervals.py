"""Places each row's interval: by its start, by its end, or by trade date, hour and number.

Only many rows together tell how a file numbers a day's hours and writes its last midnight.
"""

import re
from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import partial
from itertools import pairwise

import pyarrow as pa

from weim_rse.inputs.cells.times import Clock, parse_hour_ending, parse_interval_number
from weim_rse.inputs.cells.zones import HOUR, Moment, day_hours
from weim_rse.inputs.declaration import Table
from weim_rse.inputs.findings import (
    Fault,
    Finding,
    Notice,
    Own,
    Unreadable,
    counted,
    fault,
    warning,
)
from weim_rse.inputs.open.mapping import Rule
from weim_rse.inputs.sheets.layout import Layout
from weim_rse.inputs.sheets.time_zones import ColumnZone
from weim_rse.inputs.sheets.values import (
    REPEATED_HOUR,
    Field,
    Lookups,
    cell_sql,
    instant_sql,
    problem_sql,
)
from weim_rse.inputs.words import SPACES, folded
from weim_rse.sql import Connection

MINUTE = HOUR // 60
ZERO_HOUR = re.compile(r"(he ?)?0+(:00)*", re.IGNORECASE)
_NUMBERS = Own("set `hour_numbers` in a mapping file to `in_a_row`, or to `caiso` for 1, 2, 25, 3")
_MIDNIGHT = Own("write 24:00, or set `midnight` in a mapping file to `ends_day` or `starts_day`")


@dataclass
class HourNumbers:
    is_in_a_row: bool = False
    # Hour ending 24 is written 0.
    is_zero_last: bool = False
    # The spring days that run 1, 3, 4, and the autumn days that have one hour twice.
    without_hour_2: set[date] = field(default_factory=set)
    doubled: dict[date, int] = field(default_factory=dict)
    # Whether some hours ending 24 may bear the next day's date.
    has_late_24: bool = False
    findings: list[Finding] = field(default_factory=list)

    def start(self, clock: Clock, trade_date: str, text: str) -> Moment:
        day = clock.day(trade_date)
        hour = 24 if self.is_zero_last and ZERO_HOUR.fullmatch(text) else parse_hour_ending(text)
        twice = self.doubled.get(day)
        if day in self.without_hour_2:
            hour = {2: 3, 3: 2}.get(hour, hour)
        elif (twice, hour) == (1, 2):
            hour = 25
        is_in_a_row = self.is_in_a_row and not twice and day not in self.without_hour_2
        moment = clock.hour_start(trade_date, str(hour), is_in_a_row=is_in_a_row)
        assert moment.value
        if hour == twice:
            return Moment(None, moment.value, moment.value + HOUR)
        before = moment.value - day_hours(day, clock.day_zone) * HOUR
        return replace(moment, day_end=before) if hour == 24 else moment


@dataclass
class _Hour:
    first_row: int
    rows: int
    is_zero: bool
    is_starred: bool


def hour_numbers(
    connection: Connection, table: Table, layout: Layout, rule: Rule, clock: Clock
) -> HourNumbers:
    days = _hours_with_values(connection, table, layout, clock)
    orders = {day: sorted(own, key=lambda h: own[h].first_row) for day, own in days.items()}
    zeros = [order for order in orders.values() if 0 in order]
    is_zero_last = all(24 not in o and [23, 0] in (o[-2:], o[1::-1]) for o in zeros)
    found = HourNumbers(
        rule.hour_numbers == "in_a_row", rule.midnight == "ends_day" or is_zero_last
    )
    lengths = {day: day_hours(day, clock.day_zone) for day in days}
    for day, own in days.items():
        is_whole = len(own) >= 22
        following = days.get(day + timedelta(1), {})
        found.has_late_24 |= is_whole and 24 in following and (24 not in own or len(following) == 1)
        if lengths[day] == 23 and {3, 24} <= own.keys() and own[24].is_zero <= own[3].is_zero:
            lacks_2 = 2 not in own or own[2].is_zero > own[3].is_zero
            found.without_hour_2 |= {day} if lacks_2 else set()
        if lengths[day] == 25 and 25 not in own and {1, 2} <= own.keys():
            for hour in (h for h in (1, 2) if own[h].rows == 2 * own[3 - h].rows):
                if not is_whole:
                    raise Unreadable(f"hour ending {hour} twice on {day}: {REPEATED_HOUR}")
                found.doubled[day] = hour
    if rule.hour_numbers:
        return found
    header = folded("".join(layout.captions[p] for p in layout.positions.get("hour_ending", [])))
    spring = [own for day, own in days.items() if lengths[day] == 23]
    has_gap = any(3 not in own or own[3].is_zero > own[24].is_zero for own in spring if 24 in own)
    found.is_in_a_row = header == "hournumber" or any(
        own.keys() >= {*range(1, 24)} and (24 not in own or own[24].is_zero > own[3].is_zero)
        for own in spring
    )
    for day, own in days.items():
        order = orders[day]
        if lengths[day] != 25:
            continue
        if "hour_ending" in layout.constants:  # One rule for each column of a wide sheet.
            order = [int(h[1]) for c in layout.captions if (h := re.fullmatch(r"\D*(\d\d?)", c))]
        by_caiso = sorted(order, key=lambda hour: 2.5 if hour == 25 else hour)
        if 25 in own and (own[25].is_starred or order in (by_caiso, by_caiso[::-1])):
            found.is_in_a_row = False
        elif 25 in own and {24, 25} <= {*order} and not found.is_in_a_row:
            template = "hours ending 24 and 25 on {}, where 25 "
            if has_gap or header.startswith("opr") or 23 not in order:
                template += "is read as the second 1:00 to 2:00; if it is the last hour, {}"
                found.findings.append(warning(Notice.HOUR_25, template, day, _NUMBERS))
            else:
                template += "may be the last hour or the second 1:00 to 2:00; {}"
                found.findings.append(fault(Fault.CLOCK, template.format(day, _NUMBERS)))
    return found


def _hours_with_values(
    connection: Connection, table: Table, layout: Layout, clock: Clock
) -> dict[date, dict[int, _Hour]]:
    numbers = [name for name in table.numbers if name in layout.positions]
    cells = f"concat({', '.join(map(cell_sql, numbers))})" if numbers else "'1'"
    days: dict[date, dict[int, _Hour]] = defaultdict(dict)
    for day, text, first, rows, is_zero in connection.execute(f"""
        select trade_date, hour_ending, min(row_number), count(*),
            not bool_or(regexp_matches({cells}, '[1-9]'))
        from cells where trade_date is not null and hour_ending is not null
        group by 1, 2 having bool_or(regexp_matches({cells}, '[0-9]')) order by 3 desc
        """).fetchall():
        with suppress(Unreadable):
            hour = 0 if ZERO_HOUR.fullmatch(text.strip()) else parse_hour_ending(text)
            is_starred = text.strip()[-1] in "*xXrR"
            days[clock.day(day.strip(SPACES))][hour] = _Hour(first, rows, is_zero, is_starred)
    return days


def interval_field(
    lookups: Lookups,
    table: Table,
    layout: Layout,
    zones: Mapping[str, ColumnZone],
    hours: HourNumbers,
    minutes: str,
) -> Field:
    """The interval's start. `minutes` is SQL for the length of the row's interval."""
    length = f"({minutes} * {MINUTE}::bigint)"
    name = str(table.time_key)
    problems = []
    shift = "0"

    def stamp(name: str) -> Field:
        parse = partial(Clock.instant, is_end=name == "interval_end", is_on_grid=True)
        return lookups.add_time([name], zones[name], parse, is_needed=True)

    if name in layout:
        read = stamp(name)
        if "interval_end" in layout:
            end = stamp("interval_end")
            read.shown.append("interval_end")
            mend = (
                "the interval is not as long as its run's or market's; check both times' zones, or "
                "set `minutes` in a mapping file to spread a longer row over its intervals"
            )
            # Clock times on either side of a change, which is on a Sunday, may be an hour out.
            day = f"make_timestamp({read.value})"
            slack = f"if(dayofweek({day}) = 0 and month({day}) in (3, 4, 10, 11), {HOUR}, 0)"
            if zones["interval_end"].is_assumed and not zones[name].is_assumed:
                slack = str(HOUR)  # A local end beside a start in UTC.
            is_wrong = f"""abs({end.value} - {read.value} - {length}) not in (0, {slack})
                and {end.day_end} is distinct from {read.value} + {length}"""
            problems.append(f"if({is_wrong}, {problem_sql(Fault.GRID, mend)}, null)")
    elif "interval_end" in layout:
        read = stamp("interval_end")
        shift = f"-{length}"
    else:
        parts = ["trade_date", "hour_ending"]
        read = lookups.add_time(parts, zones["trade_date"], hours.start, is_needed=True)
        if "interval_number" in layout:
            number = lookups.add(
                ["interval_number"], parse_interval_number, "bigint", is_needed=minutes != "60"
            )
            read.shown.append("interval_number")
            shift = f"(greatest({number.value}, 1) - 1) * {length}"
            is_wrong = f"{shift} >= {HOUR} or ({number.value} = 0 and {length} < {HOUR})"
            mend = "an interval is numbered 1 to 4 in its hour, or 1 to 12 for RTD"
            problems += [number.problem, f"if({is_wrong}, {problem_sql(Fault.GRID, mend)}, null)"]
    start, earlier, later, day_end = (
        f"({time} + {shift})" for time in (read.value, read.earlier, read.later, read.day_end)
    )
    off_grid = f"""'{Fault.GRID.value}|the interval must start on a multiple of ' || {minutes}
        || ' minutes; check the time, and the run or market'"""
    problems.insert(0, f"if(coalesce({start}, {earlier}) % {length} <> 0, {off_grid}, null)")
    problem = f"coalesce({', '.join([*problems, read.problem])})"
    return Field(instant_sql(start), problem, read.shown, earlier, later, day_end)


def settle_repeated_hours(connection: Connection, table: Table, series: str) -> bool:
    """In `parsed`, place the autumn hour's rows where their order leaves no doubt.

    That is where a series runs forward through the hour twice, and misses no interval.
    """
    time = f"value_{table.time_key}"
    rows = connection.execute(f"""
        with changes as (
            select distinct earlier // {HOUR} * {HOUR} as hour from parsed
            where earlier is not null and {time} is null
        )
        select distinct hash({series}, hour // {24 * 30 * HOUR}), row_number, epoch_us({time}),
            earlier, later, length
        from parsed inner join changes
            on coalesce(earlier, epoch_us({time})) between hour - {HOUR} and hour + {2 * HOUR}
        order by row_number""").fetchall()
    by_series = defaultdict(list)
    for key, *row in rows:
        by_series[key].append(row)
    settled = [pair for own in by_series.values() for pair in _in_order(own)]
    if settled:
        numbers, starts = zip(*settled, strict=True)
        connection.register("batch", pa.table({"row_number": numbers, "start": starts}))
        connection.execute(f"""
            update parsed set {time} = {instant_sql("batch.start")},
                problem_{table.time_key} = if(
                    starts_with(problem_{table.time_key}, '{Fault.CLOCK.value}'),
                    null, problem_{table.time_key})
            from batch where parsed.row_number = batch.row_number""")
        connection.unregister("batch")
    return bool(settled)


def _in_order(rows: list[list[int]]) -> list[tuple[int, int]]:
    """Row numbers with their starts, or nothing if the order does not settle them."""
    starts: list[int] = []
    placed = []
    has_turned = False
    for number, start, earlier, later, _ in rows:
        if earlier is not None:
            has_turned |= bool(starts) and earlier <= starts[-1]
            start = later if has_turned else earlier
            placed.append((number, start))
        starts.append(start)
    is_forward = len(starts) > 2 and all(a < b for a, b in pairwise(starts))
    is_unbroken = all(b - a == rows[0][-1] for (_, a), (_, b) in pairwise(placed))
    return placed if has_turned and is_forward and is_unbroken else []


def settle_late_hours(connection: Connection, table: Table, series: str) -> list[Finding]:
    """In `parsed`, move each hour ending 24 that lies between the day before and its own date."""
    time, other = f"value_{table.time_key}", "if(day_end is null, hour, null) ignore nulls"
    before = f"last_value({other}) over (series rows unbounded preceding)"
    after = f"first_value({other}) over (series rows between current row and unbounded following)"
    ((count,),) = connection.execute(f"""
        update parsed set {time} = {instant_sql("day_end")} where row_number in (
            select row_number
            from (select *, epoch_us({time}) // {HOUR} as hour, day_end // {HOUR} as early
                from parsed)
            window series as (partition by {series} order by row_number)
            qualify list_distinct([abs({before} - early), abs({after} - early)]) = [1])
        """).fetchall()
    template = "{:,} rows of hour ending 24 bear the next day's date, and are read by their order"
    return counted(Notice.DISAGREEMENT, template, count)


def settle_midnights(
    connection: Connection, table: Table, layout: Layout, rule: Rule, series: str
) -> tuple[bool, list[Finding]]:
    """In `parsed`, move each end at 00:00 that closes the day of its date, and say if any was."""
    if rule.midnight == "starts_day":
        return False, []
    time = f"value_{table.time_key}"
    connection.execute(f"""
        create or replace temp view midnights as
        with rows as (
            select row_number, epoch_us({time}) as start, day_end, length,
                [lag(start) over series, lead(start) over series] as beside
            from parsed window series as (partition by {series} order by row_number)
        )
        select *, list_has_any(beside, [day_end - length, day_end + length]) as closes_day,
            list_has_any(beside, [start - length, start + length]) as opens_day
        from rows where start is not null""")
    ((closing, opening, is_orderly, is_whole_dates),) = connection.execute("""
        select count(day_end) filter (closes_day and not opens_day),
            count(day_end) filter (opens_day),
            coalesce(avg((abs(start - beside[1]) = length)::integer) >= 0.5, false)
                or (count(*) = 2 and bool_or(day_end - length = beside[1])),
            min(start) = min(start) filter (day_end is not null)
                and max(start) = max(day_end - length)
        from midnights""").fetchall()
    if rule.midnight or (closing and is_orderly):
        own = "closes_day and not opens_day" if opening and not rule.midnight else "true"
        connection.execute(f"""
            update parsed set {time} = {instant_sql("day_end")} where day_end is not null
                and row_number in (select row_number from midnights where {own})""")
        return True, []
    if not (is_whole_dates and len(layout.positions.get("interval_end", [])) > 1):
        return False, []
    template = "each date has ends from 00:00 on, and 00:00 "
    if is_orderly:
        template += "is read as the end of the day before; if it ends its own day, {}"
        return False, [warning(Notice.STAMP_SWITCH, template, _MIDNIGHT)]
    return False, [fault(Fault.CLOCK, f"{template}may end that day or the one before; {_MIDNIGHT}")]
