"""A test's terms and its verdict."""

from collections.abc import Iterator

from weim_rse.explain.causes import CAPABILITY
from weim_rse.explain.facts import Facts, Row
from weim_rse.explain.lines import figure, megawatts, ranged_figure, sentence
from weim_rse.explain.remedies import is_undetermined, remedy, transfer_capability

_FUEL_COLUMN = {"capacity": "bid_range", "flexibility": "ramp"}


def verdict(result: Row) -> str:
    if not result:
        return "not evaluated"
    if result["is_failed"] is None:
        return "undetermined" if is_undetermined(result) else "no result"
    if result["is_invalid"]:
        return "invalid failure"
    return "FAILED" if result["is_failed"] else "passed"


def describe_test(facts: Facts, test: str, direction: str) -> Iterator[str]:
    result = facts.row("results", run=facts.run, test=test, direction=direction)
    ours = facts.row(test, direction=direction)
    yield f"{test.capitalize()} test, {direction}: {verdict(result)}"
    if not result:
        return
    is_reported = result["basis"] == "reported" or result.get("is_requirement_reported")
    if ours and is_reported:
        yield f"  As we compute it ({verdict(ours | {'is_invalid': False})}):"
    if ours:
        sign = 1 if direction == "up" else -1
        yield from (_capacity_terms if test == "capacity" else _flexibility_terms)(ours, sign)
        yield from _totals(test, ours)
        yield from _by_fuel(facts, test, direction)
    if is_reported:
        source = "reported it" if result["basis"] == "reported" else "set the requirement"
        yield f"  As the market {source}, which is what counts:"
        yield from _totals(test, result)
        compared = facts.row("reconciliation", test=test, direction=direction)
        if cause := (compared.get("explained_by") or "").removeprefix("within_range"):
            cause = cause.removeprefix(" and ")
            cause = cause.replace("unknown", "the requirement (no single term explains it)")
            yield sentence(f"What differs from ours: {cause.replace('_', ' ')}.")
    yield sentence(remedy(facts, result, {} if is_reported else ours))
    for phrase in filter(None, (result.get("caveat") or "").split("; ")):
        meaning = facts.row("caveats", caveat=phrase).get("meaning", "")
        yield sentence(f"An estimate ({phrase}). {meaning}")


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
    ties = transfer_capability(row)
    setters = {"transfer_capability": ties, "benefit_and_credit": "the benefit and the credit"}
    source = row["discount_source"]
    if row["discount_mw"] is None and row.get("requirement_low_mw") is not None:
        yield "  Discount, known only within limits:"
    else:
        note = f"set by {setters[source]}" if source else ""
        yield figure("Discount", row["discount_mw"], note, -1)
    yield (
        f"    the lesser of diversity benefit {megawatts(row['diversity_benefit_mw'])}"
        f" + credit {megawatts(row['credit_mw'])}"
    )
    yield f"    and {ties} {megawatts(row['transfer_capability_mw'])}"
    yield figure("Undersupply before the hour", row["undersupply_mw"], sign=sign)


def _totals(test: str, row: Row) -> Iterator[str]:
    yield ranged_figure("= Requirement", row, "requirement")
    yield figure(CAPABILITY[test].capitalize(), row["capability_mw"])
    tolerance = f"tolerance {megawatts(row['tolerance_mw'])}" if test == "flexibility" else ""
    if row["margin_mw"] is None and row.get("shortfall_high_mw") is not None:
        yield f"{ranged_figure('Shortfall', row, 'shortfall')}  {tolerance}".rstrip()
    else:
        yield figure("Margin", row["margin_mw"], tolerance)


def _by_fuel(facts: Facts, test: str, direction: str) -> Iterator[str]:
    column = f"{_FUEL_COLUMN[test]}_{direction}_mw"
    parts = [
        f"{_group_name(row)} {megawatts(row[column])}"
        for row in facts.tables["fuels"]
        if row[column] != 0
    ]
    if parts:
        yield sentence(f"Resources' {CAPABILITY[test]}: {', '.join(parts)}.")


def _group_name(row: Row) -> str:
    if row["kind"] is None:
        return "unlisted resources"
    return str(row["fuel"] or "generation") if row["kind"] == "generation" else f"{row['kind']}s"
