"""A small market, written out by hand, on the night that the clocks went back in 2024."""

import pytest

from support.builds import build

# 08:00Z and 09:00Z are both 01:00 Pacific: hours ending 2 and 25.
HOUR, BEFORE = "2024-11-03T09:00Z", "2024-11-03T08:45Z"

FILES = {
    "forecasts": f"""interval_start,baa,run,load_mw
        {BEFORE},NEVP,FMM,1000
        {HOUR},NEVP,T-55,1100
        {BEFORE},PACE,FMM,1000
        {HOUR},PACE,T-55,1100
        {BEFORE},PACW,FMM,1000
        {HOUR},PACW,T-55,1100""",
    "base_schedules": f"""interval_start,baa,run,generation_mw,import_mw,export_mw,base_transfer_mw
        {HOUR},NEVP,T-40,1000,100,50,-20
        {HOUR},PACE,T-40,1000,100,50,-20
        {HOUR},PACW,T-40,1000,100,50,-20""",
    "area_capability": f"""interval_start,baa,run,bid_range_up_mw,ramp_up_mw
        {HOUR},NEVP,T-40,80,261
        {HOUR},PACE,T-40,80,262
        {HOUR},PACW,T-40,37.495,261""",
    "ties": f"""interval_start,baa,tie_id,is_dynamic,import_limit_mw,export_limit_mw,net_transfer_mw
        {BEFORE},NEVP,north,true,0,0,-50
        {HOUR},NEVP,north,true,100,400,0
        {BEFORE},PACE,north,true,0,0,-50
        {HOUR},PACE,north,true,100,400,0
        {BEFORE},PACW,north,true,0,0,-50
        {HOUR},PACW,north,true,100,400,0""",
    "market_results": f"""
        interval_start,baa,market,net_transfer_mw,undersupply_mw,load_conformance_mw
        {BEFORE},NEVP,FMM,-50,40,25
        {BEFORE},PACE,FMM,-50,40,25
        {HOUR},PACW,FMM,-50,40,25""",
    "reported_uncertainty": f"""interval_start,baa,run,direction,uncertainty_mw
        {HOUR},NEVP,T-40,up,300
        {HOUR},PACE,T-40,up,300
        {HOUR},PACW,T-40,up,350
        {HOUR},IPCO,T-40,up,50
        {HOUR},WEIM,T-40,up,600""",
    "reported_results": f"""interval_start,baa,run,test,direction,requirement_mw,capability_mw
        {HOUR},IPCO,T-40,flexibility,up,100,99
        {HOUR},IPCO,T-40,flexibility,down,100,90
        {HOUR},IPCO,T-40,capacity,down,100,70
        {HOUR},NEWCO,T-40,capacity,up,100,0""",
    "invalid_failures": f"""interval_start,baa,test
        {HOUR},IPCO,capacity""",
    "balancing_areas": """baa,name,joined_on
        NEWCO,New Company,2025-01-01""",
}


@pytest.fixture(scope="session")
def worked(tmp_path_factory):
    root = tmp_path_factory.mktemp("worked")
    (root / "input").mkdir()
    for name, text in FILES.items():
        lines = [line.strip() for line in text.strip().splitlines()]
        (root / "input" / f"{name}.csv").write_text("\n".join(lines) + "\n")
    return build(root / "input", root / "output", footprint="supplied")
