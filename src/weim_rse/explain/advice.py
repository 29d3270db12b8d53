"""Why an area failed over a period, what would have avoided it, and what it cost."""

import math

from weim_rse.analyst.contents import Row
from weim_rse.analyst.events import IS_FAILURE, worst_shortfall
from weim_rse.analyst.words import between, counted, dollars, likely_dollars
from weim_rse.explain.causes import CAPABILITY, TERMS, cause_in_words, fuels_in_words
from weim_rse.explain.record import Record
from weim_rse.explain.tally import Tally

Counts = dict[tuple[str, str], Tally]

_MOST_NAMED = 3
_IN_MONTHS = "baa = $baa and period_type = 'month' and period_start between $first and $last"
_OF_TEST = "test = $test and direction = $direction"


def failing(counts: Counts) -> Counts:
    """The tests with a likely failure, the most failed first."""
    sizes = {key: tally.likely or tally.failed for key, tally in counts.items()}
    return {key: counts[key] for key in sorted(sizes, key=lambda key: -sizes[key]) if sizes[key]}


def causes(record: Record, counts: Counts) -> list[str]:
    """In full for the test that failed most, and in a line for each other."""
    said: list[str] = []
    unknown = []
    for (test, direction), tally in failing(counts).items():
        if text := _causes(record, test, direction, tally, in_full=not said):
            said.append(f"{test.capitalize()} {direction}: {text}")
        else:
            unknown.append(f"{test} {direction}")
    lack = (
        f"Not known for {', '.join(unknown)}. A cause needs the test's terms (forecasts, "
        "base_schedules and area_capability), and a pass at the same time of day in that month."
    )
    return said + [lack] * bool(unknown)


def _causes(record: Record, test: str, direction: str, tally: Tally, *, in_full: bool) -> str:
    of_test = {"test": test, "direction": direction}
    lost = " ".join(f"when '{term}' then from_{term}_mw" for term in TERMS)
    rows = record.rows(
        f"""select main_cause, count(*) as failures, avg(case main_cause {lost} end) as mw
        from {record.own("fct_failure_causes")} where {_OF_TEST} and main_cause is not null
        group by main_cause order by failures desc, main_cause""",
        **of_test,
    )
    if not rows:
        return ""
    total = tally.likely or tally.failed
    whole = f" of {counted(total, 'failure' if tally.likely is None else 'likely failure')}"
    unknown = total - sum(row["failures"] for row in rows)
    if not in_full:
        main = (
            f"{cause_in_words(rows[0]['main_cause'], test, direction)} in {rows[0]['failures']:,}"
        )
        return f"{main}{whole}{f'; not known in {unknown:,}' * bool(unknown)}."
    parts = [
        f"{cause_in_words(row['main_cause'], test, direction)} in {row['failures']:,}"
        f"{whole * (not at)} (by {row['mw']:,.0f} MW{' on average' * (not at)})"
        for at, row in enumerate(rows[:2])
    ]
    others = sum(row["failures"] for row in rows[2:])
    parts += [f"other causes in {others:,}"] * bool(others)
    parts += [f"not known in {unknown:,}"] * bool(unknown)
    fuels = record.rows(
        f"""with parts as (from {record.own("fct_failure_causes_by_fuel")} where {_OF_TEST})
        select fuel, failures, sum(from_capability_mw) / failures as from_capability_mw
        from parts, (select count(distinct interval_start) as failures from parts)
        group by fuel, failures""",
        **of_test,
    )
    text = "; ".join(parts) + "."
    if by_fuel := fuels_in_words(fuels):
        text += f" Lost by fuel, in the {fuels[0]['failures']:,} with resource data: {by_fuel}."
    return text


def worst_hours(record: Record, counts: Counts) -> list[str]:
    """The hours of the day with most failures, and the single hours that fell shortest."""
    failures = f"from {record.outcomes} where {IS_FAILURE}"
    hours = record.rows(f"""
        select if(hour_ending = 25, 2, hour_ending) as hour, count(*) as failures {failures}
        group by hour order by failures desc, hour limit {_MOST_NAMED}""")
    if not hours:
        return []
    noun = "likely failures" if any(tally.likely_too for tally in counts.values()) else "failures"
    by_hour = ", ".join(f"{row['hour']} ({row['failures']:,})" for row in hours)
    deepest = record.rows(f"""
        select * from (
            select trade_date, hour_ending, {worst_shortfall()}, max(0 - spare_mw) as needed_mw
            {failures} group by trade_date, hour_ending
        )
        where low_mw is not null
        order by coalesce(needed_mw, low_mw) desc, trade_date, hour_ending limit {_MOST_NAMED}""")
    named = ", ".join(
        f"{row['trade_date']} HE{row['hour_ending']} ({between(row['low_mw'], row['high_mw'])} MW)"
        for row in deepest
    )
    return [f"Most {noun} were in the hours ending {by_hour}."] + [
        f"Largest shortfalls: {named}."
    ] * bool(deepest)


def to_avoid(record: Record, counts: Counts) -> list[str]:
    """As rpt_capability_needed, but over any days."""
    said = []
    for (test, direction), tally in failing(counts).items():
        (row,) = record.rows(
            f"""select quantile_disc(likely_needed_mw, [0.5, 0.9, 1]) as needs,
                count_if(is_likely_failed) - count(likely_needed_mw) as unsized,
                if(count(needed_high_mw) = count(*), max(needed_high_mw), null) as high_mw,
                bool_or(not is_certain or (likely_needed_mw is not null
                    and needed_high_mw is distinct from likely_needed_mw)) as is_estimate
            from {record.own("fct_possible_failures")} where {_OF_TEST}""",
            test=test,
            direction=direction,
        )
        note = " The test's tolerance is counted." * bool(test == "flexibility" and row["needs"])
        needs = _needs(row, CAPABILITY[test], tally)
        said.append(f"{test.capitalize()} {direction}: {needs}{note}")
    return said


def _needs(row: Row, capability: str, tally: Tally) -> str:
    if not row["needs"]:
        return "not known, as the failures came without shortfall_mw."
    half, most, every = map(_enough, row["needs"])
    avoids = "likely avoids" if row["is_estimate"] else "avoids"
    text = f"{half} more {capability} {avoids} half, {most} nine in ten, {every} all."
    if row["unsized"]:
        return f"{text} That leaves out {counted(row['unsized'], 'failure')} of unknown size."
    if row["high_mw"] is None or tally.missing or _enough(row["high_mw"]) == every:
        return text
    return f"{text} {_enough(row['high_mw'])} is sure to avoid all."


def _enough(mw: float) -> str:
    return f"{math.ceil(round(mw, 3)):,} MW"


def cost(record: Record) -> list[str]:
    if "up" not in record.directions:
        return []
    return [text for text in (_surcharge(record), _had_it_opted_in(record)) if text]


def _surcharge(record: Record) -> str:
    table, contents = "rpt_assistance_energy", record.contents
    in_doubt = contents.column(table, "undetermined_intervals", "0")
    (row,) = record.rows(f"""
        select sum(opt_in_days) as days, sum(low) as low, sum(evaluated_intervals) as evaluated,
            if(count(high) = count(*), sum(high), null) as high,
            if(count(likely) = count(*), sum(likely), null) as likely,
            sum(unevaluated_intervals - {in_doubt}) as unseen
        from {table} join ({contents.monthly_costs_sql()}) using (baa, period_start)
        where {_IN_MONTHS}""")
    if not row["days"]:
        return ""
    text = f"Assistance energy on the {counted(row['days'], 'day')} opted in: "
    if not row["evaluated"] and not row["high"]:
        return f"{text}not known, as no interval has a result."
    return (
        text + likely_dollars(row["low"], row["high"], row["likely"]) + _leaving_out(row["unseen"])
    )


def _had_it_opted_in(record: Record) -> str:
    if not record.has("rpt_opt_in_cost"):
        return ""
    sums = ", ".join(
        f"if(count({name}_usd) = count(*), sum({name}_usd), null) as {name}"
        for name in ("cost_low", "cost_high", "likely_cost_high")
    )
    (row,) = record.rows(f"""
        select sum(days) as days, {sums}, sum(unevaluated_intervals) as unseen,
            sum(unsized_intervals) as unsized
        from rpt_opt_in_cost where {_IN_MONTHS}""")
    if not row["days"]:
        return ""
    low, high, likely = row["cost_low"], row["cost_high"], row["likely_cost_high"]
    text = f"On the {counted(row['days'], 'day')} not opted in, assistance would have cost "
    text += "an unknown amount" if high is None and not low else dollars(low, high)
    if likely is not None and (high is None or round(likely) != round(high)):
        text += f", and likely at most {dollars(likely, likely)}"
    if high is None:
        return f"{text}: {counted(row['unsized'], 'failure')} came without shortfall_mw."
    return text + _leaving_out(row["unseen"])


def _leaving_out(intervals: int) -> str:
    return (
        f", leaving out {counted(intervals, 'interval')} without a result" * bool(intervals) + "."
    )
