-- The capacity test fails where the imbalance between the load forecast and base schedules, plus
-- the adders in force, exceeds the bid range. An unknown benefit is from 0 to the uncertainty.
{{ config(materialized='table_by_month') }}

with inputs as (
    select
        inputs.*,
        sides.direction,
        rules.month_start,
        rules.capacity_adds_intertie,
        rules.capacity_adds_uncertainty,
        {{ direction_sign('sides.direction') }} as sign,
        {{ by_direction('has_intertie_adder_up_mw', 'has_intertie_adder_down_mw') }} as has_adder,
        {{ by_direction('intertie_adder_up_mw', 'intertie_adder_down_mw') }} as supplied_adder_mw,
        {{ by_direction('first_intertie_adder_up_date', 'first_intertie_adder_down_date') }}
            as first_adder_date,
        {{ by_direction('bid_range_up_mw', 'bid_range_down_mw') }} as capability_mw,
        {{ by_direction('bid_range_up_flags', 'bid_range_down_flags') }} as bid_range_flags,
        import_mw - export_mw - coalesce(base_transfer_mw, 0) as net_intertie_mw
    from {{ batch_of('int_test_inputs') }} as inputs
    inner join {{ ref('dim_trade_dates') }} as rules using (trade_date)
    left join {{ first_supplied(
        'stg_base_schedules', ['intertie_adder_up', 'intertie_adder_down']
    ) }} using (baa)
    cross join (values ('up'), ('down')) as sides (direction)
    where (
        {%- call whole_history() %}
            select count(*) > 0 from {{ ref('int_test_inputs') }}
            where coalesce(bid_range_up_mw, bid_range_down_mw) is not null
        {%- endcall %}
    )
),

uncertainty as (
    select
        uncertainty.*,
        {{ estimated_benefit('diversity_benefit_mw', 'uncertainty_mw') }} as estimated_benefit_mw
    from {{ batch_of('fct_uncertainty') }} as uncertainty
    inner join {{ ref('dim_trade_dates') }} as rules using (trade_date)
    left join {{ batch_of('int_typical_benefits') }} as typical
        using (baa, trade_date, hour_ending, direction)
    where rules.capacity_adds_uncertainty
),

-- Lost imports hurt upward. For a net exporter that is the high share, since its base is negative.
exposed as (
    select
        inputs.*,
        if(inputs.direction = 'up', 0 - history.low_mw, history.high_mw) as absolute_mw,
        case
            when inputs.net_intertie_mw = 0 then 0
            when inputs.sign * inputs.net_intertie_mw > 0
                then abs(history.low_pct * inputs.net_intertie_mw) / 100
            else abs(history.high_pct * inputs.net_intertie_mw) / 100
        end as relative_mw,
        history.caveat_flags as history_flags,
        inputs.baa in (
            {%- call whole_history() %}
                select distinct baa from {{ ref('stg_intertie_history') }}
            {%- endcall %}
        ) as has_history
    from inputs
    left join {{ ref('fct_intertie_deviations') }} as history using (baa, month_start)
),

terms as (
    select
        exposed.*,
        load_mw + export_mw - import_mw - generation_mw as imbalance_mw,
        case
            when not capacity_adds_intertie then 0
            when supplied_adder_mw is not null then supplied_adder_mw
            when has_history then {{ lesser('absolute_mw', 'relative_mw') }}
            else if(has_adder, null, 0)
        end as intertie_adder_mw,
        if(capacity_adds_uncertainty, uncertainty.uncertainty_mw, 0) as uncertainty_mw,
        if(capacity_adds_uncertainty, uncertainty.diversity_benefit_mw, 0) as diversity_benefit_mw,
        if(capacity_adds_uncertainty, uncertainty.estimated_benefit_mw, 0) as estimated_benefit_mw,
        capacity_adds_intertie and supplied_adder_mw is null as lacks_adder,
        {{ flags_where(
            {
                'intertie adder taken as zero': 'lacks_adder and not has_history and not has_adder',
                'base transfer taken as zero':
                    'lacks_adder and has_history and base_transfer_mw is null',
                'supplied value missing':
                    'lacks_adder and has_history and exposed.trade_date >= first_adder_date',
            },
            [
                'uncertainty.caveat_flags', 'load_flags', 'bid_range_flags', 'pool_flags',
                'if(lacks_adder, history_flags, 0)',
            ]
        ) }} as caveat_flags
    from exposed
    left join uncertainty using (baa, interval_start, run, direction)
),

requirements as (
    select
        *,
        sign * imbalance_mw + intertie_adder_mw + uncertainty_mw as gross_mw,
        gross_mw - coalesce(diversity_benefit_mw, uncertainty_mw) as requirement_low_mw,
        gross_mw - coalesce(diversity_benefit_mw, 0) as requirement_high_mw
    from terms
),

verdicts as (
    select
        *,
        {{ test_outcome(
            fails_capacity('requirement_low_mw', 'capability_mw'),
            fails_capacity('requirement_high_mw', 'capability_mw')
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
    generation_mw,
    import_mw,
    export_mw,
    imbalance_mw,
    intertie_adder_mw,
    uncertainty_mw,
    diversity_benefit_mw,
    requirement_mw,
    capability_mw,
    margin_mw,
    {{ exact('shortfall_low_mw', 'shortfall_high_mw') }} as shortfall_mw,
    is_failed,
    case
        when is_failed is null
            then {{ missing_terms({
                'load forecast': 'load_mw',
                'base schedules': 'generation_mw + import_mw + export_mw',
                'intertie adder': 'intertie_adder_mw',
                'uncertainty': 'uncertainty_mw',
                'diversity benefit': 'diversity_benefit_mw',
                'bid range': 'capability_mw',
            }) }}
    end as null_reason,
    requirement_low_mw,
    requirement_high_mw,
    shortfall_low_mw,
    shortfall_high_mw,
    capability_mw - (gross_mw - estimated_benefit_mw) as estimated_margin_mw,
    {{ caveat_columns() }}
from verdicts
