-- The trade date on which each series of each run begins, and on which the user's own does.
{{ config(materialized='table') }}

select
    baa,
    run,
    {%- for name in ['load', 'solar', 'wind'] %}
        min(trade_date) filter (where {{ name }}_mw is not null) as first_{{ name }}_date,
        min(trade_date) filter (where is_{{ name }}_own) as first_own_{{ name }}_date,
    {%- endfor %}
    min(trade_date) as first_date
from {{ ref('stg_forecasts') }}
group by baa, run
