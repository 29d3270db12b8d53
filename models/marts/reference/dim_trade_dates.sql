-- One row per trade date, with the market rules that apply to it. Its YAML lists the rules.
{%- set names = model.columns | list %}
{%- set rule_names = names[names.index('rules_date') + 1:] if 'rules_date' in names else [] %}
with rules as (
    select
        trade_date,
        {%- for name in rule_names %}
            {{ rule_value(name, model.columns[name].data_type) }} as {{ name }},
        {%- endfor %}
        rules_date
    from {{ ref('int_rules_in_force') }}
    group by all
)

select
    days.trade_date,
    date_trunc('month', days.trade_date)::date as month_start,
    date_trunc('quarter', days.trade_date)::date as quarter_start,
    days.is_holiday,
    case
        when days.is_weekend or (days.is_holiday and rules.holidays_are_weekend) then 'weekend'
        else 'weekday'
    end as day_type,
    rules.* exclude (trade_date)
from {{ ref('int_days') }} as days
inner join rules using (trade_date)
