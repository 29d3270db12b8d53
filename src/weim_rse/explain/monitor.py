"""An area against the others, in the market monitor's printed record."""

from statistics import median

from weim_rse.analyst.contents import Row
from weim_rse.analyst.words import between, columns, counted, dollars
from weim_rse.explain.record import Record, section
from weim_rse.report.period import Period

_RANKED = """
    select baa, test, direction, estimated_failed_pct as pct, failed_low_intervals as fewest,
        failed_high_intervals as most, printed_months as months
    from rpt_monitor_ranking where period_type = $kind and period_start = $start"""
# For a release from before the ranking.
_PRINTED = """
    select baa, test, direction, count(*) as months, sum(min_failed_intervals) as fewest,
        if(count(max_failed_intervals) = months, sum(max_failed_intervals), null) as most,
        if(most is null, null, weighted_avg(implied_failed_pct, expected_intervals)) as pct
    from rpt_monitor_failures where period_start between $start and $end
    group by baa, test, direction"""
_MONTHS = {"month": 1, "quarter": 3, "year": 12}


def latest_quarter(record: Record) -> Period | None:
    """The last quarter in which the monitor printed anything about the area."""
    if not record.has("rpt_monitor_failures"):
        return None
    (row,) = record.rows(
        "select max(period_start) as day from rpt_monitor_failures where baa = $baa"
    )
    return row["day"] and Period.quarter_of(row["day"])


def against_other_areas(record: Record, period: Period) -> list[str]:
    rows, before = (_rates(record, one) for one in (period, period.year_before))
    cells, months = [], set()
    for test, direction in record.tests:
        own, others = _split(rows, record.area.baa, test, direction)
        if not own:
            continue
        earlier, _ = _split(before, record.area.baa, test, direction)
        months.add(own["months"])
        in_part = f" ({counted(earlier['months'], 'month')})" if earlier else ""
        is_whole = earlier.get("months") == _MONTHS[period.kind]
        cells.append([
            f"{test} {direction}",
            _rate(own),
            _rate(earlier) + in_part * (not is_whole),
            *_among(own, others),
        ])  # fmt: skip
    if not cells:
        return []
    header = ["test", "failed", "a year before", "place", "others' median", "others' worst"]
    # A user can add later reports, as the input monitor_figures.
    is_built_in = "monitor_figures" not in record.contents.release["input_hashes"]
    origin = "real figures" + ", transcribed by a model" * is_built_in
    title = f"The market monitor's record for {period.label} ({origin})"
    printed = f"These cover only the months that it printed: {between(min(months), max(months))}."
    notes = [printed] * (min(months) < _MONTHS[period.kind])
    return section(title, columns(header, cells), notes + _assistance(record, period))


def _rates(record: Record, period: Period) -> list[Row]:
    if not record.has("rpt_monitor_failures"):
        return []
    query = _RANKED if record.has("rpt_monitor_ranking") else _PRINTED
    return record.rows(query, kind=period.kind, start=period.start, end=period.end)


def _split(rows: list[Row], baa: str, test: str, direction: str) -> tuple[Row, list[Row]]:
    alike = {
        row["baa"]: row for row in rows if (row["test"], row["direction"]) == (test, direction)
    }
    return alike.pop(baa, {}), list(alike.values())


def _rate(row: Row) -> str:
    if not row:
        return ""
    if row["pct"] is None:
        return f"{row['fewest']:,} or more times" if row["fewest"] else "unknown"
    if row["most"] == 0:
        return "none"
    return "under 0.01%" if row["pct"] < 0.005 else f"{row['pct']:.2f}%"


def _among(own: Row, others: list[Row]) -> list[str]:
    """Its place, with 1 for the area that failed most, and the others' median and worst."""
    if not others or any(row["pct"] is None for row in [own, *others]):
        return ["", "", ""]
    worst = min(others, key=lambda row: (-row["pct"], row["baa"]))
    place = 1 + sum(row["pct"] > own["pct"] for row in others)
    return [
        f"{place} of {len(others) + 1}" if own["most"] else "",
        f"{median(row['pct'] for row in others):.2f}%",
        f"{worst['baa']} {_rate(worst)}" if worst["most"] else "none",
    ]


def _assistance(record: Record, period: Period) -> list[str]:
    rows = record.rows(
        """select sum(opt_in_days) as days, sum(cost_usd) as usd, sum(failed_intervals) as failed
        from rpt_monitor_assistance_energy
        where baa = $baa and period_start = $start and period_end = $end having days > 0""",
        start=period.start,
        end=period.end,
    )
    return [
        f"Opted in to assistance energy for {counted(row['days'], 'day')}"
        + (f", with a surcharge of {dollars(row['usd'], row['usd'])}." if row["usd"] else ".")
        for row in rows
        if "up" in record.directions
    ]
