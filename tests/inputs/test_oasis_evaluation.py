"""OASIS's traces of the evaluation: posted limits, the flexibility inputs and the test's load."""

from datetime import date, timedelta

import pytest

from support.builds import SHARED, needs_shared
from support.inputs import Loaded, load, sound, zipped
from support.oasis import NO_DATA, at, download, minutes_and, xml
from weim_rse.inputs.findings import Fault, Notice
from weim_rse.inputs.load import load_inputs
from weim_rse.sql import connect

FLEXIBILITY = "ENE_EIM_FLEX_RAMP_INPUT"
FIGURES = {
    "FLEX_RAMP_REQ_MW": 265,
    "DIVERSITY_BENEFIT_UC": 180,
    "NET_IMPORT_CAPABILITY": 150,
    "NET_EXPORT_CAPABILITY": 700,
    "CREDIT": 50,
}
RAMP = {
    "BAA_ID": "NEVP",
    "SNAPSHOT_INDICATOR": "T40MIN",
    "TEST_INDICATOR": "45MIN",
    "RAMP_TYPE": "UP",
    "INTERVAL_START_GMT": at(0),
}


def limits(*areas, market="RTPD", kind="IMPORT", minute=0, mw=-400):
    row = {"LIMIT_TYPE": kind, "INTERVAL_START_GMT": at(minute), "DATA_ITEM": "EIM_XFER_MW"}
    rows = [row | {"BAA_GRP_ID": area, "VALUE": mw} for area in areas]
    return xml("ENE_EIM_TRANSFER_LIMITS", market, *rows)


def named(content, days="20250701_20250702", filters="RTPD_ALL", stamp="20250720_08_00_00"):
    name = f"{days}_ENE_EIM_TRANSFER_LIMITS_{filters}_{stamp}_v2.zip"
    return {name: zipped({"reply.xml": content})}


def vouched(loaded):
    return loaded.sql("""
        select distinct market, day(start_date), day(end_date), if(is_all_areas, null, areas)
        from raw.oasis_limit_downloads order by all""")


def test_limits_are_net_imports_under_old_names_too_and_a_blank_one_is_kept(tmp_path):
    files = {
        "a.xml": limits("NEVP", kind="LOW"),
        "b.xml": limits("NEVP", kind="HIGH", market="RTD", minute=5, mw=60),
        "c.xml": limits("NEVP", minute=15, mw=""),
    }
    found = minutes_and(
        sound(tmp_path, files), "transfer_limits", "market", "direction", "limit_mw"
    )
    assert found == [(0, "FMM", "up", 400), (5, "RTD", "down", -60), (15, "FMM", "up", None)]


@pytest.mark.parametrize("mw", [9999, "9999.0", 99999, 999999])
def test_a_row_of_nines_is_no_limit(tmp_path, mw):
    files = {"a.xml": limits("NEVP", mw=f"-{mw}"), "b.xml": limits("NEVP", kind="EXPORT", mw=mw)}
    loaded = sound(tmp_path, files | {"c.xml": limits("PACE")})
    assert loaded.rows("transfer_limits", "baa", "limit_mw") == [("PACE", 400)]


@pytest.mark.parametrize("change", [{"kind": "BOTH"}, {"market": "RTM"}])
def test_a_limit_that_cannot_be_placed_stops_the_build(tmp_path, change):
    (fault,) = load(tmp_path, named(limits("NEVP", **change))).faults
    assert f'"{next(iter(change.values()))}"' in fault


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        (named(limits("NEVP"), "20250701_20250711"), [("FMM", 1, 10, None)]),
        (named(limits("NEVP"), "20250701_20250701"), [("FMM", 1, 1, None)]),
        # The day of the download was not over.
        (named(limits("NEVP"), "20250701_20250731"), [("FMM", 1, 19, None)]),
        (named(limits("NEVP"), stamp="20250701_23_59_00"), []),
        (named(limits("NEVP", "PACE"), filters="ALL"), [("FMM", 1, 1, None), ("RTD", 1, 1, None)]),
        (
            named(limits("NEVP"), filters="RTPD") | named(NO_DATA, "20250702_20250703", "RTPD"),
            [("FMM", 1, 1, ["NEVP"]), ("FMM", 2, 2, ["NEVP"])],
        ),
        (named(limits("NEVP"), "20250101_20250102"), []),
        ({"renamed.xml": limits("NEVP", "PACE")}, []),
    ],
)
def test_a_download_vouches_for_the_whole_days_and_areas_of_its_request(tmp_path, files, expected):
    assert vouched(sound(tmp_path, files)) == expected


def test_no_data_is_an_answer_only_for_one_day_that_was_over_and_still_kept(tmp_path):
    silent = named(NO_DATA, "20250702_20250704") | named(NO_DATA, "20250720_20250721")
    silent |= named(NO_DATA, "20210705_20210706")
    silent |= named(NO_DATA.replace(b"1000", b"1003"), "20250706_20250707")
    loaded = sound(tmp_path, silent | named(NO_DATA))
    assert vouched(loaded) == [("FMM", 1, 1, None)]
    assert {line.partition("/")[0] for line in loaded.findings(Notice.OASIS_REPLY)} == set(silent)
    assert dict(loaded.sql("from raw.input_contents"))["transfer_limit_periods"] == 1
    assert loaded.sql("select first_start::date from raw.input_span") == [(date(2025, 7, 1),)]


@pytest.mark.parametrize(
    ("empty_days", "limited_day", "silent_days"),
    [
        (range(13), 20, 0),
        (range(14), 20, 14),
        # A day that was not downloaded ends no run. One with a limit does.
        (range(0, 30, 2), 40, 15),
        (range(25), 12, 0),
        (range(25), 3, 21),
    ],
)
def test_a_long_run_of_no_data_is_not_believed(tmp_path, empty_days, limited_day, silent_days):
    def one_day(content, offset, filters):
        day = date(2025, 7, 1) + timedelta(offset)
        days = f"{day:%Y%m%d}_{day + timedelta(1):%Y%m%d}"
        return named(content, days, filters, "20250901_08_00_00")

    files = one_day(limits("NEVP", minute=limited_day * 24 * 60), limited_day, "RTPD_ALL")
    for offset in empty_days:
        files |= one_day(NO_DATA, offset, "RTD_ALL")
    loaded = sound(tmp_path, files)
    silent = "select count(*) from raw.oasis_limit_downloads where is_silent"
    assert loaded.sql(silent) == [(silent_days,)]
    warnings = loaded.findings(Notice.OASIS_SILENCE, Notice.OASIS_REPLY)
    expected = [f"no data on {silent_days} days in a row"] * bool(silent_days)
    assert [line.partition(": ")[2].partition(",")[0] for line in warnings] == expected


def as_items(ramp):
    return [ramp | {"DATA_ITEM": item, "VALUE": mw} for item, mw in FIGURES.items()]


@pytest.mark.parametrize(
    "records",
    [
        as_items(RAMP),
        [RAMP | FIGURES],
        [RAMP | FIGURES | {"TEST_INDICATOR": 3, "INTERVAL_END_GMT": at(60)}],
        as_items(RAMP | {"INTERVAL_START_GMT": at(30), "INTERVAL_END_GMT": at(45)}),
        [*as_items(RAMP), RAMP | {"DATA_ITEM": "OTHER_MW", "VALUE": 9}],
    ],
)
def test_the_flexibility_inputs_are_read_in_both_shapes_as_xml_or_csv(tmp_path, records):
    rows = [",".join(map(str, row)) for row in (records[0], *(r.values() for r in records))]
    for name, content in (("a.xml", xml(FLEXIBILITY, "RTM", *records)), ("a.csv", "\n".join(rows))):
        assert sound(tmp_path / name, {name: content}).rows("reported_requirements") == [
            ("2025-07-01 20:30", "NEVP", "T-40", "up", 265, 180, 150, 700, 50)
        ]


def without(record, name):
    return {key: value for key, value in record.items() if key != name}


def test_any_other_layout_of_the_flexibility_inputs_stops_the_build(tmp_path):
    whole = RAMP | FIGURES
    cases = {
        "no FLEX_RAMP_REQ_MW, as": RAMP | {"DATA_ITEM": "REQUIREMENT", "VALUE": 265},
        "no FLEX_RAMP_REQ_MW": RAMP | {"REQUIREMENT": 265},
        "the columns BAA_ID": without(whole, "SNAPSHOT_INDICATOR"),
        "neither a TEST_INDICATOR": without(whole, "TEST_INDICATOR"),
        'TEST_INDICATOR "PASS"': whole | {"TEST_INDICATOR": "PASS"},
        "times that are neither": whole | {"INTERVAL_START_GMT": at(15)},
        'SNAPSHOT_INDICATOR "T30MIN"': whole | {"SNAPSHOT_INDICATOR": "T30MIN"},
        'RAMP_TYPE "BOTH"': whole | {"RAMP_TYPE": "BOTH"},
        "a negative DIVERSITY_BENEFIT_UC": whole | {"DIVERSITY_BENEFIT_UC": -180},
    }
    files = {f"{n}.xml": xml(FLEXIBILITY, "RTM", row) for n, row in enumerate(cases.values())}
    loaded = load(tmp_path, files | {f"{FLEXIBILITY}.csv": "BAA_ID,MW\nNEVP,1"})
    faults = loaded.findings(Fault.FILE)
    for fault, words in zip(faults, [*cases, "the columns BAA_ID, MW"], strict=True):
        assert "a layout that is not known" in fault and words in fault
    assert loaded.rows("reported_requirements") == []


def test_an_hourly_test_forecast_stands_in_where_there_is_none_of_15_minutes(tmp_path):
    def row(granularity, start, published, mw):
        times = {"INTERVAL_START_GMT": at(start), "FCST_PUBLICATION_GMT": at(published)}
        return {
            "BAA_ID": "PSEI",
            "GRANULARITY": granularity,
            "DATA_ITEM": "FCST_MW",
            "VALUE": mw,
        } | times

    rows = [row("HOURLY", 0, -60, 2900), row("15MIN", 15, -80, 2800), row("15MIN", 15, -50, 1)]
    loaded = sound(tmp_path, {"a.xml": xml("SLD_SF_EVAL_DMD_FCST", "RTM", *rows)})
    assert minutes_and(loaded, "forecasts", "run", "load_mw") == [
        (0, "T-55", 2900),
        (15, "T-55", 2800),
        (15, "T-75", 2800),
        (30, "T-55", 2900),
        (45, "T-55", 2900),
    ]
    hourly = "select minute(interval_start) from raw.oasis_forecasts where is_load_hourly"
    assert sorted(loaded.sql(hourly)) == [(0,), (30,), (45,)]
    own = {"forecasts.csv": f"interval_start,baa,run,load_mw\n{at(0)},PSEI,T-55,2850"}
    assert minutes_and(sound(tmp_path, own), "forecasts", "load_mw")[0] == (0, 2850)


def test_a_run_has_the_last_load_forecast_before_it_unless_the_download_came_earlier(tmp_path):
    """The hour from 20:00 UTC has its runs at 18:45 and 19:05, which is 12:05 Pacific."""
    report = "SLD_SF_EVAL_DMD_FCST"
    header = "INTERVAL_START_GMT,BAA_ID,GRANULARITY,FCST_PUBLICATION_GMT,FCST_MW"
    issues = {-120: 1, -80: 2, -60: 3, -45: 5}
    rows = [f"{at(30)},PACE,15MIN,{at(minute)},{mw}" for minute, mw in issues.items()]
    files = download(report, header, *rows)
    files |= download(report, header, f"{at(30)},NEVP,15MIN,{at(-80)},7", stamp="20250701_11_50_00")
    assert sound(tmp_path, files).rows("forecasts", "baa", "run", "load_mw") == [
        ("NEVP", "T-75", 7),
        ("PACE", "T-55", 3),
        ("PACE", "T-75", 2),
    ]


@needs_shared
def test_the_real_fragments(tmp_path):
    loaded = Loaded(connect())
    load_inputs(loaded.connection, SHARED / "oasis_fragments", tmp_path)
    assert loaded.faults == []
    assert len(loaded.rows("transfer_limits")) == 164
    nevp = "from raw.transfer_limits where baa = 'NEVP' and direction = 'up'"
    assert loaded.sql(f"""
        select count_if(market = 'FMM'), count_if(market = 'RTD'),
            count(distinct epoch_ms(interval_start) // 900000),
            round(max(limit_mw) filter (market = 'FMM' and interval_start = '2019-09-04 03:00Z'), 2)
        {nevp}""") == [(30, 119, 55, 394.58)]
    assert ("2017-04-28 17:45", "PSEI", "T-55", 2913.997, None, None) in loaded.rows("forecasts")
    assert loaded.sql("select count(*) from raw.oasis_readings where tie is not null") == [(142,)]
    # They are scattered rows, under the name of another day.
    assert vouched(loaded) == []
