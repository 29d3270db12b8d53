"""Columns that several input tables share."""

from weim_rse.inputs.declaration import Column, Kind

# The whole Western Interconnection peaks below 200,000 MW.
MAX_MW = 250_000.0

INTERVAL_START = Column("interval_start", Kind.INSTANT, "Start of the interval.")
BAA = Column("baa", Kind.AREA, "Balancing area, by code or name.")
RUN = Column("run", Kind.CHOICE, "Run of the evaluation.", choices=("T-75", "T-55", "T-40"))
MARKET = Column(
    "market", Kind.CHOICE, "Market.", choices=("HASP", "FMM", "RTD"), aliases={"RTPD": "FMM"}
)
DIRECTION = Column("direction", Kind.CHOICE, "Direction.", choices=("up", "down"))
TEST = Column("test", Kind.CHOICE, "Test.", choices=("capacity", "flexibility"))


def megawatts(
    name: str,
    description: str,
    *,
    optional: bool = False,
    lowest: float = -MAX_MW,
    is_adjustment: bool = False,
) -> Column:
    """A column of megawatts. An adjustment is always optional."""
    return Column(
        name,
        Kind.NUMBER,
        description,
        optional=optional or is_adjustment,
        bounds=(lowest, MAX_MW),
        is_adjustment=is_adjustment,
    )
