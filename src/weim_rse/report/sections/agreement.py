"""Whether the release agrees with the market monitor, and whose figures do the agreeing."""

from collections.abc import Iterator

from weim_rse.report import words
from weim_rse.report.charts.table import AREA, Column, Table, grouped
from weim_rse.report.figure import Figure, Highlight
from weim_rse.report.period import HISTORY_MONTHS
from weim_rse.report.scope import Row, Scope

WHEN = """case period_type when 'month' then strftime(period_start, '%B %Y')
    when 'quarter' then 'Q' || quarter(period_start) || ' ' || year(period_start)
    else period_start || ' to ' || period_end end as period"""
PERIOD = Column("period", "Period")

_MOST_DIFFERENCES = 30
_COMPARED = """in_months(rpt_monitor_figure_comparison) where not {is_synthetic}"""
_MONTHLY = "Failures, by month"
_WHOSE = """case basis when 'reported' then 'The market''s own' when 'computed' then 'Computed'
    when 'mixed' then 'Some of each' end as whose"""


def _nothing_compared(scope: Scope) -> str:
    if scope.release["is_synthetic"]:
        return "Synthetic data is not judged against the monitor's real figures."
    return "This report's months have no figure that the monitor printed too."


def _no_difference(scope: Scope) -> str:
    if scope.rows(f"from {_COMPARED} limit 1"):
        return "No figure that was judged differs from the monitor's."
    return _nothing_compared(scope)


AGREEMENT = Figure(
    "monitor-agreement",
    "This release's figures against the monitor's",
    f"Over the {HISTORY_MONTHS} months to {{period}}. Failures are counted by area, month and "
    "test. A figure differs if the printed one lies outside the release's range. Agreement of the "
    "market's own results tests only the inputs. The computed figures alone test weim-rse.",
    f"""with compared as (
        select '{_MONTHLY}' as subject, basis, agrees, computed_agrees, has_failure, caveat
        from in_months(rpt_monitor_comparison) where not {{is_synthetic}}
        union all
        select upper(subject[1]) || replace(subject[2:], '_', ' '), basis, agrees, computed_agrees,
            has_failure, caveat
        from {_COMPARED} and (subject, period_type) != ('failures', 'month')
    )
    select subject, basis, {_WHOSE}, caveats(caveat) as caveat,
        count(*) filter (where is_telling and agrees) as agree,
        count(*) filter (where is_telling and not agrees) as differ,
        count(*) filter (where is_telling and agrees is null) as unjudged,
        count(*) filter (where is_telling and computed_agrees) as computed_agree,
        count(*) filter (where is_telling and not computed_agrees) as computed_differ,
        if(count(has_failure) > 0, count(*) filter (where not has_failure), null) as quiet
    from (select *, has_failure is not false as is_telling from compared)
    group by subject, basis order by subject != '{_MONTHLY}', subject, basis desc""",
    Table(
        [
            Column("subject", "Subject"),
            Column("whose", "Whose figures", is_optional=True),
            *grouped(
                "As published",
                ("agree", "Agree", 0),
                ("differ", "Differ", 0),
                ("unjudged", "Not judged", 0),
            ),
            *grouped(
                "Computed alone", ("computed_agree", "Agree", 0), ("computed_differ", "Differ", 0)
            ),
            Column(
                "quiet",
                "No failure on either side",
                0,
                is_optional=True,
                note="A month with no failure on either side says little, and is counted apart.",
            ),
        ]
    ),
    when_empty=_nothing_compared,
    is_brief=lambda scope: not scope.rests_on_monitor,
)

DIFFERENCES = Figure(
    "monitor-differences",
    "Figures that differ from the monitor's",
    f"The latest {_MOST_DIFFERENCES} at most; rpt_monitor_figure_comparison has them all. A dash "
    "is no failure.",
    f"""select *, {WHEN}, {_WHOSE},
        if(our_high_value - our_low_value > 0.005, null, our_value) as value,
        concat_ws(', ', replace(subject, '_', ' '), test, direction, method, market) as topic,
        replace(replace(replace(replace(replace(replace(measure, '_', ' '),
            'avg', 'mean'), 'pct', '(%)'), 'mwh', '(MWh)'), 'mw', '(MW)'), 'usd', '($)') as figure
    from {_COMPARED} and not agrees
    order by period_end desc, place, topic, period_start, measure limit {_MOST_DIFFERENCES}""",
    Table(
        [
            AREA,
            PERIOD,
            Column("topic", "Subject"),
            Column("figure", "Figure"),
            Column("printed", "Printed"),
            Column("value", "This release", 2, bounds=("our_low_value", "our_high_value")),
            Column("whose", "Whose figure", is_optional=True),
        ]
    ),
    when_empty=_no_difference,
)


def highlights(scope: Scope) -> Iterator[Highlight]:
    rows = scope.rows(AGREEMENT.sql)
    months = [row for row in rows if row["subject"] == _MONTHLY]
    yield from _judged(months, "monthly result", " with a failure", "verdicts")
    yield from _judged([row for row in rows if row not in months], "other figure", "", "figures")


def _judged(rows: list[Row], noun: str, which: str, figures: str) -> Iterator[Highlight]:
    agree, differ, unjudged, quiet, own_agree, own_differ = (
        sum(row[name] or 0 for row in rows)
        for name in ("agree", "differ", "unjudged", "quiet", "computed_agree", "computed_differ")
    )
    if not (judged := agree + differ) and not quiet:
        return
    lead = f"No {noun}{which} could be judged against the monitor's."
    detail = []
    if judged:
        lead = f"The monitor agrees with {agree:,} of {words.count(judged, noun)}{which}."
        markets = sum(r["agree"] + r["differ"] for r in rows if r["basis"] in ("reported", "mixed"))
        if markets:
            detail.append(
                f"Of the {judged:,}, {markets:,} rest on the market's own {figures}, "
                "and so test only the inputs."
            )
    if own_agree + own_differ:
        detail.append(
            f"The {figures} that weim-rse computed agree in {own_agree:,} of "
            f"{own_agree + own_differ:,}, and only these test its arithmetic."
        )
    elif judged and any(row["basis"] for row in rows):
        detail.append(f"None of the {figures} that weim-rse computed was judged.")
    elif judged:
        detail.append(f"The release does not record whose {figures} they are.")
    detail += [f"{unjudged:,} could not be judged."] * bool(unjudged)
    detail += [f"Another {quiet:,} had no failure on either side."] * bool(quiet)
    yield Highlight(lead, " ".join(detail))
