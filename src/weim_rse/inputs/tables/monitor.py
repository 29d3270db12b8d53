"""Figures from the market monitor's reports, beyond those that are built in."""

from weim_rse.inputs.declaration import (
    BAA,
    DIRECTION,
    MARKET,
    MAX_MW,
    TEST,
    Column,
    Kind,
    Table,
    amount,
    megawatts,
)

_NO_BOUND = 1e10
_SOURCE = Column("source", Kind.TEXT, "The report and figure that printed it.", optional=True)
_START = Column("start_date", Kind.DATE, "First trade date that the figures cover.")
_END = Column("end_date", Kind.DATE, "Last trade date that they cover.")


def _percent(name: str, description: str) -> Column:
    return amount(name, description, 100)


def _table(name: str, what: str, key: tuple[Column, ...], *values: Column) -> Table:
    description = f"{what}, as a report of the market monitor prints them."
    return Table(f"monitor_{name}", description, (BAA, *key), (*values, _SOURCE), minutes=None)


TABLES = (
    _table(
        "failures",
        "Monthly test failures",
        (Column("period_start", Kind.DATE, "First day of the month."), TEST, DIRECTION),
        amount("failed_intervals", "Intervals failed. Write 0 where a dash is printed.", 2980),
        _percent("failed_pct", "Percent of intervals failed."),
        amount("avg_shortfall_mw", "Average shortfall."),
    ),
    _table(
        "uncertainty",
        "Uncertainty in the tests and its coverage",
        (_START, _END, Column("method", Kind.CHOICE, "Method.", choices=("histogram", "mosaic"))),
        amount("avg_up_mw", "Average upward uncertainty."),
        megawatts("avg_down_mw", "Average downward uncertainty, of either sign.", optional=True),
        _percent("coverage_pct", "Errors within both requirements."),
        *(
            column
            for way in DIRECTION.choices
            for column in (
                amount(f"{way}_distance_mw", f"Covered errors' distance to the {way}ward one."),
                _percent(f"{way}_exceedance_pct", f"Errors beyond the {way}ward requirement."),
                amount(f"{way}_exceedance_mw", "Their average excess."),
            )
        ),
    ),
    _table(
        "assistance_energy",
        "Assistance energy transfers",
        (_START, _END),
        amount("opt_in_days", "Days opted in.", 366),
        amount("failed_intervals", "Upward failures on those days.", _NO_BOUND),
        _percent("imports_added_pct", "Failed 5-minute intervals with imports added."),
        amount("avg_imports_added_mw", "Average imports added."),
        amount("max_imports_added_mw", "Most imports added."),
        amount("imports_added_mwh", "Total imports added.", _NO_BOUND),
        amount("cost_usd", "Total surcharge.", _NO_BOUND),
        amount("cost_usd_per_mwh", "Surcharge per MWh added.", _NO_BOUND),
    ),
    _table(
        "opt_ins",
        "Periods opted in to assistance energy",
        (Column("start_date", Kind.DATE, "First trade date opted in."),),
        Column("end_date", Kind.DATE, "Last trade date opted in."),
    ),
    _table(
        "load_conformance",
        "Operators' load adjustments",
        (_START, _END, MARKET),
        _percent("positive_pct", "Intervals adjusted upward."),
        amount("positive_avg_mw", "Their average adjustment."),
        _percent("positive_load_pct", "That as a percent of load."),
        _percent("negative_pct", "Intervals adjusted downward."),
        Column(
            "negative_avg_mw",
            Kind.NUMBER,
            "Their average adjustment, below zero.",
            optional=True,
            bounds=(-MAX_MW, 0),
        ),
        _percent("negative_load_pct", "Its size as a percent of load."),
        megawatts("avg_mw", "Average adjustment over all intervals.", optional=True),
    ),
)
