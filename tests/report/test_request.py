"""The command's options, its errors and the file it writes."""

from datetime import date

import pytest

from support.builds import weim
from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse
from weim_rse.report.period import Period
from weim_rse.report.write import check_destination, write_whole


@pytest.mark.parametrize(
    ("text", "label", "last", "intervals"),
    [
        ("2025Q2", "Q2 2025", date(2025, 6, 30), 91 * 96),
        ("2024-q4", "Q4 2024", date(2024, 12, 31), 92 * 96 + 4),
        ("2025-03", "March 2025", date(2025, 3, 31), 31 * 96 - 4),
        ("2024", "2024", date(2024, 12, 31), 366 * 96),
        ("2024-2", "February 2024", date(2024, 2, 29), 29 * 96),
    ],
)
def test_periods(text, label, last, intervals):
    period = Period.parse(text)
    assert (period.label, period.end, period.intervals) == (label, last, intervals)


def test_history_is_that_of_the_monitors_tables():
    history = Period.parse("2025Q2").history
    assert (history[0], history[-1], len(history)) == (date(2024, 4, 1), date(2025, 6, 1), 15)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        *(({"period": text}, "is not a quarter") for text in ("", "202", "2025Q5", "2025-13")),
        ({"period": "2019Q1"}, "no data in Q1 2019; its trade dates run from 2025-03-23"),
        ({"baa": "CISOO"}, "did you mean CISO"),
        *(
            ({"event": text}, "is not an area and a date")
            for text in ("", "CISO", "2025-06-02", "CISO:2025-06-31", "CISO:2025-06-02 18:15")
        ),
        ({"event": "CISO:2020-01-01"}, "no data for CISO on 2020-01-01"),
        ({"baa": "CISO", "event": "PACE:2025-06-02"}, "--baa keeps the report to CISO"),
    ],
)
def test_bad_options_are_named(scope_of, options, message):
    with pytest.raises(WeimError, match=message):
        scope_of(**options)


def test_an_area_without_data_is_an_error(scope_of, demo):
    idle = demo.value(
        "select min(baa) from dim_balancing_areas anti join fct_forecasts using (baa) "
        "where baa not in ('WEIM', 'ALL')"
    )
    with pytest.raises(WeimError, match=f"no interval data for {idle}"):
        scope_of(baa=idle)


def test_the_default_period_is_the_latest_quarter(scope_of):
    scope = scope_of()
    assert (scope.period.label, scope.is_partial) == ("Q2 2025", False)


def test_a_period_with_days_missing_is_partial(scope_of):
    scope = scope_of("2025Q1")
    assert (scope.is_partial, len(scope.dates_with_data)) == (True, 9)


def test_the_default_event_is_the_worst_failure_with_resource_detail(scope_of, demo):
    worst = demo.rows("""
        select baa, trade_date, direction from fct_rse_failures
        semi join fct_capability_by_fuel using (baa, trade_date)
        order by shortfall_mw desc limit 1""")
    event = scope_of().event
    assert [(event.baa, event.trade_date, event.direction)] == worst


def test_without_failures_the_event_is_not_called_one(scope_of):
    scope = scope_of(edit="delete from fct_test_results where is_failed")
    assert "narrowest pass" in scope.event.why


def test_areas_with_one_name_stay_apart(scope_of):
    areas = scope_of(edit="update dim_balancing_areas set name = 'Same'").areas
    assert areas["CISO"] == "Same (CISO)"
    assert len(set(areas.values())) == len(areas)


@pytest.mark.parametrize(
    ("name", "message"),
    [("report.pdf", "must end in .html"), ("current/report.html", "inside a release")],
)
def test_bad_destinations(demo, name, message):
    with pytest.raises(WeimError, match=message):
        check_destination(demo.output / name, Warehouse(demo.output))


def test_a_failed_write_leaves_the_old_report(tmp_path, monkeypatch):
    def full(_descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / "report.html"
    path.write_text("old")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(WeimError, match="No space left"):
        write_whole(path, "new")
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [(path.name, "old")]


def test_the_command_fails_in_one_line_and_writes_nothing(tmp_path):
    done = weim("report", "--output", tmp_path, "--to", tmp_path / "report.html")
    assert done.returncode == 1
    assert done.stderr.startswith("Error: There is no release")
    assert done.stderr.count("\n") == 1
    assert not list(tmp_path.iterdir())
