-- Why each likely failure of the final run happened. Each term is set against its mean in the
-- likely passes of that month and time of day. The differences add up to the margin lost, and the
-- largest is the main cause.
{{ config(materialized='table_by_month') }}
{%- set slot = 'baa, test, direction, month_start, clock_hour, interval_number' %}
{%- set terms = [
    'capability', 'load_change', 'uncertainty', 'benefit', 'credit', 'transfer_capability',
    'undersupply', 'load', 'generation', 'net_imports', 'adders'
] %}

with tests as materialized (
    select * from {{ ref('int_cause_terms') }}
),

usual as (
    select
        {{ slot }},
        count(*) as passes,
        avg(estimated_margin_mw order by interval_start) as usual_margin_mw,
        {%- for term in terms %}
            avg(by_{{ term }}_mw order by interval_start) as usual_{{ term }}_mw,
        {%- endfor %}
        {{ flags_of_all() }} as usual_flags
    from tests
    where not is_likely_failed
    group by all
),

differences as (
    select
        tests.*,
        coalesce(usual.passes, 0) as compared_intervals,
        usual.usual_margin_mw - tests.estimated_margin_mw as margin_lost_mw,
        {%- for term in terms %}
            coalesce(by_{{ term }}_mw - usual_{{ term }}_mw, 0 * usual.passes)
                as from_{{ term }}_mw,
        {%- endfor %}
        greatest(
            {%- for term in terms %}
                from_{{ term }}_mw{{ ',' if not loop.last }}
            {%- endfor %}
        ) as largest_mw,
        tests.caveat_flags as own_flags,
        usual.usual_flags
    from tests
    left join usual using ({{ slot }})
    where tests.is_likely_failed
)

select
    baa,
    interval_start,
    test,
    direction,
    trade_date,
    hour_ending,
    interval_number,
    is_certain,
    basis,
    compared_intervals,
    margin_lost_mw,
    {%- for term in terms %}
        from_{{ term }}_mw,
    {%- endfor %}
    case
        when not {{ exceeds('largest_mw', 0) }} then null
        {%- for term in terms %}
            when not {{ exceeds('largest_mw', 'from_' ~ term ~ '_mw') }} then '{{ term }}'
        {%- endfor %}
    end as main_cause,
    case
        when compared_intervals = 0 then 'No pass at this time of day in the month to compare with.'
        when main_cause is null then 'No term is worse than in the passes.'
    end as null_reason,
    {{ caveat_columns(flags_where({}, ['own_flags', 'usual_flags'])) }}
from differences
