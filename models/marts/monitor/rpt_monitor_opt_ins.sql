-- The periods in which the monitor says that an area had opted in to assistance energy. One that
-- the user adds replaces the built-in ones that it overlaps.
with periods as (
    select * from {{ ref('stg_monitor_opt_ins') }}
    union all
    select
        built_in.baa,
        built_in.start_date,
        built_in.end_date,
        {{ monitor_report('built_in.report') }} || ', ' || built_in.figure as source
    from {{ ref('monitor_opt_ins') }} as built_in
    anti join {{ ref('stg_monitor_opt_ins') }} as added
        on
            built_in.baa = added.baa
            and built_in.start_date <= added.end_date
            and built_in.end_date >= added.start_date
)

select
    baa,
    start_date,
    end_date,
    end_date - start_date + 1 as opt_in_days,
    source
from periods
