"""The five questions that open a report on one area."""

from weim_rse.explain.causes import CAPABILITY, fuels_in_words
from weim_rse.outlook.day import read_day
from weim_rse.report import caveats, words
from weim_rse.report.figure import Answer, Highlight
from weim_rse.report.scope import Row, Scope
from weim_rse.report.sections import advice, assistance, verdict
from weim_rse.report.sections._shared import DIRECTIONS

_NOT_KNOWN = "Not known."


def answers(scope: Scope) -> list[Answer]:
    """With no test result, only the outlook can be answered, and only if there is one."""
    tested = scope.rows(f"""from {verdict.COMPARED} where {verdict.WAS_TESTED}
        order by greatest(likely_failed_intervals, failed_intervals) desc, direction desc, test""")
    outlook = Answer("What should we hold tomorrow?", _to_hold(scope))
    if not tested:
        return [outlook] if outlook.text.lead != _NOT_KNOWN else []
    has_failed = any(row["likely_failed_intervals"] or row["failed_intervals"] for row in tested)
    none = Highlight("No test likely failed in the intervals evaluated.")
    return [
        Answer("How often did we fail?", _how_often(scope, tested)),
        Answer("Why?", _why(scope) if has_failed else none),
        Answer("How much more would have avoided it?", _how_much(scope) if has_failed else none),
        Answer("What would opting in have cost?", _opting_in(scope)),
        outlook,
    ]


def _unknown(scope: Scope, table: str, otherwise: str) -> Highlight:
    return Highlight(_NOT_KNOWN, scope.lacking([table]) or otherwise)


def _how_often(scope: Scope, tested: list[Row]) -> Highlight:
    sentences = []
    for row in tested:
        if row["failed_intervals"] or row["undetermined_intervals"]:
            text = f"{words.phrase(row['direction'])}ward {row['test']}: "
            text += verdict.failures_in_words([row])
            if row["is_complete"]:
                text += f", or {words.share(row['failed_pct'], 2)} of intervals"
            if row["before_pct"] is not None:
                text += (
                    f" ({words.share(row['before_pct'], 2)} in {scope.period.year_before.label})"
                )
            sentences.append(f"{text}.")
    lead, *others = sentences or ["No failure was found in the intervals evaluated."]
    return Highlight(lead, " ".join(others))


def _why(scope: Scope) -> Highlight:
    rows = scope.rows(advice.CAUSES)
    if not (counts := advice.causes_by_count(rows)):
        lack = "The failures came without the terms of their tests."
        return _unknown(scope, "fct_failure_causes", lack)
    (cause, count), *others = counts
    total = sum(row["likely_failed_intervals"] for row in rows)
    detail = []
    top = next(row for row in rows if advice.cause_of(row) == cause)
    if top["cause"] == "capability":
        fuels = scope.rows(f"""with own as (
                from in_dates(fct_failure_causes_by_fuel)
                where test = '{top["test"]}' and direction = '{top["direction"]}'
            )
            select fuel, sum(from_capability_mw) / (select count(distinct interval_start) from own)
                as from_capability_mw
            from own where fuel != 'unexplained' and from_capability_mw is not null
            group by fuel""")
        if lost := fuels_in_words(fuels):
            detail.append(f"Mean loss by fuel, where resources are known: {lost}.")
    if others:
        detail.append(f"Next came {words.listed([f'{name} ({n:,})' for name, n in others[:2]])}.")
    known = sum(n for _, n in counts)
    if unknown := total - known:
        detail.append(f"Another {unknown:,} came without the terms of their tests.")
    return Highlight(
        f"{words.phrase(cause)} was the main cause in {count:,} of "
        f"{words.count(known, 'likely failure')}{' whose terms are known' * bool(unknown)}.",
        " ".join(detail),
        caveats.of_rows(scope, rows).short(),
    )


def _how_much(scope: Scope) -> Highlight:
    rows = [row for row in scope.rows(advice.NEEDED) if row["likely_for_half_mw"] is not None]
    if not rows:
        return _unknown(scope, "rpt_capability_needed", "The failures came without their sizes.")

    def nine_in_ten(row: Row) -> str:
        what = f"{row['direction']}ward {CAPABILITY[row['test']]}"
        return f"{words.number(row['likely_for_nine_in_ten_mw'])} MW more {what}"

    top, *others = rows
    detail = [f"Half would have taken {words.number(top['likely_for_half_mw'])} MW."]
    if top["unsized_intervals"]:
        detail.append(
            f"{words.count(top['unsized_intervals'], 'failure')} of no known size are left out."
        )
    else:
        low, high = top["for_all_low_mw"], top["for_all_high_mw"]
        certain = f" (certainly {words.between(low, high)} MW)" * (high - low > 1)
        detail.append(f"All would have taken {words.number(top['likely_for_all_mw'])} MW{certain}.")
    if others:
        detail.append(f"For the other tests: {words.listed([nine_in_ten(r) for r in others])}.")
    return Highlight(
        f"{nine_in_ten(top)} would have avoided nine in ten of the likely "
        f"{top['direction']}ward {top['test']} failures.",
        " ".join(detail),
        caveats.of_rows(scope, rows).short(),
    )


def _opting_in(scope: Scope) -> Highlight:
    paid = [
        f"On the {words.count(row['opt_in_days'], 'day')} opted in, the surcharge was "
        f"{assistance.cost_in_words(scope)}."
        for row in scope.rows("from in_period(rpt_assistance_energy)")
    ]
    rows = scope.rows("from in_period(rpt_opt_in_cost)")
    if not rows:
        if paid and not scope.lacking(["rpt_opt_in_cost"]):
            return Highlight(paid[0], "No other day was evaluated.")
        lack = "No upward test was evaluated on a day when assistance energy was on offer."
        unknown = _unknown(scope, "rpt_opt_in_cost", lack)
        return Highlight(unknown.lead, " ".join([unknown.detail, *paid]))
    (row,) = rows
    low, high, likely = (row[f"{n}_usd"] for n in ("cost_low", "cost_high", "likely_cost_high"))
    days = f"on the {words.count(row['days'], 'day')} not opted in"
    if row["unevaluated_intervals"]:
        days = f"in the intervals evaluated {days}"
    if high is None:
        lead = f"At least {words.dollars(low)} {days}."
        detail = ["Some failures came without their sizes, so the most is not known."]
    else:
        lead = f"At most {words.dollars(high)} {days}." if high else f"Nothing {days}."
        detail = [f"It is likely at most {words.dollars(likely)}."] * (round(likely) != round(high))
        detail += [f"The least is {words.dollars(low)}."] * bool(high)
    if row["unevaluated_intervals"]:
        gaps = words.count(row["unevaluated_intervals"], "interval")
        detail.append(f"In {gaps}, one upward test or both had no result.")
    found = caveats.said(scope, "in_period(rpt_opt_in_cost)")
    return Highlight(lead, " ".join([*detail, *paid]), found)


def _to_hold(scope: Scope) -> Highlight:
    day = read_day(scope.connection, next(iter(scope.areas)))
    hardest = {way: day.hardest(way) for way in DIRECTIONS} if day else {}
    parts = [
        f"{words.number(hours[0].ramp_mw[way] or 0)} MW {way}ward "
        f"(hour ending {hours[0].hour_ending})"
        for way, hours in hardest.items()
        if hours
    ]
    if not day or not parts:
        return _unknown(scope, "fct_outlook", "No day-ahead forecast has a requirement.")
    detail = "That is the latest day with a day-ahead forecast. weim outlook gives each hour."
    if not day.has_allowance:
        detail += " There is too little history to allow for forecast error, so hold more."
    verb = "hold" if day.has_allowance else "the forecasts ask for"
    return Highlight(
        f"On {words.day(day.trade_date)}, {verb} ramp of up to {' and '.join(parts)}.",
        detail,
        caveats.of_rows(scope, [{"caveat": text} for text in day.caveats]).short(),
    )
