-- One row per area, interval, market and solution.
select
    baa,
    interval_start,
    market,
    solution,
    trade_date,
    hour_ending,
    fmm_interval_number as interval_number,
    load_conformance_mw,
    net_transfer_mw,
    import_mw,
    export_mw,
    relaxation_mw,
    has_relaxation_mw
from {{ source('raw', 'rerun_solutions') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where not is_superseded
