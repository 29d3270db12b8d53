"""Who opted in to assistance energy, what it brought and what it cost."""

from collections.abc import Iterator

from weim_rse.report import words
from weim_rse.report.charts.table import AREA, Column, Table, grouped
from weim_rse.report.figure import Figure, Highlight, Section
from weim_rse.report.scope import Row, Scope

_AREAS = "from in_period(rpt_assistance_energy) order by place"


def _nobody(scope: Scope) -> str:
    return f"The inputs list no opt-in that took effect in {scope.period.label}."


def _total(rows: list[Row], name: str, template: str) -> str | None:
    """A total, or its lower bound where some of it is not known. None if none of it is."""
    known = [row[f"known_{name}"] for row in rows if row[f"known_{name}"] is not None]
    is_whole = not any(
        row["unevaluated_intervals"] or (row["failed_intervals"] and row[name] is None)
        for row in rows
    )
    if not rows or not (is_whole or any(known)):
        return None
    return ("" if is_whole else "at least ") + template.format(words.number(sum(known)))


def cost(scope: Scope) -> str | None:
    return _total(scope.rows(_AREAS), "cost_usd", "${}")


def _highlights(scope: Scope) -> Iterator[Highlight]:
    rows = scope.rows(_AREAS)
    if not rows:
        return
    failed = sum(row["failed_intervals"] or 0 for row in rows)
    if failed:
        added = _total(rows, "imports_added_mwh", "{} MWh") or "an unknown amount"
        detail = (
            f"In {words.count(failed, 'failed interval')}, lifting the limit added {added} of "
            f"imports, for a surcharge of {cost(scope) or 'unknown size'}."
        )
    elif any(row["evaluated_intervals"] for row in rows):
        detail = "No upward failure was found in the opted-in intervals that were evaluated."
    else:
        detail = "None of the opted-in intervals was evaluated."
    yield Highlight(f"{words.count(len(rows), 'area')} opted in on at least one day.", detail)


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
            "mean includes the zeros. A total is n/a if there was no failure, or part of it is "
            "not known.",
            _AREAS,
            Table(
                [
                    AREA,
                    *grouped(
                        "15-minute intervals",
                        ("failed_intervals", "Failed", 0),
                        ("unevaluated_intervals", "No result", 0),
                    ),
                    *grouped(
                        "Imports added",
                        ("imports_added_pct", "Failures with any (%)", 0),
                        ("avg_imports_added_mw", "Mean (MW)", 0),
                        ("max_imports_added_mw", "Most (MW)", 0),
                        ("imports_added_mwh", "Total (MWh)", 0),
                    ),
                    *grouped(
                        "Surcharge",
                        ("cost_usd", "Total ($)", 0),
                        ("cost_usd_per_mwh", "$ per MWh added", 0),
                    ),
                ]
            ),
            when_empty=_nobody,
        ),
    ],
    _highlights,
)
