-- Whether each rerun has all that it needs. If not, the first gap and a count of the rest.
{{ config(materialized='table') }}

with transfers as (
    select
        baa,
        interval_start as case_start,
        rtd_hour_avg_mw
    from {{ ref('fct_transfers') }}
),

requests as (
    select
        *,
        -- A limit on imports never forces an export.
        if(solution = 'realised_transfers', {{ greater('transfers.rtd_hour_avg_mw', 0) }}, null)
            as import_limit_mw
    from {{ ref('int_rerun_requests') }}
    left join transfers using (baa, case_start)
),

members as (
    select distinct
        'computed' as basis,
        market,
        case_start,
        baa
    from {{ ref('int_rerun_areas') }}
),

gaps as (
    select
        requests.*,
        0 as rank,
        case
            when requests.rerun = 'realised_transfers' and market = 'FMM'
                then 'only HASP is rerun with realised transfers'
            when basis = 'supplied' then supplied.gap
            when members.baa is null then baa || ' has no generator in the T-40 resource_schedules'
            when solution = 'realised_transfers' and requests.import_limit_mw is null
                then baa || ' lacks the HASP transfer or one of the twelve RTD transfers'
        end as reason
    from requests
    left join members using (basis, market, case_start, baa)
    left join {{ ref('int_rerun_supplied_gaps') }} as supplied
        using (basis, market, case_start, baa, rerun, solution)
    union all
    select
        requests.*,
        inputs.rank,
        inputs.reason
    from requests
    inner join {{ ref('int_rerun_input_gaps') }} as inputs using (market, case_start)
    where requests.basis = 'computed' and requests.solution = 'benchmark'
)

select
    basis,
    baa,
    market,
    case_start,
    rerun,
    list(distinct solution order by solution) as solutions,
    max(import_limit_mw) as import_limit_mw,
    arg_min(reason, (rank, reason)) || if(
        count(distinct reason) > 1, ' (and ' || count(distinct reason) - 1 || ' more)', ''
    ) as reason
from gaps
group by basis, baa, market, case_start, rerun
