-- On which days did HASP count most on imports that RTD did not deliver, and how much less demand
-- did RTD have? Only hours with all twelve RTD transfers count.
-- depends_on: {{ ref('fct_transfers') }} {{ ref('fct_demand') }}
with demand as (
    select
        baa,
        trade_date,
        avg(hasp_to_rtd_mw) as avg_demand_change_mw
    from fct_demand
    group by baa, trade_date
)

select
    baa,
    trade_date,
    count(transfers.unrealised_import_mw) / 12 as known_hours,
    sum(transfers.unrealised_import_mw) / 12 as unrealised_import_mwh,
    max(transfers.unrealised_import_mw) as max_unrealised_import_mw,
    demand.avg_demand_change_mw
from fct_transfers as transfers
left join demand using (baa, trade_date)
group by baa, trade_date, demand.avg_demand_change_mw
having unrealised_import_mwh > 0
order by unrealised_import_mwh desc, baa asc, trade_date asc
limit 25
