"""The zone and the unit that a header, a title or a name may hold among its other words."""

import re
from functools import lru_cache

from weim_rse.inputs.words import folded_header

_REGION = "pacific|mountain|central|eastern|arizona"
# A `weak` word is also a place or an abbreviation, so it names a zone only where time is meant.
ZONE = re.compile(
    rf"""(?<![a-z])(?:
        (?:utc|gmt)-0\d:00\)\ (?:{_REGION})(?:\ time)?  # As Windows lists them.
        | (?:utc|gmt)\ ?[+\N{{MINUS SIGN}}-]\ ?(?:1[0-4]|0?\d)(?::?[03]0)?(?!\d) | utc | gmt | zulu
        | [pmce][sd]t\ ?(?:/|or|and|&)\ ?[pmce][sd]t | [pm][sdp]t
        | (?:america|europe|etc)/(?:los\ |new\ )?[a-z]+(?:[+-]\d+)? | (?:us|canada)/(?:{_REGION})
        | (?:{_REGION})[\ -]?(?:(?:standard|daylight|prevailing)(?:[\ -]?time)?|time)
        | (?P<weak>[ce][sdp]t|[pmce]t|az|{_REGION}|ces?t|bst|ak[sd]t|hst)
    )(?![a-z])""",
    re.IGNORECASE | re.VERBOSE,
)
LOCAL = re.compile(r"(?<![a-z])local(?: prevailing)?(?![a-z])", re.IGNORECASE)
_UNIT = re.compile(
    r"(?:(?<![a-z])a?|(?-i:(?<=[a-z])(?=[kKMG]W)))"
    r"(?:([kmg])w(?:(?<=mw)a|([/-]?h(?:rs?)?))?"
    r"|([kmg])(?:ilo|ega|iga)watts?([ -]?hours?)?)(?![a-z])",
    re.IGNORECASE,
)
# How many megawatts, or megawatt-hours, each is.
UNITS = {"kW": 0.001, "MW": 1.0, "GW": 1000.0, "kWh": 0.001, "MWh": 1.0, "GWh": 1000.0}


def spaced(text: str) -> str:
    """`startUTC` and `start_utc` as two words."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])|_|(?i:(?<=[a-z])(?=(utc|gmt)$))", " ", text)


def unit_in(text: str) -> str:
    """One of UNITS, or a blank."""
    found = _UNIT.search(text)
    if not found:
        return ""
    prefix = (found[1] or found[3]).upper().replace("K", "k")
    return f"{prefix}W{'h' * bool(found[2] or found[4])}"


def is_unit(text: str) -> bool:
    return bool(unit_in(text)) and folded_header(without_unit(text)) in ("", "avg", "average")


def without_unit(text: str) -> str:
    return _UNIT.sub("", text)


def without_zone(text: str) -> str:
    return LOCAL.sub("", ZONE.sub("", spaced(text)))


@lru_cache(maxsize=2**14)
def header_stem(text: str) -> str:
    """`Load (kW)` is `load`, and `Start (Mountain time)` is `start`."""
    return folded_header(without_zone(without_unit(text)))
