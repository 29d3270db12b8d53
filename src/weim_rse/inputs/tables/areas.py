"""Inputs about whole areas: the list of them, their opt-ins and their emergencies."""

from weim_rse.inputs.declaration import BAA, Column, Kind, Table

TABLES = (
    Table(
        "balancing_areas",
        "Areas to add to the built-in list, or to override in it.",
        key=(Column("baa", Kind.TEXT, "The area's code."),),
        values=(
            Column("name", Kind.TEXT, "The area's name."),
            Column("joined_on", Kind.DATE, "Its first trade date in the market.", optional=True),
            Column("left_on", Kind.DATE, "Its first trade date out of the market.", optional=True),
            Column(
                "joined_day_ahead_on",
                Kind.DATE,
                "Its first trade date in the Extended Day-Ahead Market.",
                optional=True,
            ),
        ),
        minutes=None,
    ),
    Table(
        "assistance_opt_ins",
        "Trade dates on which an area accepts assistance energy.",
        key=(BAA, Column("start_date", Kind.DATE, "First trade date opted in.")),
        values=(
            Column("end_date", Kind.DATE, "Last trade date opted in."),
            Column(
                "designation",
                Kind.CHOICE,
                "A row that opts out is left out. Blank opts in.",
                optional=True,
                choices=("opt_in", "opt_out"),
            ),
        ),
        minutes=None,
    ),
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
