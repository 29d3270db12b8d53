-- Each hour's cleared intertie schedules against its transfers. The net position is the average RTD
-- transfer less the exports that first came in real time: real-time self-schedules and economic
-- bids. Exports of higher priority are not part of it.
{%- set volumes = {
    'import_mw': "flow = 'import'",
    'economic_import_mw': "flow = 'import' and priority = 'economic'",
    'export_mw': "flow = 'export'",
    'real_time_export_mw': "flow = 'export' and priority = 'real_time'",
    'economic_export_mw': "flow = 'export' and priority = 'economic'",
} %}
with cleared as (
    select
        baa,
        interval_start,
        trade_date,
        {%- for name, condition in volumes.items() %}
            case
                when count_if({{ condition }} and cleared_mw is null) = 0
                    then sum(if({{ condition }}, cleared_mw, 0))
            end as {{ name }},
        {%- endfor %}
        hour_ending,
        {{ flags_of_all() }} as caveat_flags
    from {{ ref('fct_intertie_volumes') }}
    group by all
),

transfers as (
    select
        baa,
        trade_date,
        hour_ending,
        case when count(hasp_mw) = 12 then avg(hasp_mw) end as hasp_transfer_mw,
        max(rtd_hour_avg_mw) as rtd_transfer_mw,
        case when count(rtd_mw) = 12 then min(rtd_mw) end as min_rtd_transfer_mw,
        case
            when count(unrealised_import_mw) = 12 then avg(unrealised_import_mw)
        end as unrealised_import_mw,
        {{ flags_of_all() }} as caveat_flags
    from {{ ref('fct_transfers') }}
    group by all
)

select
    baa,
    cleared.interval_start,
    trade_date,
    hour_ending,
    {%- for name in volumes %}
        cleared.{{ name }},
    {%- endfor %}
    transfers.hasp_transfer_mw,
    transfers.rtd_transfer_mw,
    transfers.min_rtd_transfer_mw,
    transfers.unrealised_import_mw,
    rtd_transfer_mw - real_time_export_mw - economic_export_mw as net_position_mw,
    min_rtd_transfer_mw - real_time_export_mw - economic_export_mw as min_net_position_mw,
    {{ caveat_columns(flags_where({}, ['cleared.caveat_flags', 'transfers.caveat_flags'])) }}
from cleared
left join transfers using (baa, trade_date, hour_ending)
