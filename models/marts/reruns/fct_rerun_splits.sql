-- Each effect as parts that add up to its whole, with generation by fuel. An unknown part has no
-- row, and is in the residual.
with fuels as (
    select
        basis,
        baa,
        market,
        solution,
        interval_start,
        fuel,
        sum(schedule_mw) as schedule_mw
    from {{ ref('int_rerun_schedules') }}
    group by all
),

effects as (
    select * from {{ ref('fct_rerun_effects') }}
),

parts as (
    select
        *,
        null::varchar as fuel,
        unnest(['transfers', 'intertie_imports', 'export_cuts', 'relaxation', 'residual']) as part,
        unnest([
            induced_transfer_mw, added_import_mw, export_cut_mw, added_relaxation_mw, residual_mw
        ]) as change_mw
    from effects
    union all
    select
        effects.*,
        solution.fuel,
        'generation' as part,
        solution.schedule_mw - baseline.schedule_mw as change_mw
    from effects
    inner join {{ ref('rerun_comparisons') }} as pairs using (rerun, conformance_pct)
    inner join fuels as solution using (basis, baa, market, solution, interval_start)
    inner join fuels as baseline using (basis, baa, market, interval_start, fuel)
    where baseline.solution = pairs.baseline
)

select
    case_name,
    basis,
    baa,
    market,
    rerun,
    conformance_pct,
    interval_start,
    trade_date,
    hour_ending,
    interval_number,
    direction,
    part,
    fuel,
    whole_mw,
    change_mw,
    if({{ exceeds('abs(whole_mw)', 0) }}, {{ percent('change_mw', 'whole_mw') }}, null)
        as share_pct,
    {{ caveat_columns() }}
from parts
where change_mw is not null
