"""A test's terms and its verdict."""

import math
from collections.abc import Iterator

from weim_rse.explain.causes import CAPABILITY, TERMS, cause_in_words, fuels_in_words
from weim_rse.explain.facts import Facts, Row
from weim_rse.explain.lines import figure, megawatts, ranged_figure, sentence
from weim_rse.explain.remedies import is_undetermined, remedy, transfer_capability

_FUEL_COLUMN = {"capacity": "bid_range", "flexibility": "ramp"}
_TYPICAL = (
    ("diversity benefit", "diversity_benefit_mw", "estimated_benefit_mw"),
    ("credit", "credit_mw", "estimated_credit_mw"),
)
_MOST_CAUSES = 3
_ABOUT_SAMPLES = ("gap in the sample", "thin sample")


def verdict(result: Row) -> str:
    if not result:
        return "not evaluated"
    if result["is_failed"] is None:
        if not is_undetermined(result):
            return "no result"
        guesses = {True: ", likely failed", False: ", likely passed", None: ""}
        return f"undetermined{guesses[result.get('is_likely_failed')]}"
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
    yield from _likely(facts, result, {} if is_reported else ours)
    yield from _cause(facts, test, direction)
    for phrase in filter(None, (result.get("caveat") or "").split("; ")):
        yield sentence(f"An estimate ({phrase}). {_meaning(facts, phrase, direction)}")


def _likely(facts: Facts, result: Row, terms: Row) -> Iterator[str]:
    margin = result.get("estimated_margin_mw")
    if margin is None or result["margin_mw"] is not None or not terms:
        return
    typical = [
        f"a typical {words} of {megawatts(terms[estimate])}"
        for words, known, estimate in _TYPICAL
        if terms.get(known, 0) is None and terms.get(estimate) is not None
    ]
    text = f"With {' and '.join(typical) or 'typical values'}, the likely margin is "
    text += f"{megawatts(margin)}."
    is_short = round(margin + result["tolerance_mw"], 3) < 0
    if result["is_likely_failed"] and not is_short:
        text += " It likely failed all the same, as the market posted a limit."
    yield sentence(text)


def _cause(facts: Facts, test: str, direction: str) -> Iterator[str]:
    row = facts.row("causes", test=test, direction=direction)
    if not row.get("main_cause"):
        return
    losses = sorted(((row[f"from_{term}_mw"], term) for term in TERMS), key=lambda pair: -pair[0])
    parts = [
        f"{cause_in_words(term, test, direction)} by {megawatts(mw)}"
        for mw, term in losses[:_MOST_CAUSES]
        if round(mw, 2) > 0
    ]
    text = f"Against a pass at this time of day this month: {'; '.join(parts)}."
    if by_fuel := fuels_in_words(facts.rows("fuel_causes", test=test, direction=direction)):
        text += f" Lost by fuel: {by_fuel}."
    yield sentence(text)


def _meaning(facts: Facts, phrase: str, direction: str) -> str:
    """A mark about samples can come from another sample than the one that is shown."""
    fit = facts.row("fits", direction=direction)
    # An older release marked any gap at all.
    whole_pct = facts.row("rules").get("whole_sample_pct", 100)
    if phrase not in _ABOUT_SAMPLES or not fit or fit["window_pct"] < whole_pct:
        return str(facts.row("caveats", caveat=phrase).get("meaning", ""))
    sound = "The area's own sample for this hour is sound."
    if (season_pct := fit.get("season_pct")) is not None and season_pct < whole_pct:
        return (
            f"{sound} The season that sets its cap has {math.floor(season_pct)}% of its intervals."
        )
    return f"{sound} The mark is of another: the season's, the intertie history or another area's."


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
    if row["capability_mw"] is None and row["requirement_mw"] is None and row.get("basis"):
        # A list of failures has a shortfall at most.
        if row["is_failed"]:
            yield ranged_figure("Shortfall", row, "shortfall")
        return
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
