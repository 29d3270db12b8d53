"""Warnings about the inputs as time series: gaps, outliers, short history, absent renewables."""

from weim_rse.quality.check import Check

_PACIFIC_DATE = "timezone('America/Los_Angeles', {})::date"

# The shortest sample window that the mosaic method has used.
_FULL_HISTORY_DAYS = 180

_SERIES_KEY = "concat_ws(' ', table_name, baa, nullif(series, ''))"

# Each day's extremes against the fortnight around it. A quiet fortnight must not make an
# ordinary breeze an outlier, so renewables are set against their area's high days.
_FORECAST_DAYS = """
    select concat_ws(' ', baa, run, column_name, date '1970-01-01' + day) as key, *
    from raw.input_forecast_days"""

# The areas whose reported results are all failures. A whole series has no gaps and many rows.
_FAILURE_LISTS = """
    select baa, count(*) as failures from raw.reported_results
    where not is_superseded and run = 'T-40' and baa in (
        select baa from raw.input_series where table_name = 'reported_results'
            and (missing_rows > 0 or row_count < 1000))
    group by baa
    having bool_and(coalesce(is_failed, shortfall_mw > 0, requirement_mw > capability_mw, true))"""


def series_checks() -> list[Check]:
    return [
        Check(
            "no_gaps",
            "input tables",
            "warning",
            "Intervals are absent between a series' first and last. Results there are missing too.",
            f"""
            select {_SERIES_KEY} as key, missing_rows as value,
                format('{{:,}} of {{:,}} intervals absent', missing_rows, missing_rows + row_count)
                || coalesce(', the first on or just after '
                    || {_PACIFIC_DATE.format("first_gap")}, '') as seen
            from raw.input_series
            where table_name <> 'reported_results' or baa not in (
                select baa from ({_FAILURE_LISTS})
                union all select baa from raw.reported_result_periods)""",
            highest=0,
        ),
        Check(
            "failure_list_has_period",
            "reported_results",
            "warning",
            "A list of failures gives no rate until you say which dates it covers: add "
            "reported_result_periods.csv, with the columns baa, start_date and end_date.",
            f"""
            select baa as key, failures as value,
                format('{{:,}} failures and no passes', failures) as seen
            from ({_FAILURE_LISTS})
            where baa not in (select baa from raw.reported_result_periods)""",
            highest=0,
        ),
        Check(
            "no_blank_values",
            "input tables",
            "warning",
            "A column is blank in some rows. A blank is missing, never zero.",
            f"""
            select {_SERIES_KEY} || ' ' || entry.key as key, row_count - entry.value as value,
                format('{{:,}} of {{:,}} rows blank', row_count - entry.value, row_count) as seen
            from (select *, unnest(map_entries(value_counts)) as entry from raw.input_series)
            where entry.value > 0""",
            highest=0,
        ),
        Check(
            "usual_load",
            "forecasts",
            "warning",
            "Load is far from its mean in the fortnight around. Look for a typing or unit error.",
            f"""
            with levels as (
                select *, median(mean) over (
                    partition by baa, run order by day range between 7 preceding and 7 following
                ) as level
                from ({_FORECAST_DAYS}) where column_name = 'load_mw'
            )
            select key, mw / level as value,
                format('{{:.2f}} MW, {{:.2f}} times the usual', mw, mw / level) as seen
            from (select *, unnest(list_distinct([lowest, highest])) as mw from levels)
            where level > 0""",
            lowest=0.25,
            highest=2,
        ),
        Check(
            "usual_renewables",
            "forecasts",
            "warning",
            "Solar or wind is far above its other high days. Look for a typing or unit error.",
            f"""
            with levels as (
                select *, quantile_disc(highest, 0.9) over (partition by baa, column_name) as level
                from ({_FORECAST_DAYS}) where column_name <> 'load_mw' and highest > 0
            )
            select key, highest / level as value,
                format('{{:.2f}} MW, {{:.2f}} times a high day', highest, highest / level) as seen
            from levels""",
            highest=3,
        ),
        Check(
            "enough_history",
            "forecasts",
            "warning",
            "An area has fewer days of RTD forecasts than a sample window. Its uncertainty rests "
            "on a small sample, or is missing.",
            """
            select baa as key,
                coalesce(round(max(row_count) filter (series = 'RTD') / 288)::integer, 0) as value,
                value || ' days' as seen
            from raw.input_series where table_name = 'forecasts' group by baa""",
            lowest=_FULL_HISTORY_DAYS,
        ),
        Check(
            "renewables_supplied",
            "forecasts",
            "warning",
            "An area known to have solar or wind has no forecast of it. It counts as zero, so "
            "the uncertainty is an estimate.",
            """
            select baa || ' ' || name as key, sum(value_counts[name]) as value,
                format('{:,} values', value::bigint) as seen
            from raw.input_series inner join raw.input_areas using (baa),
                unnest(['solar_mw', 'wind_mw']) as names(name)
            where table_name = 'forecasts' and if(name = 'solar_mw', has_solar, has_wind)
            group by baa, name""",
            lowest=1,
        ),
        Check(
            "renewables_start_with_load",
            "forecasts",
            "warning",
            "Solar or wind begins later than the area's load. It counts as zero until then. From "
            "that date the earlier days leave the uncertainty sample, so about 15 days have no "
            "uncertainty.",
            """
            with firsts as (
                select baa, column_name, date '1970-01-01' + min(day) as own_first,
                    date '1970-01-01' + min(min(day)) over (partition by baa) as area_first
                from raw.input_forecast_days group by baa, column_name
            )
            select baa || ' ' || column_name as key, own_first - area_first as value,
                format('from {}; load from {}', own_first, area_first) as seen
            from firsts where column_name in ('solar_mw', 'wind_mw')
            """,
            # These days are of standard time, so a summer's first hour is on the day before.
            highest=1,
        ),
    ]
