"""Worked cases of partial data, an area each, whose right values follow from the rules by hand."""

import numpy as np
import pandas as pd

TESTS = pd.DataFrame({"test": ["capacity", "flexibility"]})
DIRECTIONS = pd.DataFrame({"direction": ["up", "down"]})


def intervals(baa, first, days, minutes=15, **values):
    start = pd.Timestamp(first, tz="America/Los_Angeles")
    stop = start + pd.DateOffset(days=days)
    starts = pd.date_range(start, stop, freq=f"{minutes}min", inclusive="left")
    return pd.DataFrame({"interval_start": starts.tz_convert("UTC"), "baa": baa, **values})


def results(baa, first, days, failing, shortfall=100):
    """Both tests both ways. Upward flexibility fails in the intervals numbered `failing`."""
    rows = intervals(baa, first, days, run="T-40", requirement_mw=100, capability_mw=500)
    rows = rows.reset_index().merge(TESTS, how="cross").merge(DIRECTIONS, how="cross")
    fails = rows["index"].isin(failing) & (rows.test == "flexibility") & (rows.direction == "up")
    rows.loc[fails, "requirement_mw"] = 500 + shortfall
    return rows.drop(columns="index").assign(is_failed=fails)


def opted_in(baa, shortfall, imported, **columns):
    """Four failures in a row from 18:00 on a base of 0, with imports in those alone."""
    yield "reported_results", results(baa, "2025-06-10", 1, range(72, 76), shortfall)
    schedules = {"generation_mw": 900, "import_mw": 0, "export_mw": 0, "base_transfer_mw": 0}
    yield "base_schedules", intervals(baa, "2025-06-10", 1, run="T-40", **schedules)
    for market, minutes in (("FMM", 15), ("RTD", 5)):
        rows = intervals(baa, "2025-06-10", 1, minutes, market=market, **columns)
        rows["net_transfer_mw"] = imported * (rows.index * minutes // 60 == 18)
        yield "market_results", rows
    days = {"baa": [baa], "start_date": "2025-06-10", "end_date": "2025-06-10"}
    yield "assistance_opt_ins", pd.DataFrame(days)


def exporter(baa, first, days):
    """Uncertainty 300, benefit 100 and ramp 100: it passes only on its credit of 200."""
    for run in ("T-55", "FMM"):
        yield "forecasts", intervals(baa, first, days, run=run, load_mw=900)
    ties = {"net_import_capability_mw": 800, "net_export_capability_mw": 800}
    yield "area_capability", intervals(baa, first, days, run="T-40", ramp_up_mw=100, **ties)
    reported = {"direction": "up", "uncertainty_mw": 300, "diversity_benefit_mw": 100}
    yield "reported_uncertainty", intervals(baa, first, days, run="T-40", **reported)
    yield "market_results", intervals(baa, first, 2, market="FMM", net_transfer_mw=-200)
    yield "market_results", intervals(baa, first, days, market="FMM", load_conformance_mw=0)


def hours(baa, day, *clock_hours, **values):
    """The intervals of these hours, with the hour that each starts in."""
    rows = intervals(baa, day, 1, **values)
    rows["hour"] = rows.index // 4
    return rows[rows.hour.isin(clock_hours)]


def balanced(baa, day, generation, imported=0):
    """A load of 1,000 MW from 17:00 to 19:00, and base schedules."""
    yield "forecasts", hours(baa, day, 17, 18, run="T-55", load_mw=1000)
    schedules = {"import_mw": imported, "export_mw": 0, "base_transfer_mw": 0}
    yield (
        "base_schedules",
        hours(baa, day, 17, 18, run="T-40", generation_mw=generation, **schedules),
    )


def resource_twin(baa, is_cut):
    """100 MW to find from two units with 60 MW each. The cut twin lacks one from 18:00."""
    yield from balanced(baa, "2025-06-10", 900)
    units = pd.DataFrame({"baa": baa, "resource_id": ["A", "B"]})
    yield "resources", units.assign(kind="generation", is_dispatchable=True)
    bid = {"base_schedule_mw": 450, "economic_min_mw": 0, "economic_max_mw": 510}
    bid |= dict.fromkeys(["derate_mw", "rerate_mw", "ancillary_up_mw", "ancillary_down_mw"], 0)
    rows = hours(baa, "2025-06-10", 17, 18, run="T-40", **bid).merge(units)
    yield "resource_schedules", rows[~(is_cut & (rows.hour == 18) & (rows.resource_id == "B"))]


def fallback_twin(baa, is_cut):
    """The area's own T-40 load is 100 MW up on T-55's. The cut twin lacks it from 18:00."""
    yield from balanced(baa, "2025-06-10", 1000)
    yield "area_capability", hours(baa, "2025-06-10", 17, 18, run="T-40", bid_range_up_mw=50)
    yield "forecasts", hours(baa, "2025-06-10", 17, 17 if is_cut else 18, run="T-40", load_mw=1100)


def intertie_twin(baa, is_cut):
    """A tenth of the imports are often lost, but not in the 60 hours that the cut twin has."""
    yield from balanced(baa, "2022-03-01", 0, imported=1000)
    yield "area_capability", hours(baa, "2022-03-01", 17, 18, run="T-40", bid_range_up_mw=50)
    rows = intervals(baa, "2021-11-16", 92, 60, base_net_import_mw=1000)
    rows["final_net_import_mw"] = np.where(rows.index < 2000, 1000, 900)
    yield "intertie_history", rows[:60] if is_cut else rows


def ramping(baa, start_loads):
    """Uncertainty 300, benefit 200 and ramp 150, with a flat load forecast and no transfer."""
    day = "2025-06-10"
    yield "forecasts", hours(baa, day, 17, 18, run="T-55", load_mw=1000)
    yield "forecasts", hours(baa, day, 16, 17, run="FMM", load_mw=1000)
    yield (
        "market_results",
        hours(baa, day, 16, 17, market="FMM", net_transfer_mw=0, undersupply_mw=0),
    )
    reported = {"direction": "up", "uncertainty_mw": 300, "diversity_benefit_mw": 200}
    yield "reported_uncertainty", hours(baa, day, 17, 18, run="T-40", **reported)
    rows = hours(baa, day, 17, 18, run="T-40", ramp_up_mw=150)
    yield "area_capability", rows.assign(start_load_mw=np.repeat(start_loads, 4))


def ties(baa, names_by_hour):
    for hour, names in names_by_hour.items():
        limits = {"import_limit_mw": 100, "export_limit_mw": 100, "net_transfer_mw": 0}
        rows = hours(baa, "2025-06-10", hour, is_dynamic=True, **limits)
        yield "ties", rows.merge(pd.DataFrame({"tie_id": list(names)}), how="cross")


def start_twin(baa, is_cut):
    """The area's own start load is 100 MW under FMM's. The cut twin lacks it from 18:00."""
    yield from ramping(baa, [900, None if is_cut else 900])
    yield from ties(baa, {16: "AB", 17: "AB", 18: "AB"})


def tie_twin(baa, is_cut):
    """Two ties carry the whole benefit. The cut twin has one only from 17:00."""
    yield from ramping(baa, [1000, 1000])
    yield from ties(baa, {16: "AB", 17: "A" if is_cut else "AB", 18: "A" if is_cut else "AB"})


def reported_twin(baa, is_cut):
    """The market failed what we pass. The cut twin lacks its results from 18:00."""
    yield from balanced(baa, "2025-06-10", 1000)
    yield "area_capability", hours(baa, "2025-06-10", 17, 18, run="T-40", bid_range_up_mw=50)
    rows = hours(baa, "2025-06-10", 17, 17 if is_cut else 18, test="capacity", direction="up")
    yield "reported_results", rows.assign(shortfall_mw=25 * (rows.hour == 18))


TWINS = {
    "RESOURCE": resource_twin,
    "FALLBACK": fallback_twin,
    "INTERTIE": intertie_twin,
    "START": start_twin,
    "TIE": tie_twin,
    "REPORTED": reported_twin,
}


def failure_list(baa):
    """A utility's list for May and June, which has no failure in May."""
    columns = ["date", "hour_ending", "interval", "test", "direction", "shortfall_mw"]
    rows = [("2025-06-10", 19, number, "flexibility", "up", 10 * number) for number in (1, 2, 3)]
    yield "reported_results", pd.DataFrame(rows, columns=columns).assign(baa=baa)
    period = {"baa": [baa], "start_date": "2025-05-01", "end_date": "2025-06-30"}
    yield "reported_result_periods", pd.DataFrame(period)


def late_wind(baa):
    """As from OASIS: wind begins on 1 June, and T-55 has load alone.

    Load always comes in 10 MW over its forecast, and wind 30 MW under.
    """
    for run, minutes, load, wind in (("FMM", 15, 1000, 100), ("RTD", 5, 1010, 70)):
        values = {"run": run, "load_mw": load, "solar_mw": 0}
        yield "forecasts", intervals(baa, "2025-05-10", 22, minutes, **values)
        yield "forecasts", intervals(baa, "2025-06-01", 20, minutes, wind_mw=wind, **values)
    yield "forecasts", intervals(baa, "2025-06-20", 1, run="T-55", load_mw=1000)


def typical(baa):
    """A benefit of 20% is reported for 14 days, and then only the uncertainty of 300.

    Load rises 100 and the credit is 50, so the requirement is from 50 to 350.
    """
    reported = {"run": "T-40", "direction": "up", "uncertainty_mw": 300}
    yield (
        "reported_uncertainty",
        intervals(baa, "2025-06-01", 14, diversity_benefit_mw=60, **reported),
    )
    for day in ("2025-05-31", "2025-06-15"):
        yield "reported_uncertainty", hours(baa, day, 17, **reported)
        yield "forecasts", hours(baa, day, 17, run="T-55", load_mw=1100)
        yield "market_results", hours(baa, day, 16, market="FMM", net_transfer_mw=-50)
        own = {"run": "T-40", "start_load_mw": 1000, "net_import_capability_mw": 500}
        yield "area_capability", hours(baa, day, 17, **own).assign(ramp_up_mw=[190, 250, 300, 300])
    limit = hours(baa, "2025-06-15", 17, market="FMM", direction="up", limit_mw=0)
    yield "transfer_limits", limit[3:]


def cases():
    twins = {f"{name}_{end}": twin for name, twin in TWINS.items() for end in "WC"}
    for baa, twin in twins.items():
        yield from twin(baa, baa.endswith("_C"))
    yield from failure_list("LISTER")
    yield from late_wind("BREEZE")
    yield from typical("TYPICAL")
    made_up = [*twins, "LISTER", "BREEZE", "TYPICAL"]
    yield "balancing_areas", pd.DataFrame({"baa": made_up, "name": made_up})
    yield "reported_results", results("LEAVER", "2025-06-09", 3, [0, 96, 192])
    dates = {"joined_on": "2025-06-09", "left_on": "2025-06-11"}
    yield "balancing_areas", pd.DataFrame({"baa": ["LEAVER"], "name": "Leaver", **dates})
    yield from opted_in("BANC", 300, 300, assistance_credit_mw=0)
    yield from opted_in("TEPC", 100, 15)
    yield from exporter("AZPS", "2025-06-01", 4)
    yield "reported_results", results("SRP", "2024-06-01", 30, range(12))
    yield "reported_results", results("SRP", "2025-06-01", 3, range(12))
    yield "reported_results", results("PNM", "2025-06-10", 1, range(72, 75)).query("is_failed")
    # The autumn clock change, and a whole month around it.
    yield "reported_results", results("PSEI", "2024-11-01", 30, [200])
    # The market's requirement and the area's own ramp, and nothing else.
    yield "area_capability", intervals("AVA", "2025-06-10", 1, run="T-40", ramp_up_mw=200)
    rows = intervals("AVA", "2025-06-10", 1, run="T-40", direction="up")
    yield "reported_requirements", rows.assign(requirement_mw=150 + 150 * (rows.index < 5))


def write_cases(folder):
    for number, (table, rows) in enumerate(cases()):
        path = folder / f"{table}_case_{number}.csv"
        rows.drop(columns="hour", errors="ignore").to_csv(path, index=False)
