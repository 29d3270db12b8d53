-- The flexibility test fails where the change in load, plus uncertainty and undersupply, less a
-- discount for what other areas can give, exceeds ramp capability by more than the tolerance.
{{ config(materialized='table_by_year') }}

with hours as (
    select
        starts.*,
        ties.net_import_capability_mw,
        ties.net_export_capability_mw,
        rules.flexibility_tolerance_pct,
        rules.flexibility_tolerance_mw,
        case
            when not rules.flexibility_adds_undersupply or starts.undersupply_mw <= 0 then 0
            when not rules.undersupply_excludes_conformance then starts.undersupply_mw
            when starts.load_conformance_mw <= 0 then starts.undersupply_mw
            else {{ greater('starts.undersupply_mw - starts.load_conformance_mw', 0) }}
        end as counted_undersupply_mw
    from {{ build_year_of('int_hour_starts') }} as starts
    inner join {{ ref('dim_trade_dates') }} as rules using (trade_date)
    left join {{ ref('fct_tie_capability') }} as ties using (baa, trade_date, hour_ending)
),

inputs as (
    select
        inputs.baa,
        inputs.interval_start,
        inputs.trade_date,
        inputs.hour_ending,
        inputs.interval_number,
        inputs.run,
        sides.direction,
        inputs.load_mw,
        coalesce(inputs.start_load_mw, hours.load_mw) as start_load_mw,
        -- An exporter can ramp up by exporting less, and an importer down by importing less.
        if(
            sides.direction = 'up',
            {{ greater('0 - hours.net_transfer_mw', 0) }},
            {{ greater('hours.net_transfer_mw', 0) }}
        ) as credit_mw,
        if(
            sides.direction = 'up',
            coalesce(inputs.net_import_capability_mw, hours.net_import_capability_mw),
            coalesce(inputs.net_export_capability_mw, hours.net_export_capability_mw)
        ) as transfer_capability_mw,
        hours.counted_undersupply_mw as undersupply_mw,
        if(sides.direction = 'up', inputs.ramp_up_mw, inputs.ramp_down_mw) as capability_mw,
        hours.flexibility_tolerance_pct,
        hours.flexibility_tolerance_mw
    from {{ build_year_of('int_test_inputs') }} as inputs
    left join hours using (baa, trade_date, hour_ending)
    cross join (values ('up'), ('down')) as sides (direction)
    where exists (
        select 1 from {{ ref('int_test_inputs') }}
        where coalesce(ramp_up_mw, ramp_down_mw) is not null
    )
),

uncertainty as (
    select * from {{ build_year_of('fct_uncertainty') }}
    where run != 'FMM'
),

terms as (
    select
        inputs.*,
        inputs.load_mw - inputs.start_load_mw as load_change_mw,
        uncertainty.uncertainty_mw,
        uncertainty.diversity_benefit_mw,
        {{ flexibility_discount('transfer_capability_mw', 'diversity_benefit_mw', 'credit_mw') }}
            as discount_mw,
        {{ flexibility_tolerance('uncertainty.uncertainty_mw', 'inputs') }} as tolerance_mw
    from inputs
    left join uncertainty using (baa, interval_start, run, direction)
),

requirements as (
    select
        *,
        {{ flexibility_requirement(
            'direction', 'load_change_mw', 'uncertainty_mw', 'discount_mw', 'undersupply_mw'
        ) }} as requirement_mw
    from terms
),

verdicts as (
    select
        *,
        capability_mw - requirement_mw as margin_mw,
        {{ fails_flexibility('requirement_mw', 'capability_mw', 'tolerance_mw') }} as is_failed
    from requirements
)

select
    baa,
    interval_start,
    trade_date,
    hour_ending,
    interval_number,
    run,
    direction,
    load_mw,
    start_load_mw,
    load_change_mw,
    uncertainty_mw,
    diversity_benefit_mw,
    credit_mw,
    transfer_capability_mw,
    discount_mw,
    case {{ exceeds('diversity_benefit_mw + credit_mw', 'transfer_capability_mw') }}
        when true then 'transfer_capability'
        when false then 'benefit_and_credit'
    end as discount_source,
    undersupply_mw,
    requirement_mw,
    capability_mw,
    tolerance_mw,
    margin_mw,
    {{ test_shortfall('is_failed', 'margin_mw') }} as shortfall_mw,
    is_failed,
    case
        when is_failed is null
            then {{ missing_terms({
                'load forecast': 'load_mw',
                'load before the hour': 'start_load_mw',
                'uncertainty': 'uncertainty_mw',
                'diversity benefit': 'diversity_benefit_mw',
                'transfer before the hour': 'credit_mw',
                'net import or export capability': 'transfer_capability_mw',
                'undersupply or conformance before the hour': 'undersupply_mw',
                'ramp capability': 'capability_mw',
            }) }}
    end as null_reason
from verdicts
