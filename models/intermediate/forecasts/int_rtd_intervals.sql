-- Each 15-minute interval's three RTD values side by side, in time order. A missing one is null.
{{ config(materialized='table_by_month') }}

with rtd as (
    select
        forecasts.baa,
        calendar.fmm_interval_start,
        {%- for series in ['net_load', 'load', 'solar', 'wind'] %}
            {%- for place in [1, 2, 3] %}
                max(if(
                    forecasts.interval_number % 3 = {{ place % 3 }}, forecasts.{{ series }}_mw, null
                )) as {{ series }}_{{ place }}_mw,
            {%- endfor %}
        {%- endfor %}
        bit_or(forecasts.caveat_flags) as caveat_flags,
        count(*)::integer as rtd_intervals
    from {{ batch_of('fct_forecasts') }} as forecasts
    inner join {{ batch_of('dim_intervals') }} as calendar using (interval_start)
    where forecasts.run = 'RTD'
    group by forecasts.baa, calendar.fmm_interval_start
)

select
    rtd.baa,
    calendar.interval_start,
    calendar.trade_date,
    calendar.hour_ending,
    calendar.clock_hour,
    calendar.fmm_interval_number as interval_number,
    rtd.* exclude (baa, fmm_interval_start)
from rtd
inner join {{ batch_of('dim_intervals') }} as calendar
    on rtd.fmm_interval_start = calendar.interval_start
