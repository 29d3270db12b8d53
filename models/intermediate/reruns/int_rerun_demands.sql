-- Each area's demand and transfer bounds in every solution to compute. A counterfactual changes
-- only the area studied: it scales the conformance, or caps the imports.
{{ config(materialized='table') }}

with solutions as (
    select
        baa,
        market,
        case_start,
        unnest(solutions) as solution,
        import_limit_mw
    from {{ ref('int_rerun_readiness') }}
    where basis = 'computed' and reason is null
),

changes as (
    select distinct
        solutions.baa,
        solutions.market,
        solutions.case_start,
        solution,
        pairs.conformance_pct,
        if(solution = 'realised_transfers', solutions.import_limit_mw, null) as import_limit_mw
    from solutions
    inner join {{ ref('rerun_comparisons') }} as pairs using (solution)
),

areas as (
    select
        areas.*,
        changes.baa as studied_baa,
        changes.solution,
        if(areas.baa = changes.baa, changes.conformance_pct / 100, 1) as kept,
        if(areas.baa = changes.baa, changes.import_limit_mw, null) as import_limit_mw
    from changes
    inner join {{ ref('int_rerun_areas') }} as areas using (market, case_start)
)

select
    areas.market,
    areas.studied_baa as baa,
    areas.case_start,
    areas.hour_start,
    areas.solution,
    areas.interval_start,
    areas.baa as solved_baa,
    areas.kept * areas.load_conformance_mw as load_conformance_mw,
    areas.demand_mw - (1 - areas.kept) * areas.load_conformance_mw as demand_mw,
    areas.min_transfer_mw,
    least(areas.max_transfer_mw, areas.import_limit_mw) as max_transfer_mw,
    priorities.penalty_usd_per_mwh as relaxation_price
from areas
inner join {{ ref('scheduling_priorities') }} as priorities on priorities.priority = 'power_balance'
