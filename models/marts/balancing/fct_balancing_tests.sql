-- Each hour, final base schedules must be within a tolerance of the load forecast. An area that
-- fails, or that uses its own forecast, is penalised in two tiers if metered load is far from them.
with intervals as (
    select
        inputs.*,
        inputs.generation_mw + inputs.import_mw - inputs.export_mw as supply_mw
    from {{ ref('int_test_inputs') }} as inputs
    inner join {{ ref('int_balancing_areas') }} as areas using (baa)
    -- CAISO's own area submits no base schedules, and an area without load has none to balance.
    where inputs.run = 'T-40' and inputs.baa != 'CISO' and areas.has_load
),

hours as (
    select
        baa,
        trade_date,
        hour_ending,
        min(interval_start) - to_minutes(15 * (min(interval_number) - 1)) as interval_start,
        if(count(supply_mw) = 4, avg(supply_mw), null) as base_schedule_mw,
        if(count(load_mw) = 4, avg(load_mw), null) as load_mw,
        {{ flags_of_all('pool_flags | load_flags') }} as caveat_flags
    from intervals
    group by baa, trade_date, hour_ending
),

compared as (
    select
        hours.*,
        metered.load_mw as metered_load_mw,
        exists(
            select 1 from {{ ref('stg_own_forecast_areas') }} as own
            where
                own.baa = hours.baa
                and hours.trade_date between own.start_date and coalesce(own.end_date, 'infinity')
        ) as uses_own_forecast,
        hours.base_schedule_mw - hours.load_mw as imbalance_mw,
        hours.base_schedule_mw - metered.load_mw as metered_imbalance_mw,
        abs(hours.load_mw) * rules.balancing_tolerance_pct / 100 as tolerance_mw,
        abs(hours.base_schedule_mw) * rules.penalty_tier_1_pct / 100 as tier_1_mw,
        abs(hours.base_schedule_mw) * rules.penalty_tier_2_pct / 100 as tier_2_mw
    from hours
    inner join {{ ref('dim_trade_dates') }} as rules using (trade_date)
    left join {{ ref('stg_metered_load') }} as metered using (baa, interval_start)
    where exists (
        select 1 from intervals
        where supply_mw is not null
    )
),

verdicts as (
    select
        *,
        if(uses_own_forecast, null, {{ exceeds('abs(imbalance_mw)', 'tolerance_mw') }})
            as is_failed,
        {{ exceeds('abs(metered_imbalance_mw)', 'tier_1_mw') }}::integer
        + {{ exceeds('abs(metered_imbalance_mw)', 'tier_2_mw') }}::integer as metered_tier
    from compared
),

penalties as (
    select
        *,
        case
            when uses_own_forecast or is_failed then metered_tier
            when not is_failed then 0
        end as penalty_tier
    from verdicts
)

select
    baa,
    interval_start,
    trade_date,
    hour_ending,
    uses_own_forecast,
    base_schedule_mw,
    load_mw,
    imbalance_mw as schedule_error_mw,
    {{ percent('imbalance_mw', 'abs(load_mw)') }} as schedule_error_pct,
    is_failed,
    if(is_failed, if(imbalance_mw < 0, 'under', 'over'), null) as failure_side,
    metered_load_mw,
    {{ percent('metered_imbalance_mw', 'abs(base_schedule_mw)') }} as metered_error_pct,
    penalty_tier,
    if(penalty_tier > 0, if(metered_imbalance_mw < 0, 'under', 'over'), null) as penalty_side,
    case
        when penalty_tier is null
            then {{ missing_terms({
                'base schedules': 'base_schedule_mw',
                'load forecast': 'if(uses_own_forecast, 0, load_mw)',
                'metered load': 'if(uses_own_forecast or is_failed, metered_load_mw, 0)',
            }) }}
    end as null_reason,
    {{ caveat_columns() }}
from penalties
