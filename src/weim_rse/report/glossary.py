"""The report's terms, in plain words. A report lists those that it uses."""

import re

# The term, the pattern that finds it in the page, and its meaning.
_TERMS = (
    ("Advisory", "advisory", "Computed ahead of time and not binding. A later run replaces it."),
    ("Area", "area", "A balancing area: a utility or agency that keeps supply and demand matched "
        "on its part of the grid."),
    ("Assistance energy", "assistance energy", "Imports that an area may keep after failing "
        "upward, if it opted in beforehand. It pays a surcharge for them."),
    ("Balancing test", "balancing test", "An hourly check that an area's base schedules are close "
        "to its load forecast."),
    ("Base schedule", "base schedule", "An area's own plan for the hour: generation, imports and "
        "exports."),
    ("Base transfer", "base transfer", "The part of an area's transfer that it arranged before "
        "the market ran."),
    ("Bid cap", "bid cap", "The highest price at which energy may be offered."),
    ("Bid range", "bid range", "How far an area's offers let the market move its resources from "
        "their base schedules."),
    ("Calibrated method", "calibrated", "weim-rse's own way to set uncertainty. The market does "
        "not use it."),
    ("Capability", "capability", "What an area brings to a test: bid range or ramp."),
    ("Capacity test", "capacity", "Whether an area offered enough to close the gap between its "
        "base schedules and its load forecast."),
    ("Caveat", "caveat", "A reason why a figure is an estimate, such as a missing input."),
    ("Complete period", "complete", "One in which every interval since the area joined has a "
        "verdict. Only complete periods are compared."),
    ("Conformance", "conformance", "An operator's adjustment to the load that a market meets."),
    ("Coverage", "cover(age|ed)", "The share of forecast errors that stayed within the "
        "uncertainty requirement."),
    ("Credit", "credit", "A cut in the flexibility requirement for an area that was exporting "
        "(upward) or importing (downward) before the hour."),
    ("Diversity benefit", "diversity", "A cut in an area's uncertainty, because the errors of "
        "many areas partly cancel. It takes every area's data to work out."),
    ("Flexibility test", "flexibility", "Whether an area's resources can move fast enough to "
        "follow its load, and likely forecast errors, through the hour."),
    ("FMM", "FMM|15-minute market", "The fifteen-minute market."),
    ("Footprint", "footprint", "All of the market's member areas together."),
    ("HASP", "HASP|hour-ahead", "The hour-ahead scheduling process, which fixes hourly imports "
        "and exports."),
    ("Histogram method", "histogram", "Uncertainty taken from a percentile of past errors."),
    ("Hour ending", "hours? ending", "Hour ending 18 runs from 17:00 to 18:00, Pacific time."),
    ("Intertie", "intertie", "A connection over which hourly imports and exports are scheduled, "
        "apart from the market's transfers."),
    ("Interval", "interval", "Fifteen minutes, unless said otherwise. An area that fails for an "
        "hour fails four intervals."),
    ("Market monitor", "monitor", "The California ISO's Department of Market Monitoring."),
    ("Mosaic method", "mosaic", "Uncertainty from regressions of past errors on the forecasts of "
        "load, solar and wind. The market has used it since February 2023."),
    ("MW, MWh", "MW", "A megawatt is a rate of power. One MW for an hour is a megawatt-hour."),
    ("Net load", "net load", "Load less solar and wind."),
    ("Pass group", "pass group", "The areas that passed both tests. They share one uncertainty "
        "requirement in the market."),
    ("Pinball loss", "pinball", "A score that weighs a requirement's misses against its size."),
    ("Proxy errors", "proxy", "Errors measured from binding forecasts, where the advisory ones "
        "were not supplied. They are not the errors that the market measures."),
    ("Ramp", "ramp", "A change in output within a given time."),
    ("Requirement", "requirement", "What a test asks of an area, in MW."),
    ("RTD", "RTD|5-minute market", "Real-time dispatch, the five-minute market."),
    ("Shortfall", "shortfall", "The requirement less the capability, in a failed test."),
    ("T-75, T-55, T-40", r"T-\d\d|final run", "The evaluation's three runs, by minutes before the "
        "hour. Only T-40, the final run, has consequences."),
    ("Transfer", "transfer", "Energy that the market moves between areas. Imports are positive."),
    ("Uncertainty", "uncertainty", "The allowance for errors in the forecast of net load."),
    ("Undetermined", "undetermined", "A test that could have passed or failed, depending on an "
        "input that was not supplied."),
    ("Upward, downward", "upward", "Upward is the need for more supply, and downward for less."),
    ("Verdict", "verdict", "A pass or a failure. It is the market's where the market's result was "
        "supplied, and otherwise computed by weim-rse from the published rules."),
    ("WEIM", "WEIM", "The Western Energy Imbalance Market, which the California ISO (CAISO) runs."),
)  # fmt: skip


def terms_in(text: str) -> list[tuple[str, str]]:
    return [
        (term, meaning)
        for term, pattern, meaning in _TERMS
        if re.search(rf"\b(?:{pattern})", text, re.IGNORECASE)
    ]
