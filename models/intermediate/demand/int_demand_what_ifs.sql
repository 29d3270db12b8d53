-- The final tests again, with FMM's pump load, conformance or both counted as load. The capacity
-- test takes the whole amount; the flexibility test takes its change since before the hour.
-- An invalid failure has no verdict here, as its figures are not to be trusted. A result
-- with a range of requirements has a verdict here if both ends agree.
with fmm as not materialized (
    select * from {{ batch_of('stg_market_results', margin=1) }}
    where market = 'FMM' and (has_pump_load_mw or has_load_conformance_mw)
),

starts as (
    select
        fmm.baa,
        next_hour.trade_date,
        next_hour.hour_ending,
        fmm.pump_load_mw,
        fmm.load_conformance_mw
    from fmm
    inner join {{ ref('dim_intervals') }} as next_hour
        on fmm.interval_start + interval 15 minute = next_hour.interval_start
    where fmm.interval_number = 4
),

amounts as (
    select
        fmm.*,
        fmm.pump_load_mw - starts.pump_load_mw as pump_change_mw,
        fmm.load_conformance_mw - starts.load_conformance_mw as conformance_change_mw
    from fmm
    left join starts using (baa, trade_date, hour_ending)
    where {{ in_batch('fmm.trade_date') }}
),

results as not materialized (
    select
        *,
        capability_mw - requirement_high_mw as margin_low_mw,
        capability_mw - requirement_low_mw as margin_high_mw
    from {{ batch_of('fct_test_results') }}
    where run = 'T-40' and not is_invalid
),

added as (
    select
        amounts.baa,
        amounts.interval_start,
        amounts.trade_date,
        amounts.hour_ending,
        amounts.interval_number,
        sides.direction,
        scenarios.scenario,
        {{ direction_sign('sides.direction') }} * (
            if(with_pumps, pump_load_mw, 0) + if(with_conformance, load_conformance_mw, 0)
        ) as capacity_added_mw,
        {{ direction_sign('sides.direction') }} * (
            if(with_pumps, pump_change_mw, 0) + if(with_conformance, conformance_change_mw, 0)
        ) as flexibility_added_mw,
        {%- for name in ['capacity', 'flexibility'] %}
            {{ name }}.margin_low_mw as {{ name }}_margin_low_mw,
            {{ name }}.margin_high_mw as {{ name }}_margin_high_mw,
            {{ name }}.is_failed as failed_{{ name }},
            {{ name }}.basis as {{ name }}_basis,
            {{ name }}.caveat_flags as {{ name }}_flags,
        {%- endfor %}
        flexibility.tolerance_mw
    from amounts
    cross join (values ('up'), ('down')) as sides (direction)
    {%- for name in ['capacity', 'flexibility'] %}
        left join results as {{ name }}
            on
                amounts.baa = {{ name }}.baa
                and amounts.interval_start = {{ name }}.interval_start
                and sides.direction = {{ name }}.direction
                and {{ name }}.test = '{{ name }}'
    {%- endfor %}
    cross join (
        values ('pump_load', true, false), ('conformance', false, true), ('both', true, true)
    ) as scenarios (scenario, with_pumps, with_conformance)
    where
        (has_pump_load_mw or not with_pumps)
        and (has_load_conformance_mw or not with_conformance)
)

select
    *,
    {{ verdict_with(
        'capacity_added_mw', 'failed_capacity', bounded(
            fails_capacity('capacity_added_mw', 'capacity_margin_high_mw'),
            fails_capacity('capacity_added_mw', 'capacity_margin_low_mw')
        )
    ) }} as would_fail_capacity,
    {{ verdict_with(
        'flexibility_added_mw', 'failed_flexibility', bounded(
            fails_flexibility('flexibility_added_mw', 'flexibility_margin_high_mw', 'tolerance_mw'),
            fails_flexibility('flexibility_added_mw', 'flexibility_margin_low_mw', 'tolerance_mw')
        )
    ) }} as would_fail_flexibility,
    failed_capacity or failed_flexibility as failed_either,
    would_fail_capacity or would_fail_flexibility as would_fail_either
from added
