"""Rules that relate the columns of one row."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from weim_rse.inputs.declaration import Kind, Table
from weim_rse.inputs.findings import Fault, Finding, Notice
from weim_rse.inputs.store.parquet import parquet_sql
from weim_rse.inputs.store.row_files import Part
from weim_rse.sql import Connection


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
        if isinstance(rule.kind, Notice):
            query = f"select count(*) from {parquet_sql([part.path])} where {rule.sql(part.stored)}"
            if count := connection.execute(query).fetchall()[0][0]:
                seen = f"{count:,} {rule.mend}"
                findings.append(Finding(rule.kind.value, None, "", "", seen, count))
    return findings


def must_be_filled(table: Table) -> set[str]:
    """A blank number, flag or note is only missing. Any other blank leaves a row meaningless."""
    may_be_missing = (Kind.NUMBER, Kind.FLAG, Kind.TEXT)
    columns = [*table.key, *(c for c in table.values if c.kind not in may_be_missing)]
    return {column.name for column in columns if not column.optional}
