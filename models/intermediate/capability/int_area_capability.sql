-- An area's capability as supplied, or else the sum over its resources. Bids are hourly, so an
-- interval with fewer resources than the rest of its hour has lost rows, and gives no sum. A sum
-- has a caveat if it lacks a resource, or stands in for a value that the area supplied earlier.
{%- set measures = ['bid_range_up', 'bid_range_down', 'ramp_up', 'ramp_down'] %}
with summed as (
    select
        baa,
        interval_start,
        trade_date,
        hour_ending,
        interval_number,
        run,
        {%- for measure in measures %}
            {{ sum_of_all(measure ~ '_mw') }} as {{ measure }}_mw,
        {%- endfor %}
        sum(resource_count) as resource_count,
        {{ flags_of_all() }} as caveat_flags
    from {{ batch_of('fct_capability_by_fuel') }}
    group by all
),

expected as (
    select
        baa,
        trade_date,
        count(*) as resource_count
    from {{ batch_of('int_resource_days') }}
    group by all
),

from_resources as (
    select
        summed.*,
        summed.resource_count
        = max(summed.resource_count) over (partition by baa, trade_date, hour_ending, run)
        or {{ absent_means_offline() }} as is_whole,
        summed.caveat_flags
        | {{ absence_flags('summed.resource_count', 'expected.resource_count') }} as resource_flags
    from summed
    left join expected using (baa, trade_date)
),

paired as (
    select
        baa,
        interval_start,
        run,
        coalesce(supplied.trade_date, from_resources.trade_date) as trade_date,
        coalesce(supplied.hour_ending, from_resources.hour_ending) as hour_ending,
        coalesce(supplied.interval_number, from_resources.interval_number) as interval_number,
        {%- for measure in measures %}
            if(from_resources.is_whole, from_resources.{{ measure }}_mw, null)
                as summed_{{ measure }}_mw,
            supplied.{{ measure }}_mw as supplied_{{ measure }}_mw,
        {%- endfor %}
        from_resources.resource_flags,
        supplied.net_import_capability_mw,
        supplied.net_export_capability_mw,
        supplied.start_load_mw
    from {{ batch_of('stg_area_capability') }} as supplied
    full join from_resources using (baa, interval_start, run)
)

select
    baa,
    interval_start,
    run,
    trade_date,
    hour_ending,
    interval_number,
    {%- for measure in measures %}
        coalesce(supplied_{{ measure }}_mw, summed_{{ measure }}_mw) as {{ measure }}_mw,
        if(
            supplied_{{ measure }}_mw is null and summed_{{ measure }}_mw is not null,
            {{ flags_where(
                {'supplied value missing': 'trade_date >= first_' ~ measure ~ '_date'},
                ['resource_flags']
            ) }},
            0
        ) as {{ measure }}_flags,
    {%- endfor %}
    resource_flags,
    net_import_capability_mw,
    net_export_capability_mw,
    start_load_mw
from paired
left join {{ first_supplied('stg_area_capability', measures) }} using (baa)
