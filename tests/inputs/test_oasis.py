"""OASIS downloads. The rows here are made up, in the layouts of the reports."""

import pytest

from support.inputs import load, sound, zipped
from support.oasis import (
    LOAD,
    NO_DATA,
    RENEWABLES,
    TIES,
    TRANSFERS,
    at,
    download,
    minutes_and,
    span,
    xml,
)
from weim_rse.inputs.findings import Fault, Notice
from weim_rse.inputs.oasis.xml import read_error


def test_totals_are_kept_and_all_else_is_counted(tmp_path):
    rows = [
        f"{span(0, 15)},RTM,RTPD,CA ISO-TAC,30000",
        f"{span(0, 5)},RTM,RTD,CA ISO-TAC,30100",
        f"{span(0, 15)},RTM,RTPD,PGE,2500",
        *(f"{span(0, 15)},RTM,RTPD,{code},99" for code in ("PGE-TAC", "BANCSMUD", "AVA_")),
        f"{span(0, 60)},DAM,DAM,PGE,2400",
        f"{span(0, 60)},2DA,2DA,PGE,99",
        f"{span(15, 15)},RTM,RTPD,PGE,",
        ",,RTM,RTPD,PGE,0",
    ]
    files = download("SLD_FCST", LOAD, *rows) | {"none.zip": zipped({"a.xml": NO_DATA})}
    loaded = sound(tmp_path, files)
    assert loaded.rows("forecasts", "baa", "run", "load_mw") == [
        ("CISO", "FMM", 30000),
        ("CISO", "RTD", 30100),
        ("PGE", "FMM", 2500),
    ]
    assert loaded.rows("day_ahead_forecasts") == [("2025-07-01 20:00", "PGE", 2400, None, None)]
    assert set(loaded.sql("select seen, row_count from raw.input_findings")) == {
        ("rows for parts of an area, which are not added to it", 2),
        ('rows of the unknown area "AVA_"', 1),
        ("rows of actuals, and of other forward markets", 1),
        ("rows with no time, area or value", 2),
        ("OASIS error 1000: No data", 1),
    }


def test_a_hub_may_start_late_and_is_a_gap_once_it_has(tmp_path):
    hubs = {0: "NP15 SP15", 15: "NP15 SP15 ZP26", 30: "NP15 SP15", 45: "NP15 SP15 ZP26"}
    mw = {"NP15": 0.1, "SP15": 0.2, "ZP26": 4}
    rows = [f"{span(t, 15)},RTPD,{hub},Wind,{mw[hub]}" for t in hubs for hub in hubs[t].split()]
    loaded = sound(tmp_path, download("SLD_REN_FCST", RENEWABLES, *rows))
    assert minutes_and(loaded, "forecasts", "wind_mw") == [
        (0, 0.3),
        (15, 4.3),
        (30, None),
        (45, 4.3),
    ]
    assert "ZP26: no wind_mw before 2025-07-01" in loaded.findings(Notice.OASIS_HUB)[0]


def test_reports_join_and_a_total_is_not_added_to_its_hubs(tmp_path):
    files = download("SLD_FCST", LOAD, f"{span(0, 15)},RTM,RTPD,CA ISO-TAC,30000") | download(
        "SLD_REN_FCST",
        RENEWABLES,
        f"{span(0, 15)},RTPD,NP15,Solar,-3",
        f"{span(0, 15)},RTPD,NP15,Wind,100",
        f"{span(0, 15)},RTPD,CISO,Wind,900",
        f"{span(0, 60)},HASP,PACE,Wind,50",
    )
    loaded = sound(tmp_path, files)
    assert minutes_and(loaded, "forecasts", "baa", "run", "load_mw", "solar_mw", "wind_mw") == [
        (0, "CISO", "FMM", 30000, -3, 900),
        *((minute, "PACE", "HASP", None, None, 50) for minute in (0, 15, 30, 45)),
    ]
    contents = dict(loaded.sql("from raw.input_contents"))
    assert (contents["forecasts:HASP"], contents["forecasts.load_mw"]) == (4, 1)


def test_the_later_download_wins_hub_by_hub(tmp_path):
    def hubs(stamp, **mw):
        rows = [f"{span(0, 5)},RTD,{hub},Solar,{value}" for hub, value in mw.items()]
        return download("SLD_REN_FCST", RENEWABLES, *rows, stamp=stamp)

    files = hubs("20250702_09_00_00", NP15=10) | hubs("20250702_08_00_00", NP15=1, SP15=2)
    assert sound(tmp_path, files).rows("forecasts", "solar_mw") == [(12,)]
    unstamped = {"renamed.csv": f"{RENEWABLES}\n{span(0, 5)},RTD,SP15,Solar,3"}
    assert "3.0 in renamed.csv" in load(tmp_path, unstamped).findings(Fault.CONFLICT)[0]


def test_transfers_become_net_imports_and_join_the_users_columns(tmp_path):
    rows = [f"{at(0)},ISO,RTPD,500", f"{at(5)},LDWP,RTD,-20", f"{at(0)},PACW_PACE,RTPD,9"]
    own = f"interval_start,baa,market,load_conformance_mw\n{at(0)},CISO,FMM,1500"
    loaded = sound(
        tmp_path, download("ENE_EIM_TRANSFER", TRANSFERS, *rows) | {"market_results": own}
    )
    columns = ("baa", "market", "net_transfer_mw", "has_net_transfer_mw", "load_conformance_mw")
    assert loaded.rows("market_results", *columns) == [
        ("CISO", "FMM", -500, True, 1500),
        ("LADWP", "RTD", 20, True, None),
    ]
    assert "groups of areas" in loaded.findings(Notice.OASIS_ROWS)[0]


def test_an_own_transfer_may_differ_from_oasis_by_the_base_transfer(tmp_path):
    own = f"interval_start,baa,market,net_transfer_mw\n{at(0)},PACE,FMM,-150"
    rows = [f"{at(minute)},PACE,RTPD,250" for minute in (0, 15)]
    files = download("ENE_EIM_TRANSFER", TRANSFERS, *rows) | {"market_results.csv": own}
    loaded = sound(tmp_path, files)
    assert minutes_and(loaded, "market_results", "net_transfer_mw") == [(0, -150), (15, -250)]
    assert loaded.sql("select net_transfer_mw from raw.supplied_market_results") == [(-150,)]


def test_other_areas_have_wind_and_solar_and_a_new_code_is_read_once_it_is_listed(tmp_path):
    series = ["NEVP,Solar,900", "NEVP,Wind,40", "BHBA,Wind,7", "GWA,Wind,8", "NEW,Wind,9"]
    rows = [f"{span(0, 15)},RTPD,{row}" for row in (*series, "AVA_,Wind,5", "NP15,Wind,1")]
    loaded = sound(tmp_path, download("SLD_REN_FCST", RENEWABLES, *rows))
    known = [("BHBA", None, 7), ("CISO", None, 1), ("GWA", None, 8), ("NEVP", 900, 40)]
    assert loaded.rows("forecasts", "baa", "solar_mw", "wind_mw") == known
    assert len(loaded.findings(Notice.OASIS_CODE)) == 2
    loaded = sound(tmp_path, {"balancing_areas.csv": "baa,name\nNEW,Newcomer"})
    assert loaded.rows("forecasts", "baa", "solar_mw", "wind_mw") == [*known, ("NEW", None, 9)]


@pytest.mark.parametrize("published", ["", "2025-07-01T19:00Z"])
def test_an_own_series_needs_no_load_and_overrides_oasis_with_a_note(tmp_path, published):
    later = 100 * 24 * 60
    files = download("SLD_FCST", LOAD, f"{span(0, 15)},RTM,RTPD,NEVP,5000") | download(
        "SLD_REN_FCST",
        RENEWABLES,
        f"{span(0, 15)},RTPD,NEVP,Solar,900",
        *(f"{span(minute, 15)},RTPD,NEVP,Wind,40" for minute in (0, 15, 30, later)),
    )
    rows = [f"{at(t)},NEVP,FMM,{mw},{published}" for t, mw in ((0, 41), (15, 40), (later, 42))]
    own = "\n".join(["interval_start,baa,run,wind_mw,published_at", *rows])
    loaded = sound(tmp_path, files | {"forecasts_wind.csv": own})
    assert minutes_and(loaded, "forecasts", "load_mw", "solar_mw", "wind_mw") == [
        (0, 5000, 900, 41),
        (15, None, None, 40),
        (30, None, None, 40),
        (0, None, None, 42),
    ]
    assert loaded.findings(Notice.OASIS_OVERRIDDEN) == [
        "forecasts_wind.csv: NEVP wind_mw overrides OASIS's in 2 of its rows"
    ]


def test_day_ahead_hubs_are_summed_apart_and_move_no_date(tmp_path):
    """ZP26 has a day-ahead forecast before it has any other."""
    rows = [f"{span(-24 * 60, 60)},DAM,{hub},Wind,10" for hub in ("NP15", "SP15", "ZP26")]
    rows += [f"{span(24 * 60, 60)},DAM,{hub},Wind,10" for hub in ("NP15", "SP15")]
    rows += [f"{span(0, 15)},RTPD,{hub},Wind,7" for hub in ("NP15", "SP15")]
    loaded = sound(tmp_path, download("SLD_REN_FCST", RENEWABLES, *rows))
    assert loaded.rows("day_ahead_forecasts", "interval_start", "wind_mw") == [
        ("2025-06-30 20:00", 30),
        ("2025-07-02 20:00", None),
    ]
    assert loaded.rows("forecasts", "wind_mw") == [(14,)]
    days = "select day(min(first_start)), day(max(last_start)) from raw.input_span"
    assert loaded.sql(days) == [(1, 1)]


def test_doubtful_day_ahead_rows_are_gaps_and_block_nothing(tmp_path):
    def rows(*figures):
        return [f"{span(60 * n, 60)},DAM,DAM,PGE,{mw}" for n, mw in enumerate(figures)]

    files = download("SLD_FCST", LOAD, *rows(1, 2, 3, 4), stamp="20250630_09_00_00")
    files |= download("SLD_FCST", LOAD, *rows(1, 2, 30), stamp="20250630_10_00_00")
    files["renamed.csv"] = "\n".join([LOAD, *rows(1, 20), f"{span(270, 60)},DAM,DAM,PGE,5"])
    loaded = sound(tmp_path, files)
    found = loaded.rows("day_ahead_forecasts", "interval_start", "load_mw")
    assert [mw for _, mw in found] == [1, None, 30, 4]
    assert "2025-07-02T00:30" in loaded.findings(Notice.LEFT_OUT)[0]


def test_a_tie_is_due_all_its_trade_date_wherever_a_batch_of_days_ends(tmp_path):
    """A batch ends at 08:00 UTC on 2025-07-19, an hour into the trade date."""
    midnight = (17 * 24 + 11) * 60
    ties = [(midnight, "A"), (midnight + 60, "A"), (midnight + 60, "B")]
    rows = [f"{at(minute)},RTPD,PACE,{tie},I,PACE,NEVP,10" for minute, tie in ties]
    loaded = sound(tmp_path, download("ENE_EIM_TRANSFER_TIE", TIES, *rows))
    assert minutes_and(loaded, "market_results", "net_transfer_mw") == [(0, None), (0, 20)]


def test_a_hub_stays_due_in_a_later_batch_of_days(tmp_path):
    later = 100 * 24 * 60
    hubs = [(0, "NP15"), (0, "SP15"), (later, "NP15")]
    rows = [f"{span(minute, 15)},RTPD,{hub},Wind,10" for minute, hub in hubs]
    loaded = sound(tmp_path, download("SLD_REN_FCST", RENEWABLES, *rows))
    assert minutes_and(loaded, "forecasts", "wind_mw") == [(0, 20), (0, None)]


def test_ties_are_summed_unless_one_is_absent_or_the_total_is_given(tmp_path):
    ties = {"A,I": 100, "A,E": 30, "B,E": 5}
    rows = [
        f"{at(t)},RTPD,PACE,{tie},PACE,NEVP,{mw}"
        for t in (0, 15, 30)
        for tie, mw in ties.items()
        if (t, tie) != (15, "B,E")
    ]
    files = download("ENE_EIM_TRANSFER_TIE", TIES, *rows)
    files |= download("ENE_EIM_TRANSFER", TRANSFERS, f"{at(30)},PACE,RTPD,-66")
    files |= download("ENE_EIM_TRANSFER_LIMITS_TIE", TIES, f"{at(0)},RTPD,PACE,C,I,PACE,NEVP,900")
    loaded = sound(tmp_path, files)
    assert minutes_and(loaded, "market_results", "net_transfer_mw") == [
        (0, 65),
        (15, None),
        (30, 66),
    ]
    assert "LIMITS_TIE" in loaded.findings(Notice.UNUSED_FILE)[0]


@pytest.mark.parametrize(("value", "ramp"), [("VALUE", "UNCERTAINITY"), ("MW", "UNCERTAINTY_MW")])
def test_reports_that_give_only_an_intervals_end(tmp_path, value, ramp):
    files = {
        "a.csv": f"INTERVAL_END_GMT,BAA_GRP_ID,MKT_TYPE,{value}\n{at(15)},PACE,RTPD,6000\n"
        f"{at(5)},PACE,RTD,1",
        "b.csv": f"INTERVALENDTIME_GMT,MARKET_RUN_ID,BAA_GRP_ID,RAMP_TYPE,{ramp}\n"
        f"{at(30)},RTPD,PACE,UP,300\n{at(30)},RTPD,PACE,DOWN,-250\n{at(30)},RTPD,EIM_AREA,UP,1",
    }
    loaded = sound(tmp_path, files)
    assert minutes_and(loaded, "forecasts", "run", "load_mw") == [(0, "FMM_ADVISORY", 6000)]
    assert minutes_and(loaded, "reported_uncertainty", "run", "direction", "uncertainty_mw") == [
        (15, "FMM", "down", 250),
        (15, "FMM", "up", 300),
    ]
    assert loaded.sql("select mw from raw.oasis_readings where baa = 'EIM_AREA'") == [(1,)]


def test_the_last_advisory_run_is_used(tmp_path):
    header = "INTERVAL_END_GMT,BAA_GRP_ID,MKT_TYPE,MKT_RUN_START_TIME_GMT,VALUE"
    rows = [f"{at(15)},PACE,RTPD,{at(run)},{mw}" for run, mw in ((-30, 1), (-15, 2), (-45, 3))]
    loaded = sound(tmp_path, download("SLD_ADV_FCST", header, *rows))
    assert loaded.rows("forecasts", "load_mw") == [(2,)]


def test_every_report_in_xml(tmp_path):
    def record(item, value, minutes=15, **fields):
        times = {"INTERVAL_START_GMT": at(0), "INTERVAL_END_GMT": at(minutes)}
        return {"DATA_ITEM": item, **fields, **times, "VALUE": value}

    area = {"RESOURCE_NAME": "PACE"}
    reports = {
        ("SLD_FCST", "RTM"): [
            record("SYS_FCST_15MIN_MW", 6000, **area),
            record("SYS_FCST_5MIN_MW", 6010, 5, **area),
        ],
        ("SLD_REN_FCST", "RTPD"): [
            record("RENEW_FCST_15MIN_MW", 70, TRADING_HUB="PACE", RENEWABLE_TYPE="Wind")
        ],
        ("SLD_ADV_FCST", "RTPD"): [record("ADV", 5990, **area)],
        ("ENE_EIM_TRANSFER", "RTPD"): [record("EIM_XFER_MW", 40, **area)],
        ("ENE_EIM_TRANSFER_TIE", "RTD"): [record("X", 8, 5, **area, TIE_NAME="A", DIRECTION="I")],
        ("ENE_FLEX_RAMP_REQT", "RTPD"): [
            record("UNCERTAINITY", 300, BAA_GRP_ID="PACE", RAMP_TYPE="UP"),
            record("MOVEMENT", 1, BAA_GRP_ID="PACE", RAMP_TYPE="UP"),
        ],
        ("PRC_LMP", "RTPD"): [record("LMP_PRC", 35, **area)],
    }
    members = {f"{key[0]}.xml": xml(*key, *records) for key, records in reports.items()}
    loaded = sound(tmp_path, {"all.zip": zipped(members)})
    assert loaded.rows("forecasts", "run", "load_mw", "wind_mw") == [
        ("FMM", 6000, 70),
        ("FMM_ADVISORY", 5990, None),
        ("RTD", 6010, None),
    ]
    assert loaded.rows("market_results", "market", "net_transfer_mw") == [("FMM", -40), ("RTD", 8)]
    assert loaded.rows("reported_uncertainty", "uncertainty_mw") == [(300,)]
    assert "PRC_LMP.xml" in loaded.findings(Notice.UNUSED_FILE)[0]


@pytest.mark.parametrize(
    ("row", "kind", "words"),
    [
        (f"{span(0, 15)},RTM,RTPD,PGE,x", Fault.VALUE, 'row 2, column MW: "x"'),
        (f"{span(0, 15)},RTM,RTPD,PGE,1e9", Fault.MAGNITUDE, 'row 2, column MW: "1e9"'),
        (f"{span(5, 15)},RTM,RTPD,PGE,1", Fault.GRID, '"PGE" at 2025-07-01T20:05:00Z'),
    ],
)
def test_a_bad_row_in_a_download_blocks(tmp_path, row, kind, words):
    assert words in load(tmp_path, download("SLD_FCST", LOAD, row)).findings(kind)[0]


def test_an_error_reply_is_told_from_data():
    assert read_error(NO_DATA) == (1000, "No data")
    assert read_error(xml("SLD_FCST", "RTM").encode()) is None
    assert read_error(LOAD.encode()) is None
