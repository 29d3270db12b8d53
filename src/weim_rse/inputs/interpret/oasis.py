"""Sorts a report's rows into readings that the warehouse uses, and counts the rest."""

from collections import Counter
from dataclasses import dataclass

import pyarrow as pa

from weim_rse.inputs.areas import Areas
from weim_rse.inputs.columns import BAA, INTERVAL_START, megawatts
from weim_rse.inputs.declaration import Column, Kind, Table
from weim_rse.inputs.findings import EXAMPLES, Fault, Finding, Notice, Unreadable, quoted
from weim_rse.inputs.store.row_files import Part, rows_sql, write_part
from weim_rse.inputs.words import folded
from weim_rse.sql import Connection

# One figure of one report. Overlapping downloads are settled here, before anything is summed.
READINGS = Table(
    "oasis",
    "",
    key=(
        INTERVAL_START,
        BAA,
        Column("run", Kind.CHOICE, ""),
        Column("quantity", Kind.CHOICE, ""),
        Column("hub", Kind.CHOICE, "", optional=True),
        Column("tie", Kind.TEXT, "", optional=True),
    ),
    values=(megawatts("mw", ""),),
)

_RUNS = {"rtd": "RTD", "rtpd": "FMM", "fmm": "FMM", "hasp": "HASP"}
_RUN_IN_ITEM = {"_5MIN_": "RTD", "_15MIN_": "FMM", "_HASP_": "HASP"}
# Each report's quantity and sign, by the row's kind. OASIS counts exports as positive.
_QUANTITIES: dict[str, dict[str, tuple[str, int]]] = {
    "SLD_FCST": {"": ("load_mw", 1)},
    "SLD_ADV_FCST": {"": ("load_mw", 1)},
    "SLD_REN_FCST": {"solar": ("solar_mw", 1), "wind": ("wind_mw", 1)},
    "ENE_EIM_TRANSFER": {"": ("net_transfer_mw", -1)},
    "ENE_EIM_TRANSFER_TIE": {"i": ("net_transfer_mw", 1), "e": ("net_transfer_mw", -1)},
    "ENE_FLEX_RAMP_REQT": dict.fromkeys(("up", "fru"), ("up", 1))
    | dict.fromkeys(("down", "dn", "frd"), ("down", 1)),
}


@dataclass(frozen=True)
class _Unused(Exception):
    notice: Notice
    reason: str


def write_readings(
    connection: Connection, report: Table, rows: Part, areas: Areas
) -> tuple[Part, list[Finding]]:
    """Replace the part of a report's rows by one of readings."""
    names = [column.name for column in report.columns]
    if not {"interval_start", "interval_end"} & set(rows.stored):
        raise Unreadable("no column for interval_start or interval_end; name one in its mapping")
    kind = "kind" if "kind" in names else "null"
    tie = "concat_ws(' ', tie, kind, from_area, to_area)" if "tie" in names else "null::varchar"
    # A tie with no value stays, so that its area's sum is missing and not too low.
    is_blank = "false" if "tie" in names else "mw is null"
    # Several runs advise on one interval. Errors are measured from the last of them.
    is_last_run = (
        "qualify run_start is not distinct from max(run_start) over "
        "(partition by area, market, start, stop)"
    ) * ("run_start" in rows.filled)
    connection.execute(f"""
        create or replace temp view report as
        select epoch_us(interval_start) as start, epoch_us(interval_end) as stop, mw, published_at,
            {tie} as tie, coalesce(area, '') as area, coalesce(market, '') as market,
            coalesce(item, '') as item, coalesce({kind}, '') as kind,
            {is_blank} or coalesce(start, stop) is null or area is null as is_placeholder
        from ({rows_sql(report, [rows])}) {is_last_run}""")
    unused = _sort(connection, report.name, areas)
    connection.execute("""
        create or replace temp table placed as
        select *, if(run = 'RTD', 5, 15) * 60000000::bigint as step,
            coalesce(start, stop - step) as first, coalesce(stop - start, step) as length,
            -- HASP's renewables are hourly, and hold for each interval of the hour.
            first % step = 0
                and (length = step or (run = 'HASP' and length = 4 * step)) as is_on_grid
        from report inner join sorted using (area, market, item, kind) where not is_placeholder""")
    published = ", published_at" * ("published_at" in rows.stored)
    query = f"""
        select make_timestamptz(first + step * unnest(range(length // step))) as interval_start,
            baa, run, quantity, hub, tie,
            if(quantity in ('up', 'down'), abs(mw), sign * mw) + 0 as mw {published}
        from placed where is_on_grid"""
    path = rows.path.with_stem(f"{rows.path.stem}_readings")
    part = write_part(connection, READINGS, query, path, "")
    findings = [
        Finding(notice.value, None, "", "", reason, count)
        for (notice, reason), count in unused.items()
    ]
    findings += _off_grid(connection)
    connection.execute("drop table placed; drop table sorted; drop view report")
    return part, findings


def _sort(connection: Connection, report: str, areas: Areas) -> Counter[tuple[Notice, str]]:
    """Fill `sorted` with the meaning of each kind of row that is used, and count the others."""
    kinds = connection.execute("""
        select area, market, item, kind, is_placeholder, count(*) from report
        group by all order by all""").fetchall()
    # In XML, a report's other columns come as rows of other items.
    has_uncertainty = any("UNCERT" in row[2].upper() for row in kinds)
    is_mixed = len({row[2] for row in kinds}) > 2 or has_uncertainty
    unused: Counter[tuple[Notice, str]] = Counter()
    meanings = []
    for area, market, item, kind, is_placeholder, count in kinds:
        try:
            if is_placeholder:
                raise _Unused(Notice.PLACEHOLDER, "rows with no time, area or value")
            if report == "ENE_FLEX_RAMP_REQT" and is_mixed and "UNCERT" not in item.upper():
                raise _Unused(Notice.OASIS_ROWS, f"rows of item {quoted(item)}")
            run = _run(report, market, item)
            if folded(kind) not in _QUANTITIES[report]:
                raise _Unused(Notice.OASIS_CODE, f"rows of the unknown type {quoted(kind)}")
            meaning = (*_area(report, area, areas), run, *_QUANTITIES[report][folded(kind)])
            meanings.append((area, market, item, kind, *meaning))
        except _Unused as why:
            unused[why.notice, why.reason] += count
    names = ["area", "market", "item", "kind", "baa", "hub", "run", "quantity", "sign"]
    schema = pa.schema([(name, pa.int8() if name == "sign" else pa.string()) for name in names])
    records = [dict(zip(names, meaning, strict=True)) for meaning in meanings]
    connection.register("batch", pa.Table.from_pylist(records, schema))
    connection.execute("create or replace temp table sorted as from batch")
    connection.unregister("batch")
    return unused


def _run(report: str, market: str, item: str) -> str:
    in_item = (run for mark, run in _RUN_IN_ITEM.items() if mark in item.upper())
    run = _RUNS.get(folded(market)) or next(in_item, None)
    if run is None and folded(market) in ("dam", "2da", "7da", "actual", "ruc"):
        raise _Unused(Notice.OASIS_ROWS, "day-ahead and actual rows")
    if run is None:
        raise _Unused(Notice.OASIS_CODE, f"rows of the unknown market {quoted(market)}")
    if report in ("SLD_ADV_FCST", "ENE_FLEX_RAMP_REQT") and run != "FMM":
        raise _Unused(Notice.OASIS_ROWS, f"{run} rows, where only the 15-minute market's are used")
    return "FMM_ADVISORY" if report == "SLD_ADV_FCST" else run


def _area(report: str, code: str, areas: Areas) -> tuple[str, str | None]:
    """The area, and the hub if the row is one of those that are summed."""
    key = folded(code)
    # A new code such as AVA_ is not a way of writing AVA.
    if key in areas.codes and code.strip("_") == code:
        return areas.codes[key], None
    if key in areas.hubs and report == "SLD_REN_FCST":
        return areas.parts[key], areas.hubs[key]
    if key in areas.parts:
        raise _Unused(Notice.OASIS_ROWS, "rows for parts of an area, which are not added to it")
    members = [folded(member) for member in code.split("_")]
    if key in ("eimarea", "weim") or (len(members) > 1 and all(m in areas.codes for m in members)):
        raise _Unused(Notice.OASIS_ROWS, "rows for groups of areas")
    raise _Unused(Notice.OASIS_CODE, f"rows of the unknown area {quoted(code)}")


def _off_grid(connection: Connection) -> list[Finding]:
    rows = connection.execute(f"""
        select area, market, strftime(make_timestamp(first), '%Y-%m-%dT%H:%M:%SZ'),
            length // 60000000, count(*) over ()
        from placed where not is_on_grid order by all limit {EXAMPLES}""").fetchall()
    return [
        Finding(
            Fault.GRID.value,
            None,
            "",
            f"the row of {quoted(area)} at {start}",
            f"{minutes} minutes that are no interval of {quoted(market)}: download it again",
            count,
        )
        for area, market, start, minutes, count in rows
    ]
