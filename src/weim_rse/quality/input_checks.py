"""The checks on the inputs. They read only what the loader recorded, never the rows themselves."""

from dataclasses import dataclass

from weim_rse.inputs.findings import EXAMPLES, Fault, Notice
from weim_rse.quality.check import Check
from weim_rse.quality.series_checks import series_checks
from weim_rse.quality.witness_checks import witness_checks
from weim_rse.sql import Connection, literal

# What each finding means, and what is allowed instead.
_WORDS: dict[Fault | Notice, tuple[str, str]] = {
    Fault.FILE: ("A file cannot be read.", "a readable file"),
    Fault.VALUE: ("A value cannot be read.", "a readable value"),
    Fault.CLOCK: ("A time does not name one instant.", "a time with one meaning"),
    Fault.AREA: ("An area is not known.", "a known area"),
    Fault.GRID: ("A time is off the interval grid.", "a whole interval"),
    Fault.MAGNITUDE: ("A value is impossible.", "a possible value"),
    Fault.ORDER: ("A range ends before it starts.", "an end on or after the start"),
    Fault.CONFLICT: ("Two rows with one key differ, and nothing orders them.", "one value a key"),
    Notice.UNUSED_FILE: ("A file fits no input table, and was not read.", "a table's file"),
    Notice.UNUSED_RULE: ("A mapping rule fits no file. Check its pattern.", "a rule in use"),
    Notice.EMPTY_FILE: ("A file has no rows.", "at least one row"),
    Notice.SIMILAR_COLUMN: ("A column was not read, but may be misnamed.", "a known name"),
    Notice.INCOMPLETE_ROW: ("Rows lack a value that their kind needs.", "none"),
    Notice.PLACEHOLDER: ("Placeholder rows were left out.", "none"),
    Notice.MARKER: ("Values such as -9999 are, or may be, markers for missing values.", "none"),
    Notice.STAMP_SWITCH: (
        "A file's stamps seem to switch between interval starts and ends.",
        "one meaning",
    ),
    Notice.HOUR_25: (
        "The long autumn day is numbered 1 to 25 in a row, or may be. Check how it was read.",
        "1, 2, 25, 3",
    ),
    Notice.MENTION: (
        "A file mentions a zone or unit other than the one in which it was read.",
        "none",
    ),
    Notice.DISAGREEMENT: ("A file says one thing in two ways. Check which was read.", "none"),
    Notice.LEFT_OUT: ("Subtotals, opt-outs or rows that mean no limit were left out.", "none"),
    Notice.OASIS_OVERRIDDEN: (
        "Your own forecasts override OASIS's where both have a value.",
        "none",
    ),
    Notice.OASIS_SILENCE: (
        "OASIS had no transfer limit for any area for weeks, so the report has probably changed. "
        "Those days count as not known.",
        "under 14 days in a row",
    ),
    Notice.OASIS_REPLY: ("OASIS sent an error, not data. Download those days again.", "data"),
    Notice.OASIS_ROWS: ("OASIS rows that no calculation needs were left out.", "none"),
    Notice.OASIS_CODE: (
        "OASIS rows with an unknown code were left out. Add a new area to balancing_areas.",
        "known codes",
    ),
    Notice.OASIS_HUB: (
        "A trading hub is absent at first. Unless it was new then, download it too.",
        "all three hubs",
    ),
}
# Found in nearly every download, so they are summed over the files.
_COUNTED = (Notice.OASIS_ROWS, Notice.OASIS_CODE)


@dataclass(frozen=True)
class _FindingCheck(Check):
    """No file may have a finding of this kind."""

    allowed: str = ""

    @property
    def bound(self) -> str:
        return self.allowed


def input_checks(connection: Connection, *, quoting: bool = False) -> list[Check]:
    """The checks that apply to what is loaded in the `raw` schema.

    Unless `quoting`, a warning holds no text from a cell, and so can be published.
    """
    found = connection.execute(
        "select distinct check_name, table_name from raw.input_findings order by all"
    ).fetchall()
    checks: list[Check] = []
    for kind, (meaning, allowed) in _WORDS.items():
        tables = [table for name, table in found if name == kind.value]
        is_fault = isinstance(kind, Fault)
        for table in tables or [None]:
            checks.append(
                _FindingCheck(
                    kind.value,
                    table or "input files",
                    "blocking" if is_fault else "warning",
                    meaning,
                    _query(kind, table, quoting or is_fault, is_gauged=is_fault and not tables),
                    highest=0,
                    allowed=allowed,
                )
            )
    return checks + series_checks() + witness_checks()


def _query(kind: Fault | Notice, table: str | None, quoting: bool, *, is_gauged: bool) -> str:
    shown = "place, seen" if quoting else "'' as place, public as seen"
    of_kind = f"""
        from (select check_name, table_name, file, row_count, rowid as position, {shown}
            from raw.input_findings) as findings
        where check_name = '{kind.value}'"""
    if is_gauged:
        return f"select 'all files' as key, count(*) as value {of_kind}"
    own = f"{of_kind} and table_name is not distinct from {literal(table) if table else 'null'}"
    if kind in _COUNTED:
        return f"""
            select min(file) || if(count(distinct file) = 1, '',
                    format(' and {{:,}} more files', count(distinct file) - 1)) as key,
                sum(row_count) as value, format('{{:,}} {{}}', value::bigint, findings.seen) as seen
            {own}
            group by findings.seen"""
    # A finding about a whole file counts even where the file has no rows.
    return f"""
        select concat_ws(', ', file, nullif(place, '')) as key,
            greatest(row_count, 1) as value, position,
            seen || if(row_count > {EXAMPLES} and place <> '',
                format(' ({{:,}} such rows)', row_count), '') as seen
        {own}"""
