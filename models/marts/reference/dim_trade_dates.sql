-- One row per trade date, with the market rules that apply to it.
with rules as (
    select
        trade_date,
        rules_date,
        {{ rule_value('sample_scheme', 'varchar') }} as sample_scheme,
        {{ rule_value('uncertainty_method', 'varchar') }} as uncertainty_method,
        {{ rule_value('seasonal_method', 'varchar') }} as seasonal_method,
        {{ rule_value('seasonal_days', 'integer') }} as seasonal_days,
        {{ rule_value('confidence_pct', 'double') }} as confidence_pct,
        {{ rule_value('threshold_pct', 'double') }} as threshold_pct,
        {{ rule_value('uncertainty_floor_mw', 'double') }} as uncertainty_floor_mw,
        {{ rule_value('min_sample_intervals', 'integer') }} as min_sample_intervals,
        {{ rule_value('sample_lag_days', 'integer') }} as sample_lag_days,
        {{ rule_value('percentile_method', 'varchar') }} as percentile_method,
        {{ rule_value('capacity_adds_intertie', 'boolean') }} as capacity_adds_intertie,
        {{ rule_value('capacity_adds_uncertainty', 'boolean') }} as capacity_adds_uncertainty,
        {{ rule_value('flexibility_adds_undersupply', 'boolean') }} as flexibility_adds_undersupply,
        {{ rule_value('undersupply_excludes_conformance', 'boolean') }}
            as undersupply_excludes_conformance,
        {{ rule_value('flexibility_tolerance_pct', 'double') }} as flexibility_tolerance_pct,
        {{ rule_value('flexibility_tolerance_mw', 'double') }} as flexibility_tolerance_mw,
        {{ rule_value('balancing_tolerance_pct', 'double') }} as balancing_tolerance_pct,
        {{ rule_value('penalty_tier_1_pct', 'double') }} as penalty_tier_1_pct,
        {{ rule_value('penalty_tier_2_pct', 'double') }} as penalty_tier_2_pct,
        {{ rule_value('limit_reference', 'varchar') }} as limit_reference,
        {{ rule_value('has_assistance_energy', 'boolean') }} as has_assistance_energy,
        {{ rule_value('default_bid_cap_usd_per_mwh', 'double') }} as default_bid_cap_usd_per_mwh,
        {{ rule_value('histogram_cap_pct', 'double') }} as histogram_cap_pct,
        {{ rule_value('greatest_uncertainty_mw', 'double') }} as greatest_uncertainty_mw,
        {{ rule_value('omits_low_priority_exports', 'boolean') }} as omits_low_priority_exports,
        {{ rule_value('opt_in_limit', 'varchar') }} as opt_in_limit,
        {{ rule_value('holidays_are_weekend', 'boolean') }} as holidays_are_weekend
    from {{ ref('int_rules_in_force') }}
    group by all
)

select
    days.trade_date,
    date_trunc('month', days.trade_date)::date as month_start,
    date_trunc('quarter', days.trade_date)::date as quarter_start,
    days.is_holiday,
    case
        when days.is_weekend or (days.is_holiday and rules.holidays_are_weekend) then 'weekend'
        else 'weekday'
    end as day_type,
    rules.rules_date,
    rules.sample_scheme,
    rules.uncertainty_method,
    rules.seasonal_method,
    rules.seasonal_days,
    rules.confidence_pct,
    rules.threshold_pct,
    rules.uncertainty_floor_mw,
    rules.min_sample_intervals,
    rules.sample_lag_days,
    rules.percentile_method,
    rules.capacity_adds_intertie,
    rules.capacity_adds_uncertainty,
    rules.flexibility_adds_undersupply,
    rules.undersupply_excludes_conformance,
    rules.flexibility_tolerance_pct,
    rules.flexibility_tolerance_mw,
    rules.balancing_tolerance_pct,
    rules.penalty_tier_1_pct,
    rules.penalty_tier_2_pct,
    rules.limit_reference,
    rules.has_assistance_energy,
    rules.default_bid_cap_usd_per_mwh,
    rules.histogram_cap_pct,
    rules.greatest_uncertainty_mw,
    rules.omits_low_priority_exports,
    rules.opt_in_limit
from {{ ref('int_days') }} as days
inner join rules using (trade_date)
