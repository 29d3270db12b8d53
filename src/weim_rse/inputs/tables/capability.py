"""Resources and ties, from which capability is worked out where an area's is not supplied."""

from weim_rse.inputs.columns import BAA, INTERVAL_START, MAX_MW, RUN, megawatts
from weim_rse.inputs.declaration import Column, Kind, Table

RESOURCE_ID = Column("resource_id", Kind.TEXT, "The resource's name, unique within its area.")


def _not_negative(name: str, description: str, highest: float) -> Column:
    return Column(name, Kind.NUMBER, description, optional=True, bounds=(0, highest))


TABLES = (
    Table(
        "resources",
        "What does not change about each generator, import and export in `resource_schedules`.",
        key=(BAA, RESOURCE_ID),
        values=(
            Column(
                "kind",
                Kind.CHOICE,
                "Storage is generation. An export's megawatts are positive.",
                choices=("generation", "import", "export"),
            ),
            Column("fuel", Kind.TEXT, "Any label to group by.", optional=True),
            Column(
                "is_dispatchable",
                Kind.FLAG,
                "Whether it bids into the 15-minute market. If not, it follows its schedule.",
            ),
            Column("is_variable", Kind.FLAG, "Whether it needs a forecast.", optional=True),
            _not_negative(
                "ramp_rate_mw_per_min",
                "Ramp rate. Blank is unlimited for an intertie or a variable resource.",
                MAX_MW,
            ),
            _not_negative("ramp_down_rate_mw_per_min", "Downward rate, if it differs.", MAX_MW),
            # Fleet data gives 9,999 hours for a unit that is never cycled.
            _not_negative("start_minutes", "Time from off to its economic minimum.", 1_000_000),
        ),
        minutes=None,
    ),
    Table(
        "resource_schedules",
        "Each resource's schedule and bid limits, as the run saw them.",
        key=(INTERVAL_START, BAA, RESOURCE_ID, RUN),
        values=(
            megawatts("base_schedule_mw", "Base schedule."),
            megawatts("start_schedule_mw", "FMM schedule just before the hour.", optional=True),
            megawatts("economic_min_mw", "Bottom of its bid.", optional=True),
            megawatts("economic_max_mw", "Top of its bid, before derates.", optional=True),
            megawatts("forecast_mw", "Forecast of a variable resource.", optional=True),
            megawatts("derate_mw", "Outage off the maximum.", lowest=0, is_adjustment=True),
            megawatts("rerate_mw", "Rise of the minimum.", lowest=0, is_adjustment=True),
            megawatts("ancillary_up_mw", "Upward reserves held.", lowest=0, is_adjustment=True),
            megawatts("ancillary_down_mw", "Downward reserves held.", lowest=0, is_adjustment=True),
            Column(
                "is_online",
                Kind.FLAG,
                "Whether it ran just before the hour. Blank: judged by `start_schedule_mw`.",
                optional=True,
            ),
        ),
    ),
    Table(
        "ties",
        "Limits and FMM transfers on each tie to another market area, seen from `baa`.",
        key=(INTERVAL_START, BAA, Column("tie_id", Kind.TEXT, "The tie's name.")),
        values=(
            Column("other_baa", Kind.AREA, "The area at the other end, for reruns.", optional=True),
            Column("is_dynamic", Kind.FLAG, "Only dynamic ties count."),
            megawatts("import_limit_mw", "Import limit.", lowest=0),
            megawatts("export_limit_mw", "Export limit.", lowest=0),
            megawatts("net_transfer_mw", "Net transfer on the tie; imports positive."),
        ),
    ),
)
