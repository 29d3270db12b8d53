-- Resources' capability, summed by kind and fuel in one streaming pass. One resource with a
-- missing value leaves its group's sum null, and one with no row gives it a caveat.
{{ config(materialized='table_by_month') }}

with resources as (
    -- The offset stops DuckDB from pasting every step of the view into each sum, which takes
    -- seconds to plan and repeats the arithmetic.
    select * from {{ ref('int_resource_capability') }}
    offset 0  -- noqa: AM09
),

summed as (
    select
        baa,
        interval_start,
        trade_date,
        hour_ending,
        interval_number,
        run,
        kind,
        fuel,
        count(*) as resource_count,
        {%- for name in [
            'base_schedule', 'bid_range_up', 'bid_range_down', 'ramp_up', 'ramp_down',
            'unreachable_up', 'unreachable_down', 'overstated_up', 'overstated_down', 'long_start'
        ] %}
            {{ sum_of_all(name ~ '_mw') }} as {{ name }}_mw,
        {%- endfor %}
        {{ flags_of_all() }} as own_flags
    from resources
    group by all
),

expected as (
    select
        baa,
        trade_date,
        kind,
        fuel,
        count(*) as resource_count
    from {{ batch_of('int_resource_days') }}
    group by all
)

select
    summed.* exclude (own_flags),
    {{ caveat_columns(
        'own_flags | ' ~ absence_flags('summed.resource_count', 'expected.resource_count')
    ) }}
from summed
left join expected
    on
        summed.baa = expected.baa and summed.trade_date = expected.trade_date
        and summed.kind is not distinct from expected.kind
        and summed.fuel is not distinct from expected.fuel
