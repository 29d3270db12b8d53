"""The monitor's record, the comparisons with it, and limited intervals, in built releases."""

from datetime import date

import pytest

from support.builds import needs_shared
from weim_rse.layout import Warehouse
from weim_rse.release.read import open_release
from weim_rse.report.request import read_request
from weim_rse.report.sections import limited, monitor

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("monitor")]

MONTH = """select has_failed, failed_intervals, failed_pct, avg_shortfall_mw, min_failed_intervals,
    max_failed_intervals from rpt_monitor_failures
    where baa = ? and period_start = ? and test = ? and direction = ?"""


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        ("PNM 2024-11-01 flexibility up", [(True, None, 7.1, 88, 204, 206)]),
        ("CISO 2024-07-01 flexibility up", [(True, None, 0, 388, 1, 1)]),
        ("CISO 2024-08-01 flexibility up", [(False, 0, 0, None, 0, 0)]),
        ("SRP 2023-02-01 flexibility down", [(True, 89, None, 54, 89, 89)]),
        ("LADWP 2022-07-01 capacity up", [(True, 1, None, 0, 1, 1)]),
        ("CISO 2020-08-01 flexibility up", [(True, None, None, 710, 1, None)]),
        ("CISO 2020-08-01 capacity up", [(False, 0, 0, None, 0, 0)]),
        ("CISO 2020-08-01 capacity down", []),
        ("BPAT 2022-04-01 capacity up", []),
        ("PSEI 2025-03-01 capacity down", []),
    ],
)
def test_even_a_synthetic_release_has_the_months_as_printed(demo, key, expected):
    assert demo.rows(MONTH, *key.split()) == expected


def test_the_other_subjects_are_published_as_printed(demo):
    assert demo.value("select count(distinct period_start) from rpt_monitor_failures") == 45
    assert demo.rows("""select period_type, avg_up_mw, avg_down_mw, coverage_pct
        from rpt_monitor_uncertainty where baa = 'CISO' and method = 'mosaic' order by all""") == [
        ("month", 982.5, 723.4, 89),
        ("quarter", 1247, 679, 91),
    ]
    assert demo.rows("""select baa, failed_intervals, imports_added_mwh, cost_usd
        from rpt_monitor_assistance_energy where baa in ('BANC', 'NEVP') order by baa""") == [
        ("BANC", 0, None, None),
        ("NEVP", 2, 65, 17192),
    ]
    assert (
        demo.rows("""select period_type, positive_avg_mw, note is not null
        from rpt_monitor_load_conformance where baa = 'CISO' and market = 'FMM' order by all""")
        == [
            ("month", 1318, True),
            ("other", 928, False),
        ]
    )


def test_synthetic_data_is_compared_on_every_subject_but_never_judged(demo):
    assert demo.rows("""select list(distinct subject order by subject), count(agrees),
        list(distinct null_reason) from rpt_monitor_figure_comparison""") == [
        (["assistance_energy", "failures", "opt_ins", "uncertainty"], 0, ["synthetic data"])
    ]
    assert demo.value("select count(against_monitor) from rpt_limited_comparison") == 0


def test_uncertainty_is_compared_with_the_final_runs(demo):
    ours = dict(
        demo.rows("""select measure, our_value from rpt_monitor_figure_comparison
        where subject = 'uncertainty' and baa = 'CISO' and method = 'mosaic'""")
    )
    means = demo.rows("""select avg(mosaic_mw) from fct_uncertainty where baa = 'CISO'
        and run = 'T-40' and trade_date >= '2025-04-01'
        group by direction order by direction desc""")
    assert [(ours["avg_up_mw"],), (ours["avg_down_mw"],)] == [pytest.approx(m) for m in means]


def test_a_later_report_adds_months_and_replaces_one(matched):
    keys = ("NEVP flexibility up", "NEVP flexibility down", "NEVP capacity down")
    assert [matched.rows(MONTH, k.split()[0], "2025-07-01", *k.split()[1:])[0] for k in keys] == [
        (True, None, 0, 44, 1, 1),
        (False, 0, 0, None, 0, 0),
        (None, None, 0, None, 0, 1),
    ]
    revised = matched.rows(MONTH, "BANC", "2025-06-01", "capacity", "up")
    assert revised == [(True, None, 1, 12, 28, 30)]
    assert matched.rows("select opt_in_days from rpt_monitor_opt_ins where baa = 'PNM'") == [(110,)]


def test_the_monitors_figures_stay_out_of_ours(matched):
    assert matched.rows("""select baa, max(period_start), sum(failed_intervals) from rpt_failures
        where period_type = 'month' and evaluated_intervals > 0 group by baa order by baa""") == [
        ("AZPS", date(2023, 2, 1), 0),
        ("BANC", date(2025, 6, 1), 0),
        ("NEVP", date(2025, 6, 1), 2),
        ("SRP", date(2023, 2, 1), 12 + 31 + 41 + 89),
        ("TEPC", date(2025, 4, 1), 300),
        ("TIDC", date(2025, 4, 1), 3),
    ]


def test_complete_months_are_judged_to_the_printed_digits(matched):
    assert matched.rows("""select baa, agrees, null_reason, count(*) from rpt_monitor_comparison
        where is_complete group by all order by all""") == [
        ("BANC", False, None, 1),
        ("BANC", True, None, 3),
        ("NEVP", True, None, 12),
        ("SRP", False, None, 1),
        ("SRP", True, None, 3),
        ("TIDC", True, None, 4),
    ]
    assert matched.rows("""select test, direction, failed_intervals, monitor_failed_intervals,
        frequency_agrees, shortfall_agrees from rpt_monitor_comparison
        where baa = 'SRP' and not agrees""") == [("capacity", "down", 41, 40, False, True)]


def test_a_month_with_a_gap_is_judged_on_its_bounds(matched):
    """AZPS has no failure, and the monitor 14, 48 and 14. Its one gap could hide one."""
    assert matched.rows("""select test, direction, agrees, null_reason, has_failure
        from rpt_monitor_comparison where baa = 'AZPS' order by all""") == [
        ("capacity", "down", None, "incomplete period", False),
        ("capacity", "up", False, None, True),
        ("flexibility", "down", False, None, True),
        ("flexibility", "up", False, None, True),
    ]
    assert matched.rows("""select failed_intervals, failed_high_intervals, frequency_agrees,
            shortfall_agrees, agrees
        from rpt_monitor_comparison where baa = 'TEPC' and failed_intervals > 0""") == [
        (300, 301, False, True, False)
    ]


def test_an_agreement_says_whose_verdicts_agree(matched):
    assert matched.rows("""select test, direction, basis, agrees, computed_agrees, has_failure
        from rpt_monitor_comparison where baa = 'TIDC' order by all""") == [
        ("capacity", "down", "reported", True, True, False),
        ("capacity", "up", "reported", True, False, True),
        ("flexibility", "down", "reported", True, None, True),
        ("flexibility", "up", "reported", True, None, False),
    ]


def test_the_markets_own_uncertainty_stands_for_the_mosaic_even_with_a_gap(matched):
    assert matched.rows("""select method, measure, basis, our_value, agrees, computed_value
        from rpt_monitor_figure_comparison where subject = 'uncertainty' order by all""") == [
        ("mosaic", "avg_down_mw", "reported", 150, False, None),
        ("mosaic", "avg_up_mw", "reported", 236, True, None),
    ]


def test_an_opt_in_that_the_monitor_printed_and_the_list_lacks_is_a_warning(matched):
    ((severity, is_passed, row),) = matched.rows("""select severity, is_passed, dq_results::varchar
        from dq_results where check_name = 'opt_in_not_listed'""")
    assert (severity, is_passed) == ("warning", False)
    assert "BANC" in row
    assert "NEVP" not in row


def test_the_ranking_has_counts_where_only_percents_are_printed(demo):
    """Public Service of New Mexico failed 7.1% of the 2,884 intervals of November 2024."""
    query = """select baa, failed_low_intervals, failed_high_intervals, rank_low, rank_high
        from rpt_monitor_ranking where period_type = ? and period_start = ?
            and test = 'flexibility' and direction = 'up' and failure_rank = 1"""
    assert demo.rows(query, "month", "2024-11-01") == [("PNM", 204, 206, 1, 1)]
    months = demo.rows("""select sum(min_failed_intervals), sum(max_failed_intervals)
        from rpt_monitor_failures where baa = 'PNM' and year(period_start) = 2024
            and test = 'flexibility' and direction = 'up'""")
    assert demo.rows(query, "year", "2024-01-01") == [("PNM", *months[0], 1, 1)]


def verdicts(matched, subject, baa, where="true"):
    query = (
        "select measure, agrees from rpt_monitor_figure_comparison where subject = ? and baa = ?"
    )
    return dict(matched.rows(f"{query} and {where}", subject, baa))


def test_assistance_energy_is_judged_where_it_is_known(matched):
    found = verdicts(matched, "assistance_energy", "NEVP")
    # These inputs are charged the whole shortfall five times: $25,583, against a printed $17,192.
    assert {found.pop("cost_usd"), found.pop("cost_usd_per_mwh")} == {False}
    assert list(found.values()) == [True] * 6
    found = verdicts(matched, "assistance_energy", "BANC")
    assert (found.pop("opt_in_days"), list(found.values())) == (False, [True] * 7)
    assert verdicts(matched, "opt_ins", "NEVP") == {"opt_in_days": True}
    assert verdicts(matched, "opt_ins", "BANC") == {"opt_in_days": False}
    assert verdicts(matched, "opt_ins", "PACE") == {}


def test_two_months_of_conformance_are_pooled(matched):
    pooled = verdicts(matched, "load_conformance", "NWMT", "period_type = 'other'")
    assert list(pooled.values()) == [True] * 7
    added = verdicts(matched, "load_conformance", "NWMT", "period_type = 'month'")
    assert added == {"positive_pct": True, "avg_mw": False}


def test_downloaded_days_without_a_limit_are_told_from_the_rest(matched):
    assert matched.rows("""select status, list(day(trade_date) order by trade_date)
        from fct_limited_days where baa = 'SRP' and direction = 'up'
            and trade_date between '2023-02-01' and '2023-03-01' group by all order by all""") == [
        ("limited", [1, 6]),
        ("no_limit", [2, 3, 4, 5, *range(7, 29)]),
        ("not_downloaded", [1]),
    ]


def test_limited_intervals_against_failures_and_the_monitor(matched):
    """The monitor counts 12 and 31 upward failures for SRP, and 14 and 48 for AZPS."""
    assert matched.rows("""select baa, limited_intervals, limited_and_failed_intervals,
            limited_but_passed_intervals, failed_not_limited_intervals,
            monitor_min_intervals, monitor_max_intervals, against_monitor
        from rpt_limited_comparison where baa in ('SRP', 'AZPS', 'PNM') and direction = 'up'
            and period_start = '2023-02-01' order by baa""") == [
        ("AZPS", 0, 0, 0, 0, 48, 62, "fewer"),
        ("PNM", 0, None, None, None, 0, 0, "within"),
        ("SRP", 37, 36, 1, 1, 31, 43, "within"),
    ]


@needs_shared
def test_nv_energys_real_limits(matched):
    assert matched.rows("""select sum(fmm_intervals), sum(rtd_intervals), sum(limited_intervals),
            count(limited_pct), bool_or(is_complete)
        from rpt_limited_intervals where baa = 'NEVP' and direction = 'up'
            and period_type = 'month' and year(period_start) = 2019""") == [(30, 119, 55, 0, False)]
    limit = matched.value("""select limit_mw from fct_limited_intervals
        where baa = 'NEVP' and market = 'FMM' and interval_start = '2019-09-04 03:00Z'""")
    assert round(limit, 2) == 394.58


def drawn(built, section, period, baa=None):
    """The section's drawings by id, and its highlights."""
    with open_release(Warehouse(built.output)) as connection:
        scope = read_request(connection, period, baa, None)
        found = [(figure, scope.rows(figure.sql)) for figure in section.figures]
        drawings = {f.id: f.builder.draw(rows, scope) for f, rows in found if rows}
        return drawings, [highlight.lead for highlight in section.highlights(scope)]


def test_the_report_shows_limited_intervals(matched):
    drawings, (lead,) = drawn(matched, limited.SECTION, "2023-02")
    assert lead.startswith("Salt River Project's imports were limited most often, in 37 ")
    cells = {(row["area"], row["label"]): row for row in drawings["limited-up"].rows}
    assert cells["Salt River Project", "February 2023"]["text"] == "37"
    assert cells["Avista", "February 2023"]["text"] == "\N{EN DASH}"
    assert cells["Avista", "January 2023"]["state"] == "not downloaded"
    stretches = [row[2:] for row in drawings["limited-stretches"].cells]
    assert stretches == [
        ["2023-02-01 00:15 PST", "540", "80", "80"],
        ["2023-02-06 05:00 PST", "15", "80", "80"],
    ]


def test_the_report_shows_the_comparison_and_keeps_to_one_area(matched, demo):
    drawings, (lead,) = drawn(matched, monitor.SECTION, "2023-02", "SRP")
    assert lead == "The monitor agrees with 3 of 4 monthly results with a failure."
    (difference,) = drawings["monitor-differences"].cells
    assert difference[2:] == [
        *("failures, capacity, down", "failed intervals", "40", "41.00", "The market's own")
    ]
    record = drawings["monitor-record-down"].rows
    assert {row["area"] for row in record} == {"Salt River Project"}
    assert {row["label"]: row["text"] for row in record}["February 2023"] == "3.3"
    assert [record[0]["label"], record[-1]["label"]] == ["December 2021", "February 2023"]
    assert drawings["monitor-uncertainty"].cells[1][2:] == ["mosaic", "95.8", "77.8", "83"]
    # Of the months before December 2021, only the shortfalls survive.
    drawings, _ = drawn(matched, monitor.SECTION, "2021-08")
    assert drawings["monitor-record-up"].rows[0]["label"] == "December 2021"
    drawings, leads = drawn(demo, monitor.SECTION, "2025Q2")
    assert (leads, "monitor-agreement" in drawings) == ([], False)
