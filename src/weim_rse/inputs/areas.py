"""The areas that a file may name: the seeds' and the user's."""

import csv
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Self

from weim_rse.inputs.findings import Fault, Unreadable
from weim_rse.inputs.words import folded
from weim_rse.layout import project_dir

FOOTPRINT = "WEIM"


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
        else:
            near = get_close_matches(key[:60], self.codes, n=1, cutoff=0.75)
            mend = f"if it is {self.codes[near[0]]}, write that; else " if near else ""
            mend += "add it to a balancing_areas file, or give it an alias in a mapping file"
        raise Unreadable(mend, Fault.AREA)
