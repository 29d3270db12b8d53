"""A market of two areas from public forecasts alone, on the last night of a month and the next."""

from types import SimpleNamespace

import pandas as pd
import pytest

from support.builds import build
from support.partial_cases import intervals

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("public_market")]

LAST_DAY = "direction = 'up' and run = 'T-40' and trade_date = '2025-06-30'"


def forecasts():
    """SCL has load alone, which comes in 10 MW over. AVRN has wind alone, 4 MW over."""
    for run, minutes, load, wind in (("FMM", 15, 1000, 100), ("RTD", 5, 1010, 104)):
        yield intervals("SCL", "2025-06-01", 30, minutes, run=run, load_mw=load)
        yield intervals("AVRN", "2025-06-01", 30, minutes, run=run, solar_mw=0, wind_mw=wind)
    yield intervals("SCL", "2025-06-29", 2, run="T-55", load_mw=1000)


def write_unit(folder, name, first, days):
    bid = {"base_schedule_mw": 450, "economic_min_mw": 0, "economic_max_mw": 510}
    rows = intervals("SCL", first, days, run="T-40", resource_id=name, **bid)
    rows.to_csv(folder / f"resource_schedules_{name}.csv", index=False)


@pytest.fixture(scope="module")
def nights(tmp_path_factory):
    folder, output = tmp_path_factory.mktemp("input"), tmp_path_factory.mktemp("output")
    pd.concat(forecasts()).to_csv(folder / "forecasts.csv", index=False)
    (folder / "resources.csv").write_text(
        "baa,resource_id,kind,is_dispatchable\nSCL,A,generation,true\nSCL,B,generation,true\n"
    )
    write_unit(folder, "A", "2025-06-29", 2)
    # The calendar has its third quarter from the start, so that only the new unit changes June.
    intervals("SCL", "2025-07-01", 1, run="HASP", load_mw=1000).to_csv(
        folder / "forecasts_july.csv", index=False
    )
    absent = """select distinct trade_date::varchar from fct_capacity_tests
        where contains(caveat, 'resource absent') and trade_date < '2025-07-01'"""
    before = build(folder, output, "+fct_capacity_tests", footprint="supplied").rows(absent)
    write_unit(folder, "B", "2025-07-01", 1)
    built = build(folder, output, "+fct_capacity_tests", footprint="supplied")
    return SimpleNamespace(built=built, absent=[before, built.rows(absent)])


def test_an_area_without_load_does_not_cost_the_market_its_benefit(nights):
    # The footprint's error is 6 MW, against 10 and the floor of 0.1 for the areas.
    assert nights.built.rows(f"""
        select distinct uncertainty_mw, diversity_benefit_mw, caveat from fct_uncertainty
        where baa = 'SCL' and {LAST_DAY}""") == [
        (
            10,
            pytest.approx(10 * (1 - 6 / 10.1)),
            "FMM renewables stand in; proxy errors; thin sample",
        )
    ]


def test_the_next_months_first_day_marks_a_kept_months_last(nights):
    assert nights.absent == [[], [("2025-06-30",)]]
