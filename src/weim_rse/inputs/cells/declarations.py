"""The closed list of ways in which a file declares a zone or a unit. Nothing else decides.

1. A mapping, and a value's own offset or unit. These need no pattern here.
2. The edge of a column's own header, or its brackets: `header_zones` and `header_unit`.
3. A column that is named for it: `ZONE_COLUMN` and `UNIT_COLUMN`.
4. A title, a note or a name, or a part of one, that is wholly a statement: `stated_zones` and
   `stated_units`.

Any other zone or unit word is a mention, which can only give a warning.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache

from weim_rse.inputs.cells.zones import CITIES
from weim_rse.inputs.words import folded_header

# How many megawatts, or megawatt-hours, each is.
UNITS = {"kW": 0.001, "MW": 1.0, "GW": 1000.0, "kWh": 0.001, "MWh": 1.0, "GWh": 1000.0}
# The units of other columns, by the end of the column's name. None is not converted.
OTHER_UNITS: dict[str, dict[str, float | None]] = {
    "_minutes": {"min(ute)?s?": 1, "h|hrs?|hours?": 60, "s|secs?|seconds?": 1 / 60, "days?": 1440},
    "_per_min": {
        "mw ?(/|per)? ?min(ute)?|mw": 1,
        "mw ?(/|per)? ?(h|hr|hour)": 1 / 60,
        r"(%|pct|percent|p\.?u\.?|[kmg]w)( ?(of )?(p?max|cap\w*))?( ?(/|per) ?[\w -]+| sec)?": None,
    },
    "_per_mwh": {r"(\S+ ?(/|per) ?)?[kg]wh|(cents?|¢|mills?)( ?(/|per) ?\w+)?": None},
    "_mwh": {"mwh": 1, "kwh": 0.001, "gwh": 1000},
    "_usd": {r"\$? ?(000s?|thousands?|millions?)|\$ ?[km]m?|[km]\$": None},
    "_pct": {r"fraction|ratio|p\.?u\.?": None},
}
# These match a folded header. The unit column's first group is the column that it names, if any.
ZONE_COLUMN = re.compile(
    r"(local)?(time)?(zone|tz|(utc|gmt)offset|offsetfrom(utc|gmt))(hours|hrs|name|id|abbr\w*)?"
)
UNIT_COLUMN = re.compile(r"(.*?)(?:(?:eng|engineering)?units?(?:ofmeasure(?:ment)?)?|uom|measure)")

_REGION = "pacific|mountain|central|eastern|arizona"
_SURE_ZONE = (
    r"(?:utc|gmt) ?[+\u2212-] ?(?:1[0-4]|0?\d)(?::?[03]0)?(?!\d)|utc|gmt|zulu"
    r"|(?:coordinated )?universal(?: coordinated)? time(?: coordinated)?|greenwich(?: mean)? time"
    r"|[pmce][sd]t ?(?:/|or|and|&) ?[pmce][sd]t|[pm][sdp]t"
    rf"|(?:america|europe|etc)/(?:los |new )?[a-z]+(?:[+-]\d+)?|(?:us|canada)/(?:{_REGION})"
    rf"|(?:{_REGION})[ -]?(?:standard|daylight(?: savings?)?|prevailing)(?:[ -]?time)?"
    rf"|(?:{_REGION}|{'|'.join(CITIES)})[ -]?time"
)
# The others are also places and initials, so they count only where time is the subject.
_ZONE = rf"{_SURE_ZONE}|(?!(?-i:Est|est\.))[ce][sdp]t|[pmce]t|az|{_REGION}|ces?t|bst|ak[sd]t|hst"
_UNIT = r"a?(?:[kmg]w(?:(?<=mw)a|-?h(?:rs?|ours?)?)?|(?:kilo|mega|giga)watts?(?:[ -]?hours?)?)"
# Also rates, multiples and other quantities, none of which is converted.
_ANY_UNIT = (
    rf"(?:(?:000s?|thousands?)\W*(?:of )?)?{_UNIT}(?: ?(?:/|per) ?(?:\d+ )?\w+)?|[mk]var?h?|watts?"
    r"|(?<![^(\[])(?:%|wh?|000s?|thousands?)(?![^)\]])"
)

# Words that may stand between a header's zone or unit and its edge.
_BY_ZONE = (
    r"in|at|of|local|opr|operating|trad(?:e|ing)|date|day|dt|(?:date/?)?time(?:stamp)?|hour|hr|he"
    r"|hb|interval|number|(?:start|end|beginn?)(?:ing)?"
)
_BY_UNIT = r"in|avg|average|mean|net|total|sum|actual|values?|up|down|\d\d?(?:\W?min)?"

# A statement is a subject, a link and a zone or unit, between two punctuation marks.
_TIMES = (
    r"(?:all |the |dates? ?(?:and |& |/)?|interval |start )*"
    r"(?:time(?: ?stamp| ?zone)?|tz|hour(?:s? ending)?|date|interval)s?"
)
_VALUES = r"(?:(?:all |the )?(?:values|figures|data|numbers|quantities|amounts|units?|uom))"
_VERBS = "are|is|all|shown|given|reported|listed|expressed|stated|displayed|in|the|local|us"
_LINK = rf"(?:[ :=,\t\"]+(?:{_VERBS}))*[ :=,(\t\"]+"
_DASH = r" [-\u2013\u2014] "
_OPENS = rf"(?:^|[.,;:(\[|\"\t#*]|{_DASH}) *"
_CLOSES = rf" *(?:$|[.,;()\[\]|\"\t]|{_DASH})"
# With no subject, a word after a colon or in a cell of its own is some label's value.
_OPENS_ALONE = rf"(?:^[ \"#*,;\t]*|[(\[]|[.,;|] |{_DASH})(?:all )?(?:data )?(?:in )?"
_CLOSES_ALONE = rf"(?:\W*$|[)\]]?(?:[.,;] | [(|]|{_DASH})|[)\]][,\t]|(?<=time)[)\]])"
# A line that says when or whence the file was made, or explains an abbreviation, states nothing.
_ASIDE = re.compile(
    r"(?i)(?<![\d+-])\d\d?:\d\d|\b(refresh|export(ed| time| date)|generated|print|updat|creat"
    r"|download|retriev|extract|publish|modif|saved|issued|prepared|quer[iy]|snapshot|sync|source"
    r"|(last|report) (run|date|time)|run (at|on|date|time)|as of)"
    rf"|^\W*(\w{{2,3}}|{_UNIT})({_DASH}| ?[=\t])"
)
# In a name, the time of the export or a word such as `from` makes the next word a mention.
_NAME_BEFORE = re.compile(
    r"(?i)((?<!\d)\d{4}(\D?\d\d){4,5}"
    r"|\b(from|to|by|vs|no[nt]?|net|less|with(out)?|ex|(ex|in)cl\w*))\W*$"
)


def spaced(text: str) -> str:
    """`startUTC`, `UTCStart` and `start_utc` as two words, less what Windows adds to a zone."""
    text = re.sub(rf"(?i)\((utc|gmt)-0\d:00\) (?={_REGION})| ?\(us & canada\)", "", text[:1000])
    joints = r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})|_"
    return re.sub(rf"{joints}|(?i:(?<=[a-z])(?=(utc|gmt)$)|(?<=^utc|^gmt)(?=[a-z]))", " ", text)


def _unit_spaced(text: str) -> str:
    return re.sub(r"_|(?<=[a-z]{2})(?=[kKMG]W)", " ", text[:1000])


@cache
def _word(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z])({pattern})(?![a-z])", re.IGNORECASE)


def _at_edge(
    pattern: str, filler: str, header: str, *, may_lead: bool = True
) -> re.Match[str] | None:
    """In brackets, else at the end, else at the start of a header with no telling brackets."""
    word, gap, inside = _word(pattern).pattern, r"[^\w()\[\]/]", r"[^()\[\]]*"
    before, after = rf"(?:(?:{filler}){gap}+)*", rf"(?:{gap}+(?:{filler}))*"
    forms = (
        rf"[(\[](?:{inside}[,;])? *{before}{word}{after} *(?:[,;]{inside})?[)\]]",
        rf"{word}{after}{gap}*(?:[(\[].*)?$",
        rf"^{before}{word}(?!.*[(\[](?!(?:{filler})[)\]]))",
    )
    found = (re.search(form, header, re.IGNORECASE | re.DOTALL) for form in forms[: 2 + may_lead])
    return next(filter(None, found), None)


def header_zones(caption: str) -> list[str]:
    """A caption is one header or more, and any cell of the units row, with ` ; ` between."""
    found = (
        _at_edge(_ZONE, _BY_ZONE, header, may_lead=False) or _at_edge(_SURE_ZONE, _BY_ZONE, header)
        for header in map(spaced, caption.split(" ; "))
    )
    return list(dict.fromkeys(match[1] for match in found if match))


def header_unit(header: str, *, is_name: bool = False) -> tuple[str, str]:
    """The unit as it is written, and the rest. A resource's name may begin with `GW`."""
    header = header if is_name else _unit_spaced(header)
    found = _at_edge(_ANY_UNIT, _BY_UNIT, header.replace("_", " "), may_lead=not is_name)
    return (found[1], header[: found.start(1)] + header[found.end(1) :]) if found else ("", header)


def other_factor(name: str, header: str) -> float | None:
    """What turns the header's unit into that of a column which is not of megawatts."""
    units = next((units for end, units in OTHER_UNITS.items() if name.endswith(end)), {})
    pattern, header = "|".join(units), _unit_spaced(header)
    # A rate cannot be a part of a name, so it counts anywhere.
    rates = (match for match in _word(pattern).finditer(header) if "/" in match[1])
    found = units and (_at_edge(pattern, _BY_UNIT, header) or next(rates, None))
    factors = (f for form, f in units.items() if found and re.fullmatch(form, found[1].lower()))
    return next(factors, 1)


def unit_named(text: str) -> str | None:
    """One of UNITS; a blank for a unit that is not converted; None for what is no unit."""
    word = re.sub(r"(?i)^[(\[]|[)\]]$|\W*\b(avg|average)\b\W*", "", text.strip()).lower()
    word = re.sub(r"^([kmg]w)h ?(/|per) ?(h|hr|hour)$", r"\1", word)
    word = re.sub(r" ?(/|per) ?(interval|period|1?5 ?min)$", "", word)
    if not re.fullmatch(_UNIT, word):
        return "" if re.fullmatch(_ANY_UNIT, word) else None
    return f"{word.lstrip('a')[0].upper().replace('K', 'k')}W{'h' * ('h' in word)}"


def is_zone(text: str, *, is_sure: bool = False) -> bool:
    pattern = _word(_SURE_ZONE if is_sure else _ZONE)
    return bool(pattern.fullmatch(spaced(text).strip("()[] ")))


def stated_zones(notes: Iterable[str]) -> Iterator[str]:
    """A statement may also give `local`, or words that name no zone that we know."""
    standard = r"(?:local )?standard time|lst|no (?:dst|daylight(?: savings?)?(?: time)?)"
    for note in map(spaced, notes):
        found = _statements(_TIMES, rf"{_ZONE}|{standard}|local|prevailing", note)
        labelled = rf"{_OPENS}time ?zone *[:=] *([\w/+:-]+){_CLOSES}"
        yield from found or re.findall(labelled, note, re.IGNORECASE)
        yield from re.findall(rf"{_OPENS}({standard})(?={_CLOSES})", note, re.IGNORECASE)
        yield from _alone(rf"{_SURE_ZONE}|local(?: prevailing)?(?= time)", note)


def stated_units(notes: Iterable[str]) -> Iterator[tuple[str, bool]]:
    """Each unit, and whether a subject such as `All values` makes it hold for every column."""
    for note in notes:
        yield from ((unit, True) for unit in _statements(_VALUES, _UNIT, note[:1000]))
        yield from ((unit, False) for unit in _alone(_UNIT, note[:1000]))


def _statements(subject: str, pattern: str, note: str) -> list[str]:
    """But `Time (UTC): 16:00` labels a stamp."""
    word = rf"({pattern})(?: time)?(?: zone)?(?={_CLOSES})(?!\)[:,\t\" ]*\d)"
    return re.findall(f"{_OPENS}{subject}{_LINK}{word}", note, re.IGNORECASE)


def _alone(pattern: str, note: str) -> list[str]:
    form = f"(?i){_OPENS_ALONE}({pattern})(?: time)?(?={_CLOSES_ALONE})"
    return [] if _ASIDE.search(note) else re.findall(form, note)


def named(pattern: str, label: str) -> list[str]:
    """The words of a file's path that fit, between punctuation marks."""
    return [
        found[1]
        for name in re.split(r"/| \[", label)
        for found in _word(pattern).finditer(spaced(name))
        if not _NAME_BEFORE.search(found.string[: found.start()])
        and not re.match(r"(?i)\W+(to|vs|of|series)\b", found.string[found.end() :])
    ]


def named_zones(label: str) -> list[str]:
    return named(rf"{_SURE_ZONE}|(?:(?<=\btime )(?<!real.time )|(?<=\btz ))(?:{_ZONE})", label)


def named_units(label: str) -> list[str]:
    """Only at the end of the file's or worksheet's name, and not in an amount such as `50 MW`."""
    form = rf"(?i)(?<!\D\d)(?<!\D\d\d)(?<!\D\d\d\d)[ (.-]({_UNIT})[\W\d]*(?:\.[\w.]+)?\]?$"
    names = label.rpartition("/")[2].replace("_", " ").split(" [")
    return [unit for name in names for unit in re.findall(form, name)]


def mentioned_zones(text: str) -> list[str]:
    """Those that can be nothing but a zone."""
    pattern = rf"{_SURE_ZONE}|(?-i:[CE][SD]T)|(?<=\()(?:mt|mountain|arizona)(?=\))|mt(?=\.\w+$)"
    return _word(pattern).findall(spaced(text))


def mentioned_units(text: str) -> list[str]:
    """Not in a price, nor in an amount such as `5 GW`."""
    others = rf"(?i)(/|\bper |(?<![\d-])\d{{1,3}}(?:[.,]\d+)* ?){_UNIT}"
    return _word(_UNIT).findall(re.sub(others, "", _unit_spaced(text)))


def without_unit(text: str) -> str:
    return _word(rf"{_UNIT}(?:/hr?)?").sub("", _unit_spaced(text))


def without_zone(text: str) -> str:
    return _word(rf"{_ZONE}|local(?: prevailing)?").sub("", spaced(text))


@lru_cache(maxsize=2**14)
def header_stem(text: str) -> str:
    """`Load (kW)` is `load`, and `Start (Mountain time)` is `start`."""
    return folded_header(without_zone(without_unit(text)))
