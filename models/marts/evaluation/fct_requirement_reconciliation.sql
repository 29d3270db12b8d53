-- The market's flexibility requirement and its terms beside ours. A term differs only if both are
-- known, and the requirement only if the market's lies outside our range.
{%- set slack = 'coalesce(' ~ setting('reconciliation_tolerance_mw', 'double') ~ ', 0.01)' %}
{%- set terms = ['net_uncertainty', 'transfer_capability', 'credit'] %}
with ours as (
    select
        *,
        uncertainty_mw - diversity_benefit_mw as net_uncertainty_mw
    from {{ ref('fct_flexibility_tests') }}
)

select
    baa,
    interval_start,
    theirs.trade_date,
    theirs.hour_ending,
    theirs.interval_number,
    run,
    direction,
    {%- for name in ['requirement'] + terms %}
        theirs.{{ name }}_mw as reported_{{ name }}_mw,
        ours.{{ name }}_mw as computed_{{ name }}_mw,
    {%- endfor %}
    ours.requirement_low_mw as computed_requirement_low_mw,
    ours.requirement_high_mw as computed_requirement_high_mw,
    {{ exceeds('theirs.requirement_mw - ours.requirement_high_mw', slack) }}
    or {{ exceeds('ours.requirement_low_mw - theirs.requirement_mw', slack) }}
        as requirement_differs,
    nullif(concat_ws(
        ', ',
        {%- for name in terms %}
            if(
                {{ exceeds('abs(theirs.' ~ name ~ '_mw - ours.' ~ name ~ '_mw)', slack) }},
                '{{ name }}',
                null
            ){{ ',' if not loop.last }}
        {%- endfor %}
    ), '') as differing_terms,
    {{ caveat_columns('ours.caveat_flags') }}
from {{ ref('int_reported_requirements') }} as theirs
inner join ours using (baa, interval_start, run, direction)
