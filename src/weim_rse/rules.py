"""The seeds' market rules and sampling schemes, for the commands that run without dbt."""

from collections.abc import Mapping
from datetime import date
from itertools import dropwhile
from typing import Any

import yaml

from weim_rse.errors import WeimError
from weim_rse.inputs.areas import seed_rows
from weim_rse.layout import project_dir


def rule_columns() -> list[dict[str, Any]]:
    """Each rule's declaration: the columns of `dim_trade_dates` that follow `rules_date`."""
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    columns = [
        column
        for path in (project_dir() / "models" / "marts" / "reference").glob("*.yml")
        for model in yaml.load(path.read_bytes(), loader).get("models", [])
        if model["name"] == "dim_trade_dates"
        for column in model["columns"]
    ]
    return list(dropwhile(lambda column: column["name"] != "rules_date", columns))[1:]


def rules_on(day: date, settings: Mapping[str, Any]) -> dict[str, str]:
    """Each rule's value on a trade date, under these vars."""

    def start(row: dict[str, str]) -> str:
        return str(settings.get(row["date_var"], row["effective_from"]))

    values: dict[str, str] = {}
    for row in sorted(seed_rows("market_rules"), key=start):
        if row["rule"] not in values or start(row) <= str(settings.get("rules_as_of", day)):
            values[row["rule"]] = str(settings.get(row["rule"], row["value"]))
    return values


def caveat_flags() -> dict[str, int]:
    """Each phrase of `seeds/caveats.csv`, with the bit that stands for it."""
    flags = {row["caveat"]: int(row["flag"]) for row in seed_rows("caveats")}
    if len({flag for flag in flags.values() if flag.bit_count() == 1}) < len(flags):
        raise WeimError("Each flag in seeds/caveats.csv must be a power of two, and used once.")
    return flags


def scheme_names() -> list[str]:
    return list(dict.fromkeys(row["sample_scheme"] for row in seed_rows("sample_schemes")))


def scheme_parts(name: str) -> list[dict[str, str]]:
    return [row for row in seed_rows("sample_schemes") if row["sample_scheme"] == name]


def scheme_in_words(name: str, day_type: str) -> str:
    """The days that a scheme samples for a `weekday` or a `weekend` trade date."""
    kind = "weekdays" if day_type == "weekday" else "weekend days"
    phrases = []
    for part in scheme_parts(name):
        if part["day_type"] not in ("any", day_type):
            continue
        back, count = part["forward_from_days_back"], part["days"]
        span = f"the {count} {{}} from {back} days before" if back else f"the last {count} {{}}"
        if part["is_same_type_only"] != "true":
            phrases.append(span.format("days"))
        elif part["counts_calendar_days"] == "true":
            phrases.append(f"the {kind} of {span.format('days')}")
        else:
            phrases.append(span.format(kind))
    # A release may have been built from other seeds.
    return " and ".join(phrases) or f"the scheme {name}"
