-- The failures that would remain with more capability: the fewest, the most and the likely number.
-- A failure of unknown size stays in the most however much is added, and in the likely number too
-- unless the area's own inputs give an estimate.
{%- set group = 'baa, period_type, period_start, test, direction' %}
with failures as (
    select *
    from {{ ref('fct_possible_failures') }}
    {{ join_periods() }}
),

sizes as (
    select
        {{ group }},
        count(*) - count(needed_high_mw) as unsized,
        count(likely_needed_mw) = count(*) filter (where is_likely_failed) as has_every_estimate,
        quantile_disc(likely_needed_mw, [0.5, 0.9, 1]) as likely_mw,
        max(needed_low_mw) as low_mw,
        max(needed_high_mw) as high_mw,
        {{ flags_of_all() }} as flags
    from failures
    group by all
),

remaining as (
    select
        {{ group }},
        ladder.added_mw,
        count(*) filter (
            where is_certain and (ladder.added_mw = 0 or {{ exceeds('needed_low_mw', 'added_mw') }})
        ) as fewest,
        count(*) filter (where {{ exceeds('needed_high_mw', 'added_mw') }} is not false) as most,
        count(*) filter (
            where is_likely_failed
            and (ladder.added_mw = 0 or {{ exceeds('likely_needed_mw', 'added_mw') }} is not false)
        ) as likely
    from failures
    cross join {{ ref('capability_ladder') }} as ladder
    group by all
)

select
    {{ group }},
    added_mw,
    coalesce(remaining.fewest, 0) as failed_low_intervals,
    coalesce(remaining.most, 0) as failed_high_intervals,
    coalesce(remaining.likely, 0) as likely_failed_intervals,
    sizes.likely_mw[1] as likely_for_half_mw,
    sizes.likely_mw[2] as likely_for_nine_in_ten_mw,
    if(sizes.has_every_estimate, sizes.likely_mw[3], null) as likely_for_all_mw,
    coalesce(sizes.low_mw, 0) as for_all_low_mw,
    if(sizes.unsized > 0, null, coalesce(sizes.high_mw, 0)) as for_all_high_mw,
    coalesce(sizes.unsized, 0) as unsized_intervals,
    summary.unevaluated_intervals - summary.undetermined_intervals as unevaluated_intervals,
    summary.is_complete,
    {{ percent('summary.caveat_intervals', 'summary.evaluated_intervals') }} as caveat_pct,
    {{ caveat_columns(flags_where({}, ['summary.caveat_flags', 'sizes.flags'])) }}
from {{ ref('rpt_failures') }} as summary
cross join {{ ref('capability_ladder') }}
left join sizes using ({{ group }})
left join remaining using ({{ group }}, added_mw)
