"""`weim explain` for an area, a day and a period, on results written out by hand."""

from datetime import date

import pytest

from support.outcomes import opened
from weim_rse.analyst.contents import Contents
from weim_rse.errors import WeimError
from weim_rse.explain.facts import Facts
from weim_rse.explain.record import Record
from weim_rse.explain.requirements import describe_test
from weim_rse.explain.scales import about_area, about_day, about_period
from weim_rse.explain.target import find_area
from weim_rse.report.period import Period

JUNE = Period("month", date(2025, 6, 1))
# June has 2,880 intervals: 2 fail, 3 likely fail, and 4 likely pass.
ALONE = [
    ("A", "2025-06-01 00:00", 2880, "passed"),
    ("A", "2025-06-10 17:00", 2, "failed"),
    ("A", "2025-06-10 17:30", 3, "likely failed"),
    ("A", "2025-06-10 20:00", 4, "likely passed"),
    ("A", "2025-06-10 06:00", 1, "narrow"),
]


def record(results, limits=(), **options):
    connection = opened(results, limits, **options)
    return Record(Contents(connection), find_area(connection, "A"), ("up",))


def flat(text):
    return " ".join(text.split())


def test_a_period_gives_the_likely_count_the_certain_range_and_the_year_before():
    before = [("A", "2024-06-01 00:00", 2880, "passed"), ("A", "2024-06-03 00:00", 72, "failed")]
    text = flat(about_period(record(ALONE + before), JUNE))
    assert "flexibility up likely about 5; certainly 2 to 9 likely 0.17% 2.50%" in text
    assert "capacity up no results" in text
    assert "Most likely failures were in the hours ending 18 (4), 19 (1)." in text
    assert "2025-06-10 HE18 (30 to 120 MW)" in text
    assert "weim explain A 2025-06-10" in text


def test_a_year_before_with_days_missing_is_not_compared():
    text = flat(about_period(record([*ALONE, ("A", "2024-06-01 00:00", 960, "passed")]), JUNE))
    assert "likely 0.17% incomplete" in text


def test_a_month_that_is_filling_up_is_counted_over_its_days():
    results = [("A", "2025-06-01 00:00", 960, "passed"), ("A", "2025-06-02 00:00", 24, "failed")]
    text = flat(about_period(record(results), JUNE))
    assert "from 2025-06-01 to 2025-06-10 only" in text
    assert "flexibility up 24 2.50%" in text


@pytest.mark.parametrize("intervals", [9, 96])
def test_a_list_of_failures_is_never_a_rate_of_100(intervals):
    listed = record([("A", "2025-06-10 00:00", intervals, "listed")])
    text = flat(about_period(listed, JUNE))
    assert f"at least {intervals} at least {intervals / 28.8:.2f}% {intervals} of 2,880" in text
    assert "reported_result_periods" in text
    assert "100" not in text + about_area(listed) + about_day(listed, date(2025, 6, 10))


def test_a_release_without_likely_verdicts_gives_the_range_and_says_what_it_lacks():
    older = record(ALONE, is_older=True)
    text = flat(about_period(older, JUNE))
    assert "flexibility up 2 to 9 0.07 to 0.31%" in text
    assert "need a new `weim build`" in text
    assert "likely" not in text
    assert "7 other tests may have failed." in about_area(older)


def test_a_day_shows_runs_limits_and_near_misses():
    limits = [("A", "2025-06-10 17:00", 2, 250), ("A", "2025-06-10 17:30", 1, 330)]
    text = flat(about_day(record(ALONE, limits), date(2025, 6, 10)))
    assert "2025-06-10 17:00 PDT flexibility up 2 failed, 3 likely failed 30.0 to 120.0" in text
    assert "2025-06-10 17:00 PDT 3 cap 250.0 to 330.0 posted by the market" in text
    assert "Near misses: 5 with under 10 MW to spare" in text
    assert "06:00 PDT flexibility up passed 4.0" in text
    assert "20:00 PDT flexibility up likely passed likely 7.0" in text


def test_a_day_of_many_failures_fits_one_screen_and_counts_the_rest():
    results = [("A", f"2025-06-10 {hour:02}:00", 2, "failed") for hour in range(24)]
    limits = [(*run, 10) for *run, _ in results]
    text = about_day(record(results, limits), date(2025, 6, 10))
    assert len(text.splitlines()) <= 40
    assert "And 36 intervals in 18 other runs." in text


def test_the_latest_failures_come_first():
    text = about_area(record([*ALONE, ("A", "2025-06-20 09:00", 1, "likely failed")]))
    assert text.index("2025-06-20 09:00") < text.index("2025-06-10 17:00")
    assert "4 other tests may have failed, but likely passed." in text


def test_days_with_nothing_say_which_days_have_results():
    with pytest.raises(WeimError, match="results run from 2025-06-01 to 2025-06-30"):
        about_day(record(ALONE), date(2025, 7, 1))
    with pytest.raises(WeimError, match="nothing about A for Q1 2025"):
        about_period(record(ALONE), Period("quarter", date(2025, 1, 1)))


@pytest.mark.parametrize(
    ("fit", "rules", "said"),
    [
        ({"window_pct": 85, "season_pct": 100}, {"whole_sample_pct": 90}, "Intervals are missing"),
        ({"window_pct": 100, "season_pct": 80}, {"whole_sample_pct": 90}, "its cap has 80%"),
        ({"window_pct": 95, "season_pct": 95}, {"whole_sample_pct": 90}, "or another area's"),
        # An older release.
        ({"window_pct": 100}, {}, "or another area's"),
    ],
)
def test_a_sample_that_is_whole_is_not_said_to_have_gaps(fit, rules, said):
    key = {"run": "T-40", "test": "flexibility", "direction": "up"}
    result = key | dict.fromkeys(("is_failed", "margin_mw"))
    result |= {"basis": "computed", "null_reason": "", "caveat": "gap in the sample"}
    tables = {"results": [result], "fits": [key | fit], "rules": [rules]}
    tables |= {"caveats": [{"caveat": "gap in the sample", "meaning": "Intervals are missing."}]}
    facts = Facts(None, None, "T-40", tables | {"flexibility": [], "causes": []})
    text = flat(" ".join(describe_test(facts, "flexibility", "up")))
    assert said in text
    assert ("missing" in text) == (fit["window_pct"] == 85)
