"""Compares each published table, whatever its name, with the same table made from less data.

A row is marked if it has a caveat, or says that it is not complete. On any other row each answer
must be null or the same, and each range must hold the whole's. A count may fall where the row
counts more as unknown. The small demo's samples are all thin, so that caveat marks nothing there.
"""

import re
from dataclasses import dataclass

from weim_rse.quality.suites import read_suites

TOLERANCE = 0.002
THIN = "select flag from whole.dim_caveats where caveat = 'thin sample'"
DEMO_AREAS = "('CISO', 'EPE', 'IPCO', 'NEVP', 'PACW', 'WEIM', 'ALL')"
# Tables about the inputs or the calendar, and best guesses.
NOT_ANSWERS = re.compile(r"dq_.*|dim_.*|release|.*_failure_causes.*")
# Columns that say where an answer came from or what it lacks.
UNKNOWNS = re.compile(
    r"(undetermined|unevaluated|unknown|unsized|unmetered)_\w*(intervals|hours|tests)"
)
NOT_FIGURES = re.compile(
    r"caveat.*|null_reason|reason|basis|area_name|is_(synthetic|complete|certain|invalid)"
    r"|(completeness|window|season)_pct|(reported|computed|sample)_(intervals|hours)"
    rf"|(tested|member)_areas|{UNKNOWNS.pattern}"
    # Best guesses, and figures that learn from every earlier day, and so move with a small gap.
    r"|.*likely.*|estimated_.*|.*calibrated_mw|allowance_.*|ramp_to_hold_mw"
)
MARKED_ELSEWHERE = {
    # Our methods stand beside the market's own figure, with their caveat in fct_uncertainty_fits.
    "fct_uncertainty": "ours.method = 'reported' and theirs.method = 'reported'",
    # The resources are published for failures, whose marks are in fct_test_results.
    "fct_resource_capability": "theirs.is_there is null",
}
COUNTS = ("BIGINT", "INTEGER")


@dataclass
class Comparison:
    connection: object
    table: str
    types: dict
    # Relations: the table from less data, and from the whole.
    ours: str
    theirs: str

    @classmethod
    def of_releases(cls, connection):
        """Of the attached databases `part` and `whole`, in the demo's areas."""
        for table, types in _tables(connection):
            where = f"where baa in {DEMO_AREAS}" if "baa" in types else ""
            yield cls(connection, table, types, f"(from part.{table} {where})", f"whole.{table}")

    @classmethod
    def of_twins(cls, connection, but=()):
        """Of the areas X_C and X_W in `part`."""
        for table, types in _tables(connection):
            if "baa" in types:
                sides = (
                    f"""(select * replace (baa[:-3] as baa) from part.{table}
                        where ends_with(baa, '{end}') and baa[:-3] not in {list(but)})"""
                    for end in ("_C", "_W")
                )
                yield cls(connection, table, types, *sides)

    def key(self):
        """The declared key, or else the first columns: tables put their grain first."""
        if (suite := read_suites().get(self.table)) and suite.key:
            return suite.key
        labels = list(self.types)
        for size in range(1, len(labels) + 1):
            repeated = f"from {{}} group by {', '.join(labels[:size])} having count(*) > 1"
            if not any(self._exists(repeated.format(s)) for s in (self.theirs, self.ours)):
                return labels[:size]
        raise AssertionError(f"Give {self.table} a key in expectations.")

    def is_reached(self):
        return self._exists(f"from (from {self.theirs} except from {self.ours})")

    def faults(self):
        """Each column that changes without a mark, with a row in which it does."""
        key = self.key()
        figures = [name for name in self.types if name not in key]
        checks = {n: self._differs(n) for n in figures if not NOT_FIGURES.fullmatch(n)}
        if "baa" in key:
            checks["a row that the whole lacks"] = "theirs.is_there is null"
        row = f"concat_ws(' ', {', '.join(f'ours.{name}' for name in key)})"
        found = self.connection.execute(f"""
            select {", ".join(f"min({row}) filter (where {check})" for check in checks.values())}
            from {self.ours} as ours
            left join (select *, true as is_there from {self.theirs}) as theirs
                on {" and ".join(f"ours.{n} is not distinct from theirs.{n}" for n in key)}
            where ({self._is_marked()}) is not true""").fetchall()[0]
        return {name: row for name, row in zip(checks, found, strict=True) if row is not None}

    def _is_marked(self):
        marks = [MARKED_ELSEWHERE.get(self.table, "false")]
        if "caveat_flags" in self.types:
            marks.append(f"(ours.caveat_flags & ~coalesce(theirs.caveat_flags & ({THIN}), 0)) != 0")
        if "is_complete" in self.types:
            marks.append("ours.is_complete is false")
        return " or ".join(marks)

    def _differs(self, name):
        ours, theirs = f"ours.{name}", f"theirs.{name}"
        if self.types[name] not in ("DOUBLE", *COUNTS):
            return f"theirs.is_there and nullif({ours}::varchar, 'unknown') != {theirs}::varchar"
        if re.search("_low_|_low$", name):
            return f"{ours} > {theirs} + {TOLERANCE}"
        if re.search("_high_|_high$", name):
            return f"{ours} < {theirs} - {TOLERANCE}"
        unknowns = [f"ours.{n} > theirs.{n}" for n in self.types if UNKNOWNS.fullmatch(n)]
        if self.types[name] in COUNTS and unknowns:
            return f"{ours} > {theirs} or ({ours} < {theirs} and not ({' or '.join(unknowns)}))"
        return f"abs({ours} - {theirs}) > {TOLERANCE}"

    def _exists(self, rows):
        return self.connection.execute(f"select exists (select 1 {rows})").fetchall()[0][0]


def _tables(connection):
    return [
        (table, dict(columns))
        for table, columns in connection.sql("""
            select table_name, list((column_name, data_type) order by column_index)
            from duckdb_columns() where database_name = 'part' and schema_name = 'main'
            group by table_name order by table_name""").fetchall()
        if not NOT_ANSWERS.fullmatch(table)
    ]
