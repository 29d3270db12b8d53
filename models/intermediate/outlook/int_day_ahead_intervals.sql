-- Day-ahead forecasts by 15 minutes. A series whose values of a day are all on the hour is hourly:
-- each stands at the middle of its hour, and straight lines join them. The next day is not forecast
-- yet when an outlook is made, so a day's last half hour goes on along the line before it.
{%- set series = ['load', 'solar', 'wind'] %}
with given as not materialized (
    select * from {{ batch_of('stg_day_ahead_forecasts', margin=1) }}
),

hours as (
    select
        baa,
        hour_start,
        {%- for name in series %}
            avg({{ name }}_mw) as {{ name }}_mw,
            bool_and(count({{ name }}_mw) filter (where interval_number > 1) = 0)
                over (partition by baa, trade_date) as is_{{ name }}_hourly,
        {%- endfor %}
        max(load_mw) filter (where interval_number = 4) as last_load_mw,
        epoch_ms(hour_start) // 3600000 as hour_number
    from given
    group by baa, trade_date, hour_start
),

lines as (
    select
        own.*,
        {%- for name in series %}
            own.{{ name }}_mw - earlier.{{ name }}_mw as {{ name }}_rise_before_mw,
            later.{{ name }}_mw - own.{{ name }}_mw as {{ name }}_rise_after_mw,
        {%- endfor %}
        -- The middle of an hour's last interval is 3/8 of the way to that of the next hour.
        if(
            earlier.is_load_hourly,
            earlier.load_mw + 3 / 8 * load_rise_before_mw,
            earlier.last_load_mw
        ) as start_load_mw
    from hours as own
    left join hours as earlier
        on own.baa = earlier.baa and own.hour_number - 1 = earlier.hour_number
    left join hours as later
        on own.baa = later.baa and own.hour_number + 1 = later.hour_number
),

intervals as (
    select
        interval_start,
        hour_start,
        trade_date,
        hour_ending,
        clock_hour,
        fmm_interval_number as interval_number,
        (fmm_interval_number - 2.5::double) / 4 as hours_from_middle
    from {{ batch_of('dim_intervals') }}
    where interval_start = fmm_interval_start
)

select
    baa,
    interval_start,
    intervals.trade_date,
    intervals.hour_ending,
    intervals.clock_hour,
    intervals.interval_number,
    {%- for name in series %}
        {%- set line = 'lines.' ~ name ~ '_mw + hours_from_middle * lines.' ~ name %}
        case
            when not lines.is_{{ name }}_hourly then given.{{ name }}_mw
            when hours_from_middle < 0 then {{ line }}_rise_before_mw
            when intervals.hour_ending != 24 then {{ line }}_rise_after_mw
            else {{ greater(line ~ '_rise_before_mw', 'least(lines.' ~ name ~ '_mw, 0)') }}
        end as {{ name }}_mw,
    {%- endfor %}
    lines.start_load_mw
from lines
inner join intervals using (hour_start)
left join given using (baa, interval_start)
