"""Turns OASIS readings into rows of the input tables: sums hubs and ties, and joins reports."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from weim_rse.inputs.areas import Areas
from weim_rse.inputs.findings import Finding, Notice
from weim_rse.inputs.interpret.oasis import READINGS
from weim_rse.inputs.merge.duplicates import Merged
from weim_rse.inputs.merge.raw_schema import trade_date
from weim_rse.inputs.store.cache import Cache, Entry, identity
from weim_rse.inputs.store.row_files import batches, day_sql, on_days_sql, write_part
from weim_rse.inputs.tables import input_tables
from weim_rse.sql import Connection, literal

_SOURCE = "max(published_at) as published_at, min(source_file) as source_file"
_TABLES = {
    "forecasts": f"""
        select interval_start, baa, run,
            max(mw) filter (quantity = 'load_mw') as load_mw,
            max(mw) filter (quantity = 'solar_mw') as solar_mw,
            max(mw) filter (quantity = 'wind_mw') as wind_mw, {_SOURCE}
        from totals where quantity in ('load_mw', 'solar_mw', 'wind_mw')
        group by interval_start, baa, run""",
    "market_results": """
        select interval_start, baa, run as market, mw as net_transfer_mw,
            true as has_net_transfer_mw, published_at, source_file
        from totals where quantity = 'net_transfer_mw'""",
    "reported_uncertainty": """
        select interval_start, baa, run, quantity as direction, mw as uncertainty_mw,
            published_at, source_file
        from totals where quantity in ('up', 'down')""",
}

# A quantity, a hub, and the first time that the hub has it, in seconds since 1970.
HubStart = tuple[str, str, int]


def assemble(connection: Connection, cache: Cache, readings: Merged) -> Entry:
    """The parts of the input tables that the readings give, and what is amiss with them."""
    summary = readings.summary_sql()
    whole = Entry(findings=list(readings.findings))
    if summary is None:
        return whole
    starts: list[HubStart] = connection.execute(f"""
        select quantity, hub, epoch(min(first_start))::bigint from ({summary})
        where hub is not null group by all order by all""").fetchall()
    whole.findings += _late_hubs(starts)
    all_days = {day for part in readings.own for day, _ in part.days}
    for days, holders in batches(readings.own, all_days):
        made_from = ("assemble", days, starts, [identity(part) for part in holders])
        entry = cache.get(made_from, partial(_assemble, connection, readings, days, starts))
        whole.parts += entry.parts
    return whole


def _assemble(
    connection: Connection, readings: Merged, days: list[int], starts: list[HubStart], folder: Path
) -> Entry:
    hubs_due = " + ".join(
        f"(quantity = {literal(quantity)} and interval_start >= to_timestamp({start}))::integer"
        for quantity, _, start in starts
    )
    # A hub is due from its first value on, and a tie between its first and last of the day. A sum
    # that lacks one is a gap. A reported total wins over any sum. Decimals add up in any order.
    connection.execute(f"""
        create or replace temp table totals as
        with readings as not materialized (
            select *, {day_sql(READINGS)} as day from ({readings.rows_sql(set(days))})
            where not is_superseded and {on_days_sql(READINGS, days)}
        ),
        ties as (
            select day, baa, run, list([tie_first, tie_last]) as spans
            from (
                select day, baa, run,
                    min(interval_start) as tie_first, max(interval_start) as tie_last
                from readings where tie is not null group by day, baa, run, tie
            )
            group by all
        ),
        sums as (
            select day, interval_start, baa, run, quantity, count(hub) as hubs, count(tie) as ties,
                max(mw) filter (hub is null and tie is null) as total_mw,
                if(count(mw) = count(*), sum(mw::decimal(18, 9))::double, null) as sum_mw,
                {_SOURCE}
            from readings group by day, interval_start, baa, run, quantity
        )
        select interval_start, baa, run, quantity, published_at, source_file,
            case
                when total_mw is not null then total_mw
                when hubs > 0 then if(hubs = {hubs_due or 0}, sum_mw, null)
                when sums.ties = len(
                    list_filter(spans, lambda span: interval_start between span[1] and span[2])
                ) then sum_mw
            end as mw
        from sums left join ties using (day, baa, run)""")
    parts = [
        write_part(connection, input_tables()[name], query, folder / f"{name}.parquet", "")
        for name, query in _TABLES.items()
    ]
    connection.execute("drop table totals")
    return Entry([replace(part, is_patchy=True) for part in parts if part.row_count])


def _late_hubs(starts: list[HubStart]) -> list[Finding]:
    """Before a hub's first value the sum goes without it, which is right only if it was new."""
    findings = []
    for quantity in sorted({quantity for quantity, _, _ in starts}):
        own = {hub: start for name, hub, start in starts if name == quantity}
        for hub in Areas.known().hubs.values():
            if hub not in own:
                seen = f"no {quantity} at all, so the sum goes without it"
            elif own[hub] > min(own.values()):
                seen = f"no {quantity} before {trade_date(own[hub])}, so earlier sums go without it"
            else:
                continue
            findings.append(Finding(Notice.OASIS_HUB.value, "SLD_REN_FCST", f"hub {hub}", "", seen))
    return findings
