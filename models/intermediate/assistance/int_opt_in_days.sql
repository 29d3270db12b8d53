-- Each trade date on which an area accepts assistance energy, once however many opt-ins cover it.
-- An opt-in counts for nothing before the programme, or while the area is out of the market.
select distinct
    opt_ins.baa,
    days.trade_date
from {{ ref('stg_assistance_opt_ins') }} as opt_ins
inner join {{ ref('dim_trade_dates') }} as days
    on days.trade_date between opt_ins.start_date and opt_ins.end_date
left join {{ ref('int_balancing_areas') }} as areas on opt_ins.baa = areas.baa
where days.has_assistance_energy and {{ is_in_market('days.trade_date') }}
