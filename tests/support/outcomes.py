"""Releases that hold a few test results and limits, written out run by run."""

from weim_rse.sql import connect, literal

# is_failed, is_likely_failed, the shortfall's ends, and the estimated margin.
OUTCOMES = {
    "passed": "false, false, 0, 0, 50",
    "narrow": "false, false, 0, 0, 3",
    "failed": "true, true, 30, 30, -30",
    "listed": "true, true, null, null, null",
    "likely failed": "null, true, 0, 120, -20",
    "likely passed": "null, false, 0, 90, 6",
}
NEWER_COLUMNS = "is_likely_failed, estimated_margin_mw"


def _intervals(runs, names):
    """Each run starts at a Pacific time and lasts some intervals. Later runs win."""
    rows = ", ".join(
        f"({at}, {literal(baa)}, timestamptz '{start} America/Los_Angeles', {count}, {values})"
        for at, (baa, start, count, values) in enumerate(runs)
    )
    return f"""
        select distinct on (baa, interval_start) * exclude (place, start, size, step),
            start + to_minutes(15 * step) as interval_start,
            timezone('America/Los_Angeles', interval_start)::date as trade_date,
            hour(timezone('America/Los_Angeles', interval_start)) + 1 as hour_ending,
            'up' as direction
        from (values {rows}) as runs (place, baa, start, size, {names}), range(size) as steps (step)
        order by place desc"""


def tables(results, limits=(), *, is_older=False):
    """Upward flexibility results as (area, start, intervals, outcome). Limits end in megawatts."""
    nothing = ("none", "2000-01-01 00:00", 0)
    runs = [(*run, OUTCOMES[outcome]) for *run, outcome in results or [(*nothing, "passed")]]
    names = "is_failed, is_likely_failed, low_mw, high_mw, estimated_margin_mw"
    return {
        "fct_test_results": f"""
            select * exclude (low_mw, high_mw {f", {NEWER_COLUMNS}" * is_older}),
                'T-40' as run, 'flexibility' as test, false as is_invalid, 1.0 as tolerance_mw,
                low_mw::double as shortfall_low_mw, high_mw::double as shortfall_high_mw,
                if(low_mw = high_mw, estimated_margin_mw, null)::double as margin_mw,
                if(low_mw is null, 'reported', 'computed') as basis, null::varchar as null_reason
            from ({_intervals(runs, names)})""",
        "fct_limited_intervals": f"""
            select *, interval_start as fmm_interval_start, 'FMM' as market
            from ({_intervals(limits or [(*nothing, 0)], "limit_mw")})""",
    }


def opened(results, limits=(), **options):
    """Those tables in memory, with the others that `weim explain` needs of any release."""
    connection = connect()
    others = {
        "release": """select 'r1' as release_id, false as is_synthetic,
            '{"a.csv": "1"}' as input_hashes""",
        "dq_table_status": "select 'fct_test_results' as table_name, null as missing_inputs",
        "dim_balancing_areas": "select 'A' as baa, 'Area' as name, null::date as joined_on",
        "rpt_assistance_energy": """
            select 'A' as baa, 'month' as period_type, date '2025-06-01' as period_start,
                0 as opt_in_days, 0 as evaluated_intervals, 0 as unevaluated_intervals,
                0 as failed_intervals, 0.0 as cost_usd, 0.0 as known_cost_usd limit 0""",
    }
    for name, query in (tables(results, limits, **options) | others).items():
        connection.execute(f"create table {name} as {query}")
    return connection
