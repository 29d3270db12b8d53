-- Both tests of an interval side by side. An invalid failure is no failure. An area has failed if
-- either test failed, and has passed only if both were evaluated and passed. Likewise for
-- the likely verdict, whose shortfall is the estimated one, kept within its range.
with results as (
    select
        *,
        is_failed and not is_invalid as is_valid_failure,
        is_likely_failed and not is_invalid as is_likely_failure,
        {{ greater('0 - estimated_margin_mw', 'shortfall_low_mw') }} as floored_mw,
        case
            when is_likely_failure then {{ lesser('floored_mw', 'shortfall_high_mw') }}
            when not is_likely_failure then 0
        end as likely_mw,
        {{ is_undetermined() }} as is_open
    from {{ batch_of('fct_test_results') }}
),

paired as (
    select
        baa,
        interval_start,
        trade_date,
        hour_ending,
        interval_number,
        run,
        direction,
        {%- for name in ['capacity', 'flexibility'] %}
            bool_or(if(test = '{{ name }}', is_valid_failure, null)) as failed_{{ name }},
            bool_or(if(test = '{{ name }}', is_likely_failure, null)) as likely_{{ name }},
        {%- endfor %}
        {{ flags_of_all() }} as test_flags,
        -- A reported failure may come without figures, and then the larger shortfall is unknown.
        bool_or(is_valid_failure and shortfall_high_mw is null) as lacks_figures,
        if(lacks_figures, null, max(if(is_invalid, 0, shortfall_low_mw))) as shortfall_low_mw,
        if(lacks_figures, null, max(if(is_invalid, 0, shortfall_high_mw))) as shortfall_high_mw,
        if(bool_or(is_likely_failure and likely_mw is null), null, max(likely_mw))
            as estimated_shortfall_mw,
        bool_or(is_open) as has_open_test,
        count_if(is_open or is_failed is not null) = 2 as has_both_tests,
        bool_or(is_valid_failure and basis = 'reported') as has_reported_failure,
        count_if(basis = 'reported') = 2 as are_both_reported
    from results
    group by baa, interval_start, trade_date, hour_ending, interval_number, run, direction
)

select
    baa,
    interval_start,
    trade_date,
    hour_ending,
    interval_number,
    run,
    direction,
    failed_capacity,
    failed_flexibility,
    failed_capacity or failed_flexibility as is_failed,
    likely_capacity or likely_flexibility as is_likely_failed,
    estimated_shortfall_mw,
    is_failed is null and has_open_test as is_undetermined,
    has_both_tests,
    if(is_failed, has_reported_failure, is_failed is not null and are_both_reported) as is_reported,
    {{ exact('shortfall_low_mw', 'shortfall_high_mw') }} as shortfall_mw,
    shortfall_low_mw,
    shortfall_high_mw,
    {{ flags_where({'other test not evaluated': 'not has_both_tests'}, ['test_flags']) }}
        as caveat_flags
from paired
