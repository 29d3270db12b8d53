"""Warnings from the numbers themselves: the sun and the load show a wrong zone, size a wrong unit.

`raw.input_weeks` has each file's daily shape as a vector `x, y` that points at its hour in UTC.
"""

from weim_rse.quality.check import Check

# Solar noon is at about 19:05 UTC in El Paso and 20:10 in Portland.
_NOON_UTC = 19.6
# Rough mean loads in MW. They are assumed, and serve only to tell an error of several times.
_USUAL_LOAD = {
    "AVA": 1400, "AZPS": 3900, "BANC": 2000, "BCHA": 7300, "BPAT": 6600, "CISO": 25000,
    "EPE": 1100, "IPCO": 2100, "LADWP": 2900, "NEVP": 4400, "NWMT": 1300, "PACE": 5800,
    "PACW": 2400, "PGE": 2600, "PNM": 1600, "PSEI": 2900, "SCL": 1100, "SRP": 3800,
    "TEPC": 1600, "TIDC": 320, "TPWR": 550, "WALC": 900,
}  # fmt: skip
_KEY = "concat_ws(', ', file, baa || ' ' || column_name)"


def _hours_after(x: str, y: str, hour: str) -> str:
    """SQL for how far the vector's hour is after this one, from -12 to 12."""
    return f"((atan2({y}, {x}) * 12 / pi() - {hour} + 60) % 24 - 12)"


def _shifted(weeks: str, than: str) -> str:
    """Each file's worst week, of those with `late` and `allowed` hours."""
    return f"""
        select {_KEY} as key, max(abs(late) / allowed) as value,
            arg_max(format('{{:.1f}} hours {{}} than {than} in the week of {{}}; {{}}',
                abs(late), if(late > 0, 'later', 'earlier'), date '1970-01-01' + 7 * week,
                case when late between 5.5 and 9.5 then 'if it is in UTC, add `time_zone: UTC`'
                    when late between 0 and 1.5 then 'if it is in Mountain time, add '
                        || '`time_zone: Mountain`; if its stamps are ends, map them as interval_end'
                    else 'check its zone, and set `time_zone`' end || ' in a mapping rule'),
                (abs(late) / allowed, week)) as seen
        from ({weeks}) group by file, baa, column_name"""


_SOLAR = f"""
    select *, {_hours_after("x", "y", str(_NOON_UTC))} as late, 2.5 as allowed
    from raw.input_weeks where column_name = 'solar_mw' and mean > 0 and x * x + y * y > 0.3 ^ 2"""

# Over the same whole week two files agree closely. The weather moves the shape between weeks.
_LOAD = f"""
    with shapes as (
        select *, (day_count = 7)::integer as is_whole from raw.input_weeks
        where column_name = 'load_mw' and x * x + y * y > 0.02 ^ 2
    ),
    others as (
        select *,
            sum(x) over near - sum(x) over own as near_x,
            sum(y) over near - sum(y) over own as near_y,
            sum(x * is_whole) over same - x * is_whole as same_x,
            sum(y * is_whole) over same - y * is_whole as same_y,
            is_whole = 1 and sum(is_whole) over same > 1 as is_same_week
        from shapes window same as (partition by baa, week),
            near as (partition by baa order by week range between 2 preceding and 2 following),
            own as (partition by baa, file order by week range between 2 preceding and 2 following)
    )
    select *, if(is_same_week, 0.75, 5) as allowed,
        if(is_same_week, atan2(same_y, same_x), atan2(near_y, near_x)) * 12 / pi() as usual_hour,
        {_hours_after("x", "y", "usual_hour")} as late
    from others where near_x * near_x + near_y * near_y > 0.02 ^ 2"""

_SIZE = f"""
    with files as (
        select file, baa, column_name, median(mean) as mw from raw.input_weeks
        where column_name <> 'solar_mw' and mean > 0 group by all
    ),
    sizes as (
        select *, if(column_name = 'load_mw', map {_USUAL_LOAD}[baa], null) as usual,
            median(mw) over (partition by baa, column_name rows between unbounded preceding
                and unbounded following exclude current row) as peers
        from files
    ),
    -- Of two files that differ, the one nearer to the usual size is not blamed.
    ratios as (
        select *, mw / unnest([
            usual, if(abs(ln(mw / usual)) < abs(ln(peers / usual)), null, peers)]) as ratio
        from sizes
    )
    select {_KEY} as key, max(greatest(ratio, 1 / ratio)) as value,
        arg_max(printf('%.4g times the usual size; if it is %s, add `scale: {{%s: %s}}` to a '
            || 'mapping rule', ratio, cause[1], column_name, cause[2]), abs(ln(ratio))) as seen
    from (
        select *, case when ratio > 100 then ['kW', '0.001'] when ratio < 0.01 then ['GW', '1000']
            when ratio > 1 then ['MW under an MWh header', '1']
            when ratio > 0.14 then ['MWh in 15 minutes', '4'] else ['MWh in 5 minutes', '12']
            end as cause
        from ratios where ratio is not null
    )
    group by file, baa, column_name"""


def witness_checks() -> list[Check]:
    return [
        Check(
            "solar_peaks_near_noon",
            "input files",
            "warning",
            "Solar peaks hours from noon, so a file's times are probably in another zone.",
            _shifted(_SOLAR, "noon"),
            highest=1,
        ),
        Check(
            "load_shape_in_step",
            "input files",
            "warning",
            "Load's daily shape is shifted between an area's files, so one is probably in another "
            "zone.",
            _shifted(_LOAD, "in the other files"),
            highest=1,
        ),
        Check(
            "usual_size",
            "input files",
            "warning",
            "An area is several times larger or smaller than usual, so a file's unit or area is "
            "probably wrong.",
            _SIZE,
            highest=2.75,
        ),
    ]
