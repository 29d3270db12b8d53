"""Turns a report's rows into readings, as posted, and counts those that nothing uses."""

import re
from collections import Counter
from dataclasses import replace
from typing import LiteralString

import pyarrow as pa

from weim_rse.inputs.areas import Areas
from weim_rse.inputs.declaration import Table
from weim_rse.inputs.findings import (
    EXAMPLES,
    Fault,
    Finding,
    Notice,
    Own,
    Unreadable,
    fault,
    quoted,
    warning,
)
from weim_rse.inputs.oasis.recognise import unknown_layout
from weim_rse.inputs.oasis.reports import (
    ADVISORY,
    DAY_AHEAD,
    FLEXIBILITY,
    LIMITS,
    MEASURES,
    PASS_GROUP,
    RAMP_REQUIREMENT,
    READINGS,
    REPORTS,
    TEST_LOAD,
    Report,
)
from weim_rse.inputs.open.mapping import Rule
from weim_rse.inputs.store.row_files import Part, rows_sql, write_part
from weim_rse.inputs.words import folded
from weim_rse.sql import Connection, literal

_MARKETS = {"rtd": "RTD", "5min": "RTD", "rtpd": "FMM", "fmm": "FMM", "15min": "FMM"}
_MARKETS |= {"hasp": "HASP"}
_NOT_REAL_TIME = ("dam", "da", "2da", "7da", "actual", "act", "ruc")
_FORECASTS = ("SLD_FCST", "SLD_REN_FCST")
_MARKET_IN_ITEM = re.compile(r"_(5MIN|15MIN|HASP|DA|2DA|7DA|ACT)_", re.IGNORECASE)
_MARKETS_USED = {ADVISORY: ["FMM"], RAMP_REQUIREMENT: ["FMM"], LIMITS: ["FMM", "RTD"]}
# The texts that say what a row is, and what they turn out to mean.
_TEXTS = ("area", "market", "item", "kind", "from_area", "to_area")
_MEANINGS = ("as_baa", "as_hub", "as_report", "as_run", "as_kind", "as_other_baa")


class _Unused(Exception):
    def __init__(self, kind: Notice, template: LiteralString, *values: str) -> None:
        self.finding = warning(kind, template, *values)


def write_readings(
    connection: Connection, table: Table, rows: Part, rule: Rule, areas: Areas
) -> tuple[Part, list[Finding]]:
    """Replace the part of a report's rows by one of readings."""
    report = REPORTS[table.name]
    if not {"interval_start", "interval_end"} & set(rows.stored):
        raise Unreadable("no column for interval_start or interval_end; name one in its mapping")
    query = rows_sql(table, [rows])
    value_header = next(iter(rule.columns.get("mw", ())), "mw")
    if report.name == FLEXIBILITY and rows.row_count:
        query, value_header = _measures_sql(connection, query, rows.filled), "mw"
    own = _own_columns(report, rows, rule)
    texts = [f"coalesce({n if n in report.fields else 'null'}, '') as {n}" for n in _TEXTS]
    # A blank tie leaves its area's sum missing, and a blank limit is still a limit.
    is_blank = "false" if "tie" in own or report.name == LIMITS else "mw is null"
    connection.execute(f"""
        create or replace temp view report as
        select * exclude ({", ".join(n for n in _TEXTS if n in report.fields)}), {", ".join(texts)},
            epoch_us(interval_start) as start, epoch_us(interval_end) as stop,
            {is_blank} or coalesce(start, stop) is null or area is null as is_placeholder
        from ({query})""")
    unused = _sort(connection, report, value_header, areas)
    connection.execute(f"""
        create or replace temp table placed as
        select area, market, mw, as_baa, as_report, as_run, as_kind,
            {"".join(f"{sql} as own_{name}, " for name, sql in own.items())}
            as_run is not distinct from '{DAY_AHEAD}' as is_ahead,
            case when as_run = 'RTD' then 5
                when is_ahead and stop - start is distinct from 900000000 then 60
                else 15 end * 60000000::bigint as step,
            if(as_kind = 'HOURLY', 4 * step, step) as usual,
            coalesce(start, stop - usual) as first, coalesce(stop - start, usual) as length,
            -- HASP's renewables are hourly. An hourly row holds for each interval of its hour.
            first % usual = 0 and length in (usual, if(as_run = 'HASP', 4 * step, usual))
                as is_on_grid
        from report inner join sorted using ({", ".join(_TEXTS)}) where not is_placeholder""")
    query = f"""
        select make_timestamptz(first + step * unnest(range(length // step))) as interval_start,
            as_baa as baa, as_report as report, as_run as run, as_kind as kind, mw
            {"".join(f", own_{name} as {name}" for name in own)}
        from placed where is_on_grid"""
    path = rows.path.with_stem(f"{rows.path.stem}_readings")
    part = write_part(connection, READINGS, query, path, "")
    findings = [replace(finding, row_count=count) for finding, count in unused.items()]
    findings += _off_grid(connection)
    connection.execute("drop table placed; drop table sorted; drop view report")
    return part, findings


def _own_columns(report: Report, rows: Part, rule: Rule) -> dict[str, str]:
    """SQL for the columns of the readings that only some reports have."""
    own = {name: name for name in ("issued_at", "published_at") if name in rows.stored}
    own |= {"issued_at": "run_start"} if "run_start" in rows.stored else {}
    own |= {"item": "item"} if report.name == FLEXIBILITY else {}
    own |= {"hub": "as_hub"} if report.name == "SLD_REN_FCST" else {}
    if report.name in _FORECASTS:
        own["figure"] = f"if(as_run = '{DAY_AHEAD}', mw, null)::varchar"
    if "tie" in report.fields:
        # Sources divide a tie differently, so only rows of one layout may be added up.
        layout = "net" if "kind" in rule.constants else "by direction"
        layout += ", by neighbour" * bool({"from_area", "to_area"} & set(rows.filled))
        own |= {"tie": "upper(coalesce(tie, ''))", "other_baa": "as_other_baa"}
        own |= {"layout": literal(layout)}
    return own


def _sort(
    connection: Connection, report: Report, value_header: str, areas: Areas
) -> Counter[Finding]:
    """Fill `sorted` with the meaning of each kind of row that is used, and count the others."""
    kinds = connection.execute(f"""
        select {", ".join(_TEXTS)}, is_placeholder, count(*) from report
        group by all order by all""").fetchall()
    unused: Counter[Finding] = Counter()
    meanings = []
    for *texts, is_placeholder, count in kinds:
        area, market, item, kind, *ends = texts
        try:
            if is_placeholder:
                raise _Unused(Notice.PLACEHOLDER, "rows with no time, area or value")
            if not report.has_item(item, value_header):
                raise _Unused(Notice.OASIS_ROWS, "rows of item {}", quoted(item))
            name = ADVISORY if report.name == "SLD_FCST" and "ADV" in item.upper() else report.name
            run, kind = _run(name, market, item), _kind(report, kind)
            baa, hub = _area(name, area, areas)
            others = {areas.codes.get(folded(end), end.upper()) for end in ends} - {baa, ""}
            meanings.append((*texts, baa, hub, name, run, kind, " ".join(sorted(others)) or None))
        except _Unused as why:
            unused[why.finding] += count
    schema = pa.schema([(name, pa.string()) for name in (*_TEXTS, *_MEANINGS)])
    records = [dict(zip(schema.names, meaning, strict=True)) for meaning in meanings]
    connection.register("batch", pa.Table.from_pylist(records, schema))
    connection.execute("create or replace temp table sorted as from batch")
    connection.unregister("batch")
    return unused


def _run(report: str, market: str, item: str) -> str | None:
    """The row's market, or its run of the evaluation."""
    if report == TEST_LOAD:
        return None
    if report == FLEXIBILITY:
        if found := re.fullmatch(r"t(75|55|40)(min)?", folded(market)):
            return f"T-{found[1]}"
        raise unknown_layout(f"the SNAPSHOT_INDICATOR {quoted(market)}")
    # An XML header speaks for many rows, so a row's own item is the more exact.
    in_item = _MARKET_IN_ITEM.search(item)
    word = folded(in_item[1] if in_item else market)
    if word in ("dam", "da") and report in _FORECASTS:
        return DAY_AHEAD
    if word in _NOT_REAL_TIME:
        raise _Unused(Notice.OASIS_ROWS, "rows of actuals, and of other forward markets")
    if word not in _MARKETS and report == LIMITS:
        raise Unreadable(f"limits of the unknown market {quoted(market)}; download RTD and RTPD")
    if word not in _MARKETS:
        raise _Unused(Notice.OASIS_CODE, "rows of the unknown market {}", quoted(market))
    run = _MARKETS[word]
    if run not in _MARKETS_USED.get(report, [run]):
        used = "those of FMM and RTD" if report == LIMITS else "the 15-minute market's"
        raise _Unused(Notice.OASIS_ROWS, "{} rows, where only {} are used", Own(run), Own(used))
    return run


def _kind(report: Report, text: str) -> str | None:
    for kind, others in report.kinds.items():
        if folded(text).upper() in (kind, *others.split()):
            return kind
    if report.name == FLEXIBILITY:
        raise unknown_layout(f"the RAMP_TYPE {quoted(text)}")
    if report.name == LIMITS:
        # To leave such a row out would pass its interval off as unlimited.
        raise Unreadable(
            f"the unknown LIMIT_TYPE {quoted(text)}; give it an alias in a mapping file"
        )
    if report.kinds:
        raise _Unused(Notice.OASIS_CODE, "rows of the unknown type {}", quoted(text))
    return None


def _area(report: str, code: str, areas: Areas) -> tuple[str, str | None]:
    """The area, and the hub if the row is one of its hubs'."""
    key = folded(code)
    # A new code such as AVA_ is not a way of writing AVA.
    if key in areas.codes and code.strip("_") == code:
        return areas.codes[key], None
    if key in areas.hubs and report == "SLD_REN_FCST":
        return areas.parts[key], areas.hubs[key]
    if key == folded(PASS_GROUP) and report == RAMP_REQUIREMENT:
        return PASS_GROUP, None
    if key in areas.parts:
        raise _Unused(Notice.OASIS_ROWS, "rows for parts of an area, which are not added to it")
    members = [folded(member) for member in code.split("_")]
    if key in ("eimarea", "weim") or (len(members) > 1 and all(m in areas.codes for m in members)):
        raise _Unused(Notice.OASIS_ROWS, "rows for groups of areas")
    raise _Unused(Notice.OASIS_CODE, "rows of the unknown area {}", quoted(code))


def _off_grid(connection: Connection) -> list[Finding]:
    rows = connection.execute(f"""
        select area, market, strftime(make_timestamp(first), '%Y-%m-%dT%H:%M:%SZ'),
            length // 60000000, count(*) over (partition by is_ahead), is_ahead
        from placed where not is_on_grid order by is_ahead, 1, 2, 3 limit {EXAMPLES}""").fetchall()
    findings = []
    for area, market, start, minutes, count, is_ahead in rows:
        place = f"the row of {quoted(area)} at {start}"
        seen = f"{minutes} minutes that are no interval of {quoted(market)}: download it again"
        # Only the outlook reads a day-ahead row, so a bad one stops no build.
        if is_ahead:
            template = "day-ahead rows that are no whole hour"
            findings.append(warning(Notice.LEFT_OUT, template, rows=count, place=place))
        else:
            findings.append(fault(Fault.GRID, seen, rows=count, place=place))
    return findings


def _measures_sql(connection: Connection, rows: str, filled: list[str]) -> str:
    """Either shape of the flexibility inputs as a row for each interval and measure."""
    figures = [("upper(item)", "mw")] * ("mw" in filled)
    figures += [(literal(item), name) for name, item in MEASURES.items() if name in filled]
    each = " union all ".join(
        f"select *, {item} as measure, {mw} as figure from ({rows}) where {mw} is not null"
        for item, mw in figures or [("null::varchar", "mw")]
    )
    # A row's times may be those of its hour, or those of its own ramp's last 15 minutes.
    connection.execute(rf"""
        create or replace temp view measures as
        select *, try_cast(regexp_extract(upper(ramp), '^T?(\d+)[ _]?(MIN)?$', 1) as int) as given,
            case when given between 1 and 4 then given
                when given in (15, 30, 45, 60) then given // 15 end as number,
            coalesce(epoch_ms(interval_start), epoch_ms(interval_end) - 1) // 3600000 as hours,
            to_timestamp(hours * 3600) as hour_start,
            if(ramp is null, interval_start, to_timestamp(hours * 3600 + 900 * (number - 1))) as own
        from ({each})""")
    requirement, uncertainty = MEASURES["requirement_mw"], MEASURES["net_uncertainty_mw"]
    ((has_requirement, ramp, is_unplaced, is_misplaced, is_negative),) = connection.execute(f"""
        select count(*) filter (measure = '{requirement}') > 0,
            min(ramp) filter (number is null),
            bool_or(ramp is null and epoch(interval_end) - epoch(own) is distinct from 900),
            bool_or(interval_start not in (hour_start, own)
                or epoch(interval_end) not in (epoch(hour_start) + 3600, epoch(own) + 900)),
            bool_or(measure = '{uncertainty}' and figure < 0)
        from measures""").fetchall()
    for is_wrong, seen in (
        (not has_requirement, f"no {requirement}, as an item or as a column"),
        (ramp, f"the TEST_INDICATOR {quoted(ramp)}, which is none of 1 to 4, or 15MIN to 60MIN"),
        (is_unplaced, "rows with neither a TEST_INDICATOR nor a start and end 15 minutes apart"),
        (is_misplaced, "times that are neither the hour's nor those of the TEST_INDICATOR"),
        (is_negative, f"a negative {uncertainty}, so the signs of its figures are in doubt"),
    ):
        if is_wrong:
            raise unknown_layout(seen)
    return """
        select own as interval_start, null::timestamptz as interval_end, area, snapshot as market,
            coalesce(measure, 'a blank') as item, kind, figure as mw, published_at
        from measures"""
