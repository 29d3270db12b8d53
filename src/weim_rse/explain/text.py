"""Puts the explanation together: the outcome first, and then each direction in full."""

from collections.abc import Iterator, Sequence

from tabulate import tabulate

from weim_rse.analyst.words import wrapped
from weim_rse.explain.facts import Facts
from weim_rse.explain.lines import figure, megawatts, sentence, span
from weim_rse.explain.record import no_results
from weim_rse.explain.requirements import describe_test, verdict
from weim_rse.explain.target import pacific
from weim_rse.explain.uncertainty import describe_uncertainty

_TESTS = ("capacity", "flexibility")
_EVENTS = ("failures", "posted")
_RUNS = ("T-75", "T-55", "T-40")


def explanation(facts: Facts, directions: Sequence[str]) -> str:
    is_tested = not facts.why_untested
    sections = [_heading(facts), _outcomes(facts, directions)]

    def is_quiet(direction: str) -> bool:
        results = facts.rows("results", run=facts.run, direction=direction)
        is_likely = any(row.get("is_likely_failed") and not row["is_invalid"] for row in results)
        return not (is_likely or any(facts.row(t, direction=direction) for t in _EVENTS))

    # What failed comes first.
    for direction in sorted(directions, key=is_quiet):
        sections += [describe_test(facts, test, direction) for test in _TESTS if is_tested]
        sections += [describe_uncertainty(facts, direction), _limit(facts, direction)]
        sections.append(_posted_limit(facts, direction))
    sections.append(_balancing(facts))
    return "\n\n".join(filter(None, map("\n".join, sections)))


def _heading(facts: Facts) -> Iterator[str]:
    release, day = facts.row("release"), facts.row("rules")
    if release["is_synthetic"]:
        yield "SYNTHETIC demo data, not market results."
    yield (
        f"{facts.area.name} ({facts.area.baa}), 15 minutes from {pacific(facts.start)}: "
        f"hour ending {day['hour_ending']}, interval {day['fmm_interval_number']}"
    )
    role = "binding" if facts.run == "T-40" else "advisory"
    yield f"Run {facts.run} ({role}), rules of {day['rules_date']}, release {release['release_id']}"


def _outcomes(facts: Facts, directions: Sequence[str]) -> Iterator[str]:
    if facts.why_untested:
        yield from wrapped(no_results(facts.why_untested))
        return
    runs = [run for run in _RUNS if facts.row("results", run=run)]
    rows = [
        [
            f"{test} {direction}",
            *(verdict(facts.row("results", run=r, test=test, direction=direction)) for r in runs),
        ]
        for direction in directions
        for test in _TESTS
    ]
    yield tabulate(rows, ["test", *runs])


def _limit(facts: Facts, direction: str) -> Iterator[str]:
    if facts.run != "T-40" or not facts.row("failures", direction=direction):
        return
    limit = facts.row("limits", direction=direction)
    if limit.get("limit_high_mw", limit.get("limit_mw")) is None:
        yield f"Transfer limit, {direction}: not known"
        yield sentence(limit.get("null_reason") or "It needs base_schedules and market_results.")
        return
    bound, choice = ("at most", "greater") if direction == "up" else ("at least", "lesser")
    yield f"Transfer limit, {direction}: net imports of {bound} {span(limit, 'limit')}"
    marks = {limit["limit_source"]: f"the {choice}"}
    yield figure("Base transfer", limit["base_transfer_mw"], marks.get("base_transfer", ""))
    label = f"FMM transfer at {pacific(limit['last_interval_start']).partition(' ')[2]}"
    is_chained = limit["is_lifted"] and (
        limit["limit_mw"] is None or limit["last_transfer_mw"] > limit["limit_mw"] + 0.001
    )
    note = "counts only up to that interval's limit" if is_chained else marks.get("last_interval")
    yield figure(label, limit["last_transfer_mw"], note or "")
    if limit["null_reason"]:
        yield sentence(limit["null_reason"])
    else:
        yield figure("Dynamic limit", limit["dynamic_limit_mw"])
    if limit["is_lifted"]:
        yield sentence("It was not imposed, as the area had opted in to assistance energy.")
    elif limit["is_beyond_capacity"]:
        yield sentence(f"It had no effect: the ties carry only {megawatts(limit['capacity_mw'])}.")


def _posted_limit(facts: Facts, direction: str) -> Iterator[str]:
    rows = facts.rows("posted", direction=direction)
    if not rows:
        is_expected = facts.why_untested or facts.row("failures", direction=direction)
        if is_expected and facts.row("posted_days", direction=direction):
            yield f"Posted limit, {direction}: none, and the day's postings were downloaded whole"
        return
    bound, way = ("at most", "upward") if direction == "up" else ("at least", "downward")
    yield f"Posted limit, {direction}: the market held net imports to {bound}"
    for row in rows:
        label = f"{row['market']} from {pacific(row['interval_start']).partition(' ')[2]}"
        yield figure(label, row["limit_mw"])
    if rows[0]["verdict"] is None:
        yield sentence(f"A limit follows a failure, so one of the {way} tests likely failed.")
    elif rows[0]["verdict"] == "passed":
        yield sentence(f"A limit follows a failure, but both {way} tests passed here: check them.")


def _balancing(facts: Facts) -> Iterator[str]:
    hour = facts.row("balancing")
    if not hour or facts.run != "T-40":
        return
    outcomes = {True: f"FAILED, {hour['failure_side']}-scheduled", False: "passed"}
    untested = "not tested (own forecast)" if hour["uses_own_forecast"] else "no result"
    yield f"Balancing test for the hour: {outcomes.get(hour['is_failed'], untested)}"
    error_pct = hour["schedule_error_pct"]
    note = "" if error_pct is None else f"{error_pct:+z.2f}% from the forecast"
    yield figure("Base schedules", hour["base_schedule_mw"], note)
    yield figure("Load forecast", hour["load_mw"])
    if hour["null_reason"]:
        yield sentence(hour["null_reason"])
    elif hour["is_failed"] or hour["uses_own_forecast"]:
        penalty = f"penalty tier {hour['penalty_tier']}" if hour["penalty_tier"] else "no penalty"
        yield figure("Metered load", hour["metered_load_mw"], penalty)
