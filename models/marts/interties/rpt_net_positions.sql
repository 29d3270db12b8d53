-- Hourly exports against RTD transfers, over the hours whose net position is known.
with known as (
    select
        *,
        {{ clock_hour_of('hour_ending') }} as clock_hour,
        {{ exceeds('0', 'net_position_mw') }} as is_net_export
    from {{ ref('fct_net_positions') }}
    where net_position_mw is not null
)

select
    known.baa,
    profiles.period_type,
    profiles.period_start,
    profiles.clock_hour,
    count(*) as hours,
    {{ completeness_columns(profile_coverage('count(*)', 1)) }},
    avg(known.real_time_export_mw) as avg_real_time_export_mw,
    avg(known.economic_export_mw) as avg_economic_export_mw,
    avg(known.rtd_transfer_mw) as avg_rtd_transfer_mw,
    avg(known.net_position_mw) as avg_net_position_mw,
    min(known.min_net_position_mw) as min_net_position_mw,
    count_if(known.is_net_export)::bigint as net_export_hours,
    {{ percent('count_if(known.is_net_export)', 'count(*)') }} as net_export_pct,
    count_if(known.is_net_export and {{ exceeds('known.rtd_transfer_mw', '0') }})::bigint
        as pass_through_hours,
    {{ caveat_columns(flags_of_all('known.caveat_flags')) }}
from known
{{ join_profiles('known') }}
group by all
