"""Shows the input checks what staging will make of the OASIS readings.

The checks run before any model, and in `weim check` with no dbt at all. So the SQL of
`models/staging/oasis` is run here too, on the days that changed. No model reads the result.
"""

from dataclasses import replace
from functools import partial
from pathlib import Path

from jinja2 import StrictUndefined, Template

from weim_rse.inputs.areas import Areas
from weim_rse.inputs.findings import EXAMPLES, Fault, Finding, Notice, printable
from weim_rse.inputs.merge.duplicates import Merged
from weim_rse.inputs.oasis.reports import READINGS
from weim_rse.inputs.store.cache import Cache, Entry, identity
from weim_rse.inputs.store.row_files import (
    Part,
    batches,
    on_days_sql,
    rows_sql,
    trade_date,
    write_part,
)
from weim_rse.inputs.tables import input_tables
from weim_rse.layout import project_dir
from weim_rse.sql import Connection, literal

# The input tables that OASIS adds to, each with its model.
MODELS = {
    "forecasts": "stg_oasis_forecasts",
    "market_results": "stg_oasis_posted_transfers",
    "reported_requirements": "stg_oasis_requirements",
    "reported_uncertainty": "stg_oasis_uncertainty",
    "transfer_limits": "stg_oasis_limits",
}

# Where the user's figure wins and may differ: OASIS's transfers leave out base transfers, and which
# load forecast a run used is inferred.
_OWN_WINS = {
    "market_results": ("net_transfer_mw", "true"),
    "forecasts": ("load_mw", "run in ('T-75', 'T-55')"),
}

# Solar or wind, a hub, and the first time that the hub has it, in seconds since 1970.
HubStart = tuple[str, str, int]


def preview(
    connection: Connection, cache: Cache, readings: Merged, supplied: dict[str, Merged]
) -> Entry:
    """The rows that the readings add to each table, given the user's own."""
    summary = readings.summary_sql()
    whole = Entry()
    if summary is None:
        return whole
    starts: list[HubStart] = connection.execute(f"""
        select kind, hub, epoch(min(first_start))::bigint from ({summary})
        where hub is not null group by all order by all""").fetchall()
    whole.findings += _late_hubs(starts)
    models = {table: _model_sql(model) for table, model in MODELS.items()}
    all_days = {day for part in readings.own for day, _ in part.days}
    for days, holders in batches(readings.own, all_days):
        own = {
            name: [
                part
                for part in supplied[name].own
                if column in part.filled and not set(days).isdisjoint(day for day, _ in part.days)
            ]
            for name, (column, _) in _OWN_WINS.items()
        }
        holders += [part for parts in own.values() for part in parts]
        made_from = ("preview", models, days, starts, [identity(part) for part in holders])
        make = partial(_preview, connection, models, readings, own, days, starts)
        entry = cache.get(made_from, make)
        whole.parts += entry.parts
        whole.findings += entry.findings
    return whole


def _model_sql(name: str) -> str:
    text = (project_dir() / "models/staging/oasis" / f"{name}.sql").read_text(encoding="utf-8")
    template = Template(text, undefined=StrictUndefined)
    return template.render(source=lambda *_: "batch_readings", config=lambda **_: "")


def _preview(
    connection: Connection,
    models: dict[str, str],
    readings: Merged,
    own: dict[str, list[Part]],
    days: list[int],
    starts: list[HubStart],
    folder: Path,
) -> Entry:
    on_days = on_days_sql(READINGS, days)
    # A hub is due from its first row on, which may lie before these days.
    firsts = "".join(
        f""" union all by name select * from (
            select to_timestamp({start}) as interval_start, 'SLD_REN_FCST' as report,
                {literal(kind)} as kind, {literal(hub)} as hub, false as is_superseded
        ) where not {on_days}"""
        for kind, hub, start in starts
    )
    connection.execute(f"""
        create or replace temp view batch_readings as
        select * from ({readings.rows_sql(set(days))}) where {on_days} {firsts}""")
    entry = Entry()
    for name, model in models.items():
        table = input_tables()[name]
        connection.execute(f"create or replace temp table posted as from ({model}) where {on_days}")
        known = {"published_at", "source_file", *(column.name for column in table.columns)}
        columns = [column for column in connection.table("posted").columns if column in known]
        if name == "market_results":
            entry.findings += _disputed_ties(connection)
            columns += ["transfer_mw as net_transfer_mw", "true as has_net_transfer_mw"]
        query = f"select {', '.join(columns)} from posted"
        if own.get(name):
            column, condition = _OWN_WINS[name]
            query += f""" anti join (
                from ({rows_sql(table, own[name], with_claims=True)})
                where fills_{column} and {condition} and {on_days}
            ) using ({", ".join(key.name for key in table.key)})"""
        if connection.sql(f"{query} limit 1").fetchall():
            part = write_part(connection, table, query, folder / f"{name}.parquet", "")
            entry.parts.append(replace(part, is_patchy=True))
    connection.execute("drop table posted; drop view batch_readings")
    return entry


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


def _late_hubs(starts: list[HubStart]) -> list[Finding]:
    """Before a hub's first value the sum goes without it, which is right only if it was new."""
    findings = []
    for kind in sorted({kind for kind, _, _ in starts}):
        own = {hub: start for name, hub, start in starts if name == kind}
        quantity = f"{kind.lower()}_mw"
        for hub in Areas.known().hubs.values():
            if hub not in own:
                seen = f"no {quantity} at all, so the sum goes without it"
            elif own[hub] > min(own.values()):
                seen = f"no {quantity} before {trade_date(own[hub])}, so earlier sums go without it"
            else:
                continue
            findings.append(Finding(Notice.OASIS_HUB.value, "SLD_REN_FCST", f"hub {hub}", "", seen))
    return findings
