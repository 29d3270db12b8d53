"""The tables of the counterfactuals section."""

from weim_rse.report.charts.table import AREA, Column, Table, grouped
from weim_rse.report.figure import Figure

_BASIS = Column("basis", "Rerun")

TABLES = [
    Figure(
        "supported-exports",
        "Hourly exports that rested on imports which did not arrive",
        "The ten hours with the most, in MW.",
        """from in_dates(fct_supported_exports)
        order by supported_export_mw desc nulls last, lost_import_mw desc, interval_start, place,
            basis
        limit 10""",
        Table(
            [
                AREA,
                Column("interval_start", "Hour starting"),
                _BASIS,
                Column("lost_import_mw", "Imports lost", 0),
                *grouped(
                    "Replaced by",
                    ("supported_export_mw", "Export cuts", 0),
                    ("added_import_mw", "Intertie imports", 0),
                    ("added_generation_mw", "Own generation", 0),
                    ("added_relaxation_mw", "Demand not met", 0),
                ),
            ]
        ),
    ),
    Figure(
        "lost-ramp",
        "Upward ramp capability lost to conformance",
        "Conformance raises schedules just before the hour, which leaves less room for the "
        "flexibility test. Means over the reruns in which the loss is known.",
        """select area, basis, interval_number, count(*) as cases,
            avg(conformance_mw) as conformance_mw, avg(schedule_increase_mw) as raised_mw,
            avg(lost_capability_mw) as lost_mw, caveats(caveat) as caveat
        from in_dates(fct_lost_ramp_capability) where lost_capability_mw is not null
        group by area, place, basis, interval_number order by place, basis, interval_number""",
        Table(
            [
                AREA,
                _BASIS,
                Column("interval_number", "Interval tested", 0),
                Column("cases", "Cases", 0),
                Column("conformance_mw", "Conformance (MW)", 0),
                Column("raised_mw", "Schedules raised (MW)", 0),
                Column("lost_mw", "Capability lost (MW)", 0),
            ]
        ),
    ),
    Figure(
        "rerun-cases",
        "How far the reruns can be trusted",
        "The gap is between the recorded transfer and that of a rerun with nothing changed.",
        """select area, market, basis, count(*) as cases, count_if(status = 'solved') as solved,
            avg(avg_abs_transfer_gap_mw) as mean_gap_mw,
            max(max_abs_transfer_gap_mw) as most_gap_mw,
            caveats(caveat) as caveat
        from in_dates(fct_rerun_cases)
        group by area, place, market, basis order by place, market desc, basis""",
        Table(
            [
                AREA,
                Column("market", "Market"),
                _BASIS,
                Column("cases", "Cases", 0),
                Column("solved", "Solved", 0),
                Column("mean_gap_mw", "Mean gap (MW)", 0),
                Column("most_gap_mw", "Largest gap (MW)", 0),
            ]
        ),
    ),
]
