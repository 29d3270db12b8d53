"""Reads the expectation suites, and works out which expectations a table gets.

docs/settings.md describes the files.
"""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, get_args

import yaml

from weim_rse.errors import WeimError
from weim_rse.layout import project_dir
from weim_rse.quality.results import Severity

# The suite that every validated table gets.
EVERY_TABLE = "every_table"
# A table with this prefix is small enough for a frame, so it is validated with or without a suite.
SUMMARY_PREFIX = "rpt_"

_OWN_FIELDS = {"name", "type", "meaning", "severity", "for_each", "for_all", "joined_by", "needs"}
_LABEL_TYPES = ("VARCHAR", "DATE", "TIMESTAMP WITH TIME ZONE", "INTEGER")


@dataclass(frozen=True)
class Expectation:
    name: str
    # Great Expectations' name for the kind, and its arguments.
    type: str
    arguments: dict[str, Any]
    meaning: str
    severity: Severity = "blocking"


@dataclass
class Suite:
    """What all the files say of one table."""

    file: Path
    key: list[str] = field(default_factory=list)
    skip: list[str] = field(default_factory=list)
    rules: list[dict[str, Any]] = field(default_factory=list)


def project_suites() -> Path:
    return project_dir() / "expectations"


def read_suites() -> dict[str, Suite]:
    """The project's suites, then those in the folder WEIM_EXPECTATIONS, by table."""
    folders = [project_suites()]
    if named := os.environ.get("WEIM_EXPECTATIONS"):
        folders.append(Path(named))
    suites: dict[str, Suite] = {}
    for folder in folders:
        files = sorted([*folder.glob("*.yml"), *folder.glob("*.yaml")])
        if not files:
            raise WeimError(f"{folder} is not a folder with expectation suites (*.yml) in it.")
        for file in files:
            for table, declared in _read(file).items():
                suite = suites.setdefault(table, Suite(file))
                suite.key = declared.get("key", suite.key)
                suite.skip += declared.get("skip", [])
                suite.rules += declared.get("expectations", [])
    return suites


def key_of(table: str, columns: Mapping[str, str], suites: Mapping[str, Suite]) -> list[str]:
    """The declared key, or else all the table's labels, which any key made of labels is among."""
    declared = suites[table].key if table in suites else []
    return declared or [name for name, kind in columns.items() if kind in _LABEL_TYPES]


def expectations_for(
    table: str, columns: Mapping[str, str], suites: Mapping[str, Suite]
) -> list[Expectation]:
    """Those that follow from the table's key and its columns' names, and then its own.

    Of two with one name the later stands. Until a suite gives the table's key, nobody has said
    that the names mean what they seem to, so what follows from them only warns.
    """
    shared = suites[EVERY_TABLE]
    own = suites.get(table, Suite(shared.file))
    found = [each for rule in shared.rules for each in _expand(rule, list(columns))]
    if key := key_of(table, columns, suites):
        found.insert(0, _unique(key))
    if not own.key:
        found = [replace(each, severity="warning") for each in found]
    found += [each for rule in own.rules for each in _expand(rule, list(columns))]
    by_name = {each.name: each for each in found}
    return [each for name, each in by_name.items() if name not in shared.skip + own.skip]


def _unique(key: list[str]) -> Expectation:
    arguments: dict[str, Any]
    if len(key) > 1:
        kind, arguments = "expect_compound_columns_to_be_unique", {"column_list": key}
    else:
        kind, arguments = "expect_column_values_to_be_unique", {"column": key[0]}
    meaning = "Rows share a key, so a sum over them would count twice."
    return Expectation("one_row_per_key", kind, arguments, meaning)


def _expand(rule: Mapping[str, Any], columns: Sequence[str]) -> Iterator[Expectation]:
    """The rule once for each column that it matches, once for all of them, or as it stands."""
    fillings: list[dict[str, str]] = [{}]
    if "for_each" in rule:
        matches = (re.fullmatch(rule["for_each"], name) for name in columns)
        fillings = [{"column": match[0], **match.groupdict("")} for match in matches if match]
    elif "for_all" in rule:
        names = [name for name in columns if re.fullmatch(rule["for_all"], name)]
        fillings = [{"columns": rule.get("joined_by", ", ").join(names)}] if names else []
    for filling in fillings:
        filled = {name: _fill(value, filling) for name, value in rule.items()}
        if set(filled.get("needs", [])) <= set(columns):
            yield Expectation(
                filled["name"],
                filled["type"],
                {name: value for name, value in filled.items() if name not in _OWN_FIELDS},
                filled["meaning"],
                filled.get("severity", "blocking"),
            )


def _fill(value: Any, filling: Mapping[str, str]) -> Any:
    if isinstance(value, list):
        return [_fill(item, filling) for item in value]
    if isinstance(value, str):
        return re.sub(r"\{(\w+)\}", lambda found: filling.get(found[1], found[0]), value)
    return value


def _read(file: Path) -> dict[str, dict[str, Any]]:
    try:
        tables = yaml.load(file.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader)) or {}
    except (OSError, yaml.YAMLError) as error:
        raise WeimError(f"Cannot read {file}: {' '.join(str(error).split())}") from None
    if not isinstance(tables, dict):
        raise WeimError(f"{file} must map each table's name to its suite.")
    for table, suite in tables.items():
        if fault := _fault_in_suite(suite):
            raise WeimError(f"{file}, suite {table}: {fault}.")
    return tables


def _fault_in_suite(suite: Any) -> str | None:
    if not isinstance(suite, dict) or set(suite) - {"key", "skip", "expectations"}:
        return "a suite holds only `key`, `skip` and `expectations`"
    for name, items in suite.items():
        if not isinstance(items, list):
            return f"`{name}` must be a list"
    for number, rule in enumerate(suite.get("expectations", []), 1):
        if not isinstance(rule, dict) or not all(
            isinstance(rule.get(name), str) for name in ("name", "type", "meaning")
        ):
            return f"expectation {number} needs a `name`, a `type` and a `meaning`"
        if rule.get("severity", "blocking") not in get_args(Severity):
            return f"the severity of {rule['name']} must be blocking or warning"
        try:
            re.compile(rule.get("for_each") or rule.get("for_all") or "")
        except (re.error, TypeError) as error:
            return f"the pattern of {rule['name']} is not a regular expression ({error})"
    return None
