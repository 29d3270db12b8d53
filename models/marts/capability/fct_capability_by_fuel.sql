-- Resources' capability, summed by kind and fuel in one streaming pass. One resource with a
-- missing value leaves its group's sum null.
{{ config(materialized='table_by_month') }}

with resources as (
    -- The offset stops DuckDB from pasting every step of the view into each sum, which takes
    -- seconds to plan and repeats the arithmetic.
    select * from {{ ref('int_resource_capability') }}
    offset 0  -- noqa: AM09
)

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
    {{ sum_of_all('base_schedule_mw') }} as base_schedule_mw,
    {{ sum_of_all('bid_range_up_mw') }} as bid_range_up_mw,
    {{ sum_of_all('bid_range_down_mw') }} as bid_range_down_mw,
    {{ sum_of_all('ramp_up_mw') }} as ramp_up_mw,
    {{ sum_of_all('ramp_down_mw') }} as ramp_down_mw,
    {{ sum_of_all('unreachable_up_mw') }} as unreachable_up_mw,
    {{ sum_of_all('unreachable_down_mw') }} as unreachable_down_mw,
    {{ sum_of_all('overstated_up_mw') }} as overstated_up_mw,
    {{ sum_of_all('overstated_down_mw') }} as overstated_down_mw,
    {{ sum_of_all('long_start_mw') }} as long_start_mw,
    {{ caveat_columns(
        flags_where({'outages or reserves taken as zero': 'bool_or(lacks_adjustments)'})
    ) }}
from resources
group by all
