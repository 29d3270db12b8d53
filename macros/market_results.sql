{# An adjustment is zero where its file lacks the column, and missing where its cell is blank. #}
{% macro market_adjustment(rows, column) -%}
if({{ rows }}.has_{{ column }}, {{ rows }}.{{ column }}, 0)
{%- endmacro %}

{# The three markets' rows, with hourly HASP values repeated over their hour. A column is hourly on
   an area's day if all its values start on the hour; columns can come from different files, so
   each is judged alone. A day with one value follows the area's earlier days, as it may be
   where a 15-minute series ends. #}
{% macro with_hasp_spread(rows, market, columns, has_flags=false) -%}
with hasp as not materialized (select * from {{ rows }} where {{ market }} = 'HASP'),

days as (
    select
        baa,
        trade_date
        {%- for name in columns %},
        {%- set latest = 'max(interval_number) filter (where ' ~ name ~ ' is not null)' %}
        {{ latest }} = 1
        and (count({{ name }}) > 1 or max({{ latest }}) over (partition by baa order by trade_date) = 1) as hourly_{{ name }}
        {%- endfor %}
    from hasp
    group by baa, trade_date
    qualify hourly_{{ columns | join(' or hourly_') }}
),

spread as (
    select
        baa,
        calendar.interval_start
        {%- for name in columns %},
        if(hourly_{{ name }}, {{ name }}, null) as {{ name }}{{ ', has_' ~ name if has_flags }}
        {%- endfor %}
    from hasp
    inner join days using (baa, trade_date)
    inner join {{ ref('dim_intervals') }} as calendar on hasp.interval_start = calendar.hour_start
    where calendar.rtd_interval_number in (4, 7, 10) and {{ weim_rse.in_batch('hasp.trade_date') }}
)

select
    baa,
    interval_start,
    'HASP' as market
    {%- for name in columns %},
    max({{ name }}) as {{ name }}{{ ', bool_or(has_' ~ name ~ ') as has_' ~ name if has_flags }}
    {%- endfor %}
from (select * from hasp where {{ weim_rse.in_batch('trade_date') }} union all by name select * from spread)
group by baa, interval_start
union all
select
    baa,
    interval_start,
    {{ market }}
    {%- for name in columns %}, {{ name }}{{ ', has_' ~ name if has_flags }}{% endfor %}
from {{ rows }}
where {{ market }} in ('FMM', 'RTD') and {{ weim_rse.in_batch('trade_date') }}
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
    when {{ is_failed }} is null then {{ fails_now }}
    when round({{ added }}, 3) * if({{ is_failed }}, 1, -1) >= 0 then {{ is_failed }}
    else {{ fails_now }}
end
{%- endmacro %}

{# The FMM interval whose transfer a failure's limit may keep. `rules` is `dim_trade_dates`. #}
{% macro limit_reference_start(failure, rules='rules') -%}
({{ failure }}.interval_start - to_minutes(case {{ rules }}.limit_reference
    when 'preceding_interval' then 15
    when 'before_hour' then 15 * {{ failure }}.interval_number
end))
{%- endmacro %}
