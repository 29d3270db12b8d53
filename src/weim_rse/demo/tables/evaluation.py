"""The tests' area-level inputs, and the market's reported results."""

from datetime import timedelta

import numpy as np

from weim_rse.demo.market import Area, Market
from weim_rse.demo.plans import Plan, make_plan
from weim_rse.demo.stress import CHECKS, RUNS, SHORT
from weim_rse.demo.tables import Rows

# Reported results overlap the computed ones by this much, for the reconciliation.
_OVERLAP = timedelta(2)


def generate(market: Market) -> Rows:
    for area in market.areas:
        for run in RUNS:
            plan = make_plan(market, area, run)
            yield from _inputs(market, area, run, plan)
        yield from _reported(market, area, plan)
        yield from _invalid(market, area)


def _inputs(market: Market, area: Area, run: str, plan: Plan) -> Rows:
    schedules = market.rows(
        market.tested(),
        baa=area.baa,
        run=run,
        generation_mw=plan.generation_mw,
        import_mw=plan.import_mw,
        export_mw=plan.export_mw,
        base_transfer_mw=area.trade.base_transfer_mw,
    )
    yield "base_schedules", schedules
    capability = market.rows(
        market.tested(),
        baa=area.baa,
        run=run,
        bid_range_up_mw=plan.capability_mw["capacity", "up"],
        bid_range_down_mw=plan.capability_mw["capacity", "down"],
        ramp_up_mw=plan.capability_mw["flexibility", "up"],
        ramp_down_mw=plan.capability_mw["flexibility", "down"],
        net_import_capability_mw=plan.transfer_capability_mw["up"],
        net_export_capability_mw=plan.transfer_capability_mw["down"],
    )
    yield "area_capability", capability


def _reported(market: Market, area: Area, plan: Plan) -> Rows:
    overlap = slice(market.tested().start, market.position(market.first_test_date + _OVERLAP))
    span = slice(0, overlap.stop) if market.size.has_reported_history else overlap
    for test, direction in CHECKS:
        results = market.rows(
            span,
            baa=area.baa,
            run="T-40",
            test=test,
            direction=direction,
            requirement_mw=plan.requirement_mw[test, direction],
            capability_mw=plan.capability_mw[test, direction],
            is_failed=area.stress["T-40", test, direction] == SHORT,
        )
        yield "reported_results", results
    for direction in ("up", "down"):
        uncertainty = market.rows(
            overlap,
            baa=area.baa,
            run="T-40",
            direction=direction,
            uncertainty_mw=area.weather.uncertainty_mw,
            diversity_benefit_mw=(1 - market.diversity_ratio) * area.weather.uncertainty_mw,
        )
        yield "reported_uncertainty", uncertainty
        # One area is enough to show the requirement's terms reconciled.
        if area is market.areas[0]:
            requirement = market.rows(
                overlap,
                baa=area.baa,
                run="T-40",
                direction=direction,
                requirement_mw=plan.requirement_mw["flexibility", direction],
                net_uncertainty_mw=market.diversity_ratio * area.weather.uncertainty_mw,
            )
            yield "reported_requirements", requirement


def _invalid(market: Market, area: Area) -> Rows:
    """An area that fails often has its last two failures struck out."""
    failed = np.flatnonzero(area.stress["T-40", "flexibility", "up"] == SHORT)
    if np.count_nonzero(failed >= market.tested().start) > 20:
        reason = "Synthetic market disruption"
        yield "invalid_failures", market.rows(failed[-2:], baa=area.baa, reason=reason)
