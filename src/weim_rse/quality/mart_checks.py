"""The SQL scans of the large marts: identities that must hold, and warnings about thin results."""

from weim_rse.quality.check import Check

# Megawatts are compared at 0.001.
_TOLERANCE_MW = 0.001
_INTERVAL = "baa, interval_start"
_TEST = f"{_INTERVAL}, run, direction"
_FAULT = "This is a fault in weim-rse, not in your data."


def _identity(table: str, name: str, meaning: str, key: str, gap: str, where: str) -> Check:
    """`gap` is zero wherever `where` is true."""
    query = f"select concat_ws(' ', {key}) as key, {gap} as value from {table} where {where}"
    return Check(
        name, table, "blocking", f"{meaning} {_FAULT}", query, -_TOLERANCE_MW, _TOLERANCE_MW
    )


def _counts_match(table: str, name: str, meaning: str, published: str, detail: str) -> Check:
    """Two queries of (baa, n) agree for every area."""
    query = f"""
        select baa as key, coalesce(published.n, 0) - coalesce(detail.n, 0) as value
        from ({published}) as published full join ({detail}) as detail using (baa)"""
    return Check(name, table, "blocking", f"{meaning} {_FAULT}", query, 0, 0)


def _warning(table: str, name: str, meaning: str, count: str, noun: str = "test") -> Check:
    """`count` is zero for every area."""
    query = f"""
        select baa as key, {count} as value,
            format('{{:,}} {noun}', value::bigint) || if(value = 1, '', 's') as seen
        from {table} group by baa"""
    return Check(name, table, "warning", meaning, query, 0, 0)


_UNDETERMINED = "run = 'T-40' and is_failed is null and shortfall_high_mw is not null"
_VALID_FAILURES = "from fct_test_results where run = 'T-40' and is_failed and not is_invalid"

MART_CHECKS = (
    _identity(
        "fct_forecast_errors",
        "net_load_within_components",
        "Net load errors lie outside what the load, solar and wind errors allow.",
        _INTERVAL,
        """greatest(
            0, net_load_error_min_mw - net_load_error_max_mw,
            net_load_error_max_mw - (load_error_max_mw - solar_error_min_mw - wind_error_min_mw),
            (load_error_min_mw - solar_error_max_mw - wind_error_max_mw) - net_load_error_min_mw
        )""",
        "net_load_error_max_mw is not null",
    ),
    _identity(
        "fct_uncertainty",
        "uncertainty_is_its_method",
        "The uncertainty in use is not the magnitude that its method gave.",
        _TEST,
        """uncertainty_mw - abs(case method
            when 'histogram' then histogram_mw when 'mosaic' then mosaic_mw
            when 'calibrated' then calibrated_mw when 'reported' then reported_mw end)""",
        "uncertainty_mw is not null",
    ),
    _identity(
        "fct_uncertainty",
        "benefit_within_uncertainty",
        "A computed diversity benefit is negative, or exceeds the uncertainty.",
        _TEST,
        "greatest(0, -diversity_benefit_mw, diversity_benefit_mw - uncertainty_mw)",
        "diversity_areas is not null and diversity_benefit_mw is not null",
    ),
    _identity(
        "fct_capacity_tests",
        "capacity_components_add_up",
        "A capacity requirement is not the sum of its components.",
        _TEST,
        """requirement_mw - intertie_adder_mw - uncertainty_mw + diversity_benefit_mw
            - if(direction = 'up', 1, -1) * (load_mw + export_mw - import_mw - generation_mw)""",
        "requirement_mw is not null",
    ),
    _identity(
        "fct_flexibility_tests",
        "flexibility_components_add_up",
        "A flexibility requirement is not the sum of its components.",
        _TEST,
        """requirement_mw - uncertainty_mw + discount_mw
            - if(direction = 'up', 1, -1) * (load_mw - start_load_mw + undersupply_mw)""",
        "requirement_mw is not null",
    ),
    _identity(
        "fct_test_results",
        "verdict_follows_margin",
        "A verdict, margin or shortfall does not follow from requirement and capability.",
        f"{_TEST}, test",
        """abs(capability_mw - requirement_mw - margin_mw)
            + abs(shortfall_mw - if(is_failed, -margin_mw, 0))
            + if(is_failed = (margin_mw + tolerance_mw < 0), 0, abs(margin_mw + tolerance_mw))""",
        "basis = 'computed' and is_failed is not null and requirement_mw is not null",
    ),
    _identity(
        "fct_test_results",
        "verdict_holds_over_range",
        "A verdict does not hold at both ends of its requirement's range.",
        f"{_TEST}, test",
        """greatest(0, if(
            is_failed,
            capability_mw - requirement_low_mw,
            requirement_high_mw - capability_mw - tolerance_mw
        ))""",
        "basis = 'computed' and is_failed is not null and requirement_mw is null",
    ),
    _counts_match(
        "fct_rse_failures",
        "failures_match_results",
        "The failures are not the valid failures of the final run.",
        """select baa, count_if(failed_capacity is true) + count_if(failed_flexibility is true) as n
            from fct_rse_failures group by baa""",
        f"select baa, count(*) as n {_VALID_FAILURES} group by baa",
    ),
    _counts_match(
        "rpt_failures",
        "summary_matches_results",
        "The months and quarters do not each count every valid failure once.",
        "select baa, sum(failed_intervals) as n from rpt_failures group by baa",
        f"select baa, 2 * count(*) as n {_VALID_FAILURES} group by baa",
    ),
    _counts_match(
        "fct_transfer_limits",
        "a_limit_for_each_failure",
        "The limits are not one for each failure.",
        "select baa, count(*) as n from fct_transfer_limits group by baa",
        """select baa, count(*) as n from fct_rse_failures
            where exists (from fct_transfer_limits) group by baa""",
    ),
    _warning(
        "fct_forecast_errors",
        "errors_from_proxy",
        "Intervals whose errors use binding FMM forecasts, for want of advisory ones. Uncertainty "
        "fitted on them is a proxy for the market's.",
        "count(*) filter (where is_proxy)",
        "interval",
    ),
    _warning(
        "fct_test_results",
        "tests_without_result",
        "Final-run tests with no verdict, which count as neither pass nor failure. `null_reason` "
        "says what each lacks.",
        "count_if(run = 'T-40' and is_failed is null)",
    ),
    _warning(
        "fct_test_results",
        "reported_verdict_against_figures",
        "Reported failures whose capability exceeds their requirement. The verdict is kept.",
        "count(*) filter (where basis = 'reported' and is_failed and margin_mw > 0)",
    ),
    _warning(
        "fct_test_results",
        "verdict_without_uncertainty",
        "Narrow flexibility failures that may be passes, as their tolerance is not known. It is 1% "
        "of the uncertainty: supply that, or `is_failed`.",
        "count(*) filter (where contains(caveat, 'tolerance not known'))",
    ),
    _warning(
        "fct_flexibility_tests",
        "credit_unknown",
        "Final-run tests left undetermined without the transfer before the hour. Supply FMM "
        "transfers in `market_results`.",
        f"count(*) filter (where {_UNDETERMINED} and credit_mw is null)",
    ),
    _warning(
        "fct_flexibility_tests",
        "benefit_from_part_of_market",
        "Final-run tests left undetermined without the diversity benefit. Supply the reported "
        "benefit or requirement, or every member's forecasts.",
        f"count(*) filter (where {_UNDETERMINED} and diversity_benefit_mw is null)",
    ),
    Check(
        "opt_in_not_listed",
        "rpt_monitor_opt_ins",
        "warning",
        "The market monitor printed that the area had opted in to assistance energy on these days, "
        "but `assistance_opt_ins` lacks them. The area's limits are computed as if it had not "
        "opted in: add the dates from rpt_monitor_opt_ins.",
        """select printed.baa as key, count(*) filter (where listed.baa is null) as value,
            value || if(value = 1, ' day', ' days') as seen
        from rpt_monitor_opt_ins as printed
        inner join rpt_dashboard_days as days on printed.baa = days.baa
            and days.trade_date between printed.start_date and printed.end_date
        inner join dim_trade_dates as rules on days.trade_date = rules.trade_date
        left join rpt_assistance_periods as listed on days.baa = listed.baa
            and listed.period_type = 'month'
            and days.trade_date between listed.start_date and listed.end_date
        where days.direction = 'up' and days.undetermined_intervals is not null
            and rules.has_assistance_energy and not days.is_synthetic
        group by printed.baa""",
        0,
        0,
    ),
)
