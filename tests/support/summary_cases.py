"""Twin areas whose summaries follow from the rules by hand: X_W has the whole data, X_C less."""

import numpy as np
import pandas as pd

from support.partial_cases import intervals, opted_in, results

DAY = "2025-06-10"
EVENING = pd.Timestamp(f"{DAY} 18:00", tz="America/Los_Angeles")


def unsized(baa, is_cut):
    """A month with failures of 900 and 100 MW, under an alert. The cut twin lacks the 900."""
    rows = results(baa, "2025-06-01", 30, [9 * 96 + 72, 9 * 96 + 73])
    larger = rows.is_failed & (rows.interval_start == EVENING)
    rows.loc[larger, ["requirement_mw", "capability_mw"]] = (np.nan,) * 2 if is_cut else (1400, 500)
    yield "reported_results", rows
    alert = {"level": "EEA1", "started_at": EVENING, "ended_at": EVENING + pd.Timedelta("30min")}
    yield "emergency_alerts", pd.DataFrame([{"baa": baa, **alert}])


def exports(baa, is_cut):
    """An hour's transfer of 100 MW beside an export of 300 MW, which the cut twin lacks."""
    bids = pd.DataFrame(
        [("in", "import", "day_ahead", 500, 500), ("out", "export", "real_time", 300, 300)],
        columns=["bid_id", "flow", "priority", "bid_mw", "cleared_mw"],
    )
    yield "intertie_bids", bids[: 1 if is_cut else 2].assign(baa=baa, interval_start=EVENING)
    yield "market_results", intervals(baa, DAY, 1, 5, market="RTD", net_transfer_mw=100)


def limited(baa, is_cut):
    """Two limited intervals in a month, both failures. The cut twin lacks one's verdict."""
    rows = results(baa, "2025-06-01", 30, [9 * 96 + 72, 9 * 96 + 76])
    yield "reported_results", rows[~(is_cut & (rows.interval_start == EVENING))]
    failures = rows.loc[rows.is_failed, ["baa", "interval_start", "direction"]]
    yield "transfer_limits", failures.assign(market="FMM", limit_mw=0)
    month = {"market": ["FMM", "RTD"], "start_date": "2025-06-01", "end_date": "2025-06-30"}
    yield "transfer_limit_periods", pd.DataFrame({"baa": baa, **month})


def opt_in(baa, is_cut):
    """Four failures in a row with 300 MW imported. The cut twin's opt-in is not on the list."""
    for table, rows in opted_in(baa, 300, 300, assistance_credit_mw=0):
        if not (is_cut and table == "assistance_opt_ins"):
            yield table, rows


def conformance(baa, is_cut):
    """50 MW all month, on a load of 1,000 MW and then 4,000. The cut twin lacks the later loads."""
    rows = intervals(baa, "2025-06-01", 30)
    yield "market_results", rows.assign(market="FMM", load_conformance_mw=50)
    loads = rows.assign(run="FMM", load_mw=np.where(rows.index < 1440, 1000, 4000))
    yield "forecasts", loads[:1440] if is_cut else loads


def long_history(baa, lost_share, random):
    """Half a year of forecasts that lacks this share of its rows, then three days of easy tests."""
    for run, minutes in (("RTD", 5), ("FMM_ADVISORY", 15)):
        rows = intervals(baa, "2024-01-01", 185, minutes, run=run, solar_mw=0, wind_mw=0)
        rows["load_mw"] = random.normal(1000, 20, len(rows)).round(1)
        # A share of the small gaps is single rows. A larger one is whole days.
        lots = rows.index if lost_share < 0.01 else rows.index // (24 * 60 // minutes)
        yield "forecasts", rows[random.random(len(rows))[lots] >= lost_share]
    flat = {"load_mw": 1000, "solar_mw": 0, "wind_mw": 0}
    yield "forecasts", intervals(baa, "2024-07-01", 3, run="T-55", **flat)
    ample = dict.fromkeys(["ramp_up_mw", "ramp_down_mw", "start_load_mw"], 1000)
    ample |= dict.fromkeys(["net_import_capability_mw", "net_export_capability_mw"], 1000)
    yield "area_capability", intervals(baa, "2024-07-01", 3, run="T-40", **ample)
    quiet = dict.fromkeys(["net_transfer_mw", "undersupply_mw", "load_conformance_mw"], 0)
    yield "market_results", intervals(baa, "2024-06-30", 4, market="FMM", **quiet)


TWINS = {
    "UNSIZED": unsized,
    "EXPORTS": exports,
    "LIMITED": limited,
    "OPTIN": opt_in,
    "CONFORM": conformance,
}


def write_summary_cases(folder):
    random = np.random.default_rng(5)
    cases = {
        f"{name}_{end}": twin(f"{name}_{end}", end == "C")
        for name, twin in TWINS.items()
        for end in "WC"
    }
    for baa, share in (("SMALL_GAPS", 0.001), ("HALF_GONE", 0.5)):
        cases[baa] = long_history(baa, share, random)
    areas = pd.DataFrame({"baa": list(cases), "name": list(cases), "joined_on": "2024-01-01"})
    areas.to_csv(folder / "balancing_areas_of_summaries.csv", index=False)
    for area, tables in enumerate(cases.values()):
        for number, (table, rows) in enumerate(tables):
            rows.to_parquet(folder / f"{table}_summary_{area}_{number}.parquet", index=False)
