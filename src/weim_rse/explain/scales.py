"""One screen about an area: its latest events, a day, or a month, quarter or year."""

from datetime import date

from weim_rse.analyst.events import IS_FAILURE
from weim_rse.analyst.words import columns, counted, labelled, next_lines
from weim_rse.errors import WeimError
from weim_rse.explain import advice, events
from weim_rse.explain.monitor import against_other_areas, latest_quarter
from weim_rse.explain.record import Record, no_results, page, section
from weim_rse.explain.tally import remarks, tallies
from weim_rse.explain.target import pacific
from weim_rse.explain.when import as_typed
from weim_rse.report.period import Period

# As many as leave the worst day on one screen.
_RUNS_SHOWN = 6
_LIMITS_SHOWN = 5
_NEAR_MISSES_SHOWN = 3
_OLDER = "Causes, megawatts to avoid failures and the cost of opting in need a new `weim build`."


def about_area(record: Record) -> str:
    failures, limits = events.failure_runs(record), events.limit_runs(record)
    tested, printed = record.tested, latest_quarter(record)
    if not (tested["first"] or limits or printed or record.downloads["first"]):
        raise WeimError(record.why_untested())
    blocks = [record.heading("latest events")]
    if tested["first"]:
        title = f"Test results from {tested['first']} to {tested['last']}"
        shown = events.failure_table(failures[:_RUNS_SHOWN])
        blocks.append(
            section(f"{title}. The latest failures", shown, _unsettled(record))
            if failures
            else section(f"{title}. No failure is known.", [], _unsettled(record))
        )
    else:
        blocks.append(_untested(record))
    if limits:
        blocks.append(section("The latest limits", events.limit_table(limits[:_LIMITS_SHOWN])))
    elif whole := record.downloads["whole"]:
        blocks.append([f"No limit was posted on the {counted(whole, 'day')} downloaded whole."])
    if printed:
        blocks.append(against_other_areas(record, printed))
    last = tested["last"] or record.downloads["last"]
    quarter = Period.quarter_of(last) if last else printed
    days = [run["last_date"] for run in failures[:1] + limits[:1]]
    whens = [max(days)] if days else []
    commands = (
        [record.command("explain", w) for w in [*whens, as_typed(quarter)]] if quarter else []
    )
    return page([*blocks, next_lines(commands + _outlook(record))])


def about_day(whole: Record, day: date) -> str:
    record = whole.during(day, day)
    failures, limits = events.failure_runs(record)[::-1], events.limit_runs(record)[::-1]
    if not (record.tested["first"] or limits or record.downloads["first"]):
        raise _nothing_about(record, str(day))
    blocks = [record.heading(f"trade date {day}, a {day:%A}")]
    counts = tallies(record)
    if record.tested["first"]:
        rows = [[" ".join(key), one.count(), one.coverage()] for key, one in counts.items()]
        table = columns(["test", "failed intervals", "with a result"], rows)
        blocks.append(section("The final run", table, remarks(counts)))
    else:
        blocks.append(_untested(record))
    if failures:
        table = events.failure_table(failures[:_RUNS_SHOWN])
        blocks.append(section("Failures", table, events.left_out(failures[_RUNS_SHOWN:])))
    if limits:
        table = events.limit_table(limits[:_LIMITS_SHOWN])
        blocks.append(section("Limits", table, events.left_out(limits[_LIMITS_SHOWN:])))
    elif record.downloads["whole"]:
        blocks.append(["The market posted no limit."])
    blocks.append(events.near_misses(record, _NEAR_MISSES_SHOWN))
    has_causes = record.has("fct_failure_causes")
    why = advice.causes(record, counts)[:2] if has_causes else []
    blocks.append(labelled({"Main cause": why, "Caveats": record.caveats()}))
    worst = record.rows(f"""
        select interval_start from {record.outcomes} where {IS_FAILURE}
        order by spare_mw, high_mw desc, interval_start limit 1""")
    starts = [row["interval_start"] for row in worst] or [run["first_start"] for run in limits[:1]]
    whens = [*map(pacific, starts), f"{day:%Y-%m}"]
    return page([*blocks, next_lines([record.command("explain", w) for w in whens])])


def about_period(whole: Record, period: Period) -> str:
    record = whole.during(period.start, period.end)
    monitor, limits = against_other_areas(record, period), _limits(record)
    if not (record.tested["first"] or limits or monitor):
        raise _nothing_about(record, period.label)
    facts: dict[str, str | list[str]] = {}
    if record.tested["first"]:
        counts, often = _how_often(record)
        is_new = record.has("fct_possible_failures")
        facts = {
            "Main cause": advice.causes(record, counts) if is_new else [],
            "Worst hours": advice.worst_hours(record, counts),
            "To avoid": advice.to_avoid(record, counts) if is_new else [],
            "Cost": advice.cost(record),
            "Older": _OLDER * (not is_new),
        }
    else:
        often = _untested(record)
    facts |= {"Limits": limits, "Caveats": record.caveats()}
    busiest = record.rows(f"""
        select trade_date from (
            select trade_date, 1 as failures from {record.outcomes} where {IS_FAILURE}
            union all select trade_date, 0 from {record.limits}
        )
        group by trade_date order by sum(failures) desc, count(*) desc, trade_date limit 1""")
    commands = [record.command("explain", row["trade_date"]) for row in busiest] + _outlook(whole)
    heading = record.heading(period.label)
    return page([heading, often, labelled(facts), monitor, next_lines(commands)])


def _how_often(period: Record) -> tuple[advice.Counts, list[str]]:
    """A period that is still filling up is counted over the days that it has."""
    record = period.during(period.tested["first"], period.tested["last"])
    counts, days = tallies(record), ""
    if not any(tally.is_rate for tally in counts.values()):
        record, counts = period, tallies(period)
    elif record.member_days != period.member_days:
        days = f", from {record.first} to {record.last} only: the other days have no results"
    # Only whole runs of days are compared.
    before = {
        key: tally.rate() if tally.is_rate else "incomplete" * bool(tally.results)
        for key, tally in tallies(record.year_before).items()
    }
    rows = [
        [" ".join(key), tally.count(), tally.rate(), before[key], tally.coverage()]
        for key, tally in counts.items()
    ]
    table = columns(["test", "failed intervals", "share", "a year before", "with a result"], rows)
    return counts, section(f"Failures in the final run{days}", table, remarks(counts))


def _limits(record: Record) -> str:
    """The limits that the market posted. They are all that public data shows of failures."""
    if not record.downloads["first"]:
        return ""
    whole, days, before = record.downloads["whole"], record.expected_days, record.year_before
    text = f"The market posted {_posted(record)}"
    if whole < days:
        return f"{text}. There may be more, with {whole:,} of {days:,} days downloaded whole."
    if 0 < before.expected_days <= before.downloads["whole"]:
        return f"{text}, and a year before {_posted(before)}."
    return f"{text}."


def _posted(record: Record) -> str:
    rows = record.rows(f"""
        select direction, count(*) as intervals, count(distinct trade_date) as days,
            mode(hour order by hour) as hour
        from (
            select *, hour(timezone('America/Los_Angeles', interval_start)) + 1 as hour
            from {record.limits} where source = 'posted'
        )
        group by direction order by direction desc""")
    parts = [
        f"{'a cap' if row['direction'] == 'up' else 'a floor'} on net imports in "
        f"{counted(row['intervals'], 'interval')} ({counted(row['days'], 'day')}, most often hour "
        f"ending {row['hour']})"
        for row in rows
    ]
    return " and ".join(parts) or "no limit"


def _untested(record: Record) -> list[str]:
    return section(no_results(record.why_untested()), [])


def _unsettled(record: Record) -> list[str]:
    """Undetermined tests that the table of failures does not show."""
    (row,) = record.rows(f"""
        select count(*) filter (outcome = 'likely passed') as likely,
            count(*) filter (outcome = 'undetermined') as undetermined
        from {record.outcomes}""")
    notes = {
        f"{counted(row['likely'], 'other test')} may have failed, but likely passed.": row[
            "likely"
        ],
        f"{counted(row['undetermined'], 'other test')} may have failed.": row["undetermined"],
    }
    return [note for note, count in notes.items() if count]


def _outlook(record: Record) -> list[str]:
    query = "select 1 from fct_outlook where baa = $baa and requirement_mw is not null limit 1"
    return [record.command("outlook")] if record.has("fct_outlook") and record.rows(query) else []


def _nothing_about(record: Record, subject: str) -> WeimError:
    baa = record.area.baa
    return WeimError(
        f"There is nothing about {baa} for {subject}. {record.why_untested()} "
        f"`weim explain {baa}` shows what there is."
    )
