"""Sets the failures, limits and costs of two releases side by side, by area."""

from collections.abc import Sequence
from itertools import chain
from pathlib import Path

from weim_rse.analyst.contents import Contents, Row
from weim_rse.analyst.query import as_table
from weim_rse.analyst.verdicts import TALLIES, paired_limits, paired_verdicts
from weim_rse.analyst.words import counted, dollars, wrapped
from weim_rse.spreadsheet import write_csv
from weim_rse.sql import connect, literal

_TOTAL = "All areas"
_CHANGES = ("added", "removed", "became_known", "became_unknown", "moved")
_IS_KNOWN = "(was <> 'unknown' or now <> 'unknown')"
_IS_MOVED = "was = 'failed' and now = 'failed' and abs(limit_after_mw - limit_before_mw) > 0.001"


def effects(before: Path, after: Path, listing: Path) -> str:
    """What differs between two release databases. Each changed interval goes in the CSV listing."""
    with connect() as connection:
        connection.execute(f"""
            set TimeZone = 'America/Los_Angeles';
            set temp_directory = {literal(listing.parent / "spill")};
            attach {literal(before)} as was (read_only);
            attach {literal(after)} as now (read_only)""")
        old, new = Contents(connection, "was"), Contents(connection, "now")
        connection.execute(f"""
            create temp table verdicts as {paired_verdicts(old, new)};
            create temp table limits as {paired_limits(old, new)}""")
        has_limits = old.has_rows("fct_transfer_limits") or new.has_rows("fct_transfer_limits")
        if not has_limits:
            connection.execute("delete from limits")
        changes = connection.execute(f"""
            select * replace (interval_start::varchar as interval_start) from (
                select baa, interval_start, test as subject, direction, was as before, now as after,
                    margin_before_mw, margin_after_mw, caveat
                from verdicts where was <> now
                union all by name
                select baa, interval_start, 'limit' as subject, direction,
                    {_as_limit("was")} as before, {_as_limit("now")} as after,
                    limit_before_mw, limit_after_mw
                from limits where was <> now or ({_IS_MOVED})
            ) as changed
            order by baa, changed.interval_start, subject, direction""")
        header = [column[0] for column in changes.description]
        with listing.open("w", encoding="utf-8", newline="") as out:
            write_csv(out, chain([header], iter(changes.fetchone, None)))
        titled = {
            "Failures in the final run": _failures(new),
            "Failed hours of the balancing test": _balancing(new),
            "Transfer limits imposed": _limits(new)
            if has_limits
            else _lacking(new, "fct_transfer_limits"),
            "Cost of assistance energy": _costs(old, new),
            "Take care": [line for text in _cautions(new) for line in wrapped(text, "- ")],
        }
    blocks = [[title, *(f"  {line}" for line in lines)] for title, lines in titled.items() if lines]
    return "\n\n".join(map("\n".join, blocks))


def _as_limit(outcome: str) -> str:
    return (
        f"case {outcome} when 'failed' then 'limited' when 'passed' then 'free' else 'unknown' end"
    )


def _failures(new: Contents) -> list[str]:
    rows = new.rows(f"""
        select coalesce(baa, '{_TOTAL}') as area, test, direction, {TALLIES}
        from verdicts where test <> 'balancing' group by grouping sets ((baa, test, direction), ())
        order by baa nulls last, test, direction desc""")
    if not new.rows(f"select 1 from verdicts where test <> 'balancing' and {_IS_KNOWN} limit 1"):
        return _lacking(
            new, "fct_test_results", "No test has a verdict, with or without the change."
        )
    return _changed(rows, "No verdict changes")


def _balancing(new: Contents) -> list[str]:
    rows = new.rows(f"""
        select coalesce(baa, '{_TOTAL}') as area, {TALLIES}
        from verdicts where test = 'balancing' group by rollup (baa) order by baa nulls last""")
    return _changed(rows, "No verdict changes") if len(rows) > 1 else []


def _limits(new: Contents) -> list[str]:
    rows = new.rows(f"""
        select coalesce(baa, '{_TOTAL}') as area, direction, {TALLIES},
            count(*) filter ({_IS_MOVED}) as moved
        from limits group by grouping sets ((baa, direction), ())
        order by baa nulls last, direction desc""")
    return _changed(rows, "No limit changes")


def _changed(rows: Sequence[Row], otherwise: str) -> list[str]:
    """The rows with a change, and the total, which is the last."""
    total = rows[-1]
    if not any(total.get(name) for name in _CHANGES):
        return [f"{otherwise}: {total['before']:,} before and after."]
    shown = [name for name in total if name not in _CHANGES[2:] or total[name]]
    cells = [[row[n] for n in shown] for row in rows if any(row.get(n) for n in _CHANGES)]
    return as_table([name.replace("_", " ") for name in shown], cells).splitlines()


def _costs(old: Contents, new: Contents) -> list[str]:
    if not (old.has_rows("rpt_assistance_energy") or new.has_rows("rpt_assistance_energy")):
        return _lacking(new, "rpt_assistance_energy", "No area had opted in.")
    # A month with no row was not opted in. A range that stays as it was is taken as no change.
    sums = ", ".join(
        f"if(count({value}) = count(*), sum({value}), null)"
        for value in (
            *("old_low", "old_high", "new_low", "new_high"),
            "if(is_same, 0, new_low - old_high)",
            "if(is_same, 0, new_high - old_low)",
        )
    )
    rows = new.connection.execute(f"""
        with months as (
            select baa,
                if(a.baa is null, 0, a.low) as old_low, if(a.baa is null, 0, a.high) as old_high,
                if(b.baa is null, 0, b.low) as new_low, if(b.baa is null, 0, b.high) as new_high,
                abs(new_low - old_low) + abs(new_high - old_high) < 0.005 as is_same
            from ({old.monthly_costs_sql()}) as a full join ({new.monthly_costs_sql()}) as b
                using (baa, period_start)
        )
        select coalesce(baa, '{_TOTAL}'), {sums} from months
        group by rollup (baa) order by baa nulls last""").fetchall()
    cells = [
        [area, dollars(*ends[:2]), dollars(*ends[2:4]), dollars(*ends[4:], signed=True)]
        for area, *ends in rows
    ]
    return as_table(["area", "before", "after", "change"], cells).splitlines()


def _lacking(new: Contents, table: str, otherwise: str = "None, before or after.") -> list[str]:
    lack = new.statuses[table]["missing_inputs"]
    return [f"Not known, for want of inputs: see `weim tables {table}`." if lack else otherwise]


def _cautions(new: Contents) -> list[str]:
    (counts,) = new.rows(f"""
        select count(*) filter ({_IS_KNOWN}) as known,
            count(*) filter (basis = 'reported' and was = now and now <> 'unknown') as reported,
            count(*) filter (was = 'unknown' and now = 'unknown') as unknown,
            count(*) filter (was <> now and caveat is not null) as marked,
            mode(caveat order by caveat) filter (was <> now) as commonest
        from verdicts where test <> 'balancing'""")
    (pinned,) = new.rows(f"""
        select count(*) as n from {new.table("fct_uncertainty")}
        where run = 'T-40' and method = 'reported'""")
    ours = "--base '{use_reported: false}' uses our own figures on both sides."
    texts = {
        "The areas' bids, schedules and transfers stay as they were, though they would answer a "
        "new rule.": counts["known"],
        f"{counts['reported']:,} of {counts['known']:,} verdicts are the market's own, whose "
        f"requirements no var changes. {ours}": counts["reported"],
        f"In {counted(pinned['n'], 'case')} the uncertainty is the market's own, which no var "
        f"changes. {ours * (not counts['reported'])}": pinned["n"],
        f"{counted(counts['unknown'], 'test')} had no verdict on either side, and may have "
        "changed unseen.": counts["unknown"],
        f"{counts['marked']:,} of the changed verdicts carry a caveat, most often: "
        f"{counts['commonest']}.": counts["marked"],
    }
    return [text for text, applies in texts.items() if applies]
