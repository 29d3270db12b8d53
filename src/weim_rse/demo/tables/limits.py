"""The transfer limits that the market posts after a failure, for every tested day."""

import numpy as np
import pyarrow as pa

from weim_rse.demo.clock import Array
from weim_rse.demo.market import Area, Market, opt_ins
from weim_rse.demo.stress import SHORT
from weim_rse.demo.tables import Rows


def generate(market: Market) -> Rows:
    for area in market.areas:
        for direction in ("up", "down"):
            limit, limited = _limits(market, area, direction)
            for name, parts in (("FMM", 1), ("RTD", 3)):
                posted = market.rows(
                    np.flatnonzero(np.repeat(limited, parts)),
                    15 // parts,
                    baa=area.baa,
                    market=name,
                    direction=direction,
                    limit_mw=np.repeat(limit, parts),
                )
                yield "transfer_limits", posted
        dates = {"start_date": market.first_test_date, "end_date": market.size.last_date}
        periods = [{"baa": area.baa, "market": name, **dates} for name in ("FMM", "RTD")]
        yield "transfer_limit_periods", pa.Table.from_pylist(periods)


def _limits(market: Market, area: Area, direction: str) -> tuple[Array, Array]:
    """Each interval's limit, and whether it is posted: an opt-in lifts an upward one."""
    wider = np.maximum if direction == "up" else np.minimum
    limit = wider(area.trade.base_transfer_mw, np.roll(area.trade.net_transfer_mw["FMM"], 1))
    limited = (area.stress["T-40", "capacity", direction] == SHORT) | (
        area.stress["T-40", "flexibility", direction] == SHORT
    )
    limited[: market.tested().start] = False
    days = market.clock.trade_date[::3]
    for first, last in opt_ins(market.size, area.baa) if direction == "up" else []:
        limited &= (days < np.datetime64(first)) | (days > np.datetime64(last))
    return limit, limited
