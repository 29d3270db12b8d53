"""Worked cases of partial data, an area each, whose right values follow from the rules by hand."""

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


def cases():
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
        rows.to_csv(folder / f"{table}_case_{number}.csv", index=False)
