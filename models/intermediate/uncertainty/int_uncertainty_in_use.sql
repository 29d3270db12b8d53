-- Ours beside the market's own, which wins unless `use_reported` is false. Ours has a caveat where
-- it fills a hole in the market's.
with paired as (
    select
        baa,
        interval_start,
        run,
        direction,
        coalesce(computed.trade_date, reported.trade_date) as trade_date,
        coalesce(computed.hour_ending, reported.hour_ending) as hour_ending,
        coalesce(computed.interval_number, reported.interval_number) as interval_number,
        computed.histogram_mw,
        computed.uncapped_mosaic_mw,
        computed.mosaic_mw,
        computed.capped_by,
        computed.calibrated_mw,
        computed.uncertainty_method,
        computed.computed_mw,
        computed.caveat_flags,
        reported.uncertainty_mw as reported_mw,
        if({{ uses_reported() }}, reported.diversity_benefit_mw, null) as reported_benefit_mw
    from {{ ref('int_computed_uncertainty') }} as computed
    full join {{ batch_of('stg_reported_uncertainty') }} as reported
        using (baa, interval_start, run, direction)
),

expected as (
    select * from {{ batch_of('int_reported_days') }}
    where {{ uses_reported() }} and (expects_uncertainty or expects_benefit)
)

select
    paired.* exclude (caveat_flags),
    {{ uses_reported() }} and reported_mw is not null as is_reported,
    if(is_reported, reported_mw, computed_mw) as uncertainty_mw,
    if(computed_mw is null, 0, {{ flags_where(
        {'reported value missing': 'expected.expects_uncertainty and not is_reported'},
        ['paired.caveat_flags']
    ) }}) as computed_flags,
    expected.expects_benefit
from paired
left join expected using (baa, trade_date, run, direction)
