"""Makes rows of the input tables from OASIS's readings, and joins them to the user's own."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from functools import partial
from pathlib import Path

import pyarrow as pa

from weim_rse.inputs.areas import Areas
from weim_rse.inputs.declaration import Column, Kind, Table
from weim_rse.inputs.findings import EXAMPLES, Fault, Finding, Notice, Own, printable, warning
from weim_rse.inputs.oasis.limit_downloads import LimitDownload, limit_downloads, with_silences
from weim_rse.inputs.oasis.reports import DAY_AHEAD, PASS_GROUP, READINGS
from weim_rse.inputs.store.cache import Cache, Entry, SheetRecord, identity
from weim_rse.inputs.store.duplicates import Merged, merge
from weim_rse.inputs.store.row_files import (
    Part,
    batches,
    on_days_sql,
    rows_sql,
    trade_date,
    write_part,
)
from weim_rse.sql import Connection

_SERIES = ("load_mw", "solar_mw", "wind_mw")
# The tables that OASIS adds to, each with the columns in which the user's figure overrides it.
# Staging does that, from `raw.supplied_<table>` and `raw.oasis_<table>`. Other figures must agree.
_TABLES = {
    "forecasts": _SERIES,
    "day_ahead_forecasts": _SERIES,
    "market_results": ("net_transfer_mw",),
    "reported_requirements": (),
    "reported_uncertainty": (),
    "transfer_limits": (),
}
_EXTRAS = {"forecasts": (Column("is_load_hourly", Kind.FLAG, ""),)}


@dataclass(frozen=True)
class Combined:
    # Every input table, with OASIS's rows in it.
    tables: list[Merged]
    supplied: dict[str, Merged]
    readings: Merged
    posted: list[Part]
    downloads: list[LimitDownload]
    findings: list[Finding]

    def reviewed(self, findings: list[Finding]) -> list[Finding]:
        """The files' findings and OASIS's own. For the limits report, "no data" is an answer."""
        answers = {(Notice.OASIS_REPLY.value, download.source_file) for download in self.downloads}
        return [f for f in findings if (f.check_name, f.file) not in answers] + self.findings

    def add_to_schema(self, connection: Connection) -> None:
        connection.execute(f"""
            create view raw.oasis_readings as
            from ({self.readings.rows_sql()}) where run is distinct from '{DAY_AHEAD}';
            create table raw.oasis_limit_downloads (
                source_file varchar, market varchar, start_date date, end_date date,
                is_all_areas boolean, areas varchar[], is_silent boolean)""")
        # Users' copies of an earlier dbt project read every one of the supplied views.
        for name in _TABLES:
            own = self.supplied[name]
            table = replace(own.table, values=own.table.values + _EXTRAS.get(name, ()))
            posted = [part for part in self.posted if part.table == f"oasis_{name}"]
            connection.execute(f"""
                create view raw.supplied_{name} as {own.rows_sql()};
                create view raw.oasis_{name} as {rows_sql(table, posted)}""")
        if summary := self.readings.summary_sql():
            connection.execute(f"""
                insert into raw.input_contents
                select report, sum(row_count) from ({summary}) group by report;
                insert into raw.input_span select min(first_start), max(last_start)
                from ({summary}) where baa = '{PASS_GROUP}'""")
        if self.downloads:
            connection.register("batch", pa.Table.from_pylist(list(map(asdict, self.downloads))))
            # The calendar takes in the days with no limit too.
            connection.execute(f"""
                insert into raw.oasis_limit_downloads by name from batch;
                update raw.input_contents set row_count = row_count + {len(self.downloads)}
                where item = 'transfer_limit_periods';
                insert into raw.input_span
                select timezone('America/Los_Angeles', min(start_date)::timestamp),
                    timezone('America/Los_Angeles', max(end_date)::timestamp)
                from raw.oasis_limit_downloads""")
            connection.unregister("batch")


def combine(
    connection: Connection,
    cache: Cache,
    parts: list[Part],
    supplied: dict[str, Merged],
    sheets: Sequence[SheetRecord],
) -> Combined:
    """From the parts that hold readings, the user's own tables, and every sheet that was read."""
    readings = merge(connection, cache, READINGS, parts)
    posted = _posted(connection, cache, readings, supplied)
    tables = [
        merge(connection, cache, own.table, own.own + more)
        if (more := [part for part in posted.parts if part.table == name])
        else own
        for name, own in supplied.items()
    ]
    downloads, silences = with_silences(limit_downloads(sheets), sheets)
    findings = readings.findings + _summed(posted.findings) + silences
    return Combined(tables, supplied, readings, posted.parts, downloads, findings)


def _posted(
    connection: Connection, cache: Cache, readings: Merged, supplied: dict[str, Merged]
) -> Entry:
    """OASIS's rows of each table. Only the batches of days that changed are added up again."""
    if (summary := readings.summary_sql()) is None:
        return Entry()
    connection.execute(f"""
        create or replace temp table hub_starts as
        select run = '{DAY_AHEAD}' as is_day_ahead, kind, hub, min(first_start) as first_start
        from ({summary}) where hub is not null group by all""")
    starts = connection.execute(
        "select * replace (epoch(first_start)::bigint as first_start) from hub_starts order by all"
    ).fetchall()
    whole = Entry(findings=_late_hubs(starts))
    sums = Path(__file__).with_name("sums.sql").read_text(encoding="utf-8")
    for days, _ in batches(readings.own, {day for p in readings.own for day, _ in p.days}):
        rivals = {name: _rivals(supplied[name], days) for name in _TABLES}
        holders = [part for kind in readings.parts(_around(days)) for part in kind]
        holders += [part for own in rivals.values() for part in own.own]
        made_from = (sums, days, starts, [identity(part) for part in holders])
        entry = cache.get(made_from, partial(_add_up, connection, sums, readings, rivals, days))
        whole.parts += entry.parts
        whole.findings += entry.findings
    connection.execute("drop table hub_starts")
    return whole


def _rivals(supplied: Merged, days: list[int]) -> Merged:
    """The user's parts that may override OASIS on these days."""
    parts = [part for part in supplied.own if {*_TABLES[supplied.table.name]} & {*part.filled}]
    return Merged(supplied.table, [p for p in parts if any(day in days for day, _ in p.days)])


def _around(days: list[int]) -> set[int]:
    """A tie is due all its trade date, which in summer begins an hour before a batch's day."""
    return {day + step for day in days for step in (-1, 0, 1)}


def _add_up(
    connection: Connection,
    sums: str,
    readings: Merged,
    rivals: dict[str, Merged],
    days: list[int],
    folder: Path,
) -> Entry:
    connection.execute(f"""
        create or replace temp view readings as from ({readings.rows_sql(_around(days))})
        where not is_superseded and {on_days_sql(READINGS, _around(days))};
        {sums}""")
    entry = Entry()
    for name, own in rivals.items():
        connection.execute(f"""
            create or replace temp table posted as
            from posted_{name} where {on_days_sql(READINGS, days)};
            drop view posted_{name}""")
        if not connection.sql("from posted limit 1").fetchall():
            continue
        part = write_part(connection, own.table, "from posted", folder / f"{name}.parquet", "")
        entry.parts.append(replace(part, table=f"oasis_{name}"))
        if name == "market_results":
            entry.findings += _disputed_ties(connection)
        if own.own:
            rest = _not_overridden(connection, own.table, own.own, days, entry.findings)
            part = write_part(connection, own.table, rest, folder / f"{name}_rest.parquet", "")
        entry.parts += [replace(part, is_patchy=True)] * bool(part.row_count)
    connection.execute("""
        drop table posted; drop view if exists own; drop view every_forecast; drop view readings""")
    return entry


def _not_overridden(
    connection: Connection, table: Table, parts: list[Part], days: list[int], notes: list[Finding]
) -> str:
    """SQL for `posted` without the figures that the user's parts give. Each series gets a note."""
    names, key = _TABLES[table.name], ", ".join(column.name for column in table.key)
    each = [f"min({n}) as own_{n}, bool_or(fills_{n}) as fills_{n}" for n in names]
    connection.execute(f"""
        create or replace temp view own as
        select {key}, {", ".join(each)}, min(source_file) as own_file
        from ({rows_sql(table, parts, with_claims=True)})
        where {on_days_sql(table, days)} group by {key}""")
    # OASIS's transfers leave out base transfers, so it is no news that they differ.
    for name in {*names} & {*_SERIES}:
        notes += [
            Finding(Notice.OASIS_OVERRIDDEN.value, table.name, file, "", f"{baa} {name}", count)
            for baa, file, count in connection.execute(f"""
                select baa, min(own_file), count(*) from posted inner join own using ({key})
                where round(own_{name} - {name}, 3) != 0 group by baa""").fetchall()
        ]
    kept = {name: f"if(fills_{name}, null, {name})" for name in names}
    return f"""
        select posted.* replace ({", ".join(f"{sql} as {name}" for name, sql in kept.items())})
        from posted left join own using ({key})
        where own_file is null or coalesce({", ".join(kept.values())}) is not null"""


def _summed(findings: list[Finding]) -> list[Finding]:
    """One note for each series that is overridden, however many batches it spans."""
    others, series = [], defaultdict(list)
    for found in findings:
        if found.check_name == Notice.OASIS_OVERRIDDEN.value:
            series[found.table_name, found.seen].append(found)
        else:
            others.append(found)
    for (_, name), own in sorted(series.items()):
        count = sum(found.row_count for found in own)
        template = "{} overrides OASIS's in {:,} of its rows"
        note = warning(Notice.OASIS_OVERRIDDEN, template, Own(name), count, rows=count)
        others.append(note.at(own[0].table_name, own[0].file))
    return others


def _disputed_ties(connection: Connection) -> list[Finding]:
    rows = connection.execute(f"""
        select source_file, strftime(make_timestamp(epoch_us(interval_start)), '%Y-%m-%dT%H:%MZ'),
            baa, market, dispute, count(*) over ()
        from posted where dispute is not null order by all limit {EXAMPLES}""").fetchall()
    return [
        Finding(
            Fault.CONFLICT.value,
            "ENE_EIM_TRANSFER_TIE",
            file,
            f"key {start} {baa} {market}",
            f"{printable(dispute, 1_200)}: remove one, or give both a published_at",
            count,
        )
        for file, start, baa, market, dispute, count in rows
    ]


def _late_hubs(starts: list[tuple[bool, str, str, int]]) -> list[Finding]:
    """Before a hub's first value the sum goes without it, which is right only if it was new."""
    series: dict[str, dict[str, int]] = defaultdict(dict)
    for is_day_ahead, kind, hub, start in starts:
        series[f"{'day-ahead ' * is_day_ahead}{kind.lower()}_mw"][hub] = start
    findings = []
    for quantity, own in series.items():
        for hub in Areas.known().hubs.values():
            if hub not in own:
                template = "no {} at all, so the sum goes without it"
                found = warning(Notice.OASIS_HUB, template, Own(quantity))
            elif own[hub] > min(own.values()):
                template = "no {} before {}, so earlier sums go without it"
                found = warning(Notice.OASIS_HUB, template, Own(quantity), trade_date(own[hub]))
            else:
                continue
            findings.append(found.at("SLD_REN_FCST", f"hub {hub}"))
    return findings
