"""Places each row's interval: by its start, by its end, or by trade date, hour and number."""

from collections import defaultdict
from collections.abc import Mapping
from functools import partial
from itertools import pairwise

import pyarrow as pa

from weim_rse.inputs.cells.times import Clock, parse_interval_number
from weim_rse.inputs.cells.zones import HOUR
from weim_rse.inputs.declaration import Table
from weim_rse.inputs.findings import Fault
from weim_rse.inputs.sheets.day_ends import HourNumbers
from weim_rse.inputs.sheets.layout import Layout
from weim_rse.inputs.sheets.time_zones import ColumnZone
from weim_rse.inputs.sheets.values import Field, Lookups, instant_sql, problem_sql
from weim_rse.sql import Connection

MINUTE = HOUR // 60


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
