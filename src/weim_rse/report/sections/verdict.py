"""What the tests found, in sentences and tiles, with the counts that each rests on."""

from collections.abc import Iterator

from weim_rse.report import caveats, words
from weim_rse.report.figure import Highlight, Tile
from weim_rse.report.scope import FOOTPRINT, Row, Scope
from weim_rse.report.sections._shared import DIRECTIONS, IS_UNDETERMINED, TESTS

_SUMMARY = "in_period(rpt_failures)"
# Each row with the same row of a year before, if both periods are complete.
COMPARED = f"""(
    select own.* exclude (caveat), concat_ws('; ', own.caveat, earlier.caveat) as caveat,
        earlier.failed_pct as before_pct, own.failed_pct - before_pct as change_pct
    from {_SUMMARY} as own
    left join rpt_failures as earlier
        on own.is_complete and earlier.is_complete
        and (earlier.baa, earlier.period_type, earlier.test, earlier.direction)
            = (own.baa, own.period_type, own.test, own.direction)
        and earlier.period_start = own.period_start - interval 1 year
)"""
# A summary has a row for an area that was tested, though no test could be decided.
WAS_TESTED = "(evaluated_intervals > 0 or undetermined_intervals > 0)"


def totals(scope: Scope) -> Row | None:
    """The period's tests and failures; None if no area was tested."""
    rows = scope.rows(f"from {_SUMMARY} where {WAS_TESTED}")
    if not rows:
        return None
    intervals = sum({row["baa"]: row["expected_intervals"] for row in rows}.values())
    due = intervals * len(TESTS) * len(DIRECTIONS)
    by_way = {way: [row for row in rows if row["direction"] == way] for way in DIRECTIONS}
    evaluated = {way: _sum(own, "evaluated_intervals") for way, own in by_way.items()}
    overlap = scope.rows("from in_period(rpt_failure_concurrence)")
    (whose,) = scope.rows("""select count(*) filter (where basis = 'reported') as markets,
            count(*) filter (where basis != 'reported') as ours,
            count(*) filter (where basis != 'reported' and is_failed and not is_invalid)
                as our_failures
        from in_dates(fct_test_results) where run = 'T-40' and is_failed is not null""")
    return whose | {
        "tested": {row["baa"] for row in rows},
        "failing": {row["baa"] for row in rows if row["failed_intervals"]},
        "intervals": intervals,
        "due": due,
        "evaluated": sum(evaluated.values()),
        "evaluated_pct": 100 * sum(evaluated.values()) / due,
        "failed_tests": _sum(rows, "failed_intervals"),
        "invalid": _sum(rows, "invalid_intervals"),
        "undetermined": _sum(rows, "undetermined_intervals"),
        "likely": _likely(rows),
        "with_caveat": _sum(rows, "caveat_intervals"),
        "is_whole": {way: count >= intervals * len(TESTS) for way, count in evaluated.items()},
        "failed": {
            way: _sum([row for row in overlap if row["direction"] == way], "failed_intervals")
            for way in DIRECTIONS
            if evaluated[way]
        },
    }


def _sum(rows: list[Row], name: str) -> int:
    return sum(row[name] or 0 for row in rows)


def _likely(rows: list[Row]) -> int | None:
    """The likely failures, if some tests are undetermined and the release has a guess at them."""
    guesses = [row["likely_failed_intervals"] for row in rows]
    return sum(guesses) if _sum(rows, "undetermined_intervals") and None not in guesses else None


def failures_in_words(rows: list[Row]) -> str:
    """From rows of rpt_failures. A range is of the tests that were evaluated."""
    failed, undetermined = _sum(rows, "failed_intervals"), _sum(rows, "undetermined_intervals")
    if (likely := _likely(rows)) is not None:
        certain = f"{failed:,} to {failed + undetermined:,}"
        return f"likely about {words.count(likely, 'failure')}; certainly {certain}"
    if undetermined:
        return f"{failed:,} to {words.count(failed + undetermined, 'failure')}"
    is_whole = all(row["is_complete"] for row in rows)
    return f"{'' if is_whole else 'at least '}{words.count(failed, 'failure')}"


def verdict(scope: Scope) -> Highlight | None:
    """The answer to "did they pass?"; None if no area was tested."""
    found = totals(scope)
    if not found:
        return None
    failed, invalid, due = found["failed_tests"], found["invalid"], found["due"]
    unknown = due - found["evaluated"] - found["undetermined"]
    parts = [f"{found['evaluated'] - failed - invalid:,} passed", f"{failed:,} failed"]
    if due == found["evaluated"]:
        parts[1] += f" ({words.share(100 * failed / due, 2)})"
    parts += [
        f"{count:,} {what}"
        for count, what in (
            (invalid, "had a failure ruled invalid"),
            (found["undetermined"], "could have gone either way"),
            (unknown, "lack a result"),
        )
        if count > 0
    ]
    each = "each area takes" if len(found["tested"]) > 1 else "it takes"
    detail = [f"Of {due:,} tests ({each} four every 15 minutes), {words.listed(parts, 9)}."]
    if found["likely"] is not None and len(found["tested"]) > 1:
        detail.append(f"Together the areas {_likely_had(found)}.")
    detail.append(_whose(found))
    if found["with_caveat"]:
        marked = words.share(100 * found["with_caveat"] / found["evaluated"])
        detail.append(f"{marked} of the verdicts carry a caveat.")
    return Highlight(
        _lead(scope, found) + (", as computed here." if _is_ours(found) else "."),
        " ".join(filter(None, detail)),
        caveats.said(scope, _SUMMARY),
    )


def _likely_had(found: Row) -> str:
    failed, undetermined = found["failed_tests"], found["undetermined"]
    among = " in the tests evaluated" * (found["evaluated"] + undetermined < found["due"])
    return (
        f"likely had about {words.count(found['likely'], 'failure')}{among}; "
        f"certainly {failed:,} to {failed + undetermined:,}"
    )


def _no_result(scope: Scope) -> Iterator[Highlight]:
    if not scope.dates_with_data:
        return
    lead, needs = f"No test has a result in {scope.period.label}.", scope.lacking(["rpt_failures"])
    if scope.rests_on_monitor:
        lead = f"The release has no test result of its own for {scope.period.label}."
        known = "The failures in this report are the market monitor's."
    elif scope.rows("from in_period(rpt_limited_intervals) where limited_intervals >= 0 limit 1"):
        known = "The posted limits are the only trace of failures in the data supplied."
    else:
        who = "any area" if scope.area_count > 1 else scope.subject
        known = f"The data supplied cannot say whether {who} passed or failed a test."
    yield Highlight(lead, f"{known} {needs or ''}")


def _lead(scope: Scope, found: Row) -> str:
    tested, failing = len(found["tested"]), len(found["failing"])
    is_whole = found["evaluated"] >= found["due"]
    if tested == 1 and found["likely"] is not None:
        return f"{scope.areas[next(iter(found['tested']))]} {_likely_had(found)}"
    if not found["evaluated"]:
        return "The data supplied decides none of the tests"
    if tested > 1 and failing:
        least = "" if is_whole or failing == tested else "At least "
        return f"{least}{failing} of the {tested} areas tested failed at least once"
    name = scope.areas[next(iter(found["tested"]))] if tested == 1 else f"The {tested} areas tested"
    if failing:
        least = "" if is_whole else "at least "
        return f"{name} failed {least}{words.count(found['failed_tests'], 'test')}"
    if is_whole:
        return f"{name} had no valid failure"
    share = words.share(found["evaluated_pct"])
    return f"No failure was found, in the {share} of tests with a verdict"


def _is_ours(found: Row) -> bool:
    """Whether the headline rests on no verdict of the market's."""
    is_all = found["our_failures"] == found["failed_tests"] > 0
    return is_all or (found["ours"] > 0 and not found["markets"])


def _whose(found: Row) -> str:
    markets, ours, failed = found["markets"], found["ours"], found["failed_tests"]
    if markets and ours:
        among = f", with {found['our_failures']:,} of the failures" if failed else ""
        return (
            f"{markets:,} of the verdicts are the market's own. weim-rse computed {ours:,}{among}."
        )
    if ours:
        return "weim-rse computed every verdict: none is the market's own."
    return "Every verdict is the market's own, as supplied." if markets else ""


def tiles(scope: Scope) -> Iterator[Tile]:
    found = totals(scope)
    if not found:
        return
    areas = f", in {len(found['tested'])} areas" if len(found["tested"]) > 1 else ""
    open_tests = f"; {found['undetermined']:,} are undetermined" if found["undetermined"] else ""
    yield Tile(words.share(found["evaluated_pct"]), f"of tests have a verdict{areas}{open_tests}")
    unit = "area-intervals" if areas else "intervals"
    for way, failed in found["failed"].items():
        is_whole = found["is_whole"][way]
        value = f"{'' if is_whole or not failed else words.AT_LEAST}{failed:,}"
        how, certain = "" if is_whole else "are known to have ", ""
        if found["likely"] is not None:
            (count,) = scope.rows(f"""select
                    count(distinct (baa, interval_start)) filter (where is_likely_failed) as likely,
                    count(distinct (baa, interval_start)) as most
                from in_dates(fct_test_results)
                where run = 'T-40' and direction = '{way}' and is_invalid is not true
                    and (is_failed or {IS_UNDETERMINED})""")
            if count["most"] > failed:
                value, how = f"about {count['likely']:,}", "likely "
                certain = f"; certainly {failed:,} to {count['most']:,}"
        yield Tile(
            value,
            f"of {found['intervals']:,} {unit} {how}failed either {way}ward test{certain}",
            caveats.behind(scope, _SUMMARY, {"direction": way}).shortest(),
        )


def highlights(scope: Scope) -> Iterator[Highlight]:
    found = totals(scope)
    if not found:
        yield from _no_result(scope)
        return
    failed = scope.rows(f"""from {COMPARED}
        where greatest(failed_intervals, likely_failed_intervals) > 0
        order by greatest(failed_intervals, likely_failed_intervals) / expected_intervals desc,
            place, test, direction""")
    if failed:
        yield _most_frequent(scope, failed, found)
        yield from _largest(scope, is_whole=found["evaluated"] >= found["due"])
    elif found["evaluated"]:
        yield Highlight("No valid failure was found in the intervals evaluated.")
    if found["undetermined"]:
        yield Highlight(
            f"{words.count(found['undetermined'], 'test')} could have passed or failed.",
            "Their requirement is known only as a range, and the capability lies within it. For "
            "any one of them, weim explain names the input that would settle it.",
        )
    untested = [n for baa, n in scope.areas.items() if baa not in {*found["tested"], FOOTPRINT}]
    gaps = [f"{words.listed(untested)} had no result at all in the period."] if untested else []
    if (lacking := found["due"] - found["evaluated"] - found["undetermined"]) > 0:
        gaps.insert(0, f"{words.share(100 * lacking / found['due'])} of the tests have no result.")
    if gaps:
        yield Highlight(gaps[0], " ".join([*gaps[1:], "A missing result is not a pass."]))


def _most_frequent(scope: Scope, failed: list[Row], found: Row) -> Highlight:
    top = failed[0]
    test = f"{top['area']}'s {top['direction']}ward {top['test']} test"
    count, evaluated, due = (top[f"{n}_intervals"] for n in ("failed", "evaluated", "expected"))
    is_whole = found["evaluated"] >= found["due"]
    lead = f"The most frequent failure {'' if is_whole else 'found '}was {test}"
    if len(found["tested"]) == 1:
        lead = f"{top['area']} failed the {top['direction']}ward {top['test']} test"
    comma = "," * (len(found["tested"]) > 1)
    if _likely([top]) is not None:
        lead = f"{test} had {failures_in_words([top])}."
        rate = words.share(100 * top["likely_failed_intervals"] / due, 2)
        detail = [f"That is likely {rate} of the period's {due:,} intervals."]
        detail += ["It is likely the most frequent failure of any area."] * bool(comma)
    elif top["is_complete"]:
        lead += (
            f"{comma} in {words.share(top['failed_pct'], 2)} of intervals ({count:,} of {due:,})."
        )
        detail = []
    else:
        lead += f"{comma} in {count:,} of the period's {due:,} intervals."
        detail = [
            "No pass is on record, so this may be a list of failures alone. It gives no rate "
            "until reported_result_periods declares the dates that it covers."
            if count + (top["invalid_intervals"] or 0) == evaluated
            and not top["undetermined_intervals"]
            else f"{due - evaluated:,} have no verdict, so its rate lies between "
            f"{words.share(100 * count / due, 2)} and "
            f"{words.share(100 * (count + due - evaluated) / due, 2)}."
        ]
    if top["before_pct"] is not None:
        before = words.share(top["before_pct"], 2)
        detail.append(f"It was {before} in {scope.period.year_before.label}.")
    if len(found["tested"]) > 1:
        often = {r["baa"] for r in failed if 100 * r["failed_intervals"] >= r["expected_intervals"]}
        who = words.count(len(often), "area") if often else "No area"
        known = (
            "failed" if is_whole else f"{'are' if len(often) > 1 else 'is'} known to have failed"
        )
        detail.append(f"{who} {known} a test in 1% of intervals or more.")
    about = {name: top[name] for name in ("baa", "test", "direction")}
    return Highlight(lead, " ".join(detail), caveats.behind(scope, _SUMMARY, about).short())


def _largest(scope: Scope, *, is_whole: bool) -> Iterator[Highlight]:
    for worst in scope.rows("""
        select *, bool_and(shortfall_high_mw is not null) over ()
            and max(shortfall_high_mw) over () <= shortfall_high_mw as is_largest
        from in_dates(fct_rse_failures) qualify shortfall_low_mw > 0
        order by shortfall_low_mw desc, place, interval_start, direction limit 1"""):
        size = words.between(worst["shortfall_low_mw"], worst["shortfall_high_mw"])
        is_sure = is_whole and worst["shortfall_mw"] and worst["is_largest"]
        which = "shortfall" if is_sure else "known shortfall"
        about = {name: str(worst[name]) for name in ("baa", "interval_start", "direction")}
        yield Highlight(
            f"The largest {which} was {size} MW:",
            f"{worst['area']}, {worst['direction']}ward, in hour ending {worst['hour_ending']} "
            f"on {words.day(worst['trade_date'])}.",
            caveats.behind(scope, "in_dates(fct_rse_failures)", about).short(),
        )
