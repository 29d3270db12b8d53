"""The areas, choices and flags that a cell may name. Areas are the seeds' and the user's."""

import csv
import re
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Self

from weim_rse.inputs.declaration import Column, Kind, Table
from weim_rse.inputs.findings import Fault, Unreadable
from weim_rse.inputs.words import folded
from weim_rse.layout import project_dir

FOOTPRINT = "WEIM"
# Other words for a choice, in any column that has that choice.
_SYNONYMS = {
    "FMM": ("RTPD",),
    "FMM_ADVISORY": ("RTPD advisory", "advisory"),
    "opt_in": ("opted in", "in", "yes", "y", "true"),
    "opt_out": ("opted out", "out", "no", "n", "false"),
    "up": ("upward", "upwards", "FRU"),
    "down": ("downward", "downwards", "dn", "FRD"),
    "capacity": ("capacity test", "bid range", "bid range capacity"),
    "flexibility": ("flexibility test", "flex", "flex ramp", "flexible ramp", "flexible ramping"),
}
_FLAGS = dict.fromkeys(("true", "t", "yes", "y", "1", "1.0"), True)
_FLAGS |= dict.fromkeys(("false", "f", "no", "n", "0", "0.0"), False)
_VERDICTS = {"fail": True, "failed": True, "pass": False, "passed": False}


def seed_rows(name: str) -> list[dict[str, str]]:
    with (project_dir() / "seeds" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@dataclass(frozen=True)
class Areas:
    # Each is keyed by a folded spelling, and gives an area's code.
    codes: dict[str, str]
    parts: dict[str, str]
    # CISO's trading hubs, by their own codes.
    hubs: dict[str, str]

    @classmethod
    def known(cls, supplied: Iterable[tuple[str, str | None]] = ()) -> Self:
        """The built-in areas and these codes and names. A code beats any name or alias."""
        aliases = seed_rows("area_aliases")
        own = sorted(supplied, key=str)
        named = [(row["baa"], row["name"]) for row in seed_rows("balancing_areas")]
        codes = {folded(name): code for code, name in own if name}
        codes |= {folded(r["alias"]): r["baa"] for r in aliases if r["kind"] == "name"}
        codes |= {folded(name): code for code, name in named}
        codes |= {folded(code): code for code, _ in [*own, *named]}
        parts = {folded(r["alias"]): r["baa"] for r in aliases if r["kind"] in ("part", "hub")}
        hubs = {folded(r["alias"]): r["alias"] for r in aliases if r["kind"] == "hub"}
        return cls(codes, parts, hubs)

    def new_code(self, text: str) -> str:
        """The code of a row of `balancing_areas`, which may be a built-in area's or a new one."""
        if folded(text) in (folded(FOOTPRINT), "all", ""):  # A study's average is ALL.
            raise Unreadable(
                f"choose a code of letters, other than {FOOTPRINT} and ALL", Fault.AREA
            )
        if ": " in text:
            raise Unreadable("this is a note, not a code; remove the row", Fault.AREA)
        return self.codes.get(folded(text), text.upper())

    def is_ciso_utility(self, text: str) -> bool:
        """Beside one of these, `PGE` is Pacific Gas and Electric and not Portland."""
        key = folded(text)
        return key not in self.codes and bool(re.fullmatch("(sce|sdg&?e|vea|mwd)(tac)?", key))

    def code(self, text: str, *, allow_footprint: bool = False) -> str:
        key = folded(text)
        if key in self.codes:
            return self.codes[key]
        if key == folded(FOOTPRINT):
            if allow_footprint:
                return FOOTPRINT
            mend = "the footprint is summed from its areas, so leave these rows out"
        elif key in self.parts:
            mend = f"this is only a part of {self.parts[key]}; supply that area's total"
        elif self.is_ciso_utility(text):
            mend = "this is only a part of CISO, and so is a PGE beside it; supply CISO's total"
        else:
            near = get_close_matches(key[:60], self.codes, n=1, cutoff=0.75)
            mend = f"if it is {self.codes[near[0]]}, write that; else " if near else ""
            mend += "add it to a balancing_areas file, or give it an alias in a mapping file"
        raise Unreadable(mend, Fault.AREA)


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
