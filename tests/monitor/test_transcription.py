"""The seeds against what the monitor's reports say twice. A slipped cell breaks one of these."""

import csv
from collections import defaultdict
from datetime import date
from statistics import mean

import pytest
from dateutil.relativedelta import relativedelta

from support.builds import ROOT
from weim_rse.report.period import Period

SUMMER, FEBRUARY, QUARTER = "July and August 2021", "February 2023", "Q2 2025"


def seed(name, **wanted):
    with (ROOT / "seeds" / f"{name}.csv").open() as file:
        return [row for row in csv.DictReader(file) if wanted.items() <= row.items()]


def cells(report, measure):
    """The printed cells, by area, test, direction and month."""
    return {
        (row["baa"], row["test"], row["direction"], month): row[f"month_{place + 1}"]
        for row in seed("monitor_months", report=report, measure=measure)
        for place in range(15)
        for month in [date.fromisoformat(row["first_month"]) + relativedelta(months=place)]
        if row[f"month_{place + 1}"]
    }


def span(text):
    """The numbers that print as this."""
    if text == "-":
        return 0, 0
    half = 0.5 / 10 ** len(text.partition(".")[2])
    return float(text) - half, float(text) + half


def fits(text, low, high):
    return span(text)[0] <= high + 1e-9 and low - 1e-9 <= span(text)[1]


def is_difference(text, first, second):
    return fits(text, span(second)[0] - span(first)[1], span(second)[1] - span(first)[0])


def failures_in(baa, test, direction, months, percents):
    """The fewest and most failed intervals that print as these monthly percents."""
    fewest = most = 0
    for month in months:
        text, intervals = percents[baa, test, direction, month], Period("month", month).intervals
        counts = [n for n in range(1, 300) if fits(text, *[100 * n / intervals] * 2)] or [0]
        assert (text == "-") == (counts == [0])
        fewest, most = fewest + min(counts), most + max(counts)
    return fewest, most


def months_from(start):
    return [start + relativedelta(months=place) for place in range(3)]


@pytest.mark.parametrize(
    ("report", "frequency"), [(FEBRUARY, "failed_intervals"), (QUARTER, "failed_pct")]
)
def test_a_month_has_a_shortfall_exactly_where_it_has_failures(report, frequency):
    often, short = cells(report, frequency), cells(report, "avg_shortfall_mw")
    assert len(often) > 1000
    assert {k: v == "-" for k, v in often.items()} == {k: v == "-" for k, v in short.items()}


def test_a_month_is_blank_only_before_joining_or_where_the_scan_is_garbled():
    joined = {row["baa"]: row["joined_on"][:7] for row in seed("balancing_areas")}
    odd = set()
    for row in seed("monitor_months", measure="avg_shortfall_mw"):
        for place in range(15):
            month = f"{date.fromisoformat(row['first_month']) + relativedelta(months=place):%Y-%m}"
            if bool(row[f"month_{place + 1}"]) != (month >= joined[row["baa"]]):
                odd.add((row["baa"], row["test"], row["direction"], month))
    assert odd == {
        ("AVA", "capacity", "down", "2022-03"),
        ("PSEI", "flexibility", "down", "2022-09"),
        ("PSEI", "flexibility", "down", "2022-10"),
        ("PSEI", "capacity", "down", "2025-02"),
        ("PSEI", "capacity", "down", "2025-03"),
    }


def test_months_add_up_to_the_quarters_of_figures_2_9_and_2_10():
    percents, rows = cells(QUARTER, "failed_pct"), seed("monitor_quarters")
    assert len(rows) == 23 * 4
    for row in rows:
        before, now = row["year_before_failed_pct"], row["failed_pct"]
        assert is_difference(row["year_change_pct"], before, now), row
        for year, text in ((2024, before), (2025, now)):
            key = row["baa"], row["test"], row["direction"]
            counts = failures_in(*key, months_from(date(year, 4, 1)), percents)
            assert fits(text, *(100 * count / (91 * 96) for count in counts)), (row, year)


def test_the_failures_that_the_texts_name():
    counts = cells(FEBRUARY, "failed_intervals")
    february = {k[:3]: v for k, v in counts.items() if k[3] == date(2023, 2, 1) and v != "-"}
    percents = {key: round(100 * int(count) / (28 * 96), 1) for key, count in february.items()}
    assert {key: percent for key, percent in percents.items() if percent > 1} == {
        ("SRP", "flexibility", "down"): 3.3,
        ("SRP", "capacity", "down"): 1.5,
        ("SRP", "flexibility", "up"): 1.2,
        ("AZPS", "flexibility", "up"): 1.8,
    }
    high = [row for row in seed("monitor_quarters") if float(row["failed_pct"]) >= 1]
    assert [(r["baa"], r["test"], r["direction"], r["failed_pct"]) for r in high] == [
        ("IPCO", "flexibility", "up", "1.2")
    ]


def test_a_failure_caused_by_uncertainty_is_a_capacity_failure():
    short, caused = cells(SUMMER, "avg_shortfall_mw"), cells(SUMMER, "uncertainty_only_intervals")
    upward = [key for key, count in caused.items() if key[2] == "up" and count != "-"]
    assert len(upward) > 20
    assert [key for key in upward if short[key] == "-"] == []


def test_differences_are_mosaic_less_histogram():
    rows = [row for row in seed("monitor_uncertainty") if row["avg_up_mw"]]
    assert len(rows) == 2 * (20 + 23)
    for old, new in zip(rows[::2], rows[1::2], strict=True):
        assert (old["baa"], old["method"], new["method"]) == (new["baa"], "histogram", "mosaic")
        for name, column in (("up", "avg_up_mw"), ("down", "avg_down_mw")):
            assert is_difference(new[f"{name}_difference"], old[column], new[column]), new
        if new["report"] == QUARTER:
            shares = old["coverage_pct"], new["coverage_pct"]
            assert is_difference(new["coverage_difference"], *shares), new


def test_errors_are_covered_or_exceed():
    rows = [row for row in seed("monitor_uncertainty") if row["up_exceedance_pct"]]
    assert len(rows) == 40
    for row in rows:
        shares = ("coverage_pct", "up_exceedance_pct", "down_exceedance_pct")
        assert abs(sum(int(row[name]) for name in shares) - 100) <= 1, row


def test_the_uncertainty_that_the_texts_describe():
    for figure, lowest, highest in (("Table 4.2", 83, 91), ("Table 5.1", 86, 94)):
        rows = seed("monitor_uncertainty", figure=figure, method="mosaic")
        shares = [int(row["coverage_pct"]) for row in rows]
        assert (min(shares), max(shares)) == (lowest, highest)
    rows = seed("monitor_uncertainty", figure="Table 4.1", method="mosaic")
    wider = {r["baa"] for r in rows if float(r["up_difference"]) > 0 or "-" in r["down_difference"]}
    assert wider == {"IPCO", "BCHA", "PNM", "PSEI", "SCL", "TPWR"}


def test_the_three_tables_of_assistance_energy_agree():
    days = defaultdict(int)
    for row in seed("monitor_opt_ins"):
        length = date.fromisoformat(row["end_date"]) - date.fromisoformat(row["start_date"])
        days[row["baa"]] += length.days + 1
    added, costs = (seed("monitor_assistance_energy", figure=f"Table 4.{n}") for n in (2, 3))
    assert {row["baa"]: int(row["opt_in_days"]) for row in added} == days
    for row, cost in zip(added, costs, strict=True):
        repeated = ("baa", "failed_intervals", "imports_added_mwh")
        assert [row[name] for name in repeated] == [cost[name] for name in repeated]
        if hours := int(row["failed_intervals"]) / 4:
            energy = row["imports_added_mwh"]
            assert fits(energy, *(hours * mw for mw in span(row["avg_imports_added_mw"]))), row
            if energy != "0":
                prices = sorted(int(cost["cost_usd"]) / mwh for mwh in span(energy))
                assert fits(cost["cost_usd_per_mwh"], *prices), cost
    # The report's highlights: nine areas opted in, seven failed, and five gained imports.
    failed = [row for row in added if row["failed_intervals"] != "0"]
    gained = [row for row in failed if row["imports_added_mwh"] != "0"]
    assert (len(added), len(failed), len(gained)) == (9, 7, 5)


def test_areas_opted_in_all_quarter_failed_as_often_as_the_monthly_tables_allow():
    percents, months = cells(QUARTER, "failed_pct"), months_from(date(2025, 4, 1))
    rows = seed("monitor_assistance_energy", opt_in_days="91")
    assert [row["baa"] for row in rows] == ["AVRN", "NWMT", "NEVP"]
    for row in rows:
        tests = ("capacity", "flexibility")
        counts = [failures_in(row["baa"], test, "up", months, percents) for test in tests]
        fewest, most = zip(*counts, strict=True)
        assert max(fewest) <= int(row["failed_intervals"]) <= sum(most), row


def test_average_conformance_follows_from_its_two_sides():
    rows = seed("monitor_load_conformance")
    assert len(rows) == 2 * (15 + 19)
    for row in rows:
        low = high = 0
        for side in ("positive", "negative"):
            if (size := row[f"{side}_avg_mw"]) != "N/A":
                ends = [pct * mw / 100 for pct in span(row[f"{side}_pct"]) for mw in span(size)]
                low, high = low + min(ends), high + max(ends)
        assert fits(row["avg_mw"], low, high), row


def test_the_restored_labels_of_table_6_1_give_each_area_its_own_load():
    """An adjustment and its share of load imply a load, which the 2021 table implies too."""

    def loads(report, label):
        found = defaultdict(list)
        for row in seed("monitor_load_conformance", report=report):
            for side in ("positive", "negative"):
                if (size := row[f"{side}_avg_mw"]) != "N/A":
                    load = 100 * abs(float(size)) / float(row[f"{side}_load_pct"])
                    found[row[label] or row["baa"]].append(load)
        return {baa: mean(values) for baa, values in found.items()}

    def misfits(label):
        summer, winter = loads(SUMMER, "baa"), loads(FEBRUARY, label)
        assert summer.keys() <= winter.keys()
        return [baa for baa in summer if not 0.5 < winter[baa] / summer[baa] < 1.5]

    assert misfits("baa") == []
    assert len(misfits("scanned_as")) >= 5
