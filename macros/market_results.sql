{# An adjustment is zero where its file lacks the column, and missing where its cell is blank. #}
{% macro market_adjustment(rows, column) -%}
if({{ rows }}.has_{{ column }}, {{ rows }}.{{ column }}, 0)
{%- endmacro %}

{# The 15-minute intervals that hourly HASP rows also stand for, as more rows like them. An area's
   day is hourly if all its rows start on the hour. A day with one row follows the area's others,
   as it may be where a 15-minute series ends. #}
{% macro rest_of_hasp_hours(rows, market_column) -%}
select hourly.* replace (calendar.interval_start as interval_start)
from {{ rows }} as hourly
inner join (
    select baa, trade_date
    from {{ rows }}
    where {{ market_column }} = 'HASP'
    group by baa, trade_date
    qualify
        max(interval_number) = 1
        and (count(*) > 1 or max(max(interval_number)) over (partition by baa) = 1)
) as hourly_days using (baa, trade_date)
inner join {{ ref('dim_intervals') }} as calendar on hourly.interval_start = calendar.hour_start
where hourly.{{ market_column }} = 'HASP' and calendar.rtd_interval_number in (4, 7, 10)
{%- endmacro %}

{# The part of an earlier import that a later transfer did not reach. An export has none. #}
{% macro unrealised_import(earlier, later) -%}
if({{ earlier }} is null or {{ later }} is null, null, greatest({{ earlier }} - greatest({{ later }}, 0), 0))
{%- endmacro %}

{# Whether a value, at 0.001, lies in a row of `market_bins` that is joined as `bins`. #}
{% macro in_market_bin(value) -%}
round({{ value }}, 3) between bins.lowest and bins.highest
{%- endmacro %}

{# A verdict once `added` megawatts join the requirement. It stands where the change only confirms
   it, so that a reported verdict never turns on its own figures. #}
{% macro verdict_with(added, is_failed, fails_now) -%}
case
    when {{ is_failed }} is null then null
    when round({{ added }}, 3) * if({{ is_failed }}, 1, -1) >= 0 then {{ is_failed }}
    else {{ fails_now }}
end
{%- endmacro %}
