-- The hourly exports that unrealised transfers supported are those that HASP cuts when its imports
-- are limited to what RTD realised. Every figure is a mean of the hour's four intervals.
with recorded as (
    select
        baa,
        interval_start,
        unrealised_import_mw,
        caveat_flags as transfer_flags
    from {{ ref('fct_transfers') }}
)

select
    case_name,
    basis,
    baa,
    min(interval_start) as interval_start,
    trade_date,
    hour_ending,
    {{ sum_of_all('recorded.unrealised_import_mw') }} / count(*) as unrealised_import_mw,
    avg(baseline_transfer_mw) as benchmark_transfer_mw,
    avg(net_transfer_mw) as limited_transfer_mw,
    avg(whole_mw) as lost_import_mw,
    {%- for name, part in {
        'supported_export_mw': 'export_cut_mw',
        'added_import_mw': 'added_import_mw',
        'added_generation_mw': 'added_generation_mw',
        'added_relaxation_mw': 'added_relaxation_mw',
    }.items() %}
        {{ sum_of_all(part) }} / count(*) as {{ name }},
    {%- endfor %}
    avg(residual_mw) as residual_mw,
    {{ caveat_columns(flags_of_all() ~ ' | ' ~ flags_of_all('recorded.transfer_flags')) }}
from {{ ref('fct_rerun_effects') }}
left join recorded using (baa, interval_start)
where rerun = 'realised_transfers'
group by case_name, basis, baa, trade_date, hour_ending
