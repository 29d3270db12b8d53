-- Net import capability for an hour: the dynamic ties' import limits in its first interval, less
-- the net imports already on them in the interval before. Net export capability is the mirror.
-- A tie with rows on that day or the days either side, but none for the hour, gives a caveat.
with hours as (
    select
        interval_start as hour_start,
        interval_start - interval 15 minute as before_start,
        trade_date,
        hour_ending
    from {{ ref('dim_intervals') }}
    where rtd_interval_number = 1
),

limits as (
    select * from {{ ref('stg_ties') }}
    where interval_number = 1
),

flows as (
    select
        ties.baa,
        ties.tie_id,
        hours.hour_start as interval_start,
        ties.is_dynamic,
        ties.net_transfer_mw
    from {{ ref('stg_ties') }} as ties
    inner join hours on ties.interval_start = hours.before_start
),

paired as (
    select
        baa,
        interval_start,
        tie_id,
        limits.tie_id is not null as has_limits,
        -- 1 for a dynamic tie and 0 for a static one, which may lack either row.
        if(has_limits, limits.is_dynamic, flows.is_dynamic)::integer as weight,
        if(weight = 0, 0, weight * limits.import_limit_mw) as import_limit_mw,
        if(weight = 0, 0, weight * limits.export_limit_mw) as export_limit_mw,
        if(weight = 0, 0, weight * flows.net_transfer_mw) as net_transfer_mw
    from limits
    full join flows using (baa, tie_id, interval_start)
),

nearby as (
    select distinct
        baa,
        tie_id,
        unnest([trade_date - 1, trade_date, trade_date + 1]) as trade_date
    from (
        select distinct
            baa,
            tie_id,
            trade_date
        from {{ ref('stg_ties') }}
        where is_dynamic
    )
),

expected as (
    select
        baa,
        trade_date,
        list(tie_id) as tie_ids
    from nearby
    group by all
),

summed as (
    select
        baa,
        interval_start,
        list(tie_id) as tie_ids,
        count(*) filter (where weight = 1) as dynamic_ties,
        {{ sum_of_all('import_limit_mw') }} as import_limit_mw,
        {{ sum_of_all('export_limit_mw') }} as export_limit_mw,
        {{ sum_of_all('net_transfer_mw') }} as prior_net_transfer_mw
    from paired
    group by all
    having bool_or(has_limits)
)

select
    summed.baa,
    summed.interval_start,
    hours.trade_date,
    hours.hour_ending,
    summed.dynamic_ties,
    summed.import_limit_mw,
    summed.export_limit_mw,
    summed.prior_net_transfer_mw,
    summed.import_limit_mw - summed.prior_net_transfer_mw as net_import_capability_mw,
    summed.export_limit_mw + summed.prior_net_transfer_mw as net_export_capability_mw,
    {{ caveat_columns(
        flags_where({'tie absent': 'not list_has_all(summed.tie_ids, expected.tie_ids)'})
    ) }}
from summed
inner join hours on summed.interval_start = hours.hour_start
left join expected on summed.baa = expected.baa and hours.trade_date = expected.trade_date
