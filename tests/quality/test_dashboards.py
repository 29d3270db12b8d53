"""What a BI tool does without thinking gives the right answer."""


def test_an_inner_join_to_the_areas_drops_no_row_of_any_table(demo):
    tables = demo.rows("select table_name from duckdb_columns() where column_name = 'baa'")
    codes = " union ".join(f"select baa from {table}" for (table,) in tables)
    others = demo.rows(f"""
        select baa, is_area from ({codes}) left join dim_balancing_areas using (baa)
        where is_area is not true order by baa""")
    assert others == [("ALL", False), ("WEIM", False)]


def test_plain_sums_of_the_dashboard_tables_equal_the_detail(demo):
    failures = """
        from fct_test_results inner join dim_balancing_areas using (baa)
        where run = 'T-40' and is_failed and not is_invalid group by all order by all"""
    by_area = "group by all having n > 0 order by all"
    tests = demo.rows(f"select name, count(*) {failures}")
    intervals = demo.rows(f"select name, count(distinct (interval_start, direction)) {failures}")
    assert tests != intervals
    summed = "select area_name, sum(failed_intervals) as n from"
    assert demo.rows(f"{summed} rpt_dashboard_months {by_area}") == tests
    assert demo.rows(f"{summed} rpt_dashboard_days {by_area}") == intervals
    assert demo.rows(f"{summed} rpt_dashboard_failures {by_area}") == intervals
    once = summed.replace("failed_intervals", "distinct_failed_intervals")
    assert demo.rows(f"{once} rpt_dashboard_months {by_area}") == intervals
    cost = "select round(sum(cost_low_usd), 2) from"
    assert demo.value(f"{cost} rpt_dashboard_assistance") == demo.value(
        f"{cost} fct_assistance_energy"
    )


def test_the_main_rows_of_uncertainty_are_each_areas_in_the_final_test(demo):
    assert demo.rows("""
        select baa, direction, round(avg_requirement_mw, 3) from rpt_dashboard_uncertainty
        where is_main_row and month_start = '2025-06-01' order by all
    """) == demo.rows("""
        select baa, direction, round(avg(uncertainty_mw), 3) from fct_uncertainty
        where baa != 'WEIM' and run = 'T-40' and month(trade_date) = 6
        group by all order by all""")


def test_with_no_tests_a_dashboard_shows_no_failure_rate(caiso):
    assert caiso.value("select count(*) from rpt_dashboard_days") == 0
    # The files have CISO alone, and gaps in April 2019.
    assert caiso.rows("""
        select distinct area_name, is_synthetic, is_complete from rpt_dashboard_uncertainty
        where month_start = '2019-04-01'""") == [("California ISO", False, False)]
