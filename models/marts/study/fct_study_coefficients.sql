-- Each tested coefficient, and its spread when whole days are resampled.
select
    variant,
    baa,
    trade_date,
    clock_hour,
    direction,
    curve,
    term,
    sample_days,
    draws,
    estimate,
    standard_error,
    low,
    high,
    p_value,
    p_value <= 0.05 as is_significant
from {{ ref('study_bootstrap') }}
