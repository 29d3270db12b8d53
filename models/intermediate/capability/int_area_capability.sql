-- An area's capability as supplied, or else the sum over its resources. Bids are hourly, so an
-- interval with fewer resources than the rest of its hour has lost rows, and gives no sum.
{%- set measures = ['bid_range_up_mw', 'bid_range_down_mw', 'ramp_up_mw', 'ramp_down_mw'] %}
with summed as (
    select
        baa,
        interval_start,
        trade_date,
        hour_ending,
        interval_number,
        run,
        {%- for measure in measures %}
            {{ sum_of_all(measure) }} as {{ measure }},
        {%- endfor %}
        sum(resource_count) as resource_count,
        {{ flags_of_all() }} as caveat_flags
    from {{ batch_of('fct_capability_by_fuel') }}
    group by all
),

from_resources as (
    select
        *,
        resource_count = max(resource_count) over (partition by baa, trade_date, hour_ending, run)
            as is_whole
    from summed
)

select
    baa,
    interval_start,
    run,
    coalesce(supplied.trade_date, from_resources.trade_date) as trade_date,
    coalesce(supplied.hour_ending, from_resources.hour_ending) as hour_ending,
    coalesce(supplied.interval_number, from_resources.interval_number) as interval_number,
    {%- for measure in measures %}
        coalesce(
            supplied.{{ measure }}, if(from_resources.is_whole, from_resources.{{ measure }}, null)
        ) as {{ measure }},
    {%- endfor %}
    if(
        supplied.bid_range_up_mw + supplied.bid_range_down_mw is null,
        from_resources.caveat_flags,
        0
    ) as bid_range_flags,
    if(supplied.ramp_up_mw + supplied.ramp_down_mw is null, from_resources.caveat_flags, 0)
        as ramp_flags,
    supplied.net_import_capability_mw,
    supplied.net_export_capability_mw,
    supplied.start_load_mw
from {{ batch_of('stg_area_capability') }} as supplied
full join from_resources using (baa, interval_start, run)
