-- How often and how far operators adjust load. Each side's average and share of load are over the
-- intervals adjusted that way; `avg_mw` is over all intervals, zeros included. A share of load is
-- null if one of its intervals has no load.
{{ config(materialized='table_by_month', meta={'dated_by': 'period_start'}) }}

with adjustments as (
    select
        baa,
        market,
        trade_date,
        intervals_per_hour,
        load_conformance_mw,
        load_mw,
        sign(round(load_conformance_mw, 3)) as side
    from {{ batch_of('int_market_intervals') }}
    where has_load_conformance_mw
),

days as (
    select
        baa,
        market,
        trade_date,
        intervals_per_hour,
        side,
        count(*) as row_count,
        count(load_mw) as with_load,
        sum(load_conformance_mw) as total_mw,
        sum(abs(load_conformance_mw)) filter (where load_mw is not null) as size_mw,
        sum(load_mw) as total_load_mw
    from adjustments
    group by all
)

select
    days.baa,
    profiles.period_type,
    profiles.period_start,
    days.market,
    sum(if(side is null, 0, row_count))::bigint as intervals,
    {{ completeness_columns(profile_coverage('intervals', 'intervals_per_hour')) }},
    sum(if(side is null, 0, row_count - with_load))::bigint as unknown_load_intervals,
    {%- for name, side in [('positive', 1), ('negative', -1)] %}
        {%- set own = 'filter (where side = ' ~ side ~ ')' %}
        sum(if(side = {{ side }}, row_count, 0))::bigint as {{ name }}_intervals,
        {{ percent(name ~ '_intervals', 'intervals') }} as {{ name }}_pct,
        sum(total_mw) {{ own }} / nullif({{ name }}_intervals, 0) as {{ name }}_avg_mw,
        case
            when bool_and(with_load = row_count) {{ own }}
                then {{ percent('sum(size_mw) ' ~ own, 'sum(total_load_mw) ' ~ own) }}
        end as {{ name }}_load_pct,
    {%- endfor %}
    sum(total_mw) / nullif(intervals, 0) as avg_mw,
    sum(abs(total_mw)) / nullif(intervals, 0) as avg_absolute_mw,
    case
        when unknown_load_intervals = 0
            then {{ percent('sum(size_mw)', 'sum(total_load_mw) filter (where side is not null)') }}
    end as absolute_load_pct
from days
{{ join_whole_days('days') }}
group by days.baa, profiles.period_type, profiles.period_start, days.market
