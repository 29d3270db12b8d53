"""The cases to re-clear, and every area's generators, bids and tie to CISO in those hours."""

import numpy as np
import pyarrow as pa

from weim_rse.demo.market import Area, Market
from weim_rse.demo.reruns import Study
from weim_rse.demo.tables import Rows

_STEPS = 5
# How far the price rises from the middle of a unit's range to its top.
_PRICE_RISE = 60


def generate(market: Market) -> Rows:
    study = Study(market)
    if not study.hours().size:
        return
    starts = study.intervals()[::4]
    for name, rerun, span in (
        ("HASP", "no_conformance", starts),
        ("HASP", "realised_transfers", starts),
        ("HASP", "conformance_steps", starts[-4:-3]),
        ("FMM", "no_conformance", study.intervals()[1::2]),
        ("FMM", "conformance_steps", starts[-4:-3] + 2),
    ):
        yield "rerun_cases", market.rows(span, baa="CISO", market=name, rerun=rerun)
    yield from offers(study)


def offers(study: Study) -> Rows:
    """Other modules write these tables too, so the shared ones go to files of their own."""
    hub = study.market.areas[0]
    for area in study.market.areas:
        yield from _generators(study, area)
        if area is not hub:
            tie = study.market.rows(
                study.intervals(),
                baa=area.baa,
                tie_id="RR_tie",
                other_baa=hub.baa,
                is_dynamic=True,
                import_limit_mw=area.trade.capacity_mw,
                export_limit_mw=area.trade.capacity_mw,
                net_transfer_mw=area.trade.net_transfer_mw["FMM"],
            )
            yield "ties_reruns", tie


def _generators(study: Study, area: Area) -> Rows:
    market, units = study.market, study.units(area)
    hours, intervals = study.hours(), study.intervals(with_hour_after=True)
    common = {"baa": area.baa, "kind": "generation"}
    fleet = [
        {"resource_id": name, "fuel": fuel, "is_dispatchable": True, "ramp_rate_mw_per_min": rate}
        for name, fuel, _, rate in units
    ]
    fleet.append({"resource_id": "RR_must_run", "fuel": "other", "is_dispatchable": False})
    yield "resources_reruns", pa.Table.from_pylist([common | unit for unit in fleet])

    must_run = study.must_run_mw(area)
    fixed = market.rows(
        intervals,
        baa=area.baa,
        resource_id="RR_must_run",
        run="T-40",
        base_schedule_mw=must_run,
        start_schedule_mw=np.repeat(np.roll(must_run, 1)[::4], 4),
    )
    yield "resource_schedules_reruns", fixed

    headroom = study.headroom(area)
    for number, (name, _, swing, _) in enumerate(units):
        schedules = market.rows(
            intervals,
            baa=area.baa,
            resource_id=name,
            run="T-40",
            base_schedule_mw=swing,
            start_schedule_mw=swing,
            economic_min_mw=0.0,
            economic_max_mw=swing * (1 + headroom),
        )
        yield "resource_schedules_reruns", schedules
        recorded = market.rows(intervals, baa=area.baa, resource_id=name, schedule_mw=swing)
        yield "fmm_schedules", recorded
        # Staggered steps make the area's supply curve nearly a line through the hour's price.
        stagger = (number + 0.5) / len(units)
        for step in range(1, _STEPS + 1):
            bid = market.rows(
                hours,
                60,
                baa=area.baa,
                resource_id=name,
                step=step,
                to_mw=round(2 * swing * step / _STEPS, 2),
                price_usd_per_mwh=study.price + _PRICE_RISE * (2 * (step - stagger) / _STEPS - 1),
            )
            yield "generation_bids", bid
