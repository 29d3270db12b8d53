"""One build of the paper market, with an hour for each thing that is tested."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from support.builds import build
from support.cluster import loopback_cluster
from support.paper_market import Hour, write_inputs

FIRST_HOUR = datetime(2025, 6, 10, tzinfo=ZoneInfo("America/Los_Angeles"))
OPTED_IN_HOUR = FIRST_HOUR + timedelta(5)
CISO_HASP = {"baa": "CISO", "market": "HASP"}
QUARTERS = range(0, 60, 15)
OTHER_RESOURCES = [
    {"baa": "CISO", "resource_id": "peaker", "fuel": "gas", "start_minutes": 10},
    {"baa": "CISO", "resource_id": "slow", "fuel": "gas", "ramp_rate_mw_per_min": 1},
    {"baa": "CISO", "resource_id": "unrated", "ramp_rate_mw_per_min": None},
    {"baa": "CISO", "resource_id": "sun", "fuel": "solar", "is_dispatchable": False},
]


class Hours(dict):
    def new(self, name, start=None):
        self[name] = Hour(start or FIRST_HOUR + timedelta(hours=len(self)))
        return self[name]

    def with_unit(self, name, unit, least, most, start, steps=()):
        hour = self.new(name).bid("CISO", unit, steps)
        for minute in QUARTERS:
            hour.schedule(minute, "CISO", unit, least, most, start)
        return hour


def add_solvable(hours):
    plain = hours.new("plain").case("FMM")
    plain.case("HASP", "conformance_steps").case("HASP", "realised_transfers")
    plain.supplied("benchmark", 400, 280, gas=770, hydro=100)
    plain.supplied("no_conformance", 0, 190, gas=500, hydro=70)
    plain.supplied("conformance_50", 200, 250, gas=610, hydro=100)

    tight = hours.new("tight").case("HASP", "realised_transfers")
    tight.set("market_results", {"market": "RTD"}, net_transfer_mw=-80)

    short = hours.new("short").case("HASP", "conformance_steps")
    short.set("forecasts", {"baa": "CISO"}, load_mw=1150)
    short.set("market_results", CISO_HASP, load_conformance_mw=500)
    short.intertie("right", "export", "transmission_right", 100, 100).intertie(
        "da", "export", "day_ahead", 100, 0
    )
    short.intertie("wheel", "export", "transmission_right", 999, 999, is_wheel=True)

    spike = hours.new("spike").case("HASP").intertie("da", "export", "day_ahead", 100, 0)
    spike.set("forecasts", {"baa": "CISO", "minute": 45}, load_mw=1070)

    hourly = hours.new("hourly_rows", FIRST_HOUR + timedelta(3)).case("HASP")
    for hour in (hourly, hours.new("hourly_rows_too", hourly.start + timedelta(hours=1))):
        for minute in QUARTERS[1:]:
            hour.drop("forecasts", run="HASP", minute=minute)
            hour.drop("market_results", market="HASP", minute=minute)

    hours.new("capped").fails("CISO", 200, 180).case("FMM").case("HASP")
    hours.new("opted_in", OPTED_IN_HOUR).fails("CISO", 200, 180).case("FMM")
    hours.with_unit("unit_off", "peaker", 20, 100, 0, [(100, 1)]).case("FMM")
    started = hours.with_unit("unit_started", "peaker", 20, 100, 0, [(100, 1)]).case("FMM")
    started.add("fmm_schedules", 45, baa="CISO", resource_id="peaker", schedule_mw=20)
    hours.with_unit("distant_start", "slow", 0, 200, 10, [(200, 1)]).case("FMM")
    near = hours.with_unit("near_start", "slow", 0, 200, 10, [(200, 1)]).case("FMM")
    for baa, name, mw in (("CISO", "slow", 30), ("CISO", "gas", 700), ("CISO", "hydro", 0)):
        near.add("fmm_schedules", 30, baa=baa, resource_id=name, schedule_mw=mw)
    near.add("fmm_schedules", 30, baa="PACE", resource_id="coal", schedule_mw=600)
    hours.with_unit("own_solar", "sun", None, None, 80).case("FMM")
    negative = hours.new("negative").case("FMM")
    negative.set("market_results", {"baa": "CISO", "market": "FMM"}, load_conformance_mw=-100)
    hours.new("transfers_only").supplied("benchmark", 400, 280).supplied("no_conformance", 0, 180)
    early = hours.new("failed_early", FIRST_HOUR + timedelta(4)).case("FMM").case("HASP")
    early.fails("CISO", 200, 180, run="T-75")


def add_unsolvable(hours):
    hours.new("infeasible").fails("PACE", -400, -400).case("FMM")
    hours.new("unknown_limit").fails("CISO", 200, None).case("FMM")
    hours.new("no_bid").drop("generation_bids", resource_id="hydro").case("FMM")
    hours.new("no_schedule").drop("resource_schedules", resource_id="hydro").case("FMM")
    hours.new("unit_gap").drop("resource_schedules", resource_id="hydro", minute=15).case("HASP")
    hours.new("no_fleet").drop("resource_schedules", baa="PACE").case("FMM")
    hours.new("no_area").drop("resource_schedules", baa="PACE").drop("ties").case("FMM")
    hours.new("fixed_unit_gap").schedule(30, "CISO", "sun", None, None, 80).case("FMM")
    hours.with_unit("no_ramp", "unrated", 0, 10, 5, [(10, 1)]).case("FMM")
    hours.with_unit("unlisted", "stray", 0, 10, 5, [(10, 1)]).case("FMM")
    hours.with_unit("no_limit", "slow", 0, None, 5, [(10, 1)]).case("FMM")
    hours.with_unit("falling_bid", "slow", 0, 20, 5, [(10, 9), (20, 8)]).case("FMM")
    hours.with_unit("dear_bid", "slow", 0, 20, 5, [(20, 2300)]).case("FMM")
    no_start = hours.new("no_start").case("FMM")
    no_start.set("resource_schedules", {"resource_id": "gas"}, start_schedule_mw=None)
    hours.new("no_load").drop("forecasts", baa="PACE", minute=30).case("HASP").case("FMM")
    hours.new("no_solar").set("forecasts", {"baa": "CISO"}, solar_mw=None).case("FMM")
    hours.new("no_base").drop("base_schedules", baa="PACE").case("FMM")
    hours.new("no_interties").drop("intertie_bids").case("HASP")
    uncleared = hours.new("uncleared").case("FMM").case("HASP")
    uncleared.set("intertie_bids", {"bid_id": "firm"}, cleared_mw=None)
    hours.new("no_tie").drop("ties").case("FMM")
    hours.new("tie_gap").drop("ties", minute=0).case("HASP")
    hours.new("loose_tie").set("ties", {}, other_baa=None).case("FMM")
    no_rtd = hours.new("no_rtd").drop("market_results", market="RTD", minute=55)
    no_rtd.case("HASP", "realised_transfers").case("HASP")
    hours.new("fmm_realised").case("FMM", "realised_transfers")
    hours.new("nothing").tables.clear()
    hours["nothing"].case("FMM")

    hours.new("lone_benchmark").supplied("benchmark", 400, 280)
    hours.new("not_zeroed").supplied("benchmark", 400, 280).supplied("no_conformance", 400, 180)
    lost_unit = hours.new("lost_unit").supplied("benchmark", 400, 280, gas=700, hydro=9)
    lost_unit.supplied("no_conformance", 0, 180, gas=400)


@pytest.fixture(scope="session")
def paper(tmp_path_factory):
    """The build, cleared on a cluster. `paper.hours` has each named hour's start."""
    hours = Hours()
    add_solvable(hours)
    add_unsolvable(hours)
    folder = tmp_path_factory.mktemp("paper_input")
    day = OPTED_IN_HOUR.date()
    opt_ins = [{"baa": "CISO", "start_date": day, "end_date": day}]
    write_inputs(folder, hours.values(), OTHER_RESOURCES, assistance_opt_ins=opt_ins)
    output = tmp_path_factory.mktemp("paper")
    with loopback_cluster() as cluster, pytest.MonkeyPatch.context() as patch:
        patch.setenv("DBT_INDIRECT_SELECTION", "cautious")
        built = build(folder, output, "+path:models/marts/reruns", scheduler=cluster.address)
        built.lost_a_worker = cluster.lost_a_worker()
    built.hours = {name: hour.start for name, hour in hours.items()}
    return built
