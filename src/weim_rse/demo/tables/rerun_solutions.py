"""Solutions for CISO as if from the market software: the recorded one, and made-up responses."""

import numpy as np

from weim_rse.demo.clock import Array, drift, mean_of, seeded
from weim_rse.demo.market import Market
from weim_rse.demo.reruns import Study
from weim_rse.demo.tables import Rows


def generate(market: Market) -> Rows:
    study = Study(market)
    if not study.hours().size:
        return
    trade, intervals = market.areas[0].trade, study.intervals()
    nothing = np.zeros(len(trade.base_transfer_mw))
    share = 0.5 + 0.15 * drift(seeded("reruns"), len(nothing), 0.8)
    for name, span, stepped in (
        ("HASP", intervals, intervals[-16:-12]),
        ("FMM", intervals[1::2], intervals[-13:-12]),
    ):
        conformance = trade.conformance_mw[name]
        for percent in range(0, 101, 10):
            kept = conformance * percent / 100
            solution = {0: "no_conformance", 100: "benchmark"}.get(percent)
            yield from _solution(
                study,
                span if solution else stepped,
                name,
                solution or f"conformance_{percent}",
                kept,
                # Each further megawatt of conformance draws a little less.
                share * 4_000 * (np.exp(-conformance / 4_000) - np.exp(-kept / 4_000)),
                0.1 * (kept - conformance) if name == "HASP" else nothing,
            )

    realised = np.repeat(mean_of(trade.net_transfer_mw["RTD"], 12), 4).clip(0)
    lost = (trade.net_transfer_mw["HASP"] - realised).clip(0)
    cut = np.repeat(mean_of(lost, 4), 4) * (1 - 0.85 * study.headroom(market.areas[0]))
    conformance = trade.conformance_mw["HASP"]
    yield from _solution(study, intervals, "HASP", "realised_transfers", conformance, -lost, cut)


def _solution(
    study: Study,
    span: Array,
    name: str,
    solution: str,
    conformance: Array,
    transfer_change: Array,
    export_cut: Array,
) -> Rows:
    """The recorded solution with these changes. Generation makes up the balance."""
    market, hub = study.market, study.market.areas[0]
    key = {"baa": hub.baa, "market": name, "solution": solution}
    transfer_change, export_cut = transfer_change.round(1), export_cut.round(1)
    totals = market.rows(
        span,
        15,
        **key,
        load_conformance_mw=conformance,
        net_transfer_mw=hub.trade.net_transfer_mw[name] + transfer_change,
        import_mw=study.cleared_mw("import"),
        export_mw=study.cleared_mw("export") - export_cut,
        relaxation_mw=0.0,
    )
    yield "rerun_solutions", totals

    change = conformance - hub.trade.conformance_mw[name] - transfer_change - export_cut
    units = study.units(hub)
    each = (change / len(units)).round(1)
    for number, unit in enumerate(units):
        own = each if number else change - each * (len(units) - 1)
        schedule = unit.swing_mw + own
        rows = market.rows(span, 15, **key, resource_id=unit.resource_id, schedule_mw=schedule)
        yield "rerun_schedules", rows
