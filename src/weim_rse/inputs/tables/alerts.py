"""Declared emergencies."""

from weim_rse.inputs.columns import BAA
from weim_rse.inputs.declaration import Column, Kind, Table

TABLES = (
    Table(
        "emergency_alerts",
        "Periods for which an area declared an Energy Emergency Alert.",
        key=(
            BAA,
            Column("started_at", Kind.INSTANT, "When the alert took effect."),
            Column(
                "level",
                Kind.CHOICE,
                "Level of the alert.",
                choices=("watch", "EEA1", "EEA2", "EEA3"),
                aliases={
                    "EEA Watch": "watch",
                    **{f"EEA {level}": f"EEA{level}" for level in "123"},
                    **{level: f"EEA{level}" for level in "123"},
                },
            ),
        ),
        values=(Column("ended_at", Kind.INSTANT, "When it ended."),),
        minutes=None,
    ),
)
