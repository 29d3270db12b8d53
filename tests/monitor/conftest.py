"""One real release, whose inputs are made to match figures that the monitor printed."""

import shutil
from datetime import UTC, date, datetime, timedelta

import pytest

from support.builds import SHARED, build
from support.inputs import write, zipped
from weim_rse.fetch.client import Download
from weim_rse.fetch.queries import QUERIES, Window
from weim_rse.fetch.store import Store
from weim_rse.sql import connect

FEBRUARY = datetime(2023, 2, 1, 8, tzinfo=UTC)
# Area, first interval, intervals, and each failure's test, direction, places and shortfall.
# SRP's are those of February 2023, but for one more downward capacity failure. AZPS lacks an
# interval. NEVP's are those of Q2 2025. TEPC lacks an interval too, and has 300 failures where
# the monitor has one.
RESULTS = """
    with areas (baa, first, intervals) as (values
        ('SRP', timestamptz '2023-02-01 08:00Z', 28 * 96),
        ('AZPS', timestamptz '2023-02-01 08:00Z', 28 * 96 - 1),
        ('NEVP', timestamptz '2025-04-01 07:00Z', 91 * 96),
        ('BANC', timestamptz '2025-06-01 07:00Z', 30 * 96),
        ('TEPC', timestamptz '2025-04-01 07:00Z', 30 * 96 - 1)
    ), failures (baa, test, direction, places, mw) as (values
        ('SRP', 'capacity', 'up', range(25, 37), 44.4), ('SRP', 'flexibility', 'up', range(31), 39),
        ('SRP', 'capacity', 'down', range(100, 141), 15),
        ('SRP', 'flexibility', 'down', range(100, 189), 53.6),
        ('NEVP', 'flexibility', 'up', [40], 73), ('NEVP', 'flexibility', 'up', [3000], 44),
        ('TEPC', 'flexibility', 'up', range(300), 20)
    ), tests as (
        from (select baa, first, unnest(range(intervals)) as place from areas),
            (values ('capacity'), ('flexibility')) as a (test),
            (values ('up'), ('down')) as b (direction)
    )
    select first + to_minutes(15 * place) as interval_start, baa, 'T-40' as run, test, direction,
        500 + coalesce(mw, -100) as requirement_mw, 500 as capability_mw
    from tests left join (select * exclude (places), unnest(places) as place from failures)
        using (baa, test, direction, place)"""
# NorthWestern in July and August 2021: 77% of intervals adjusted up, mostly in July, and 2% down.
CONFORMANCE = """
    select timestamptz '2021-07-01 07:00Z' + to_minutes(15 * place) as interval_start,
        'NWMT' as baa, 'FMM' as market, 1300 as load_mw,
        case when place < 2976 then 15 when place < 4583 then 13 when place < 4702 then -16.4
            else 0 end as load_conformance_mw
    from range(62 * 96) as places (place)"""
# NV Energy's two failures, against limits of zero: Table 4.2's 83%, 130 MW, 324 MW and 65 MWh.
TRANSFERS = """
    select timestamptz '2025-04-01 07:00Z' + to_minutes(15 * place + minute) as interval_start,
        'NEVP' as baa, market, net_transfer_mw, 1000 as bid_cap_usd_per_mwh
    from (values (40, [324, 114, 114]), (3000, [114, 114, 0])) as failures (place, mw),
        lateral (values (-15, 'FMM', 0), (0, 'RTD', mw[1]), (5, 'RTD', mw[2]), (10, 'RTD', mw[3]))
            as markets (minute, market, net_transfer_mw)"""
# Turlock in April 2025. Its list of failures is the monitor's, but on its own figures we fail the
# upward capacity test once.
TURLOCK = """
    select timestamptz '2025-04-01 07:00Z' + to_minutes(15 * place) as interval_start,
        'TIDC' as baa, 'T-40' as run, {} from range(30 * 96) as places (place)"""
# NV Energy's uncertainty in Q2 2025, where the monitor printed 236 MW up and 199 MW down.
UNCERTAINTY = """
    select timestamptz '2025-04-01 07:00Z' + to_minutes(15 * place) as interval_start,
        'NEVP' as baa, 'T-40' as run, direction, uncertainty_mw
    from range(1, 91 * 96) as places (place),
        (values ('up', 236), ('down', 150)) as sides (direction, uncertainty_mw)"""
QUERIED = {
    "reported_uncertainty": UNCERTAINTY,
    "reported_results_turlock": TURLOCK.format(
        "'flexibility' as test, 'down' as direction, 6 as shortfall_mw"
    )
    + " where place < 3",
    "forecasts_turlock": TURLOCK.format("if(place = 9, 400, 300) as load_mw"),
    "base_schedules_turlock": TURLOCK.format(
        "300 as generation_mw, 0 as import_mw, 0 as export_mw"
    ),
    "area_capability": TURLOCK.format("50 as bid_range_up_mw, 50 as bid_range_down_mw"),
    "reported_results": RESULTS,
    "market_results_conformance": f"select * exclude (load_mw) from ({CONFORMANCE})",
    "forecasts": f"select interval_start, baa, market as run, load_mw from ({CONFORMANCE})",
    "market_results_transfers": TRANSFERS,
    "base_schedules": f"""select interval_start + interval 15 minute as interval_start, baa,
        'T-40' as run, 0 as generation_mw, 0 as import_mw, 0 as export_mw, 0 as base_transfer_mw
        from ({TRANSFERS}) where market = 'FMM'""",
}
TYPED = {
    "reported_result_periods.csv": "baa,start_date,end_date\nTIDC,2025-04-01,2025-04-30\n",
    "assistance_opt_ins.csv": "baa,start_date,end_date\n"
    "NEVP,2025-04-01,2025-06-30\nBANC,2025-06-16,2025-06-30\n",
    "monitor_failures.csv": "baa,period_start,test,direction,failed_intervals,failed_pct,"
    "avg_shortfall_mw,source\n"
    "NV Energy,2025-07-01,flexibility,up,,.0,44,A later report\n"
    "NEVP,2025-07-01,flexibility,down,0,-,-,A later report\n"
    "NEVP,2025-07-01,capacity,down,,0,,A later report\n"
    "BANC,2025-06-01,capacity,up,,1.0,12,A revision\n",
    "monitor_opt_ins.csv": "baa,start_date,end_date\nPNM,2025-06-13,2025-09-30\n",
    "monitor_load_conformance.csv": "baa,start_date,end_date,market,positive_pct,avg_mw\n"
    "NWMT,2021-07-01,2021-07-31,FMM,100,15.1\n",
}


def limits(market, places):
    rows = "".join(
        "<REPORT_DATA><BAA_GRP_ID>SRP</BAA_GRP_ID><LIMIT_TYPE>IMPORT</LIMIT_TYPE>"
        f"<INTERVAL_START_GMT>{(FEBRUARY + timedelta(minutes=15 * place)).isoformat()}"
        "</INTERVAL_START_GMT><DATA_ITEM>EIM_XFER_MW</DATA_ITEM><VALUE>-80</VALUE></REPORT_DATA>"
        for place in places
    )
    header = f"<REPORT>ENE_EIM_TRANSFER_LIMITS</REPORT><MKT_TYPE>{market}</MKT_TYPE>"
    item = f"<REPORT_ITEM><REPORT_HEADER>{header}</REPORT_HEADER>{rows}</REPORT_ITEM>"
    return zipped({"limits.xml": f"<OASISReport>{item}</OASISReport>"})


def download_limits(folder):
    """February 2023, stored as `weim fetch` stores it. The last day had no data."""
    store, now = Store(folder), datetime(2023, 3, 9, tzinfo=UTC)
    error = "<ERROR><ERR_CODE>1000</ERR_CODE><ERR_DESC>No data</ERR_DESC></ERROR>"
    no_data = zipped({"INVALID_REQUEST.xml": f"<OASISReport>{error}</OASISReport>"})
    for query in (query for query in QUERIES if query.is_sparse):
        # SRP failed upward in places 0 to 36. One is not posted, and one that passed is.
        content = limits(query.market, [*range(1, 37), 500])
        store.save(Window(query, date(2023, 2, 1), date(2023, 2, 27)), Download(content, []), now)
        store.save_empty(Window(query, *[date(2023, 2, 28)] * 2), no_data, now)


def write_inputs(folder):
    write(folder, TYPED)
    with connect() as connection:
        for name, query in QUERIED.items():
            connection.sql(query).to_parquet(str(folder / f"{name}.parquet"))
    download_limits(folder / "oasis")
    for file in SHARED.glob("oasis_fragments/*TRANSFER_LIMITS*"):
        shutil.copy(file, folder)


@pytest.fixture(scope="session")
def matched(tmp_path_factory):
    folder = tmp_path_factory.mktemp("matched")
    write_inputs(folder)
    return build(folder, tmp_path_factory.mktemp("matched_output"))
