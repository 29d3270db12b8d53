-- The flexibility test fails where the change in load, plus uncertainty and undersupply, less a
-- discount for what other areas can give, exceeds ramp capability by more than the tolerance.
-- An unknown benefit, credit or conformance gives a lowest and a highest requirement. The
-- estimate takes a typical benefit, and no credit or conformance.
{{ config(materialized='table_by_month') }}

with hours as (
    select
        starts.*,
        ties.net_import_capability_mw,
        ties.net_export_capability_mw,
        ties.caveat_flags as tie_flags,
        rules.flexibility_tolerance_pct,
        rules.flexibility_tolerance_mw,
        if(rules.flexibility_adds_undersupply, {{ greater('starts.undersupply_mw', 0) }}, 0)
            as whole_undersupply_mw,
        case
            when whole_undersupply_mw = 0 or not rules.undersupply_excludes_conformance
                then whole_undersupply_mw
            when starts.load_conformance_mw <= 0 then whole_undersupply_mw
            else {{ greater('whole_undersupply_mw - starts.load_conformance_mw', 0) }}
        end as counted_undersupply_mw,
        {{ flags_where({
            'undersupply taken as zero':
                'rules.flexibility_adds_undersupply and starts.lacks_undersupply',
            'conformance taken as zero': 'rules.undersupply_excludes_conformance'
                ~ ' and starts.lacks_load_conformance and whole_undersupply_mw > 0',
        }) }} as caveat_flags
    from {{ batch_of('int_hour_starts') }} as starts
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
        {{ greater(by_direction('0 - hours.net_transfer_mw', 'hours.net_transfer_mw'), 0) }}
            as credit_mw,
        {{ by_direction('inputs.net_import_capability_mw', 'inputs.net_export_capability_mw') }}
            as own_transfer_mw,
        {{ by_direction('hours.net_import_capability_mw', 'hours.net_export_capability_mw') }}
            as tie_transfer_mw,
        coalesce(own_transfer_mw, tie_transfer_mw) as transfer_capability_mw,
        own_transfer_mw is null and tie_transfer_mw is not null as uses_ties,
        hours.counted_undersupply_mw as undersupply_mw,
        -- Unknown conformance takes off none of the undersupply, or up to all of it.
        coalesce(hours.counted_undersupply_mw, 0 * hours.whole_undersupply_mw)
            as least_undersupply_mw,
        coalesce(hours.counted_undersupply_mw, hours.whole_undersupply_mw) as most_undersupply_mw,
        {{ by_direction('inputs.ramp_up_mw', 'inputs.ramp_down_mw') }} as capability_mw,
        hours.flexibility_tolerance_pct,
        hours.flexibility_tolerance_mw,
        {{ flags_where(
            {
                'FMM start load stands in': 'inputs.start_load_mw is null'
                    ~ ' and hours.load_mw is not null and inputs.trade_date >= first_start_load_date',
                'supplied value missing': 'uses_ties and inputs.trade_date >= ' ~ by_direction(
                    'first_net_import_capability_date', 'first_net_export_capability_date'
                ),
            },
            [
                'hours.caveat_flags', 'inputs.load_flags', 'inputs.pool_flags',
                by_direction('inputs.ramp_up_flags', 'inputs.ramp_down_flags'),
                'if(uses_ties, hours.tie_flags, 0)',
            ]
        ) }} as input_flags
    from {{ batch_of('int_test_inputs') }} as inputs
    left join hours using (baa, trade_date, hour_ending)
    left join {{ first_supplied(
        'stg_area_capability', ['start_load', 'net_import_capability', 'net_export_capability']
    ) }} using (baa)
    cross join (values ('up'), ('down')) as sides (direction)
    where (
        {%- call whole_history() %}
            select count(*) > 0 from {{ ref('int_test_inputs') }}
            where coalesce(ramp_up_mw, ramp_down_mw) is not null
        {%- endcall %}
    )
),

uncertainty as (
    select
        uncertainty.*,
        {{ estimated_benefit('diversity_benefit_mw', 'uncertainty_mw') }} as estimated_benefit_mw
    from {{ batch_of('fct_uncertainty') }} as uncertainty
    left join {{ batch_of('int_typical_benefits') }} as typical
        using (baa, trade_date, hour_ending, direction)
    where uncertainty.run != 'FMM'
),

terms as (
    select
        inputs.*,
        inputs.load_mw - inputs.start_load_mw as load_change_mw,
        uncertainty.uncertainty_mw,
        uncertainty.diversity_benefit_mw,
        uncertainty.estimated_benefit_mw,
        coalesce(inputs.credit_mw, 0) as estimated_credit_mw,
        {{ flexibility_discount(
            'transfer_capability_mw', 'estimated_benefit_mw', 'estimated_credit_mw'
        ) }} as estimated_discount_mw,
        {{ least_offer('diversity_benefit_mw', 'credit_mw') }} as offer_low_mw,
        {{ greatest_offer('diversity_benefit_mw', 'credit_mw', 'uncertainty_mw') }}
            as offer_high_mw,
        {{ lesser('transfer_capability_mw', 'offer_low_mw') }} as discount_low_mw,
        {{ lesser('transfer_capability_mw', 'offer_high_mw') }} as discount_high_mw,
        {{ flags_where({}, ['uncertainty.caveat_flags', 'input_flags']) }} as caveat_flags,
        {{ flexibility_tolerance('uncertainty.uncertainty_mw', 'inputs') }} as tolerance_mw
    from inputs
    left join uncertainty using (baa, interval_start, run, direction)
),

requirements as (
    select
        *,
        {{ flexibility_requirement(
            'direction', 'load_change_mw', 'uncertainty_mw', 'discount_high_mw',
            "if(direction = 'up', least_undersupply_mw, most_undersupply_mw)"
        ) }} as requirement_low_mw,
        {{ flexibility_requirement(
            'direction', 'load_change_mw', 'uncertainty_mw', 'discount_low_mw',
            "if(direction = 'up', most_undersupply_mw, least_undersupply_mw)"
        ) }} as requirement_high_mw,
        capability_mw - {{ flexibility_requirement(
            'direction', 'load_change_mw', 'uncertainty_mw', 'estimated_discount_mw',
            'most_undersupply_mw'
        ) }} as estimated_margin_mw
    from terms
),

verdicts as (
    select
        *,
        {{ test_outcome(
            fails_flexibility('requirement_low_mw', 'capability_mw', 'tolerance_mw'),
            fails_flexibility('requirement_high_mw', 'capability_mw', 'tolerance_mw')
        ) }}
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
    {{ exact('discount_low_mw', 'discount_high_mw') }} as discount_mw,
    case
        when {{ exceeds('offer_low_mw', 'transfer_capability_mw') }} then 'transfer_capability'
        when not {{ exceeds('offer_high_mw', 'transfer_capability_mw') }} then 'benefit_and_credit'
    end as discount_source,
    undersupply_mw,
    requirement_mw,
    capability_mw,
    tolerance_mw,
    margin_mw,
    {{ exact('shortfall_low_mw', 'shortfall_high_mw') }} as shortfall_mw,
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
    end as null_reason,
    requirement_low_mw,
    requirement_high_mw,
    shortfall_low_mw,
    shortfall_high_mw,
    estimated_benefit_mw,
    estimated_credit_mw,
    estimated_margin_mw,
    {{ caveat_columns() }}
from verdicts
