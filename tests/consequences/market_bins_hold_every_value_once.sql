with bins as (
    select
        scale,
        bin,
        lowest,
        highest,
        lag(highest) over (partition by scale order by bin_order) as previous_highest,
        lead(lowest) over (partition by scale order by bin_order) as next_lowest
    from {{ ref('market_bins') }}
)

select * from bins
where
    lowest > highest
    or (previous_highest is null and isfinite(lowest))
    or (next_lowest is null and isfinite(highest))
    or round(next_lowest - highest, 6) != 0.001
