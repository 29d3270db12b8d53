"""The few lines that close a build: what was published, what to beware of, and what to do next."""

import shlex
from pathlib import Path

from weim_rse.analyst.contents import Contents
from weim_rse.analyst.empty import best_inputs, short_history, would_fill
from weim_rse.analyst.warnings import Warned
from weim_rse.analyst.words import counted, dollars, listed, wrapped
from weim_rse.layout import Warehouse
from weim_rse.release.read import open_release
from weim_rse.release.reference import published_tables

_MOST_LINES = 30
_MOST_SUBJECTS = 12


def build_summary(warehouse: Warehouse) -> str:
    """At most 30 lines about the current release, the first of them blank."""
    with open_release(warehouse) as connection:
        contents = Contents(connection)
        head = ["", *labelled(headlines(contents) | _what_would_help(contents))]
        tail = ["", *_next_commands(contents, output_flag(warehouse))]
        return "\n".join(
            [*head, "", *_warnings(contents, _MOST_LINES - len(head + tail) - 1), *tail]
        )


def headlines(contents: Contents) -> dict[str, str]:
    """What the release covers and what it found, by label."""
    release, areas = contents.release, contents.areas()
    kind = "SYNTHETIC, not market results" if release["is_synthetic"] else "real"
    first, last = release["first_trade_date"], release["last_trade_date"]
    return {
        "Data": f"{kind}; " + (f"trade dates {first} to {last}" if first else "no trade dates"),
        "Areas": f"{len(areas)}: {listed(areas, 12)}" if areas else "none",
        "Tables": _filled(contents),
        "Tests": _verdicts(contents),
        "Assistance": _assistance_cost(contents),
        "Limits": _posted_limits(contents),
        "Monitor": _against_monitor(contents),
    }


def labelled(facts: dict[str, str]) -> list[str]:
    return [line for label, text in facts.items() for line in wrapped(text, f"{label:<12}")]


def output_flag(warehouse: Warehouse) -> str:
    """What a command needs, to find this output folder from here."""
    is_default = warehouse.root == Path("warehouse").absolute()
    return "" if is_default else f" --output {shlex.quote(str(warehouse.root))}"


def _filled(contents: Contents) -> str:
    filled = {name for name, row in contents.statuses.items() if row["row_count"]}
    count = f"{len(filled)} of {len(contents.statuses)} have rows"
    subjects = {table.subject for table in published_tables() if table.name in filled}
    named = sorted(subject.replace("_", " ") for subject in subjects - {"quality", "reference"})
    return f"{count}, on {', '.join(named)}" if 0 < len(named) <= _MOST_SUBJECTS else count


def _verdicts(contents: Contents) -> str:
    if not contents.has_rows("fct_test_results"):
        return ""
    table = "fct_test_results"
    caveat = contents.column(table, "caveat", "null")
    highest = contents.column(table, "shortfall_high_mw", "null")
    (counts,) = contents.rows(f"""
        select count(*) filter (is_failed and not is_invalid) as failed,
            count(*) filter (not is_failed) as passed,
            count(*) filter (is_failed and is_invalid) as "failed but invalid",
            count(*) filter (is_failed is null and is_bounded) as undetermined,
            count(*) filter (is_failed is null and not is_bounded) as "with no result",
            count(is_failed) as verdicts,
            count(is_failed) filter (basis = 'reported') as reported,
            count(is_failed) filter ({caveat} is not null) as marked
        from (select *, {highest} is not null as is_bounded from {table} where run = 'T-40')""")
    verdicts, reported, marked = (counts.pop(n) for n in ("verdicts", "reported", "marked"))
    outcomes = ", ".join(f"{count:,} {name}" for name, count in counts.items() if count)
    if not verdicts:
        return f"no verdict in the final run{': ' * bool(outcomes)}{outcomes}"
    whose = f"{reported:,} verdicts are the market's and {verdicts - reported:,} are ours"
    if reported in (0, verdicts):
        whose = "The verdicts are " + ("the market's" if reported else "ours, not the market's")
    return f"final run: {outcomes}. {whose}" + f"; {marked:,} carry a caveat" * bool(marked)


def _assistance_cost(contents: Contents) -> str:
    if not contents.has_rows("rpt_assistance_energy"):
        return ""
    ((low, high),) = contents.connection.execute(f"""
        select sum(low), if(count(high) = count(*), sum(high), null)
        from ({contents.monthly_costs_sql()})""").fetchall()
    in_doubt = contents.column("rpt_assistance_energy", "undetermined_intervals", "0")
    (unseen,) = contents.rows(f"""
        select sum(unevaluated_intervals - {in_doubt}) as n
        from rpt_assistance_energy where period_type = 'month'""")
    rest = f", leaving out {counted(unseen['n'], 'opted-in interval')} with no result"
    return f"surcharge: {dollars(low, high)}{rest * bool(unseen['n'])}"


def _posted_limits(contents: Contents) -> str:
    if not contents.has_rows("fct_limited_days"):
        return ""
    ((intervals, areas, whole, days),) = contents.connection.execute("""
        select coalesce(sum(limited_intervals), 0),
            count(distinct baa) filter (limited_intervals > 0),
            count(distinct trade_date) filter (is_complete), count(distinct trade_date)
        from fct_limited_days""").fetchall()
    return (
        f"{counted(intervals, 'limited 15-minute interval')} posted, in {counted(areas, 'area')}; "
        f"{whole:,} of {counted(days, 'day')} downloaded whole"
    )


def _against_monitor(contents: Contents) -> str:
    table = "rpt_monitor_figure_comparison"
    if not contents.has_rows(table):
        return ""
    if contents.release["is_synthetic"]:
        return "its printed figures are real, and synthetic data is not judged against them"
    ((agreed, judged, others, reason),) = contents.connection.execute(f"""
        select count(*) filter (agrees), count(agrees), count(*) - count(agrees),
            mode(null_reason order by null_reason)
        from {table}""").fetchall()
    parts = [f"ours agree with {agreed:,} of {counted(judged, 'printed figure')}"] * bool(judged)
    parts += [f"{counted(others, 'figure')} not judged, mostly for: {reason}"] * bool(others)
    return f"{'; '.join(parts)} ({table})"


def _what_would_help(contents: Contents) -> dict[str, str]:
    best = best_inputs(
        row["missing_inputs"] for row in contents.statuses.values() if not row["row_count"]
    )
    advice = {"History": short_history(contents) or ""}
    for name, count in best[:1]:
        advice["To add"] = f"{would_fill(name, count)}: see `weim template {name}`"
    return advice


def _warnings(contents: Contents, room: int) -> list[str]:
    warned = [found for found in contents.warnings if not found.is_note]
    if not warned:
        return ["No warnings."]
    lines = [f"{counted(len(warned), 'warning')} from the quality gate:"]
    for headline in map(Warned.headline, warned):
        if len(lines) + len(headline) >= room:
            return [*lines, "  ... and more, which `weim status` lists."]
        lines += headline
    return lines


def _next_commands(contents: Contents, flag: str) -> list[str]:
    commands = ["weim status" if contents.warnings else "weim tables"]
    if contents.has_rows("fct_rse_failures"):
        ((baa, start),) = contents.connection.execute("""
            select baa, strftime(interval_start at time zone 'UTC', '%Y-%m-%dT%H:%MZ')
            from fct_rse_failures order by shortfall_mw desc nulls last, interval_start, baa
            limit 1""").fetchall()
        commands.append(f"weim explain {shlex.quote(baa)} {start}")
    elif contents.has_rows("fct_limited_intervals"):
        commands.append('weim sql "from rpt_limited_intervals where limited_intervals > 0"')
    commands.append("weim report --to report.html")
    return [f"{'Next' * (not at):<12}{command}{flag}" for at, command in enumerate(commands)]
