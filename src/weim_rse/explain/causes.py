"""The causes of a failure, in words."""

from weim_rse.analyst.contents import Row

CAPABILITY = {"capacity": "bid range", "flexibility": "ramp capability"}
# What a term did that made the test harder: upward, and downward if that differs.
_WORSE = {
    "load_change": ("a steeper rise in load", "a steeper fall in load"),
    "uncertainty": ("more uncertainty",),
    "benefit": ("less diversity benefit",),
    "credit": ("less export credit", "less import credit"),
    "transfer_capability": ("less import capability", "less export capability"),
    "undersupply": ("more undersupply", "less undersupply"),
    "load": ("more load", "less load"),
    "generation": ("less scheduled generation", "more scheduled generation"),
    "net_imports": ("less scheduled net import", "more scheduled net import"),
    "adders": ("larger adders",),
}
TERMS = ("capability", *_WORSE)


def cause_in_words(cause: str, test: str, direction: str) -> str:
    """A `main_cause` of fct_failure_causes, or a `cause` of rpt_failure_causes."""
    if cause == "capability":
        return f"less {CAPABILITY[test]}"
    ways = _WORSE.get(cause, (cause.replace("_", " "),))
    return ways[0 if direction == "up" else -1]


def fuels_in_words(fuels: list[Row]) -> str:
    """The fuels that lost most capability, from rows with `fuel` and `from_capability_mw`."""
    named = [row for row in fuels if row["fuel"] != "unexplained"]
    losses = sorted((-row["from_capability_mw"], row["fuel"]) for row in named)
    return ", ".join(f"{fuel} {-mw:,.0f} MW" for mw, fuel in losses[:3] if round(mw) < 0)
