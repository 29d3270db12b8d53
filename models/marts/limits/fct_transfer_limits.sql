-- The limit that follows each failure. An opt-in lifts an upward one.
select
    baa,
    interval_start,
    trade_date,
    hour_ending,
    interval_number,
    direction,
    {{ exact('shortfall_low_mw', 'shortfall_high_mw') }} as shortfall_mw,
    base_transfer_mw,
    last_interval_start,
    last_transfer_mw,
    limit_mw,
    limit_source,
    abs(limit_mw - base_transfer_mw) as dynamic_limit_mw,
    capacity_mw,
    is_beyond_capacity,
    is_lifted,
    not is_lifted and is_beyond_capacity is not true as is_imposed,
    case
        when limit_mw is not null then null
        when limit_high_mw is not null then 'Missing verdict or limit of an interval before.'
        else {{ missing_terms({
            'base transfer': 'base_transfer_mw', 'last FMM transfer': 'last_transfer_mw'
        }) }}
    end as null_reason,
    limit_low_mw,
    limit_high_mw,
    shortfall_low_mw,
    shortfall_high_mw,
    basis,
    {{ caveat_columns() }}
from {{ ref('int_transfer_limits') }}
where is_failed
