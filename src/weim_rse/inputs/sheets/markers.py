"""What historians write for a missing reading. None of it is a number of megawatts."""

from weim_rse.inputs.declaration import Column, Kind, Table, is_limit
from weim_rse.inputs.findings import Finding, Notice, Own, counted, quoted, warning
from weim_rse.inputs.open.mapping import Rule
from weim_rse.inputs.store.row_files import Part, Series, parquet_sql
from weim_rse.sql import Connection

STATES = (
    r"^\W*(\d+\W+)?(bad( input| data)?|no (good )?data|i/o timeout|(comm|calc) fail(ed)?|shutdown"
    r"|pt created|scan off|intf shut|not connect(ed)?|missing|(over|under) ?range|configure"
    r"|out of serv(ice)?|arc off-?line|no (sample|result)|unit down|equip fail|scan timeout"
    r"|inp outrange|invalid data|set to bad|tag not found|access denied)\b"
)
_NEGATIVE = [-9999, -9999.9, -9999.99, -9999.999, -32767, -32768, -99999, -99999.9, -99999.99]
_NEGATIVE += [-999999, -9999999]
# Real values too, for a transfer or a large area's load.
_DOUBTFUL = [-999, -999.9, -999.99, 9999, 9999.9, 9999.99, -8888, 32767]
# A limit of this size, in the direction that it leaves open, means that there is none.
NO_LIMIT = [9999, 9999.9, 9999.99, 99999, 99999.9, 99999.99, 999999, 9999999]


def markers(table: Table, column: Column, rule: Rule, *, is_scaled: bool = False) -> list[float]:
    """The numbers that mean a missing value in this column, unless its aliases say otherwise."""
    found = list(_NEGATIVE) if column not in table.key else []
    if _is_a_flow(column) and not is_scaled and column.name not in rule.flip_sign:
        found += [99999, 99999.9, 99999.99, 999999]
        found += [-999, -999.9, -999.99] * (column.bounds is not None and column.bounds[0] >= -1000)
    is_flipped = column.name in rule.flip_sign or rule.scale.get(column.name) == -1
    if is_limit(column.name) and is_flipped:
        found = [marker for marker in found if -marker not in NO_LIMIT]
    aliases = rule.aliases.get(column.name, {})
    return [float(marker) for marker in found if str(marker) not in aliases]


def marker_finding(name: str, counts: dict[str, int]) -> Finding:
    count = sum(counts.values())
    template = (
        '{:,} of {} in {}, read as missing; in a mapping file, the alias "" confirms it, and a '
        "number as its own alias keeps it"
    )
    cells = ", ".join(map(quoted, sorted(counts)[:3]))
    return warning(Notice.MARKER, template, count, cells, Own(name), rows=count)


def doubtful_markers(
    connection: Connection, table: Table, part: Part, series: list[Series]
) -> list[Finding]:
    """A value such as -999 is kept, with a warning if its area's others are under half its size."""
    findings = []
    for name in (column.name for column in table.values if _is_a_flow(column) and part.areas):
        if not any(value in _DOUBTFUL for s in series for value in s.extremes.get(name, ())):
            continue
        for baa, values, count in connection.execute(f"""
            select baa, list_sort(list(distinct {name}) filter (is_odd)), count_if(is_odd)
            from (select *, {name} in {_DOUBTFUL} as is_odd from {parquet_sql([part.path])})
            group by baa
            having max(abs({name})) filter (not is_odd) < max(abs({name})) filter (is_odd) / 2
            order by baa
            """).fetchall():
            shown = ", ".join(f"{value:g}" for value in values)
            template = (
                "{:,} of {} in {} of {}, far from its other values, and kept; if it marks a "
                'missing value, give it the alias "" in a mapping file'
            )
            findings += counted(Notice.MARKER, template, count, shown, Own(name), Own(baa))
    return findings


def _is_a_flow(column: Column) -> bool:
    is_power = column.kind is Kind.NUMBER and column.name.endswith("mw")
    return is_power and not is_limit(column.name)
