"""Reading the figures that a user adds from the monitor's later reports."""

import pytest

from support.inputs import load, sound

HEADER = "baa,period_start,test,direction,failed_intervals,failed_pct,avg_shortfall_mw"


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("2025-07-15,capacity,up,,.1,5", "first day of the month"),
        ("2025-07-01,capacity,up,,-,-", "for a dash, write 0"),
        ("2025-07-01,capacity,up,0,,5", "no failure, beside"),
        ("2025-07-01,capacity,up,.3,,5", "a percent goes in failed_pct"),
        ("2025-07-01,capacity,up,,140,5", "failed_pct"),
    ],
)
def test_a_row_that_cannot_be_what_was_printed_is_refused(tmp_path, row, words):
    (fault,) = load(tmp_path, {"monitor_failures.csv": f"{HEADER}\nPACE,{row}\n"}).faults
    assert "row 2" in fault
    assert words in fault


def test_of_two_reports_that_print_a_month_the_later_wins(tmp_path):
    text = f"{HEADER},published_at\nPACE,2025-07-01,capacity,up,,{{}},5,{{}}T00:00Z\n"
    files = {
        "monitor_failures_a.csv": text.format(".2", "2026-03-01"),
        "monitor_failures_b.csv": text.format(".3", "2025-12-01"),
    }
    assert sound(tmp_path, files).rows("monitor_failures", "failed_pct") == [(0.2,)]
