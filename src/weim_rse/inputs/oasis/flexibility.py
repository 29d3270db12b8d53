"""Brings both shapes of the flexibility test's inputs to a row for each interval and measure."""

from weim_rse.inputs.findings import quoted
from weim_rse.inputs.oasis.recognise import unknown_layout
from weim_rse.inputs.oasis.reports import MEASURES
from weim_rse.sql import Connection, literal


def measures_sql(connection: Connection, rows: str, filled: list[str]) -> str:
    """The report's rows in the shape of any other's, with the snapshot as their market."""
    figures = [("upper(item)", "mw")] * ("mw" in filled)
    figures += [(literal(item), name) for name, item in MEASURES.items() if name in filled]
    each = " union all ".join(
        f"select *, {item} as measure, {mw} as figure from ({rows}) where {mw} is not null"
        for item, mw in figures or [("null::varchar", "mw")]
    )
    # A row's times may be those of its hour, or those of its own ramp's last 15 minutes.
    connection.execute(rf"""
        create or replace temp view measures as
        select *, try_cast(regexp_extract(upper(ramp), '^T?(\d+)[ _]?(MIN)?$', 1) as int) as given,
            case when given between 1 and 4 then given
                when given in (15, 30, 45, 60) then given // 15 end as number,
            coalesce(epoch_ms(interval_start), epoch_ms(interval_end) - 1) // 3600000 as hours,
            to_timestamp(hours * 3600) as hour_start,
            if(ramp is null, interval_start, to_timestamp(hours * 3600 + 900 * (number - 1))) as own
        from ({each})""")
    requirement, uncertainty = MEASURES["requirement_mw"], MEASURES["net_uncertainty_mw"]
    ((has_requirement, ramp, is_unplaced, is_misplaced, is_negative),) = connection.execute(f"""
        select count(*) filter (measure = '{requirement}') > 0,
            min(ramp) filter (number is null),
            bool_or(ramp is null and epoch(interval_end) - epoch(own) is distinct from 900),
            bool_or(interval_start not in (hour_start, own)
                or epoch(interval_end) not in (epoch(hour_start) + 3600, epoch(own) + 900)),
            bool_or(measure = '{uncertainty}' and figure < 0)
        from measures""").fetchall()
    for is_wrong, seen in (
        (not has_requirement, f"no {requirement}, as an item or as a column"),
        (ramp, f"the TEST_INDICATOR {quoted(ramp)}, which is none of 1 to 4, or 15MIN to 60MIN"),
        (is_unplaced, "rows with neither a TEST_INDICATOR nor a start and end 15 minutes apart"),
        (is_misplaced, "times that are neither the hour's nor those of the TEST_INDICATOR"),
        (is_negative, f"a negative {uncertainty}, so the signs of its figures are in doubt"),
    ):
        if is_wrong:
            raise unknown_layout(seen)
    return """
        select own as interval_start, null::timestamptz as interval_end, area, snapshot as market,
            coalesce(measure, 'a blank') as item, kind, figure as mw, published_at
        from measures"""
