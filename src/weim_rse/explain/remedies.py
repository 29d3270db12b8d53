"""The least change that would have turned a failure, and the input that would settle a range."""

import math
from datetime import date

from weim_rse.explain.causes import CAPABILITY
from weim_rse.explain.facts import Facts, Row
from weim_rse.explain.lines import megawatts

_MOST_AREAS_NAMED = 5


def is_undetermined(result: Row) -> bool:
    return result["is_failed"] is None and result.get("shortfall_high_mw") is not None


def transfer_capability(row: Row) -> str:
    return f"net {'import' if row['direction'] == 'up' else 'export'} capability"


def remedy(facts: Facts, result: Row, terms: Row) -> str:
    """`terms` is our own test, where that is what counts."""
    if is_undetermined(result):
        return _settle(facts, result, terms)
    if result["is_failed"] is None:
        return str(result["null_reason"])
    if result["margin_mw"] is not None:
        return _exact(result, terms)
    if result.get("requirement_high_mw") is None or result["capability_mw"] is None:
        if result["is_failed"] and result["shortfall_mw"]:
            shortfall = _shown(-result["shortfall_mw"])
            return f"{shortfall} more {CAPABILITY[result['test']]} would have been enough to pass."
        return "The market gave a verdict without its figures."
    room = _shown(_room(result, "high"))
    if not result["is_failed"]:
        return f"It passes at the highest requirement, with at least {room} {_spare(result)}."
    return (
        f"It fails at the lowest requirement. Passing would have taken from "
        f"{_shown(_room(result, 'low'))} to {room} more {CAPABILITY[result['test']]}."
    )


def _spare(result: Row) -> str:
    return "to spare, counting the tolerance" if result["tolerance_mw"] else "to spare"


def _room(result: Row, end: str) -> float:
    margin = result["capability_mw"] - result[f"requirement_{end}_mw"]
    return float(round(margin + result["tolerance_mw"], 3))


def _shown(room: float) -> str:
    """Megawatts are compared at 0.001, and shown at 0.01, on the side that passes."""
    return megawatts(abs(math.floor(round(room * 100, 1))) / 100)


def _exact(result: Row, terms: Row) -> str:
    room = round(result["margin_mw"] + result["tolerance_mw"], 3)
    if result["is_failed"] != (room < 0):
        return "The market's verdict does not follow from its figures and the tolerance."
    if not result["is_failed"]:
        return f"It passed with {_shown(room)} {_spare(result)}."
    is_up = result["direction"] == "up"
    ways = [f"a load forecast that much {'lower' if is_up else 'higher'}"]
    if result["test"] == "capacity":
        ways.append(f"that much more scheduled net {'import' if is_up else 'export'}")
    elif terms:
        least_offer = sum(terms[name] or 0 for name in ("diversity_benefit_mw", "credit_mw"))
        if least_offer >= terms["discount_mw"] - room:
            ways.append(f"that much more {transfer_capability(terms)}")
    capability = CAPABILITY[result["test"]]
    return f"Smallest change to pass: {_shown(room)} more {capability}, or {', or '.join(ways)}."


def _settle(facts: Facts, result: Row, terms: Row) -> str:
    unknown = {}
    if terms["diversity_benefit_mw"] is None:
        unknown["diversity benefit"] = (
            f"reported_uncertainty.diversity_benefit_mw (or {_forecasts_lacking(facts)})"
        )
    if terms.get("credit_mw", 0) is None:
        unknown["credit"] = "market_results.net_transfer_mw of the FMM interval before the hour"
    inputs = list(unknown.values())
    if terms.get("undersupply_mw", 0) is None:
        inputs.append("market_results.load_conformance_mw of the FMM interval before the hour")
        answer = "It passes at the lowest requirement and fails at the highest."
    else:
        needed = _shown(_room(result, "high"))
        answer = f"It passes if the {' plus the '.join(unknown)} is at least {needed}."
    others = "reported_results" if result["test"] == "capacity" else "reported_requirements"
    return f"{answer} To settle it, supply {' and '.join(inputs)}; or else {others}."


def _forecasts_lacking(facts: Facts) -> str:
    lacking = facts.tables["members_lacking"]
    areas = [row["baa"] for row in lacking if (row.get("left_on") or date.max) > row["trade_date"]]
    if not areas:
        return "every member's forecasts and their history"
    named = ", ".join(areas) if len(areas) <= _MOST_AREAS_NAMED else f"{len(areas)} other members"
    return f"the forecasts of {named}"
