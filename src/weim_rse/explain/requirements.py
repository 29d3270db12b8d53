"""A test's terms, its verdict, and the least change that would have turned a failure."""

import math
from collections.abc import Iterator

from weim_rse.explain.facts import Facts, Row
from weim_rse.explain.lines import figure, megawatts, sentence

_CAPABILITY = {"capacity": "bid range", "flexibility": "ramp capability"}
_FUEL_COLUMN = {"capacity": "bid_range", "flexibility": "ramp"}


def verdict(result: Row) -> str:
    if not result:
        return "not evaluated"
    if result["is_failed"] is None:
        return "no result"
    if result["is_invalid"]:
        return "invalid failure"
    return "FAILED" if result["is_failed"] else "passed"


def describe_test(facts: Facts, test: str, direction: str) -> Iterator[str]:
    result = facts.row("results", run=facts.run, test=test, direction=direction)
    ours = facts.row(test, direction=direction)
    yield f"{test.capitalize()} test, {direction}: {verdict(result)}"
    if not result:
        return
    is_reported = result["basis"] == "reported"
    if ours and is_reported:
        yield f"  As we compute it ({verdict(ours | {'is_invalid': False})}):"
    if ours:
        sign = 1 if direction == "up" else -1
        yield from (_capacity_terms if test == "capacity" else _flexibility_terms)(ours, sign)
        yield from _totals(test, ours)
        yield from _by_fuel(facts, test, direction)
    if is_reported:
        yield "  As the market reported it, which is what counts:"
        yield from _totals(test, result)
        compared = facts.row("reconciliation", test=test, direction=direction)
        if cause := compared.get("explained_by"):
            cause = cause.replace("unknown", "the requirement (no single term explains it)")
            yield sentence(f"What differs from ours: {cause.replace('_', ' ')}.")
    yield sentence(_remedy(result, {} if is_reported else ours))


def _capacity_terms(row: Row, sign: int) -> Iterator[str]:
    yield figure("Load forecast", row["load_mw"], sign=sign)
    yield figure("Export base schedules", row["export_mw"], sign=sign)
    yield figure("Import base schedules", row["import_mw"], sign=-sign)
    yield figure("Generation base schedules", row["generation_mw"], sign=-sign)
    if row["intertie_adder_mw"] != 0:
        yield figure("Intertie deviation adder", row["intertie_adder_mw"])
    if row["uncertainty_mw"] != 0:
        yield figure("Uncertainty", row["uncertainty_mw"])
        yield figure("Diversity benefit", row["diversity_benefit_mw"], sign=-1)


def _flexibility_terms(row: Row, sign: int) -> Iterator[str]:
    loads = f"from {megawatts(row['start_load_mw'])} to {megawatts(row['load_mw'])}"
    yield figure("Change in load", row["load_change_mw"], loads, sign)
    yield figure("Uncertainty", row["uncertainty_mw"])
    ties = _transfer_capability(row)
    setters = {"transfer_capability": ties, "benefit_and_credit": "the benefit and the credit"}
    source = row["discount_source"]
    yield figure("Discount", row["discount_mw"], f"set by {setters[source]}" if source else "", -1)
    yield (
        f"    the lesser of diversity benefit {megawatts(row['diversity_benefit_mw'])}"
        f" + credit {megawatts(row['credit_mw'])}"
    )
    yield f"    and {ties} {megawatts(row['transfer_capability_mw'])}"
    yield figure("Undersupply before the hour", row["undersupply_mw"], sign=sign)


def _totals(test: str, row: Row) -> Iterator[str]:
    yield figure("= Requirement", row["requirement_mw"])
    yield figure(_CAPABILITY[test].capitalize(), row["capability_mw"])
    tolerance = f"tolerance {megawatts(row['tolerance_mw'])}" if test == "flexibility" else ""
    yield figure("Margin", row["margin_mw"], tolerance)


def _by_fuel(facts: Facts, test: str, direction: str) -> Iterator[str]:
    column = f"{_FUEL_COLUMN[test]}_{direction}_mw"
    parts = [
        f"{_group_name(row)} {megawatts(row[column])}"
        for row in facts.tables["fuels"]
        if row[column] != 0
    ]
    if parts:
        yield sentence(f"Resources' {_CAPABILITY[test]}: {', '.join(parts)}.")


def _group_name(row: Row) -> str:
    if row["kind"] is None:
        return "unlisted resources"
    return str(row["fuel"] or "generation") if row["kind"] == "generation" else f"{row['kind']}s"


def _transfer_capability(row: Row) -> str:
    return f"net {'import' if row['direction'] == 'up' else 'export'} capability"


def _remedy(result: Row, terms: Row) -> str:
    if result["is_failed"] is None:
        return str(result["null_reason"])
    if result["margin_mw"] is None:
        return "The market gave a verdict without its figures."
    # Megawatts are compared at 0.001, and shown at 0.01, on the side that passes.
    room = round(result["margin_mw"] + result["tolerance_mw"], 3)
    shown = megawatts(abs(math.floor(round(room * 100, 1))) / 100)
    capability = _CAPABILITY[result["test"]]
    if result["is_failed"] != (room < 0):
        return "The market's verdict does not follow from its figures and the tolerance."
    if not result["is_failed"]:
        return f"It passed with {shown} to spare."
    is_up = result["direction"] == "up"
    ways = [f"a load forecast that much {'lower' if is_up else 'higher'}"]
    if result["test"] == "capacity":
        ways.append(f"that much more scheduled net {'import' if is_up else 'export'}")
    elif (
        terms and terms["diversity_benefit_mw"] + terms["credit_mw"] >= terms["discount_mw"] - room
    ):
        ways.append(f"that much more {_transfer_capability(terms)}")
    return f"Smallest change to pass: {shown} more {capability}, or {', or '.join(ways)}."
