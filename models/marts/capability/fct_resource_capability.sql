-- Each resource's capability in the final run of the hours in which its area failed, or in every
-- run and hour where `publish_all_resources` is set.
{{ config(materialized='table_by_month') }}

with published as (
    select
        baa,
        trade_date,
        hour_ending,
        'T-40' as run
    from {{ batch_of('fct_rse_failures') }}
    union
    select
        baa,
        trade_date,
        hour_ending,
        run
    from {{ batch_of('fct_capability_by_fuel') }}
    where {{ setting('publish_all_resources', 'boolean') }}
)

select
    baa,
    resource_id,
    interval_start,
    trade_date,
    hour_ending,
    interval_number,
    run,
    kind,
    fuel,
    base_schedule_mw,
    start_schedule_mw,
    lower_limit_mw,
    upper_limit_mw,
    bid_range_up_mw,
    bid_range_down_mw,
    ramp_up_mw,
    ramp_down_mw,
    unreachable_up_mw,
    unreachable_down_mw,
    overstated_up_mw,
    overstated_down_mw,
    long_start_mw,
    {{ caveat_columns() }}
from {{ ref('int_resource_capability') }}
semi join published using (baa, trade_date, hour_ending, run)
