"""The few lines that close a build: what was published, what to beware of, and what to do next."""

import shlex
from pathlib import Path

from weim_rse.analyst.contents import Contents
from weim_rse.analyst.empty import best_inputs, short_history, would_fill
from weim_rse.analyst.monitor import ADDING_DATA, agreement, printed_record
from weim_rse.analyst.warnings import Warned
from weim_rse.analyst.words import counted, labelled, likely_dollars, listed, next_lines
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
        tail = ["", *next_commands(contents, output_flag(warehouse))]
        return "\n".join(
            [*head, "", *_warnings(contents, _MOST_LINES - len(head + tail) - 1), *tail]
        )


def headlines(contents: Contents) -> dict[str, str]:
    """What the release covers and what it found, by label."""
    if contents.is_monitor_only:
        return printed_record(contents) | {"Tables": _filled(contents)}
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
        "Monitor": agreement(contents),
    }


def output_flag(warehouse: Warehouse, release_id: str | None = None) -> str:
    """What a command needs, to find this output folder and release from here."""
    is_default = warehouse.root == Path("warehouse").absolute()
    flag = "" if is_default else f" --output {shlex.quote(str(warehouse.root))}"
    return flag + (f" --release {shlex.quote(release_id)}" if release_id else "")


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
    is_likely = contents.column(table, "is_likely_failed", "null::boolean")
    highest = contents.column(table, "shortfall_high_mw", "null")
    (counts,) = contents.rows(f"""
        select count(*) filter (is_failed and not is_invalid) as failed,
            count(*) filter (not is_failed) as passed,
            count(*) filter (is_failed and is_invalid) as "failed but invalid",
            count(*) filter (is_failed is null and is_bounded) as undetermined,
            count(*) filter (is_failed is null and not is_bounded) as "with no result",
            count(*) filter (is_failed is null and {is_likely} and not is_invalid) as likely,
            count({is_likely}) as guesses,
            count(is_failed) as verdicts,
            count(is_failed) filter (basis = 'reported') as reported,
            count(is_failed) filter ({caveat} is not null) as marked
        from (select *, {highest} is not null as is_bounded from {table} where run = 'T-40')""")
    verdicts, reported, marked = (counts.pop(n) for n in ("verdicts", "reported", "marked"))
    likely, guesses = counts.pop("likely"), counts.pop("guesses")
    of_which = {"undetermined": f" ({likely:,} of them likely failed)" * bool(guesses)}
    outcomes = ", ".join(
        f"{count:,} {name}{of_which.get(name, '')}" for name, count in counts.items() if count
    )
    if not verdicts:
        return f"no verdict in the final run{': ' * bool(outcomes)}{outcomes}"
    whose = f"{reported:,} verdicts are the market's and {verdicts - reported:,} are ours"
    if reported in (0, verdicts):
        whose = "The verdicts are " + ("the market's" if reported else "ours, not the market's")
    return f"final run: {outcomes}. {whose}" + f"; {marked:,} carry a caveat" * bool(marked)


def _assistance_cost(contents: Contents) -> str:
    if not contents.has_rows("rpt_assistance_energy"):
        return ""
    ((low, high, likely),) = contents.connection.execute(f"""
        select sum(low), if(count(high) = count(*), sum(high), null),
            if(count(likely) = count(*), sum(likely), null)
        from ({contents.monthly_costs_sql()})""").fetchall()
    in_doubt = contents.column("rpt_assistance_energy", "undetermined_intervals", "0")
    (unseen,) = contents.rows(f"""
        select sum(unevaluated_intervals - {in_doubt}) as n
        from rpt_assistance_energy where period_type = 'month'""")
    rest = f", leaving out {counted(unseen['n'], 'opted-in interval')} with no result"
    return f"surcharge: {likely_dollars(low, high, likely)}{rest * bool(unseen['n'])}"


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


def _what_would_help(contents: Contents) -> dict[str, str]:
    if contents.is_monitor_only:
        return {"To add": ADDING_DATA}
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


def next_commands(contents: Contents, flag: str, *, is_status: bool = False) -> list[str]:
    """Commands that give an answer on this release."""
    has_warnings = contents.warnings and not is_status
    commands = [*_first_question(contents), "weim status" if has_warnings else "weim tables"]
    if contents.has_rows("fct_outlook"):
        areas = contents.rows("""
            select baa from fct_outlook where requirement_mw is not null and baa <> 'WEIM'
            order by trade_date desc, baa limit 1""")
        commands[1:1] = [f"weim outlook {shlex.quote(row['baa'])}" for row in areas]
    commands.append("weim report --to report.html")
    return next_lines([command + flag for command in commands])


def _first_question(contents: Contents) -> list[str]:
    """Explain the latest quarter with failures or limits, for the area that had most."""
    likely = contents.column("rpt_failures", "likely_failed_intervals", "failed_intervals")
    for table, count in (
        ("rpt_failures", likely),
        ("rpt_limited_intervals", "limited_intervals"),
        ("rpt_monitor_ranking", "estimated_failed_intervals"),
    ):
        query = f"""
            select baa, year(period_start) || 'Q' || quarter(period_start) as quarter from {table}
            where period_type = 'quarter' and {count} > 0 group by baa, period_start
            order by period_start desc, sum({count}) desc, baa limit 1"""
        for row in contents.rows(query) if table in contents.columns else []:
            return [f"weim explain {shlex.quote(row['baa'])} {row['quarter']}"]
    return []
