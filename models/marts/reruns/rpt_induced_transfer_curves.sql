-- LOWESS curves of induced transfers against conformance, in MW and as a share of it, over all
-- hours and by hour. Intervals without conformance are left out.
with unsolved as (
    select * from {{ unsolved_cases() }} as cases
    where period_key = 'all'
),

points as (
    select
        basis,
        baa,
        market,
        hour_ending,
        whole_mw,
        {{ flags_where({}, ['caveat_flags', 'unsolved_flags']) }} as caveat_flags,
        unnest(['mw', 'pct']) as unit,
        unnest([induced_transfer_mw, induced_transfer_pct]) as induced
    from {{ ref('fct_rerun_effects') }}
    left join unsolved using (basis, baa, market, rerun)
    where rerun = 'no_conformance' and direction is not null
),

curves as (
    select
        basis,
        baa,
        market,
        hour_ending,
        unit,
        count(*) as intervals,
        {{ flags_of_all() }} as caveat_flags,
        unnest(lowess(list(whole_mw), list(induced))) as point
    from points
    group by basis, baa, market, unit, rollup (hour_ending)
)

select
    basis,
    baa,
    market,
    hour_ending,
    unit,
    intervals,
    point['x'] as conformance_mw,
    point['fitted'] as fitted,
    point['lower'] as band_lower,
    point['upper'] as band_upper,
    {{ caveat_columns() }}
from curves
