-- How many likely failures each term was the main cause of, and its mean part in the margin lost.
-- A likely failure without a main cause counts under `unknown`, so that none is left out.
{%- set group = 'baa, period_type, period_start, test, direction' %}
{%- set terms = {
    'flexibility': [
        'capability', 'load_change', 'uncertainty', 'benefit', 'credit', 'transfer_capability',
        'undersupply'
    ],
    'capacity': ['capability', 'load', 'generation', 'net_imports', 'adders'],
} %}
with failures as (
    select
        {{ group }},
        interval_start,
        possible.is_certain,
        coalesce(causes.main_cause, 'unknown') as main_cause,
        causes.margin_lost_mw,
        case test
            {%- for test, names in terms.items() %}
                when '{{ test }}' then [
                    {%- for name in names %}
                        { 'cause': '{{ name }}', 'mw': causes.from_{{ name }}_mw },
                    {%- endfor %}
                    { 'cause': 'unknown', 'mw': null }
                ]
            {%- endfor %}
        end as parts,
        {{ flags_where({}, ['possible.caveat_flags', 'causes.caveat_flags']) }} as flags
    from {{ ref('fct_possible_failures') }} as possible
    left join {{ ref('fct_failure_causes') }} as causes using (baa, interval_start, test, direction)
    {{ join_periods('possible.trade_date') }}
    where possible.is_likely_failed
),

terms as (
    select
        * exclude (parts),
        unnest(parts, recursive := true)  -- noqa: AL03
    from failures
)

select
    {{ group }},
    cause,
    count(*) filter (where main_cause = cause) as likely_failed_intervals,
    count(*) filter (where main_cause = cause and is_certain) as failed_intervals,
    {{ percent('likely_failed_intervals', 'count(*)') }} as share_pct,
    count(margin_lost_mw) as explained_intervals,
    avg(mw order by interval_start) as avg_margin_lost_mw,
    {{ caveat_pct(flags='flags') }} as caveat_pct,
    {{ caveat_columns(flags_of_all('flags')) }}
from terms
group by {{ group }}, cause
having if(cause = 'unknown', likely_failed_intervals, explained_intervals) > 0
