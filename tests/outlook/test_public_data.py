"""Downloads alone give an area's uncertainty and outlook. The rows are made up."""

from datetime import date, timedelta

import numpy as np
import pytest

from support.builds import build
from support.inputs import write, zipped
from support.oasis import LOAD, NO_DATA, RENEWABLES, at, download, span

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("public_data")]

DAYS = 32
# Midnight on 2025-08-30, so that the data ends with a quarter.
FIRST = (59 * 24 + 11) * 60
LAST_DAY, TOMORROW = "2025-09-30", "2025-10-01"
LEVELS = {"load": 5000, "Solar": 900, "Wind": 300}
_RANDOM = np.random.default_rng(1)
FMM = {name: (mw + _RANDOM.normal(0, 20, DAYS * 96)).round(2) for name, mw in LEVELS.items()}
RTD = {name: (mw + _RANDOM.normal(0, 40, DAYS * 288)).round(2) for name, mw in LEVELS.items()}


def rows(values, minutes, labels):
    return [f"{span(FIRST + n * minutes, minutes)},{labels},{mw}" for n, mw in enumerate(values)]


@pytest.fixture(scope="module")
def public(tmp_path_factory):
    """NEVP's day-ahead load rises by 80 MW an hour, and has no wind or solar beside it."""
    load = rows(FMM["load"], 15, "RTM,RTPD,NEVP") + rows(RTD["load"], 5, "RTM,RTD,NEVP")
    load += rows(4000 + 80 * (np.arange((DAYS + 1) * 24) % 24), 60, "DAM,DAM,NEVP")
    renewables = [
        row
        for kind in ("Solar", "Wind")
        for row in rows(FMM[kind], 15, f"RTPD,NEVP,{kind}") + rows(RTD[kind], 5, f"RTD,NEVP,{kind}")
    ]
    tested = [
        f"{at(FIRST + 15 * n)},NEVP,15MIN,{at(FIRST + 15 * n - 150)},{mw}"
        for n, mw in enumerate(FMM["load"])
    ]
    header, stamp = "INTERVAL_START_GMT,BAA_ID,GRANULARITY,FCST_PUBLICATION_GMT,FCST_MW", "20251001"
    files = download("SLD_FCST", LOAD, *load) | download("SLD_REN_FCST", RENEWABLES, *renewables)
    files |= download("SLD_SF_EVAL_DMD_FCST", header, *tested, stamp=f"{stamp}_08_00_00")
    for day in (date(2025, 9, 1) + timedelta(offset) for offset in range(30)):
        for market in ("RTD", "RTPD"):
            name = f"{day:%Y%m%d}_{day:%Y%m%d}_ENE_EIM_TRANSFER_LIMITS_{market}_ALL_{stamp}"
            files[f"{name}_08_00_00_v2.zip"] = zipped({"reply.xml": NO_DATA})
    folder = tmp_path_factory.mktemp("public")
    write(folder / "in", files)
    return build(folder / "in", folder / "out", "+fct_outlook +fct_limited_days")


def test_wind_and_solar_enter_the_uncertainty_of_every_run(public):
    net = {name: s["load"] - s["Solar"] - s["Wind"] for name, s in (("FMM", FMM), ("RTD", RTD))}
    errors = (net["RTD"].reshape(-1, 3).max(axis=1) - net["FMM"]).reshape(DAYS, 24, 4)
    expected = np.percentile(errors[:-1, 17], 97.5)
    found = public.rows(f"""
        select run, avg(histogram_mw), count(uncertainty_mw), max(caveat) from fct_uncertainty
        where baa = 'NEVP' and trade_date = '{LAST_DAY}' and hour_ending = 18 and direction = 'up'
        group by run order by run""")
    assert [row[:3] for row in found] == [
        (run, pytest.approx(expected), 4) for run in ("FMM", "T-40", "T-55", "T-75")
    ]
    assert all("proxy errors" in row[3] and "not supplied" not in row[3] for row in found)


def test_tomorrow_has_a_ramp_to_hold_though_it_opens_a_quarter(public):
    found = public.rows(f"""
        select load_change_mw, ramp_to_hold_mw > requirement_mw, caveat from fct_outlook
        where trade_date = '{TOMORROW}' and hour_ending = 18 and direction = 'up'
        order by interval_start""")
    assert [row[:2] for row in found] == [(mw, True) for mw in (20, 40, 60, 80)]
    assert "day-ahead renewables missing" in found[0][2]
    assert str(public.value("select last_trade_date from stg_input_span")) == LAST_DAY


def test_a_month_of_no_data_is_not_a_quiet_market(public):
    assert public.rows("""
        select count(*) > 0, count_if(status = 'no_limit'), count(limited_intervals)
        from fct_limited_days where month(trade_date) = 9""") == [(True, 0, 0)]
    warned = "select seen from raw.input_findings where check_name = 'oasis_limits_posted'"
    assert public.value(warned) == "no data on 30 days in a row, from 2025-09-01 to 2025-09-30"
