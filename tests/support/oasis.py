"""Made-up OASIS downloads, in the layouts of the reports."""

from datetime import datetime, timedelta

from support.inputs import zipped

LOAD = "INTERVALSTARTTIME_GMT,INTERVALENDTIME_GMT,MARKET_RUN_ID,EXECUTION_TYPE,TAC_AREA_NAME,MW"
RENEWABLES = "INTERVALSTARTTIME_GMT,INTERVALENDTIME_GMT,MARKET_RUN_ID,TRADING_HUB,RENEWABLE_TYPE,MW"
TRANSFERS = "INTERVAL_START_GMT,BAA_GRP_ID,MKT_TYPE,EIM_XFER_MW"
TIES = "INTERVAL_START_GMT,MARKET_TYPE,BAA_GRP_ID,TIE_NAME,DIRECTION,FROM_BAA,TO_BAA,VALUE"
NO_DATA = b"""<?xml version="1.0"?><m:OASISReport xmlns:m="urn:v1"><m:ERROR>
<m:ERR_CODE>1000</m:ERR_CODE><m:ERR_DESC>No data</m:ERR_DESC></m:ERROR></m:OASISReport>"""


def at(minutes):
    return f"{datetime.fromisoformat('2025-07-01T20:00') + timedelta(minutes=minutes):%FT%T}-00:00"


def span(start, length):
    return f"{at(start)},{at(start + length)}"


def download(report, header, *rows, stamp="20250702_08_00_00"):
    name = f"20250701_20250702_{report}_N_{stamp}_v1"
    return {f"{name}.zip": zipped({f"{name}.csv": "\n".join([header, *rows, ""])})}


def xml(report, market, *records):
    data = "".join(
        "<REPORT_DATA>" + "".join(f"<{k}>{v}</{k}>" for k, v in record.items()) + "</REPORT_DATA>"
        for record in records
    )
    return f"""<?xml version="1.0"?><OASISReport xmlns="urn:v4"><RTO><name>CAISO</name><REPORT_ITEM>
        <REPORT_HEADER><REPORT>{report}</REPORT><MKT_TYPE>{market}</MKT_TYPE></REPORT_HEADER>
        {data}</REPORT_ITEM></RTO></OASISReport>"""


def minutes_and(loaded, table, *columns):
    return [(int(t[-2:]), *rest) for t, *rest in loaded.rows(table, "interval_start", *columns)]
