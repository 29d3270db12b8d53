"""Choices, areas and flags."""

from weim_rse.inputs.areas import FOOTPRINT, Areas
from weim_rse.inputs.declaration import Column, Kind, Table
from weim_rse.inputs.findings import Unreadable
from weim_rse.inputs.words import folded

# Other words for a choice, in any column that has that choice.
_SYNONYMS = {
    "FMM": ("RTPD",),
    "FMM_ADVISORY": ("RTPD advisory", "advisory"),
    "up": ("upward", "upwards", "FRU"),
    "down": ("downward", "downwards", "dn", "FRD"),
    "capacity": ("capacity test", "bid range", "bid range capacity"),
    "flexibility": ("flexibility test", "flex", "flex ramp", "flexible ramp", "flexible ramping"),
}
_FLAGS = dict.fromkeys(("true", "t", "yes", "y", "1", "1.0"), True)
_FLAGS |= dict.fromkeys(("false", "f", "no", "n", "0", "0.0"), False)
_VERDICTS = {"fail": True, "failed": True, "pass": False, "passed": False}


def is_label(column: Column) -> bool:
    return column.kind in (Kind.AREA, Kind.CHOICE)


def allowed_labels(table: Table, column: Column, areas: Areas) -> list[str]:
    """The values of a choice or area column, as they are stored."""
    if column.kind is Kind.CHOICE:
        return list(column.choices)
    return sorted({*areas.codes.values(), *[FOOTPRINT] * _has_footprint(table)})


def parse_label(table: Table, column: Column, areas: Areas, text: str) -> str:
    if column.kind is Kind.AREA:
        return areas.code(text, allow_footprint=_has_footprint(table))
    spellings = {folded(word): c for c in column.choices for word in _SYNONYMS.get(c, ())}
    spellings |= {folded(alias): choice for alias, choice in column.aliases.items()}
    spellings |= {folded(choice): choice for choice in column.choices}
    if folded(text) not in spellings:
        choices = ", ".join(column.choices)
        raise Unreadable(f"write one of {choices}, or give it an alias in a mapping file")
    return spellings[folded(text)]


def parse_flag(column: Column, text: str) -> bool:
    words = _FLAGS | _VERDICTS if column.name == "is_failed" else _FLAGS
    if text.lower() not in words:
        raise Unreadable("write yes or no")
    return words[text.lower()]


def _has_footprint(table: Table) -> bool:
    """The market reports the footprint's uncertainty, which is no sum of the areas'."""
    return table.name == "reported_uncertainty"
