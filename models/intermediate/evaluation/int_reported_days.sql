-- The days on which the market's own figures are expected: from the first to the last that has
-- them, and the periods of a whole list of failures. A list with no period says nothing of the
-- other intervals. A plain table, since a day's row depends on later days.
{{ config(materialized='table') }}

with supplied as (
    select
        baa,
        run,
        direction,
        trade_date,
        test as subject
    from {{ ref('stg_reported_results') }}
    where not coalesce(is_failed, shortfall_mw > 0, requirement_mw > capability_mw)
    {%- for table, column, subject in [
        ('stg_reported_requirements', 'requirement_mw', 'flexibility'),
        ('stg_reported_uncertainty', 'uncertainty_mw', 'uncertainty'),
        ('stg_reported_uncertainty', 'diversity_benefit_mw', 'benefit'),
    ] %}
        union all
        select
            baa,
            run,
            direction,
            trade_date,
            '{{ subject }}' as subject
        from {{ ref(table) }}
        -- The market posts an area's FMM requirement only when the area fails.
        where {{ column }} is not null and run != 'FMM'
    {%- endfor %}
),

spans as (
    select
        baa,
        run,
        direction,
        subject,
        min(trade_date) as start_date,
        max(trade_date) as end_date,
        false as is_list
    from supplied
    group by baa, run, direction, subject
    union all
    select
        periods.baa,
        'T-40' as run,
        sides.direction,
        tests.test as subject,
        periods.start_date,
        periods.end_date,
        true as is_list
    from {{ ref('stg_reported_result_periods') }} as periods
    {{ join_tests_and_directions('periods') }}
)

select
    spans.baa,
    days.trade_date,
    spans.run,
    spans.direction,
    {%- for subject in ['capacity', 'flexibility', 'uncertainty', 'benefit'] %}
        bool_or(spans.subject = '{{ subject }}') as expects_{{ subject }},
    {%- endfor %}
    list_sort(list(distinct spans.subject) filter (where spans.is_list)) as listed_tests
from spans
inner join {{ ref('dim_trade_dates') }} as days
    on days.trade_date between spans.start_date and spans.end_date
group by spans.baa, days.trade_date, spans.run, spans.direction
