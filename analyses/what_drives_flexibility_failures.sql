-- Does an area fail the flexibility test because its requirement rises, or its capability falls?
-- Each term of the failures that we compute is set against its mean in passes at that month, hour
-- and interval. The columns add up to the margin lost. Failures with no such pass are left out,
-- as is any test with only a range of requirements.
-- depends_on: {{ ref('fct_flexibility_tests') }} {{ ref('fct_rse_failures') }}
with tests as (
    select
        *,
        date_trunc('month', trade_date) as month_start,
        if(direction = 'up', 1, -1) as sign
    from fct_flexibility_tests
    where run = 'T-40' and requirement_mw is not null
),

usual as (
    select
        baa,
        direction,
        month_start,
        hour_ending,
        interval_number,
        avg(load_change_mw) as load_change_mw,
        avg(uncertainty_mw) as uncertainty_mw,
        avg(discount_mw) as discount_mw,
        avg(undersupply_mw) as undersupply_mw,
        avg(capability_mw) as capability_mw,
        avg(margin_mw) as margin_mw
    from tests
    where not is_failed
    group by all
)

select
    baa,
    direction,
    count(*) as failed_intervals,
    avg(usual.margin_mw - tests.margin_mw) as margin_lost_mw,
    avg(usual.capability_mw - tests.capability_mw) as from_capability_mw,
    avg(tests.sign * (tests.load_change_mw - usual.load_change_mw)) as from_load_change_mw,
    avg(tests.uncertainty_mw - usual.uncertainty_mw) as from_uncertainty_mw,
    avg(usual.discount_mw - tests.discount_mw) as from_discount_mw,
    avg(tests.sign * (tests.undersupply_mw - usual.undersupply_mw)) as from_undersupply_mw
from tests
inner join usual using (baa, direction, month_start, hour_ending, interval_number)
inner join fct_rse_failures as failures using (baa, interval_start, direction)
where tests.is_failed and failures.failed_flexibility
group by all
order by failed_intervals desc, baa asc, direction asc
