-- How often each coefficient differs from zero. By chance alone it would in 5% of fits.
select
    variant,
    baa,
    direction,
    curve,
    term,
    count(*) as tested_fits,
    {{ percent('count(*) filter (where is_significant)', 'count(*)') }} as significant_pct,
    median(p_value) as median_p_value
from {{ ref('fct_study_coefficients') }}
group by variant, baa, direction, curve, term
