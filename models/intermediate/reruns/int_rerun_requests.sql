-- Every solution that each case's reruns compare. A case is a HASP hour or an FMM interval. The
-- steps include the rerun without conformance; a supplied study may leave out the steps between.
{{ config(materialized='table') }}

with supplied as (
    select
        baa,
        market,
        interval_start,
        solution
    from {{ ref('stg_rerun_solutions') }}
    union
    select
        baa,
        market,
        interval_start,
        solution
    from {{ ref('stg_rerun_schedules') }}
),

listed as (
    select
        'computed' as basis,
        baa,
        market,
        interval_start,
        unnest(if(rerun = 'conformance_steps', [rerun, 'no_conformance'], [rerun])) as rerun,
        null as supplied_solution
    from {{ ref('stg_rerun_cases') }}
    union all
    select
        'supplied' as basis,
        baa,
        market,
        interval_start,
        case
            when solution in ('no_conformance', 'realised_transfers') then solution
            when solution != 'benchmark' then 'conformance_steps'
        end as rerun,
        solution as supplied_solution
    from supplied
),

runs as (
    select
        listed.*,
        {{ case_start('listed.market', 'interval_start') }} as case_start
    from listed
),

-- A benchmark alone is kept, so that it is reported as lacking its counterfactual.
reruns as (
    select
        basis,
        baa,
        market,
        case_start,
        coalesce(rerun, 'no_conformance') as rerun,
        supplied_solution
    from runs
    qualify rerun is not null or count(rerun) over (partition by basis, baa, market, case_start) = 0
)

select distinct
    reruns.basis,
    reruns.baa,
    reruns.market,
    reruns.case_start,
    reruns.rerun,
    unnest([pairs.solution, pairs.baseline]) as solution
from reruns
inner join {{ ref('rerun_comparisons') }} as pairs on reruns.rerun = pairs.rerun
where
    reruns.basis = 'computed'
    or pairs.solution in (reruns.supplied_solution, 'benchmark')
