"""The vars, and the check that stops a mistyped one from silently changing nothing."""

import difflib
import math
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

import yaml

from weim_rse.build.graph import PACKAGE
from weim_rse.errors import WeimError
from weim_rse.layout import project_dir
from weim_rse.rules import rule_columns, scheme_names


@dataclass(frozen=True)
class Allowed:
    words: str
    accepts: Callable[[Any], bool]
    # Every value, where there are only a few.
    choices: tuple[Any, ...] = ()


def _is_date(value: Any) -> bool:
    try:
        return date.fromisoformat(str(value)).isoformat() == str(value)
    except ValueError:
        return False


def _one_of(*choices: str) -> Allowed:
    return Allowed(" or ".join(choices), lambda value: value in choices, choices)


def _whole(lowest: int, highest: int) -> Allowed:
    words = f"a whole number from {lowest} to {highest}"
    return Allowed(words, lambda value: type(value) is int and lowest <= value <= highest)


def _number(lowest: float, below: float = math.inf, highest: float = math.inf) -> Allowed:
    end = f"to under {below:g}" if below < math.inf else f"to {highest:g}"
    return Allowed(
        f"a number from {lowest:g} {end if min(below, highest) < math.inf else 'up'}",
        lambda value: type(value) in (int, float) and lowest <= value < below and value <= highest,
    )


_DATE = Allowed("a date such as 2025-01-01", _is_date)
_FLAG = Allowed("true or false", lambda value: isinstance(value, bool), (True, False))
_TEXT = Allowed("text", lambda value: isinstance(value, str))

# docs/settings.md says what each does.
_NOT_MARKET_RULES = {
    "rules_as_of": _DATE,
    "use_reported": _FLAG,
    "footprint": _one_of("members", "supplied"),
    "absent_resources": _one_of("unknown", "offline"),
    "keep_releases": _whole(1, 10_000),
    "on_shrink": _one_of("warn", "block", "allow"),
    "release_forms": _one_of("both", "duckdb", "parquet"),
    "round_mw": _whole(0, 9),
    "demo_size": _TEXT,
    "monitor_only": _FLAG,
    "scheduler": _TEXT,
    "quantile_solver": _one_of("exact", "statsmodels"),
    "exclude_long_start": _FLAG,
    "long_start_minutes": _number(0),
    "publish_all_resources": _FLAG,
    "reconciliation_tolerance_mw": _number(0),
    "oasis_transfers_include_base": _FLAG,
    "rerun_caps_hasp": _FLAG,
    "pass_group_thresholds": _one_of("group", "footprint"),
    "study": Allowed("a mapping of a study's settings", lambda value: isinstance(value, dict)),
    # Assumed dates.
    "all_days_sample_from": _DATE,
    "seasonal_histogram_from": _DATE,
    "capacity_uncertainty_removed_on": _DATE,
}


def _known_settings() -> dict[str, Allowed]:
    """Every var of the project in use, whose market rules may be the user's own."""
    return _NOT_MARKET_RULES | {column["name"]: _rule(column) for column in rule_columns()}


def _rule(column: Mapping[str, Any]) -> Allowed:
    meta = column.get("config", {}).get("meta", {})
    if choices := scheme_names() if column["name"] == "sample_scheme" else meta.get("choices"):
        return _one_of(*choices)
    if column["data_type"] == "integer":
        return _whole(meta.get("from", 0), meta.get("to", 2**31 - 1))
    if column["data_type"] == "double":
        return _number(meta.get("from", 0), meta.get("below", math.inf), meta.get("to", math.inf))
    return {"boolean": _FLAG, "date": _DATE}.get(column["data_type"], _TEXT)


SETTINGS = _known_settings()


def parse_vars(text: str) -> dict[str, Any]:
    """The value of `--vars`."""
    try:
        parsed = yaml.safe_load(text) or {}
    except (yaml.YAMLError, ValueError):
        parsed = None
    if not isinstance(parsed, dict):
        raise WeimError(f"--vars {text!r} is not of the form '{{rules_as_of: 2025-01-01}}'.")
    return parsed


def settings_in_force(from_command_line: Mapping[str, Any]) -> dict[str, Any]:
    """The vars of `dbt_project.yml` and the command line, checked."""
    project = yaml.safe_load((project_dir() / "dbt_project.yml").read_text(encoding="utf-8"))
    if PACKAGE in from_command_line:
        raise WeimError(f"dbt takes `{PACKAGE}:` only in dbt_project.yml. Leave it out of --vars.")
    declared = dict(project.get("vars") or {})
    scoped = declared.pop(PACKAGE, None) or {}
    settings = {**declared, **scoped, **from_command_line}
    known = _known_settings()
    for name, value in settings.items():
        # Other names may belong to a user's own models.
        if name not in known:
            if similar := _near(name, known):
                raise WeimError(f"There is no var {name!r}. Did you mean {similar}?")
        elif not known[name].accepts(value):
            raise WeimError(f"The var {name} is {value!r}, but must be {known[name].words}.")
    if "study" in settings:
        from weim_rse.study.request import check_study

        check_study(settings["study"])
    return settings


def package_vars(
    declared: Mapping[str, Any],
    from_command_line: Mapping[str, Any],
    var: Callable[[str], Any],
    is_package: bool,
) -> dict[str, Any]:
    """The root project's vars as our SQL sees them, which is through dbt's function `var`.

    A project that installs the package has vars of its own. They are kept out of the release.
    """
    scoped, known = declared.get(PACKAGE) or {}, _known_settings()
    given = {name: value for name, value in declared.items() if name != PACKAGE}
    settings = {}
    for name, value in (given | scoped | dict(from_command_line)).items():
        if name in known:
            settings[name] = var(name)
        elif not is_package or name in scoped or name == PACKAGE:
            settings[name] = value
        elif similar := _near(name, known):
            print(
                f"Warning: weim_rse has no var {name!r}. Did you mean {similar}?", file=sys.stderr
            )
    return settings


def _near(name: str, known: Mapping[str, Allowed]) -> str:
    return "".join(difflib.get_close_matches(str(name).lower(), known, 1, cutoff=0.85))
