"""Mapping files: how to read an export whose columns or values are not ours."""

import codecs
import math
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

import yaml

from weim_rse.errors import WeimError
from weim_rse.inputs import limits
from weim_rse.inputs.cells.zones import zone_named
from weim_rse.inputs.findings import Unreadable, printable
from weim_rse.inputs.oasis.reports import REPORTS
from weim_rse.inputs.tables import input_tables

_TRUTH = {"true": True, "yes": True, "false": False, "no": False}


@dataclass(frozen=True)
class Rule:
    """One entry under `files`. `docs/inputs.md` describes the keys."""

    match: str = "*"
    sheet: str = "*"
    table: str | None = None
    columns: Mapping[str, Sequence[str]] = field(default_factory=dict)
    constants: Mapping[str, str] = field(default_factory=dict)
    aliases: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    flip_sign: Sequence[str] = ()
    scale: Mapping[str, float] = field(default_factory=dict)
    skip_rows: Mapping[str, Sequence[str]] = field(default_factory=dict)
    time_zone: str | None = None
    date_order: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    minutes: int | None = None
    hour_numbers: str | None = None
    midnight: str | None = None
    partial: bool = False
    ignore: bool = False
    optional: bool = False
    # The mapping file that holds it. Its patterns start from that file's folder.
    origin: str = ""

    def fits(self, label: str) -> bool:
        """Whether the pattern fits the file, or a folder or archive that holds it."""
        base = self.origin.rpartition("/")[0]
        if base and not label.startswith(f"{base}/"):
            return False
        names = _plain(label[len(base) :].lstrip("/")).split("/")
        paths = ["/".join(names[: end + 1]) for end in range(len(names))]
        pattern = _plain(self.match).replace("\\", "/").removeprefix("./").replace("**/", "*")
        return any(name == pattern or fnmatchcase(name, pattern) for name in paths + names)

    def decimal_mark(self, separator: str) -> str:
        """The rule's own, else the one that goes with the file's separator."""
        return "," if self.decimal == "comma" or (not self.decimal and separator == ";") else "."

    def fits_sheet(self, name: str) -> bool:
        return not name or fnmatchcase(_plain(name), _plain(self.sheet))


def _plain(text: str) -> str:
    return unicodedata.normalize("NFC", text).casefold()


class _Loader(yaml.BaseLoader):
    """Every value stays text, so that `no` and `-08:00` mean what they say."""

    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        built = super().construct_mapping(node, deep=True)
        if len(built) < len(node.value):
            raise ValueError(f"a key is given twice near line {node.start_mark.line + 1}")
        shared = built.pop("<<", {})
        if not isinstance(shared, dict):
            raise ValueError(f"`<<` needs one anchor near line {node.start_mark.line + 1}")
        return shared | built


def read_rules(path: Path, label: str) -> list[Rule]:
    where = f"The mapping file {printable(label)}"
    if path.stat().st_size > limits.MAPPING_BYTES:
        raise WeimError(f"{where} is over {limits.MAPPING_BYTES:,} bytes.")
    try:
        document = yaml.load(path.read_bytes(), _Loader)
    except (yaml.YAMLError, ValueError, RecursionError) as error:
        problem = printable(" ".join(str(error).split()))
        raise WeimError(f"{where} is not valid YAML in UTF-8: {problem}") from None
    if not isinstance(document, dict) or not isinstance(document.get("files"), list):
        raise WeimError(f"{where} needs a list under `files:`. See `weim template mapping`.")
    if len(document) > 1:
        raise WeimError(f"{where} may hold only `files:`. Put other keys inside its entries.")
    rules = []
    for number, entry in enumerate(document["files"], 1):
        try:
            rules.append(_rule(entry, label))
        except ValueError as error:
            raise WeimError(f"{where}, entry {number}: {printable(str(error))}.") from None
    return rules


def _rule(entry: Any, origin: str) -> Rule:
    if not isinstance(entry, dict) or "match" not in entry:
        raise ValueError("it needs `match`, a file pattern")
    keys = [key.name for key in fields(Rule) if key.name != "origin"]
    values = {}
    for key, value in entry.items():
        if key not in keys:
            raise ValueError(f"`{key}` is not one of {', '.join(keys)}")
        try:
            values[key] = _value(key, value)
        except (ValueError, LookupError, Unreadable) as error:
            raise ValueError(f"`{key}`: {error}") from None
    return Rule(**values, origin=origin)


def _value(key: str, value: Any) -> Any:
    match key:
        case "columns" | "skip_rows":
            return {name: _texts(item) for name, item in _pairs(value)}
        case "constants":
            return {name: _text(item) for name, item in _pairs(value)}
        case "aliases":
            return {name: {a: _text(b) for a, b in _pairs(item)} for name, item in _pairs(value)}
        case "scale":
            factors = {name: float(_text(item)) for name, item in _pairs(value)}
            if not all(factor and math.isfinite(factor) for factor in factors.values()):
                raise ValueError("a factor must be a number other than zero")
            return factors
        case "flip_sign":
            return _texts(value)
        case "partial" | "ignore" | "optional":
            return _TRUTH[_one_of(_text(value).lower(), list(_TRUTH))]
        case "minutes":
            return int(_one_of(value, ["15", "30", "60"]))
        case "table":
            return _one_of(value, [*input_tables(), *REPORTS])
        case "date_order":
            return _one_of(value, ["month_first", "day_first"])
        case "hour_numbers":
            return _one_of(value, ["caiso", "in_a_row"])
        case "midnight":
            return _one_of(value, ["ends_day", "starts_day"])
        case "decimal":
            return _one_of(value, ["point", "comma"])
        case "encoding":
            "".encode(_text(value))
            return codecs.lookup(value).name
        case "time_zone":
            zone_named(_text(value))
    return _text(value)


def _text(value: Any) -> str:
    if not isinstance(value, str) or "\0" in value:
        raise ValueError("expected a single value")
    return value


def _texts(value: Any) -> list[str]:
    if value == []:
        raise ValueError("the list is empty")
    return [_text(item) for item in value] if isinstance(value, list) else [_text(value)]


def _pairs(value: Any) -> list[tuple[str, Any]]:
    if not isinstance(value, dict):
        raise ValueError("expected pairs such as {name: value}")
    return [(_text(name), item) for name, item in value.items()]


def _one_of(value: Any, choices: list[str]) -> str:
    if _text(value) not in choices:
        raise ValueError(f"{value} is not one of {', '.join(choices)}")
    return str(value)
