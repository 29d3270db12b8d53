"""Who opted in to assistance energy, what it brought and what it cost."""

from collections.abc import Iterator

from weim_rse.report import caveats, words
from weim_rse.report.charts.table import AREA, Column, Table, grouped, ranged
from weim_rse.report.figure import Figure, Highlight, Section, Tile
from weim_rse.report.scope import Row, Scope

_AREAS = "from in_period(rpt_assistance_energy) order by place"
_INTERVALS = "15-minute intervals"


def _nobody(scope: Scope) -> str:
    return f"The inputs list no opt-in that took effect in {scope.period.label}."


def _total(rows: list[Row], name: str, unit: str, template: str) -> str | None:
    """A total, or the range that holds it. None if nothing is known of it."""
    lows = [row[f"{name}_low_{unit}"] or row[f"known_{name}_{unit}"] for row in rows]
    highs = [row[f"{name}_high_{unit}"] for row in rows]
    is_bounded = not any(
        row["unevaluated_intervals"] > (row["undetermined_intervals"] or 0)
        or ((row["failed_intervals"] or row["undetermined_intervals"]) and high is None)
        for row, high in zip(rows, highs, strict=True)
    )
    low, high = (words.number(sum(filter(None, ends))) for ends in (lows, highs))
    if not rows or not (is_bounded or any(lows)):
        return None
    if not is_bounded:
        return f"at least {template.format(low)}"
    if low != high and not any(lows):
        return f"at most {template.format(high)}"
    first = low if low != high and template.startswith("{}") else template.format(low)
    return words.span(first, template.format(high))


def cost(scope: Scope) -> str | None:
    return _total(scope.rows(_AREAS), "cost", "usd", "${}")


def likely_cost(scope: Scope) -> str | None:
    """The best guess at the surcharge, where the surcharge itself is a range."""
    rows = [r for r in scope.rows(_AREAS) if r["failed_intervals"] or r["undetermined_intervals"]]
    guesses = [row["likely_cost_usd"] for row in rows]
    is_range = any(row["cost_usd"] is None for row in rows)
    return f"about {words.dollars(sum(guesses))}" if is_range and None not in guesses else None


def cost_in_words(scope: Scope) -> str:
    certain, likely = cost(scope), likely_cost(scope)
    if likely:
        return f"likely {likely}" + f"; certainly {certain}" * bool(certain)
    return certain or "not known"


def _tiles(scope: Scope) -> Iterator[Tile]:
    text, likely = cost(scope), likely_cost(scope)
    if likely:
        certain = f"; certainly {text}" if text else ""
        label = f"is the likely assistance energy surcharge{certain}"
        yield Tile(likely, label, caveats.behind(scope, _AREAS).shortest())
    elif text:
        yield Tile(
            text.replace("at least ", words.AT_LEAST).replace("at most ", words.AT_MOST),
            "in assistance energy surcharges, as computed",
            caveats.behind(scope, _AREAS).shortest(),
        )


def _highlights(scope: Scope) -> Iterator[Highlight]:
    rows = scope.rows(_AREAS)
    if not rows:
        return
    failed, undetermined, unevaluated = (
        sum(row[f"{name}_intervals"] or 0 for row in rows)
        for name in ("failed", "undetermined", "unevaluated")
    )
    if failed or undetermined:
        added = _total(rows, "imports_added", "mwh", "{} MWh") or "an unknown amount"
        maybe = f" and {undetermined:,} undetermined" if undetermined else ""
        detail = (
            f"In {words.count(failed, 'failed interval')}{maybe}, lifting the limit added {added} "
            f"of imports. The surcharge was {cost_in_words(scope)}."
        )
    elif any(row["evaluated_intervals"] for row in rows):
        detail = "No upward failure was found in the opted-in intervals that were evaluated."
    else:
        detail = "None of the opted-in intervals was evaluated."
    if (failed or undetermined) and unevaluated > undetermined:
        detail += f" Another {unevaluated - undetermined:,} opted-in intervals have no result."
    lead = f"{len(rows)} areas opted in on at least one day."
    if len(rows) == 1:
        lead = f"{rows[0]['area']} opted in on {words.count(rows[0]['opt_in_days'], 'day')}."
    yield Highlight(lead, detail, caveats.said(scope, _AREAS))


SECTION = Section(
    "assistance",
    "Assistance energy",
    "An area that opts in keeps its access to imports after an upward failure, and pays a "
    "surcharge at the bid cap instead. Costs here are computed from the rules, not taken from "
    "settlements.",
    [
        Figure(
            "opt-ins",
            "Days opted in",
            "",
            """select area, sum(opt_in_days) as days, string_agg(
                strftime(start_date, '%b %-d')
                    || if(end_date > start_date, strftime(end_date, ' to %b %-d'), ''),
                ', ' order by start_date) as spans
            from in_period(rpt_assistance_periods) group by area, place order by place""",
            Table([AREA, Column("spans", "Trade dates"), Column("days", "Days", 0)]),
            when_empty=_nobody,
        ),
        Figure(
            "assistance-energy",
            "Imports added while opted in, and their cost",
            "Imports added are 5-minute transfers above the limit that would have applied. The "
            "mean includes the zeros. A total is a range where an input is missing or an interval "
            "undetermined. Totals leave out intervals with no result.",
            """with failures as (
                select baa, fmm_interval_start, bool_or(imports_added_mw > 0) as has_any,
                    has_any or count(imports_added_mw) = 3 as is_known
                from in_dates(fct_assistance_energy) as added
                semi join fct_rse_failures as failed on failed.baa = added.baa
                    and failed.interval_start = fmm_interval_start and failed.direction = 'up'
                group by baa, fmm_interval_start
            ),
            shares as (
                select baa, 100 * avg(has_any::integer) as any_pct from failures
                group by baa having bool_and(coalesce(is_known, false))
            )
            select *, unevaluated_intervals - coalesce(undetermined_intervals, 0) as lacking,
                if(undetermined_intervals > 0, null, failed_intervals) as exact_intervals,
                failed_intervals + coalesce(undetermined_intervals, 0) as most_intervals
            from in_period(rpt_assistance_energy) left join shares using (baa)
            order by coalesce(likely_cost_usd, cost_low_usd) desc nulls last, place""",
            Table(
                [
                    AREA,
                    Column(
                        "exact_intervals",
                        "Failed",
                        0,
                        _INTERVALS,
                        bounds=("failed_intervals", "most_intervals"),
                        likely="likely_failed_intervals",
                    ),
                    Column("lacking", "No result", 0, _INTERVALS),
                    ranged("cost_usd", "Total ($)", 0, "Surcharge", likely="likely_cost_usd"),
                    Column("cost_usd_per_mwh", "$ per MWh added", 0, "Surcharge"),
                    ranged("imports_added_mwh", "Total (MWh)", 0, "Imports added"),
                    Column(
                        "any_pct",
                        "Failures with any (%)",
                        0,
                        "Imports added",
                        note="The share is of the certain failures.",
                    ),
                    *grouped(
                        "Imports added, in 5-minute intervals",
                        ("imports_added_pct", "With any (%)", 0),
                        ("avg_imports_added_mw", "Mean (MW)", 0),
                        ("max_imports_added_mw", "Most (MW)", 0),
                    ),
                ]
            ),
            when_empty=_nobody,
            is_brief=True,
        ),
    ],
    _highlights,
    _tiles,
)
