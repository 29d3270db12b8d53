"""A two-area market small enough to clear on paper. Each test case edits an hour of its own.

CISO  load 750 less solar 50, conformance 400
      gas: 600 MW at $30, to 1,000 at $60, 20 MW a minute from 800; hydro: 100 MW at $45
      import: 50 MW at $50; exports: 100 MW self-scheduled in real time, and 40 MW at $42
PACE  load 430 less a base import of 30; coal: 500 MW at $20, to 1,000 at $40
The tie between them carries 300 MW.
"""

from datetime import timedelta

import pandas as pd

RESOURCES = {  # area, fuel, maximum, start, bid
    "gas": ("CISO", "gas", 1000, 800, [(600, 30), (1000, 60)]),
    "hydro": ("CISO", "hydro", 100, 50, [(100, 45)]),
    "coal": ("PACE", "coal", 1000, 600, [(500, 20), (1000, 40)]),
}


class Hour:
    """The input rows of one hour. `minute` stands for `interval_start`."""

    def __init__(self, start):
        self.start, self.tables = start, {}
        for minute in range(0, 60, 15):
            self._interval(minute)
        for minute in range(0, 60, 5):
            self.add("market_results", minute, baa="CISO", market="RTD", net_transfer_mw=100)
        for name, (baa, _, _, _, steps) in RESOURCES.items():
            self.bid(baa, name, steps)
        self.intertie("offer", "import", "economic", 50, 50, price_usd_per_mwh=50)
        self.intertie("firm", "export", "real_time", 100, 100)
        self.intertie("spot", "export", "economic", 40, 0, price_usd_per_mwh=42)

    def _interval(self, minute):
        for baa, load, solar, conformance, transfer in (
            ("CISO", 750, 50, 400, 280),
            ("PACE", 430, 0, 0, -280),
        ):
            for market in ("HASP", "FMM"):
                self.add("forecasts", minute, baa=baa, run=market, load_mw=load, solar_mw=solar)
                results = {"load_conformance_mw": conformance, "net_transfer_mw": transfer}
                self.add("market_results", minute, baa=baa, market=market, **results)
            base = {"generation_mw": 400, "import_mw": 30, "export_mw": 0, "base_transfer_mw": 0}
            self.add("base_schedules", minute, baa=baa, run="T-40", **base)
        for name, (baa, _, most, start, _) in RESOURCES.items():
            self.schedule(minute, baa, name, 0, most, start)
        limits = {"import_limit_mw": 300, "export_limit_mw": 300, "net_transfer_mw": 280}
        self.add(
            "ties", minute, baa="CISO", tie_id="a", other_baa="PACE", is_dynamic=True, **limits
        )

    def add(self, table, minute, **row):
        self.tables.setdefault(table, []).append({"minute": minute, **row})
        return self

    def _matching(self, table, where):
        rows = [row for row in self.tables[table] if where.items() <= row.items()]
        assert rows
        return rows

    def set(self, table, where, **values):
        for row in self._matching(table, where):
            row.update(values)
        return self

    def drop(self, table, **where):
        for row in self._matching(table, where):
            self.tables[table].remove(row)
        return self

    def schedule(self, minute, baa, name, least, most, start):
        limits = {"economic_min_mw": least, "economic_max_mw": most}
        key = {"baa": baa, "resource_id": name, "run": "T-40"}
        schedules = {"base_schedule_mw": start, "start_schedule_mw": start}
        return self.add("resource_schedules", minute, **key, **schedules, **limits)

    def bid(self, baa, name, steps):
        for step, (top, price) in enumerate(steps, 1):
            bid = {"step": step, "to_mw": top, "price_usd_per_mwh": price}
            self.add("generation_bids", 0, baa=baa, resource_id=name, **bid)
        return self

    def intertie(self, name, flow, priority, bid_mw, cleared_mw, **more):
        bid = {"flow": flow, "priority": priority, "bid_mw": bid_mw, "cleared_mw": cleared_mw}
        return self.add("intertie_bids", 0, baa="CISO", bid_id=name, **bid, **more)

    def fails(self, baa, base_transfer, last_transfer, run="T-40"):
        """An upward failure in the last interval."""
        result = {"requirement_mw": 10, "capability_mw": 0, "is_failed": True}
        key = {"baa": baa, "run": run, "test": "capacity", "direction": "up"}
        self.add("reported_results", 45, **key, **result)
        self.set(
            "base_schedules",
            {"baa": baa, "minute": 45},
            base_transfer_mw=base_transfer,
            import_mw=30 + max(base_transfer, 0),
            export_mw=max(-base_transfer, 0),
        )
        last = {"baa": baa, "market": "FMM", "minute": 30}
        return self.set("market_results", last, net_transfer_mw=last_transfer)

    def case(self, market, rerun="no_conformance"):
        """List the HASP hour, or FMM's last interval."""
        return self.add("rerun_cases", 45, baa="CISO", market=market, rerun=rerun)

    def supplied(self, solution, conformance, transfer, **schedules):
        """A solution of FMM's last interval."""
        key = {"baa": "CISO", "market": "FMM", "solution": solution}
        totals = {"load_conformance_mw": conformance, "net_transfer_mw": transfer}
        self.add("rerun_solutions", 45, **key, **totals, import_mw=50, export_mw=100)
        for name, mw in schedules.items():
            self.add("rerun_schedules", 45, **key, resource_id=name, schedule_mw=mw)
        return self


def write_inputs(folder, hours, resources, **plain_tables):
    """`resources` adds to the three above."""
    tables = dict(plain_tables)
    fleet = [{"baa": r[0], "resource_id": name, "fuel": r[1]} for name, r in RESOURCES.items()]
    usual = {"kind": "generation", "is_dispatchable": True, "ramp_rate_mw_per_min": 20}
    tables["resources"] = [usual | resource for resource in fleet + resources]
    for hour in hours:
        for name, rows in hour.tables.items():
            tables.setdefault(name, []).extend(
                row
                | {"interval_start": (hour.start + timedelta(minutes=row["minute"])).isoformat()}
                for row in rows
            )
    for name, rows in tables.items():
        frame = pd.DataFrame(rows).drop(columns="minute", errors="ignore")
        frame.to_csv(folder / f"{name}.csv", index=False)
