-- How the full conformance, or the lost imports, split over a period's cases. Every part is set
-- against all the intervals, so the parts add up to the whole. A part that only some cases
-- have is in the residual of the others, and is marked.
with parts as (
    select
        basis,
        baa,
        market,
        rerun,
        periods.period_type,
        periods.period_start,
        periods.period_key,
        direction,
        part,
        fuel,
        count(*) as known_intervals,
        sum(change_mw) as change_mw,
        sum(whole_mw) as whole_mw,
        {{ flags_of_all() }} as caveat_flags
    from {{ ref('fct_rerun_splits') }}
    {{ join_study_periods() }}
    where rerun != 'conformance_steps' and direction is not null
    group by all
),

unevenly_known as (
    select
        basis,
        baa,
        market,
        rerun,
        period_key,
        direction,
        {{ flag('parts not known') }} as part_flags
    from {{ ref('fct_rerun_effects') }}
    {{ join_study_periods() }}
    group by basis, baa, market, rerun, period_key, direction
    having
        {%- for name in ['added_import', 'export_cut', 'added_generation', 'added_relaxation'] %}
            {{ 'or' if not loop.first }} count({{ name }}_mw) not in (0, count(*))
        {%- endfor %}
)

-- Every interval has a residual row.
select
    basis,
    baa,
    market,
    rerun,
    period_type,
    period_start,
    direction,
    part,
    fuel,
    max(known_intervals) over whole as intervals,
    known_intervals,
    max(whole_mw) filter (where part = 'residual') over whole / intervals as avg_whole_mw,
    change_mw / intervals as avg_change_mw,
    if({{ exceeds('abs(avg_whole_mw)', 0) }}, {{ percent('avg_change_mw', 'avg_whole_mw') }}, null)
        as share_pct,
    {{ caveat_columns(flags_where({}, ['caveat_flags', 'unsolved_flags', 'part_flags'])) }}
from parts
left join {{ unsolved_cases() }} as unsolved using (basis, baa, market, rerun, period_key)
left join unevenly_known using (basis, baa, market, rerun, period_key, direction)
window whole as (partition by basis, baa, market, rerun, period_type, period_start, direction)
