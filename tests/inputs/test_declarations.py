"""Only a declaration decides a zone or a unit. A mention can warn, and data is not searched."""

import random

import pytest

from support.inputs import lines, read, read_rows, workbook
from weim_rse.inputs.findings import Notice

HEADER = "interval_start,baa,run,Generation,Import,Export"
ROW = "2025-07-14 14:00,PACW,T-40,2000,300,100"
NAME = "base_schedules.csv"


def found(*, title=(), foot=(), name=NAME, header=HEADER, row=ROW):
    return read(lines(*title, header, row, *foot), name)


def hour_and_mw(sheet):
    assert sheet.faults == []
    ((start, _, _, generation, *_),) = sheet.rows
    return int(start[11:13]), generation


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ("All times are Coordinated Universal Time", (14, 2000)),
        ("Times: Greenwich Mean Time", (14, 2000)),
        ("Timestamps are shown in UTC.", (14, 2000)),
        ("Base schedules for 2025-07-14 (UTC)", (14, 2000)),
        ("Base schedules - UTC", (14, 2000)),
        ("Exported 2025-07-15 09:00; all times UTC", (14, 2000)),
        ("Time zone: -06:00", (20, 2000)),
        ("Denver time", (20, 2000)),
        ("Base schedules (Denver time)", (20, 2000)),
        ("Base schedules, July, Mountain Time (MDT)", (20, 2000)),
        ("Note: all dates and times are Phoenix time", (21, 2000)),
        ("Base schedules (Denver time) for July", (20, 2000)),
        ("Base schedules - UTC - July 2025", (14, 2000)),
        ("All times are in the Mountain time zone", (20, 2000)),
        ("Times are local (Mountain)", (20, 2000)),
        ("Values in kW", (21, 2)),
        ("Base schedules (kW)", (21, 2)),
        ("All times Mountain; units: MWh", (20, 8000)),
    ],
)
def test_a_title_or_footnote_that_is_wholly_a_statement_decides(note, expected):
    assert hour_and_mw(found(title=[note])) == expected
    assert hour_and_mw(found(foot=[f"# {note}"])) == expected


@pytest.mark.parametrize(
    ("note", "line"),
    [
        ("Last refreshed (UTC): 2025-07-15 16:00", "`time_zone: UTC`"),
        ("Last refreshed (UTC)", "`time_zone: UTC`"),
        ("Time (UTC): 2025-07-15 16:00", "`time_zone: UTC`"),
        ("Source: the weather service (UTC)", "`time_zone: UTC`"),
        ("Temperatures (UTC) are on the next tab", "`time_zone: UTC`"),
        ("UTC - Coordinated Universal Time", "`time_zone: UTC`"),
        ("kW - kilowatt", "`scale: {generation_mw: 0.001}`"),
        ("Report generated (Denver time)", "`time_zone: America/Denver`"),
        ("Times were converted from UTC to Pacific", "`time_zone: UTC`"),
        ("Server time zone: UTC", "`time_zone: UTC`"),
        ("Base schedules (MT)", "`time_zone: America/Denver`"),
        ("Totals in GWh are on the summary tab", "`scale: {generation_mw: 4000}`"),
        ("Rooftop solar is metered in kW", "`scale: {generation_mw: 0.001}`"),
    ],
)
def test_a_mention_decides_nothing_and_names_the_mapping_line(note, line):
    sheet = found(title=[note])
    assert hour_and_mw(sheet) == (21, 2000)
    assert line in sheet.notices(Notice.MENTION)[0]


@pytest.mark.parametrize(
    "note", ["ROCKY MOUNTAIN POWER", "Butte, MT", "Phoenix, Arizona", "Peak of 2.6 GW at 90 $/MWh"]
)
def test_a_place_or_an_amount_is_not_even_a_mention(note):
    sheet = found(title=[note])
    assert (hour_and_mw(sheet), sheet.findings) == ((21, 2000), [])


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("base_schedules_utc_2025.csv", (14, 2000)),
        ("base_schedules_20250701_20250731_UTC.csv", (14, 2000)),
        ("base_schedules_2025_kw.csv", (21, 2)),
        ("base_schedules_converted_from_utc.csv", (21, 2000)),
        ("base_schedules_Copper_Mountain.csv", (21, 2000)),
        ("base_schedules_GW_Wind.csv", (21, 2000)),
        ("base_schedules_over_500_kW.csv", (21, 2000)),
    ],
)
def test_a_files_name(name, expected):
    assert hour_and_mw(found(name=name)) == expected


def test_a_worksheet_of_notes_about_other_data():
    rows = [HEADER.split(","), ROW.split(",")]
    notes = [["The weather figures came in UTC."], ["Temperature", "UTC"], ["Rooftop", "kW"]]
    book = workbook({"base_schedules": rows, "Notes": notes})
    assert hour_and_mw(read(book, "inputs.xlsx")) == (21, 2000)


@pytest.mark.parametrize(
    ("header", "hour"),
    [
        ("GMTIntervalEnd", 21),
        ("UTCTime", 21),
        ("GMTINTERVALEND", 21),
        ("Interval UTC End", 21),
        ("End (Denver time)", 3),
        ("End (converted from UTC)", 4),
        ("MT Hour Ending", 3),
        ("Copper Mountain meter end", 4),
        ("Mountain View end", 4),
        ("Est End", 4),
    ],
)
def test_a_zone_at_the_edge_of_a_header(header, hour):
    content = lines(f"{header},baa,run,load", "07/14/2025 21:15:00,PACE,FMM,250")
    rows = read_rows(content, "forecasts.csv", f"columns: {{interval_end: {header}}}")
    assert rows[0][0][11:] == f"{hour:02}:00"


@pytest.mark.parametrize(
    ("header", "mw"),
    [
        ("GW Wind Schedule (MW)", 120),
        ("GW Wind Schedule MW", 120),
        ("Lake GW 2 Schedule", 120),
        ("Watts Bar Schedule (MW)", 120),
        ("Schedule (MWh/h)", 120),
        ("Schedule (MWh per interval)", 480),
        ("Schedule (MWh/15 min)", 480),
        ("kW Scheduled", 0.12),
        ("schedule_kw_avg", 0.12),
        ("Schedule (kW) final", 0.12),
    ],
)
def test_a_unit_at_the_edge_of_a_header(header, mw):
    content = lines(f"start,baa,resource_id,{header}", "2025-07-14 14:00,NWMT,GEN_1,120")
    rule = f"columns: {{schedule_mw: {header}}}"
    assert read_rows(content, "fmm_schedules.csv", rule)[0][-1] == mw


@pytest.mark.parametrize(
    ("header", "cells", "mw"),
    [
        ("Schedule,Metered,UOM", "100,24.8,MWh", 100),
        ("Metered,Schedule (MW),UOM", "24.8,100,MWh", 100),
        ("Schedule,Metered unit", "100,MWh", 100),
        ("Schedule,Checked by", "100,KW", 100),
        ("Meter,Schedule,Quality,UOM", "7,100,Good,MWh", 400),
        ("UOM,Schedule,Meter", "kW,100,7", 0.1),
    ],
)
def test_a_column_of_units_serves_only_where_that_is_plain(header, cells, mw):
    content = lines(f"start,baa,resource_id,{header}", f"2025-07-14 14:00,NWMT,GEN_1,{cells}")
    assert read_rows(content, "fmm_schedules.csv")[0][-1] == mw


ZONES = ["UTC", "GMT", "MST", "MDT", "MT", "EST", "Mountain", "Arizona", "Denver time", "UTC-7"]
UNITS = ["kW", "KW", "GW", "MWh", "GWh", "kWh", "MW/h", "MVAr", "megawatt-hours"]
SENTENCES = [
    "Last refreshed ({zone}): 2025-07-15 16:00",
    "Last refreshed ({zone})",
    "Exported 09:00 {zone} by {unit}",
    "The weather figures came in {zone}.",
    "Times were converted from {zone} to Pacific",
    "Totals in {unit} are on the summary tab",
    "Prices are in $/{unit} and were checked by {zone}",
    "See the {zone} file for values in {unit}",
    "Server time zone: {zone}",
    "Rocky {zone} Power, {unit} Wind project",
    "Ask {unit} about standard time and local time zones",
]
NAMES = ["from_{zone}", "{unit}_Wind", "Copper_Mountain", "20250715_0800_{zone}", "by_{zone}"]
HEADERS = ["Checked by", "Comment", "Metered ({unit})", "Created ({zone})", "Timestamp (UTC)"]
HEADERS += ["Plant time zone", "Price unit", "{unit} Wind", "Region", "Last refreshed {zone}"]


@pytest.mark.parametrize("seed", range(60))
def test_harmless_words_never_change_the_rows_or_refuse_the_file(seed):
    chance = random.Random(seed)

    def some(forms, most):
        chosen = chance.sample(forms, chance.randint(0, most))
        return [f.format(zone=chance.choice(ZONES), unit=chance.choice(UNITS)) for f in chosen]

    own, times = chance.choice(
        [
            (["interval_start"], [["2025-07-14 14:00"], ["2025-01-14 14:15"]]),
            (["Interval End"], [["7/14/2025 2:15 PM"], ["1/14/2025 2:30 PM"]]),
            (["Start"], [["2025-07-14T21:00Z"], ["2025-01-14T22:15Z"]]),
            (["Date", "HE", "Interval"], [["7/14/2025", "15", "1"], ["1/14/2025", "15", "2"]]),
        ]
    )
    unit = chance.choice(["GW Wind", "Copper Mountain", "MT", "KW", "UTC 1"])
    number = chance.choice(["Schedule", "schedule_mw", "Schedule (MW)"])
    table = [[*own, "baa", "resource_id", number], *([*t, "PACE", unit, "120"] for t in times)]
    for header in some(HEADERS, 4):
        place = chance.randint(0, len(table[0]))
        cells = [*ZONES, *UNITS, "24.8", "2025-07-15 16:00", "Times are MT", "All values in kW"]
        for row, cell in zip(table, [header, *chance.choices(cells, k=2)], strict=True):
            row.insert(place, cell)
    titles, feet = some(SENTENCES, 3), some(SENTENCES, 2)
    name = "_".join(["fmm_schedules", *some(NAMES, 1)]).replace("/", "")
    if chance.random() < 0.3:
        rows = [*([title] for title in titles), *table, [], *([foot] for foot in feet)]
        content = workbook({"Data": rows, "Notes": [[note] for note in some(SENTENCES, 3)]})
        name += ".xlsx"
    else:
        comments = [f"# {comment}" for comment in some(SENTENCES, 1)]
        content = lines(*titles, *map(",".join, table), *comments, "", *feet)
        name += ".csv"
    assert read_rows(content, name) == [
        ("2025-01-14 22:15", "PACE", unit, 120),
        ("2025-07-14 21:00", "PACE", unit, 120),
    ]
