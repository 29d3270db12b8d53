-- An effect is a solution less its baseline, in the area studied. The whole is the conformance
-- applied or the imports lost; what the known parts leave of it is the residual.
with solutions as (
    select * from {{ ref('fct_rerun_solutions') }}
    where solved_baa = baa
),

changes as (
    select
        cases.case_name,
        cases.basis,
        cases.baa,
        cases.market,
        cases.rerun,
        cases.caveat_flags,
        pairs.conformance_pct,
        solution.interval_start,
        solution.trade_date,
        solution.hour_ending,
        solution.interval_number,
        solution.net_transfer_mw,
        baseline.net_transfer_mw as baseline_transfer_mw,
        cases.rerun = 'realised_transfers' as is_import_loss,
        solution.load_conformance_mw - baseline.load_conformance_mw as conformance_mw,
        solution.import_mw - baseline.import_mw as added_import_mw,
        baseline.export_mw - solution.export_mw as export_cut_mw,
        solution.generation_mw - baseline.generation_mw as added_generation_mw,
        solution.relaxation_mw - baseline.relaxation_mw as added_relaxation_mw
    from {{ ref('fct_rerun_cases') }} as cases
    inner join {{ ref('rerun_comparisons') }} as pairs on cases.rerun = pairs.rerun
    inner join solutions as solution
        on {{ same_case('cases', 'solution') }} and pairs.solution = solution.solution
    inner join solutions as baseline
        on
            {{ same_case('cases', 'baseline') }}
            and pairs.baseline = baseline.solution
            and solution.interval_start = baseline.interval_start
    where cases.status = 'solved'
),

effects as (
    select
        *,
        if(is_import_loss, baseline_transfer_mw - net_transfer_mw, conformance_mw) as whole_mw,
        if(is_import_loss, null, net_transfer_mw - baseline_transfer_mw) as induced_transfer_mw,
        whole_mw - coalesce(list_sum([
            induced_transfer_mw,
            added_import_mw,
            export_cut_mw,
            added_generation_mw,
            added_relaxation_mw
        ]), 0) as residual_mw
    from changes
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
    case
        when is_import_loss or {{ exceeds('whole_mw', 0) }} then 'up'
        when {{ exceeds(0, 'whole_mw') }} then 'down'
    end as direction,
    baseline_transfer_mw,
    net_transfer_mw,
    whole_mw,
    induced_transfer_mw,
    if(direction is null, null, {{ percent('induced_transfer_mw', 'whole_mw') }})
        as induced_transfer_pct,
    added_import_mw,
    export_cut_mw,
    added_generation_mw,
    added_relaxation_mw,
    residual_mw,
    {{ exceeds('abs(residual_mw)', 0) }} = false as is_balanced,
    if(market = 'HASP', added_import_mw + export_cut_mw, null) as net_interchange_gain_mw,
    {{ caveat_columns() }}
from effects
