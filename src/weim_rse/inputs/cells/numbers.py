"""Numbers, as SQL: most cells of a column differ, so Python would be too slow."""

from collections.abc import Mapping

from weim_rse.inputs.words import MISSING, SPACES
from weim_rse.sql import Connection, literal

_MINUS = "\N{MINUS SIGN}\N{EN DASH}\N{HYPHEN}\N{NON-BREAKING HYPHEN}"
_GAPS = " '\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}\N{RIGHT SINGLE QUOTATION MARK}"
_UNITS = {"_usd_per_mwh": r"\$|/mwh", "_usd": r"\$", "_mw": "mw$", "_mwh": "mwh$", "_pct": "%$"}

# One separator before three digits is a decimal mark to some and a thousands mark to others.
_EITHER = "'[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}'"


def trimmed(cell: str) -> str:
    return f"trim({cell}, {literal(SPACES)})"


def is_missing_sql(cell: str) -> str:
    return f"coalesce(lower({trimmed(cell)}) in ({', '.join(map(literal, sorted(MISSING)))}), true)"


def _bare(cell: str, name: str) -> str:
    """The text without its unit, and with a leading hyphen for any way of writing a minus."""
    text = f"translate(lower({trimmed(cell)}), '{_MINUS}', '{'-' * len(_MINUS)}')"
    unit = next((pattern for suffix, pattern in _UNITS.items() if name.endswith(suffix)), "^'")
    pattern = literal(f"^'|{unit}")
    text = trimmed(f"regexp_replace({text}, {pattern}, '', 'g')")
    return rf"regexp_replace({text}, '^\( *(.*?) *\)$|^([0-9.,].*)-$|^- +(.*)$', '-\1\2\3')"


def _form(decimal: str) -> str:
    group = "." if decimal == "," else ","
    whole = f"([0-9]+|[1-9][0-9]{{0,2}}([{group}{_GAPS}][0-9]{{3}})+)"
    return literal(f"[+-]?({whole}([{decimal}][0-9]*)?|[{decimal}][0-9]+)(e[+-]?[0-9]+)?")


def number_sql(cell: str, name: str, decimal: str | None) -> str:
    """The cell's value. Null if it is missing, unreadable, or hangs on an unknown decimal mark."""
    mark = decimal or "."
    bare = _bare(cell, name)
    dropped = ("." if mark == "," else ",") + _GAPS
    is_certain = "true" if decimal else f"not regexp_full_match({bare}, {_EITHER})"
    plain = "-?[0-9]+" + (f"([{mark}][0-9]+)?" if decimal else "")
    pointed = cell if mark == "." else f"replace({cell}, ',', '.')"
    return f"""case
        when regexp_full_match({cell}, '{plain}') then try_cast({pointed} as double)
        when regexp_full_match({bare}, {_form(mark)}) and {is_certain}
            then try_cast(translate({bare}, {literal(mark + dropped)}, '.') as double) end"""


def mend_sql(cell: str, name: str, decimal: str | None) -> str:
    """Why a cell that is not missing gave no number."""
    mark = "comma" if decimal == "," else "point"
    return f"""if(regexp_full_match({_bare(cell, name)}, {_EITHER}),
        'the mark may be a decimal or a thousands mark; set `decimal` in a mapping file',
        'not a number with a decimal {mark}; write only the number, or leave the cell blank')"""


def decimal_marks(
    connection: Connection, cells: Mapping[str, str], separator: str
) -> dict[str, str | None]:
    """Each column's decimal mark: by its own values, else the file's, else the file's separator."""
    if not cells:
        return {}
    commas = " or ".join(f"contains({cell}, ',')" for cell in cells.values())
    if separator != ";" and not connection.sql(f"from cells where {commas} limit 1").fetchall():
        return dict.fromkeys(cells, ".")
    own: dict[str, str | None] = {}
    for name, cell in cells.items():
        point, comma = connection.execute(f"""
            select count(*) filter (point and not comma), count(*) filter (comma and not point)
            from (
                select regexp_full_match(bare, {_form(".")}) as point,
                    regexp_full_match(bare, {_form(",")}) as comma
                from (select {_bare("cell", name)} as bare
                    from (select distinct {cell} as cell from cells))
            )""").fetchall()[0]
        own[name] = None if not point and not comma else "." if point >= comma else ","
    shown = {mark for mark in own.values() if mark}
    usual = shown.pop() if len(shown) == 1 else "." if not shown and separator == "," else None
    return {name: mark or usual for name, mark in own.items()}
