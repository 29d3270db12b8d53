-- The transfer limit from one area to another is the sum over their ties. Where both ends list the
-- ties, the lower sum binds.
{{ config(materialized='table') }}

with ends as (
    select
        runs.market,
        runs.case_start,
        runs.hour_start,
        ties.interval_start,
        ties.baa,
        ties.other_baa,
        list(ties.tie_id order by ties.tie_id) as tie_ids,
        {{ sum_of_all('ties.import_limit_mw') }} as import_limit_mw,
        {{ sum_of_all('ties.export_limit_mw') }} as export_limit_mw
    from {{ ref('stg_ties') }} as ties
    inner join {{ ref('int_rerun_intervals') }} as runs on ties.interval_start = runs.interval_start
    group by all
),

directions as (
    select
        *,
        unnest([other_baa, baa]) as from_baa,
        unnest([baa, other_baa]) as to_baa,
        unnest([import_limit_mw, export_limit_mw]) as limit_mw,
        count(*) over (partition by market, case_start, baa, other_baa, tie_ids) as intervals
    from ends
)

select
    market,
    case_start,
    hour_start,
    interval_start,
    from_baa,
    to_baa,
    min(limit_mw) as limit_mw,
    min(
        baa || ' has a tie that ' || case
            when other_baa is null or other_baa = baa then 'names no other area'
            when limit_mw is null then 'lacks a limit'
            when intervals < {{ case_intervals('market') }} then 'lacks an interval'
        end
    ) as gap
from directions
group by all
