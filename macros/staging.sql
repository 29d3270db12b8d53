{# The rows of an input that are in force, with their place in the market calendar. #}
{% macro on_calendar(table, is_five_minute='false') -%}
select
    input.* exclude (published_at, source_file, is_superseded),
    calendar.trade_date,
    calendar.hour_ending,
    case
        when {{ is_five_minute }} then calendar.rtd_interval_number
        else calendar.fmm_interval_number
    end as interval_number
from {{ source('raw', table) }} as input
inner join {{ ref('dim_intervals') }} as calendar using (interval_start)
where not input.is_superseded
{%- endmacro %}
