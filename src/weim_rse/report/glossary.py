"""The report's terms, in plain words. A report lists those that it uses."""

import re
from typing import NamedTuple


class Term(NamedTuple):
    name: str
    # What finds it in the page. page.js reads it too, so it has no group that captures.
    pattern: str
    meaning: str

    @property
    def is_everyday(self) -> bool:
        """Whether it is on so many lines that the page does not link it to its meaning."""
        return self.name in _EVERYDAY


_EVERYDAY = {
    *("Area", "Interval", "MW, MWh", "Upward, downward", "Complete period", "Transfer"),
    *("Requirement", "Capacity test", "Flexibility test", "Caveat", "Market monitor"),
}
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
    ("CAISO", "CAISO", "The California Independent System Operator, which runs the market."),
    ("Calibrated method", "calibrated", "weim-rse's own way to set uncertainty. The market does "
        "not use it."),
    ("Capability", "capability", "What an area brings to a test: bid range or ramp."),
    ("Capacity test", "capacity", "Whether an area offered enough to close the gap between its "
        "base schedules and its load forecast."),
    ("Caveat", "caveat", "A reason why a figure is an estimate, such as a missing input."),
    ("Complete period", "complete", "One in which every interval since the area joined has a "
        "verdict. Only complete periods are compared."),
    ("Conformance", "conformance", "An operator's adjustment to the load that a market meets."),
    ("Coverage", "coverage", "The share of forecast errors that stayed within the "
        "uncertainty requirement."),
    ("Credit", "credit", "A cut in the flexibility requirement for an area that was exporting "
        "(upward) or importing (downward) before the hour."),
    ("Diversity benefit", "diversity(?: benefit)?", "A cut in an area's uncertainty, because the "
        "errors of many areas partly cancel. It takes every area's data to work out."),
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
    ("Invalid failure", "invalid", "A failure that the inputs list as a mistake, such as one "
        "caused by bad data. It is not counted as a failure."),
    ("Likely", "likely", "weim-rse's best guess where an input is missing. It takes a typical "
        "value for each unknown term. Of the monitor's figures, it is a printed percent turned "
        "into a count. The range beside a likely figure is certain."),
    ("Main cause", "main cause", "The term of a failed test that worsened most, against its "
        "usual value."),
    ("Margin", "margin", "Capability less the requirement. A test fails below zero."),
    ("Market monitor", "monitor", "The California ISO's Department of Market Monitoring."),
    ("Mosaic method", "mosaic", "Uncertainty from regressions of past errors on the forecasts of "
        "load, solar and wind. The market has used it since February 2023."),
    ("MW, MWh", "MW", "A megawatt is a rate of power. One MW for an hour is a megawatt-hour."),
    ("Net load", "net load", "Load less solar and wind."),
    ("OASIS", "OASIS", "The California ISO's public website of market data: the Open Access "
        "Same-time Information System."),
    ("Opting in", "opt(?:ed|ing|s)?[ -]in", "An area's choice, made beforehand, to take assistance "
        "energy after an upward failure."),
    ("Pass group", "pass group", "The areas that passed both tests. They share one uncertainty "
        "requirement in the market."),
    ("Pinball loss", "pinball", "A score that weighs a requirement's misses against its size."),
    ("Posted limit", "posted(?: transfer)? limit|limited interval", "A limit on an area's imports "
        "or exports that the market published on OASIS. A failed test causes one."),
    ("Proxy errors", "proxy(?: error)?", "Errors measured from binding forecasts, where the "
        "advisory ones were not supplied. They are not the errors that the market measures."),
    ("Ramp", "ramp", "A change in output within a given time."),
    ("Requirement", "requirement", "What a test asks of an area, in MW."),
    ("Rerun", "rerun", "A market interval cleared again with one thing changed."),
    ("RTD", "RTD|5-minute market", "Real-time dispatch, the five-minute market."),
    ("Shortfall", "shortfall", "The requirement less the capability, in a failed test."),
    ("Surcharge", "surcharge", "What an area pays for assistance energy, priced at the bid cap."),
    ("T-75, T-55, T-40", r"T-\d\d|final run", "The evaluation's three runs, by minutes before the "
        "hour. Only T-40, the final run, has consequences."),
    ("Threshold", "threshold", "A cap on the mosaic requirement, set from past forecast errors."),
    ("Transfer", "transfer", "Energy that the market moves between areas. Imports are positive."),
    ("Uncertainty", "uncertainty", "The allowance for errors in the forecast of net load."),
    ("Undersupply", "undersupply", "Demand that the market could not meet just before the hour. It "
        "is added to the upward flexibility requirement."),
    ("Undetermined", "undetermined", "A test that could have passed or failed, depending on an "
        "input that was not supplied."),
    ("Upward, downward", "upward", "Upward is the need for more supply, and downward for less."),
    ("Verdict", "verdict", "A pass or a failure. It is the market's where the market's result was "
        "supplied, and otherwise computed by weim-rse from the published rules."),
    ("WEIM", "WEIM(?!-rse| explain| outlook| study)", "The Western Energy Imbalance Market, which "
        "the California ISO runs."),
)  # fmt: skip


def terms_in(text: str) -> list[Term]:
    """The terms that a text uses, and any abbreviation that their meanings use."""

    def used(words: str) -> set[Term]:
        terms = map(Term._make, _TERMS)
        return {one for one in terms if re.search(rf"\b(?:{one.pattern})", words, re.IGNORECASE)}

    found = used(text.replace("\N{SOFT HYPHEN}", ""))
    found |= used(" ".join(re.findall("[A-Z]{3,}", " ".join(one.meaning for one in found))))
    return sorted(found, key=lambda one: one.name.casefold())
