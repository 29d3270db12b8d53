-- Each rule's value on each trade date: the latest that had taken effect, or else its first.
{%- set date_vars = [
    'all_days_sample_from', 'seasonal_histogram_from', 'capacity_uncertainty_removed_on'
] %}
with dated as (
    select
        rule,
        value,
        case date_var
            {%- for name in date_vars %}
                when '{{ name }}' then coalesce({{ setting(name, 'date') }}, effective_from)
            {%- endfor %}
            else effective_from
        end as effective_from
    from {{ ref('market_rules') }}
),

days as (
    select
        trade_date,
        coalesce({{ setting('rules_as_of', 'date') }}, trade_date) as rules_date
    from {{ ref('int_days') }}
)

select
    days.trade_date,
    days.rules_date,
    dated.rule,
    coalesce(
        arg_max(dated.value, dated.effective_from)
        filter (where dated.effective_from <= days.rules_date),
        arg_min(dated.value, dated.effective_from)
    ) as value
from days
cross join dated
group by all
