"""Which report a file is: a column, an item or a name that contradicts a guess ends it."""

import pytest

from support.inputs import load, sound
from support.oasis import LOAD, TIES, TRANSFERS, at, download, minutes_and, span, xml
from weim_rse.inputs.findings import Fault, Notice
from weim_rse.inputs.reference import template

LIMITS = "INTERVAL_START_GMT,BAA_GRP_ID,MKT_TYPE,LIMIT_TYPE,EIM_XFER_MW"
PLAIN = "INTERVAL_START_GMT,BAA_GRP_ID,MKT_TYPE,VALUE"
ROW = f"{at(0)},PACE,RTPD"
STAMP = "N_20250702_08_00_00_v1.csv"


@pytest.mark.parametrize("is_renamed", [False, True])
def test_limits_are_not_transfers(tmp_path, is_renamed):
    rows = [f"{ROW},IMPORT,-2400", f"{ROW},EXPORT,1800"]
    limits = download("ENE_EIM_TRANSFER_LIMITS", LIMITS, *rows, stamp="20250702_09_00_00")
    limits = {"july.csv": "\n".join([LIMITS, *rows])} if is_renamed else limits
    loaded = sound(tmp_path, limits | download("ENE_EIM_TRANSFER", TRANSFERS, f"{ROW},250"))
    assert loaded.rows("market_results", "net_transfer_mw") == [(-250,)]
    assert loaded.rows("transfer_limits", "direction", "limit_mw") == [
        ("down", -1800),
        ("up", 2400),
    ]


def test_a_file_that_contradicts_its_likeliest_report_is_named_as_unused(tmp_path):
    record = {"BAA_GRP_ID": "PACE", "INTERVAL_START_GMT": at(0), "VALUE": 5}
    others = {
        "by_column.csv": f"{PLAIN},SNAPSHOT_INDICATOR\n{ROW},250,T40MIN",
        "1.csv": f"{PLAIN},BASE_TYPE\n{ROW},250,NSI",
        "2.csv": f"{PLAIN},DATA_ITEM\n{ROW},250,EIM_BASE_NSI",
        "3.csv": f"{TRANSFERS},IMPORT_LIMIT\n{ROW},250,900",
        "4.csv": f"{TRANSFERS},DATA_ITEM\n{ROW},250,EIM_XFER_LIMIT_MW",
        "5.csv": f"{TRANSFERS},TIE_NAME\n{ROW},250,A",
        "base_nsi.csv": f"{PLAIN}\n{ROW},250",
        "wind_forecast.csv": f"{PLAIN}\n{ROW},250",
        "july limits.csv": f"{TRANSFERS}\n{ROW},250",
        "JulyLimitsCopy.csv": f"{TRANSFERS}\n{ROW},250",
        "limits/flows.csv": f"{TIES}\n{at(0)},RTPD,PACE,A,I,PACE,NEVP,900",
        f"20250701_20250702_ENE_EIM_TRANSFER_LIMITS_{STAMP}": f"{TRANSFERS}\n{ROW},250",
        f"20250701_20250702_ENE_EIM_TRANSFER_{STAMP}": f"{LIMITS}\n{ROW},IMPORT,250",
        f"20250701_20250702_SLD_FCST_PEAK_{STAMP}": f"{LOAD}\n{span(0, 15)},RTM,RTPD,PACE,1",
        "a.xml": xml("ENE_EIM_TRANSFER", "RTPD", record | {"LIMIT_TYPE": "IMPORT"}),
    }
    loaded = sound(tmp_path, others | {"load forecast.csv": f"{PLAIN}\n{ROW},6000"})
    assert loaded.sql("select report, mw from raw.oasis_readings") == [("SLD_ADV_FCST", 6000)]
    assert {line.partition(": ")[0] for line in loaded.findings(Notice.UNUSED_FILE)} == set(others)


@pytest.mark.parametrize("name", ["comma_delimited.csv", "UNLIMITED.csv", "limited_access/a.csv"])
def test_a_word_that_only_holds_limit_is_harmless(tmp_path, name):
    loaded = sound(tmp_path, {name: f"{TRANSFERS},Delimiter\n{ROW},250,comma"})
    assert loaded.rows("market_results", "net_transfer_mw") == [(-250,)]


def test_in_xml_a_rows_item_is_more_exact_than_its_header(tmp_path):
    def record(item, value):
        return {
            "DATA_ITEM": item,
            "RESOURCE_NAME": "PACE",
            "INTERVAL_START_GMT": at(0),
            "VALUE": value,
        }

    items = ["SYS_FCST_5MIN_MW", "SYS_FCST_15MIN_MW", "SYS_FCST_DA_MW", "SYS_FCST_ACT_MW"]
    advisory, limit = record("SYS_ADV_FCST_MW", 8), record("EIM_XFER_LIMIT_MW", 900)
    files = {
        "a.xml": xml("SLD_FCST", "RTD", *(record(item, mw) for mw, item in enumerate(items, 1))),
        "b.xml": xml("SLD_FCST", "RTPD", advisory),
        "c.xml": xml("ENE_EIM_TRANSFER", "RTPD", record("EIM_XFER_MW", 40), limit),
        "d.xml": xml("ENE_FLEX_RAMP_REQT", "RTPD", record("MOVEMENT", 5) | {"RAMP_TYPE": "UP"}),
    }
    loaded = sound(tmp_path, files)
    assert loaded.rows("forecasts", "run", "load_mw") == [
        ("FMM", 2),
        ("FMM_ADVISORY", 8),
        ("RTD", 1),
    ]
    assert loaded.rows("market_results", "net_transfer_mw") == [(-40,)]
    assert loaded.rows("reported_uncertainty") == []
    assert len(loaded.findings(Notice.OASIS_ROWS)) == 3


def ties_from_two_sources(net_export_mw):
    flows = [
        f"{at(0)},RTPD,PACE,{flow},PACE,PACW,{mw}" for flow, mw in (("T1,I", 400), ("T1,E", 100))
    ]
    return {
        "gridstatus.mapping.yml": template("gridstatus").text,
        "ties.csv": "\n".join([TIES, *flows]),
        "tie_flows_real_time_15_min.csv": "Interval Start,Interval End,Tie Name,From BAA,To BAA,"
        f"Market,MW\n{span(0, 15)},t1,PACE,PACW,RTPD,{net_export_mw}",
    }


def test_a_tie_from_two_sources_is_one_tie_and_they_must_agree(tmp_path):
    loaded = sound(tmp_path, ties_from_two_sources(-300))
    assert loaded.rows("market_results", "net_transfer_mw") == [(300,)]
    (fault,) = load(tmp_path, ties_from_two_sources(-310)).findings(Fault.CONFLICT)
    assert (
        "key 2025-07-01T20:00Z PACE FMM: tie T1 imports 300.0 in ties.csv, but 310.0 in tie_"
        in fault
    )


def test_of_two_sources_of_a_tie_the_later_wins(tmp_path):
    plain = TIES.replace("FROM_BAA,TO_BAA,", "")
    report, row = "ENE_EIM_TRANSFER_TIE", f"{at(0)},RTPD,PACE,A,I"
    files = download(report, TIES, f"{row},PACE,NEVP,1")
    files |= download(report, plain, f"{row},2", stamp="20250703_08_00_00")
    assert sound(tmp_path, files).rows("market_results", "net_transfer_mw") == [(2,)]


def test_a_tie_is_one_however_its_ends_and_direction_are_written(tmp_path):
    files = {
        "a.csv": f"{TIES}\n{at(0)},RTPD,PACW,MALIN,I,PACW,ISO,300",
        "b.csv": f"{TIES}\n{at(0)},RTPD,PACW,Malin,Import,CISO,PACW,300",
        "c.csv": f"{TIES.replace('FROM_BAA,TO_BAA,', '')}\n{at(0)},RTPD,PACW,MALIN,I,300",
    }
    assert sound(tmp_path, files).rows("market_results", "net_transfer_mw") == [(300,)]


def test_a_few_of_the_days_ties_are_no_transfer(tmp_path):
    ties = [(0, "RTD", "A"), (5, "RTD", "A"), (5, "RTD", "B"), (15, "RTPD", "B")]
    rows = [f"{at(minute)},{market},PACE,{tie},I,PACE,NEVP,10" for minute, market, tie in ties]
    loaded = sound(tmp_path, download("ENE_EIM_TRANSFER_TIE", TIES, *rows))
    assert minutes_and(loaded, "market_results", "net_transfer_mw") == [
        (0, None),
        (5, 20),
        (15, None),
    ]
