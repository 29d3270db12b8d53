"""What a release holds, read so that an older release, with fewer columns, also answers."""

import json
import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from weim_rse.analyst.warnings import Warned, warnings_of
from weim_rse.sql import Connection, identifier

Row = dict[str, Any]


@dataclass(frozen=True)
class Contents:
    connection: Connection
    # The name of an attached release. By default, the connection's own.
    database: str | None = None

    def table(self, name: str) -> str:
        return ".".join(map(identifier, filter(None, (self.database, name))))

    def rows(self, sql: str, **values: Any) -> list[Row]:
        """A query's rows. It takes those of the `values` that it names, as `$name`."""
        used = {name: value for name, value in values.items() if re.search(rf"\${name}\b", sql)}
        cursor = self.connection.execute(sql, used)
        names = [column[0] for column in cursor.description]
        return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]

    @cached_property
    def columns(self) -> dict[str, dict[str, str]]:
        """Each table's columns, in order, with their types."""
        tables: dict[str, dict[str, str]] = {}
        for table, column, kind in self.connection.execute(
            "select table_name, column_name, data_type from duckdb_columns() "
            "where database_name = coalesce(?, current_database()) and not internal "
            "order by table_name, column_index",
            [self.database],
        ).fetchall():
            tables.setdefault(table, {})[column] = kind
        return tables

    def column(self, table: str, name: str, otherwise: str) -> str:
        """SQL for a column, or for what stands in for it in a release without it."""
        return name if name in self.columns.get(table, {}) else otherwise

    @cached_property
    def release(self) -> Row:
        return self.rows(f"from {self.table('release')}")[0]

    @property
    def settings(self) -> dict[str, Any]:
        return dict(json.loads(self.release["settings"]))

    @property
    def is_monitor_only(self) -> bool:
        """Whether it holds the monitor's record and no input at all."""
        return not self.release["is_synthetic"] and not json.loads(self.release["input_hashes"])

    @cached_property
    def statuses(self) -> dict[str, Row]:
        rows = self.rows(f"from {self.table('dq_table_status')} order by table_name")
        return {row["table_name"]: row for row in rows}

    def named_in(self, sql: str) -> set[str]:
        """The tables whose names a query holds."""
        return set(re.findall(r"\w+", sql.lower())) & self.columns.keys()

    def has_rows(self, table: str) -> bool:
        return table in self.columns and bool(
            self.rows(f"select 1 from {self.table(table)} limit 1")
        )

    @cached_property
    def warnings(self) -> list[Warned]:
        failed = f"from {self.table('dq_results')} where not is_passed order by row_key"
        return warnings_of(self.rows(failed))

    def areas(self) -> list[str]:
        """The areas that the inputs gave figures for."""
        tables = [
            f"select distinct baa from {self.table(name)}"
            for name, columns in self.columns.items()
            if "baa" in columns
            and (name.startswith("rpt_") or name in ("fct_forecasts", "fct_test_results"))
            and not name.startswith("rpt_monitor")
        ]
        found = {row["baa"] for row in self.rows(" union ".join(tables))} if tables else set()
        return sorted(found - {"WEIM", "ALL", None})

    def monthly_costs_sql(self) -> str:
        """The lowest, highest and likely cost of assistance energy, by area and month."""
        table = "rpt_assistance_energy"
        low, high = (self.column(table, f"cost_{end}_usd", "cost_usd") for end in ("low", "high"))
        in_doubt = self.column(table, "undetermined_intervals", "0")
        likely = self.column(table, "likely_cost_usd", "null")
        # An area that never failed has nulls.
        return f"""
            select baa, period_start, coalesce({low}, known_cost_usd, 0) as low,
                coalesce({high}, if(failed_intervals + {in_doubt} = 0, 0, null)) as high,
                coalesce({likely}, if(low = high, low, null)) as likely
            from {self.table(table)} where period_type = 'month'"""
