"""Places each row's interval: by its start, by its end, or by trade date, hour and number."""

from collections import defaultdict
from collections.abc import Callable
from itertools import pairwise

import pyarrow as pa

from weim_rse.inputs.cells.times import Clock, parse_interval_number
from weim_rse.inputs.cells.zones import HOUR, Moment
from weim_rse.inputs.declaration import Table
from weim_rse.inputs.findings import Fault
from weim_rse.inputs.interpret.values import Field, Lookups, cell_sql, instant_sql, problem_sql
from weim_rse.inputs.recognise.headers import Layout
from weim_rse.sql import Connection

_MINUTE = HOUR // 60


def interval_field(
    lookups: Lookups, table: Table, layout: Layout, clock: Callable[[str], Clock], minutes: str
) -> Field:
    """The interval's start. `minutes` is SQL for the length of the row's interval."""
    length = f"({minutes} * {_MINUTE}::bigint)"
    name = str(table.time_key)
    problems = []
    if name in layout:
        read = _stamp(lookups, name, layout, clock(name))
        if "interval_end" in layout:
            end = _stamp(lookups, "interval_end", layout, clock("interval_end"))
            read.shown.append("interval_end")
            mend = (
                "the interval is not as long as its run's or market's; set `minutes` in a mapping "
                "file to spread a longer row over its intervals"
            )
            # Clock times on either side of a change may be an hour out.
            is_wrong = f"abs({end.value} - {read.value} - {length}) not in (0, {HOUR})"
            problems.append(f"if({is_wrong}, {problem_sql(Fault.GRID, mend)}, null)")
        shift = "0"
    elif "interval_end" in layout:
        read = _stamp(lookups, "interval_end", layout, clock("interval_end"))
        shift = f"-{length}"
    else:
        by_hour = clock("hour_ending" if "hour_ending" in layout.zones else "trade_date")
        parts = ["trade_date", "hour_ending", *["time_zone"] * ("time_zone" in layout)]
        read = lookups.add(parts, by_hour.hour_start, "bigint", is_needed=True)
        shift = "0"
        if "interval_number" in layout:
            number = lookups.add(
                ["interval_number"], parse_interval_number, "bigint", is_needed=True
            )
            read.shown.append("interval_number")
            shift = f"({number.value} - 1) * {length}"
            mend = "an interval is numbered 1 to 4 in its hour, or 1 to 12 for RTD"
            problems += [
                number.problem,
                f"if({shift} >= {HOUR}, {problem_sql(Fault.GRID, mend)}, null)",
            ]
    start, earlier, later = (
        f"({time} + {shift})" for time in (read.value, read.earlier, read.later)
    )
    off_grid = f"""'{Fault.GRID.value}|the interval must start on a multiple of ' || {minutes}
        || ' minutes; check the time, and the run or market'"""
    problems.insert(0, f"if(coalesce({start}, {earlier}) % {length} <> 0, {off_grid}, null)")
    problem = f"coalesce({', '.join([*problems, read.problem])})"
    return Field(instant_sql(start), problem, read.shown, earlier, later)


def _stamp(lookups: Lookups, name: str, layout: Layout, clock: Clock) -> Field:
    def parse(text: str, hour_ending: str, zone: str) -> Moment:
        return clock.instant(text, hour_ending, zone, is_end=name == "interval_end")

    helpers = [cell_sql(n) if n in layout else "''" for n in ("hour_ending", "time_zone")]
    return lookups.add([name], parse, "bigint", is_needed=True, cells=[cell_sql(name), *helpers])


def settle_repeated_hours(connection: Connection, table: Table, minutes: str) -> bool:
    """In `parsed`, place the autumn hour's rows where their order leaves no doubt.

    That is where a series runs forward through the hour twice, and misses no interval.
    """
    time = f"value_{table.time_key}"
    keys = {f"value_{column.name}" for column in table.key} - {time}
    series = ", ".join(["0", *sorted(keys.intersection(connection.table("parsed").columns))])
    rows = connection.execute(f"""
        with changes as (
            select distinct earlier // {HOUR} * {HOUR} as hour from parsed
            where earlier is not null and {time} is null
        )
        select distinct hash({series}, hour // {24 * 30 * HOUR}), row_number, epoch_us({time}),
            earlier, later, {minutes} * {_MINUTE}::bigint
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
