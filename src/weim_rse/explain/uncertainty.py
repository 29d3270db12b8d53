"""The sample, the curves and the cap behind an uncertainty."""

import math
from collections.abc import Iterator

from weim_rse.explain.facts import Facts, Row
from weim_rse.explain.lines import figure, megawatts, sentence
from weim_rse.rules import scheme_in_words

_SERIES = ("load", "solar", "wind")


def describe_uncertainty(facts: Facts, direction: str) -> Iterator[str]:
    row, fit = (facts.row(table, direction=direction) for table in ("uncertainty", "fits"))
    if not row:
        return
    method = f", {row['method']}" if row["method"] else ""
    yield f"Uncertainty, {direction}: {megawatts(row['uncertainty_mw'])}{method}"
    if row["null_reason"]:
        yield sentence(row["null_reason"])
    if fit:
        days = scheme_in_words(fit["sample_scheme"], facts.row("rules")["day_type"])
        yield sentence(
            f"Our sample: {fit['sample_intervals']:,} intervals of this hour, from "
            f"{days} ({math.floor(round(fit['window_pct'], 6))}% present)."
        )
    if row["histogram_mw"] is not None:
        is_capped = row["histogram_mw"] == fit.get("histogram_cap_mw")
        yield figure("Histogram method", row["histogram_mw"], "set by its cap" if is_capped else "")
    if row["mosaic_mw"] is not None:
        yield from _mosaic(facts, row, fit)
    if row["calibrated_mw"] is not None:
        yield figure("Calibrated method", row["calibrated_mw"], "ours, not the market's")
    if areas := row["diversity_areas"]:
        among = "shared among " + (f"{areas} areas" if areas > 1 else "no other area")
        yield figure("Diversity benefit", row["diversity_benefit_mw"], among)


def _mosaic(facts: Facts, row: Row, fit: Row) -> Iterator[str]:
    capped_by = (row["capped_by"] or "regression").replace("_", " ")
    yield figure("Mosaic method", row["mosaic_mw"], f"set by the {capped_by}")
    yield figure("  regression", row["uncapped_mosaic_mw"])
    yield figure("  histogram threshold", fit["histogram_threshold_mw"])
    if fit["seasonal_threshold_mw"] is not None:
        yield figure("  seasonal threshold", fit["seasonal_threshold_mw"])
    for series in _SERIES:
        yield f"    {series} error = {_curve(fit, series)}, at x = {_forecast(facts, series)}"
    load, solar, wind = (f"({s} error {_term(-fit[f'{s}_histogram_mw'])})" for s in _SERIES)
    yield f"    mosaic = {fit['net_load_histogram_mw']:z.7g} + {load} - {solar} - {wind}"
    yield f"    net load error = {_curve(fit, 'mosaic')}, at x = mosaic"


def _term(value: float) -> str:
    return f"{'-' if value < 0 else '+'} {abs(value):.7g}"


def _curve(fit: Row, name: str) -> str:
    text = f"{fit[f'{name}_intercept_mw']:z.7g}"
    for value, power in ((fit[f"{name}_linear"], "x"), (fit[f"{name}_quadratic_per_mw"], "x^2")):
        if value:
            text += f" {_term(value)} {power}"
    return text


def _forecast(facts: Facts, series: str) -> str:
    """T-40 uses the forecasts of T-55 unless it has its own."""
    runs = [facts.run, "T-55"] if facts.run == "T-40" else [facts.run]
    values = (facts.row("forecasts", run=run).get(f"{series}_mw") for run in runs)
    return next((f"{value:z.2f}" for value in values if value is not None), "missing")
