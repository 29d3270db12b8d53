-- Both tests of an interval side by side. An invalid failure is no failure. An area has failed if
-- either test failed, and has passed only if both were evaluated and passed.
with results as (
    select
        *,
        is_failed and not is_invalid as is_valid_failure
    from {{ ref('fct_test_results') }}
)

select
    baa,
    interval_start,
    trade_date,
    hour_ending,
    interval_number,
    run,
    direction,
    bool_or(if(test = 'capacity', is_valid_failure, null)) as failed_capacity,
    bool_or(if(test = 'flexibility', is_valid_failure, null)) as failed_flexibility,
    failed_capacity or failed_flexibility as is_failed,
    -- A reported failure may come without figures, and then the larger shortfall is unknown.
    if(
        bool_or(is_valid_failure and shortfall_mw is null),
        null,
        max(case when is_valid_failure then shortfall_mw when not is_valid_failure then 0 end)
    ) as shortfall_mw
from results
group by baa, interval_start, trade_date, hour_ending, interval_number, run, direction
