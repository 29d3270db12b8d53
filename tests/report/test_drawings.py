"""The rows that reach the charts."""

from dataclasses import replace
from datetime import date

import pytest

from weim_rse.report.charts import axes
from weim_rse.report.figure import Chart
from weim_rse.report.page import draw_section
from weim_rse.report.sections import SECTIONS, advisory


def test_heat_tells_never_failed_from_not_evaluated(scope_of, drawn):
    edit = """delete from rpt_failures;
        insert into rpt_failures by name
        select 'CISO' as baa, 'month' as period_type, 'capacity' as test, 'up' as direction, *,
            evaluated_intervals = expected_intervals as is_complete
        from (values
            (date '2025-01-01', 2976, 0, 0, null), ('2025-02-01', 2688, 96, 0, null),
            ('2025-03-01', 2972, 2972, 0, null), ('2025-04-01', 2880, 2880, 1, 0.2),
            ('2025-05-01', 2976, 2976, 36, null)
        ) as v (period_start, expected_intervals, evaluated_intervals, failed_intervals,
            avg_shortfall_mw)
        """
    scope = scope_of(edit=edit)

    def cells(name):
        rows = [row for row in drawn(scope, name).rows if row["area"] == "California ISO"]
        return [(row["state"], row["text"]) for row in rows[-6:]]

    assert cells("frequency-capacity-up") == [
        ("not evaluated", ""),
        ("never failed", "\N{EN DASH}*"),
        ("never failed", "\N{EN DASH}"),
        ("failed", "<0.1"),
        ("failed", "1.2"),
        ("not evaluated", ""),
    ]
    assert cells("shortfall-capacity-up")[3:5] == [("failed", "<1"), ("failed", "?")]


@pytest.mark.parametrize(
    ("day", "slots", "ninth"),
    [
        (date(2025, 3, 9), 92, "03:00 PDT"),
        (date(2025, 6, 2), 96, "02:00 PDT"),
        (date(2025, 11, 2), 100, "01:00 PST"),
    ],
)
def test_a_day_follows_the_clock_changes(scope_of, day, slots, ninth):
    scope = scope_of()
    scope = replace(scope, event=replace(scope.event, trade_date=day))
    labels = list(axes.day(15)([], scope).labels.values())
    assert (len(set(labels)), labels[8]) == (slots, ninth)


def test_a_missing_hour_is_a_gap(scope_of, drawn):
    edit = "delete from fct_transfers where hour_ending = 10"
    rows = drawn(scope_of(baa="CISO", event="CISO:2025-06-20", edit=edit), "daily-transfers").rows
    gaps = [row["label"] for row in rows if row.get("rtd_mw") is None]
    assert (len(rows), len(gaps), gaps[0], gaps[-1]) == (288, 12, "09:00 PDT", "09:55 PDT")


@pytest.mark.parametrize("direction", ["up", "down"])
@pytest.mark.parametrize(
    ("name", "whole"),
    [
        ("event-flexibility-terms", "requirement_mw"),
        ("event-capacity-terms", "requirement_mw"),
        ("event-flexibility-fuels", "capability_mw"),
        ("event-capacity-fuels", "capability_mw"),
    ],
)
def test_an_events_stack_adds_up_to_its_line(scope_of, drawn, name, whole, direction):
    scope = scope_of()
    rows = drawn(replace(scope, event=replace(scope.event, direction=direction)), name).rows
    others = {"baa", "x", "label", "panel", "failed", "requirement_mw", "capability_mw"}
    stacks = [sum(value for key, value in row.items() if key not in others) for row in rows]
    assert stacks == pytest.approx([row[whole] for row in rows], abs=0.5)
    assert len(rows) == 96


def test_a_report_on_one_area_holds_no_other(scope_of, demo):
    scope = scope_of(baa="California ISO")
    others = demo.rows("select name from dim_balancing_areas where baa not in ('CISO', 'ALL')")
    shown = [one for section in SECTIONS for one in draw_section(section, 1, scope).shown]
    charts = [one.drawing for one in shown if isinstance(one.drawing, Chart)]
    assert {row.get("baa") for chart in charts for row in chart.rows} == {"CISO", None}
    text = str([getattr(one.drawing, "rows", None) or one.drawing.cells for one in shown])
    assert "California ISO" in text
    assert not [name for (name,) in others if name in text]


def test_a_study_is_drawn(scope_of, drawn):
    edit = """delete from rpt_study; insert into rpt_study by name
        select 'ALL' as baa, 'mosaic' as method, 'up' as direction, * from (values
            ('short', 'study', date '2025-05-01', 96.5), ('short', 'month', '2025-05-01', 96),
            ('short', 'month', '2025-06-01', 97), ('long', 'month', '2025-06-01', 98)
        ) as v (variant, period_type, period_start, coverage_pct)"""
    scope = scope_of(edit=edit)
    assert drawn(scope, "study").cells[0][:5] == ["upward", "mosaic", "short", "n/a", "96.50"]
    chart = drawn(scope, "study-by-month")
    assert [key.label for key in chart.legend] == ["Long", "Short"]
    last_two = [(row["category_0"], row["category_1"]) for row in chart.rows[-2:]]
    assert last_two == [(None, 96), (98, 97)]


def test_an_older_release_without_a_table_says_so(scope_of):
    edit = """drop table rpt_pass_group;
        delete from dq_table_status where table_name = 'rpt_pass_group'"""
    empty = draw_section(advisory.SECTION, 1, scope_of(edit=edit)).empty
    assert len(empty["This release has no table rpt_pass_group."]) == 2


def test_heat_tables_of_one_measure_have_one_colour_scale(scope_of, drawn):
    scope = scope_of()
    for measure in ("frequency", "shortfall"):
        charts = [
            drawn(scope, f"{measure}-{test}-{direction}")
            for test in ("capacity", "flexibility")
            for direction in ("up", "down")
        ]
        top = max(row.get("shade") or 0 for chart in charts for row in chart.rows)
        layers = [chart.chart.to_dict(validate=False)["layer"] for chart in charts]
        assert [one[1]["encoding"]["color"]["scale"]["domain"] for one in layers] == [[0, top]] * 4


def test_a_far_threshold_is_left_off_the_chart_but_not_lost(scope_of, drawn):
    edit = "update rpt_uncertainty_by_hour set avg_seasonal_threshold_mw = 50000"
    chart = drawn(scope_of(baa="CISO", edit=edit), "requirement-by-hour")
    labels = [key.label for key in chart.legend]
    assert "Histogram threshold" in labels and "Seasonal threshold" not in labels
    assert {row["seasonal_off_mw"] for row in chart.rows} == {50000}


def test_one_month_is_no_trend(scope_of, drawn):
    edit = "delete from rpt_uncertainty_coverage where period_start != '2025-06-01'"
    assert drawn(scope_of(edit=edit), "coverage-by-month") == "There is data for one month only."


def test_demand_steps_lead_from_the_tests_load_to_the_markets(scope_of, drawn):
    edit = """update fct_demand set test_mw = 35000, timing_mw = 0, conformance_mw = 0,
            pump_load_mw = 0, losses_mw = 0, other_demand_mw = null, fmm_mw = 35000;
        update fct_demand set conformance_mw = 1500, pump_load_mw = 400, losses_mw = -100,
            fmm_mw = 36800 where hour_ending = 23 and interval_number = 1"""
    chart = drawn(scope_of(baa="CISO", event="CISO:2025-06-20", edit=edit), "demand-steps")
    fields = ("load_mw", "rise_from_mw", "rise_to_mw", "fall_from_mw", "fall_to_mw")
    assert [[row[f] for f in fields if row[f] is not None] for row in chart.rows] == [
        [35000],
        [35000, 35000],
        [35000, 36500],
        [36500, 36900],
        [36900, 36800],
        [],
        [36800],
    ]
    assert chart.panels.titles == ["Interval starting 22:00, Pacific time"]


def test_the_months_curve_follows_the_month_and_the_years_the_year(scope_of, drawn):
    edit = """update fct_forecast_errors
        set load_error_max_mw = if(trade_date > '2025-05-31', 100, 500),
            advisory_load_mw = 20000 + 1000 * interval_number"""
    rows = drawn(scope_of(baa="CISO", edit=edit), "sample-fits").rows
    curves = {
        name: {round(row[name]) for row in rows if row["panel"] == 0 and name in row}
        for name in ("month_mw", "year_mw")
    }
    assert curves == {"month_mw": {100}, "year_mw": {500}}
