"""The downloader, against a loopback server. No test uses the default address."""

import io
import json
import threading
import zipfile
from collections import Counter
from datetime import UTC, date, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlsplit

import pytest

from support.builds import SHARED, needs_shared, weim
from weim_rse.errors import WeimError
from weim_rse.fetch import client as client_module
from weim_rse.fetch.client import Client
from weim_rse.fetch.download import fetch
from weim_rse.fetch.queries import QUERIES

NOW = datetime(2025, 11, 20, 15, tzinfo=UTC)
DAY = date(2025, 11, 2)
LOAD = QUERIES[:1]
LIMITS = [query for query in QUERIES if query.report == "ENE_EIM_TRANSFER_LIMITS"]


def zipped(name, text):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, text)
    return 200, content.getvalue()


def data(stamp="20251120_07_00_01"):
    return zipped(f"20251102_20251103_SLD_FCST_RTM_{stamp}_v1.csv", "MW\n1\n")


def error(code, name="INVALID_REQUEST.xml"):
    body = f"<m:ERR_CODE>{code}</m:ERR_CODE><m:ERR_DESC>Trouble</m:ERR_DESC>"
    return zipped(name, f'<m:OASISReport xmlns:m="urn:x"><m:ERROR>{body}</m:ERROR></m:OASISReport>')


TOO_FAST = (429, b"<html>Too many requests</html>")
CUT_SHORT = (200, data()[1][:40], len(data()[1]))


@pytest.fixture
def server(monkeypatch):
    """Gives `replies` in order, and the last one from then on. One may depend on the days asked."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            httpd.requests.append(dict(parse_qsl(urlsplit(self.path).query)))
            replies = httpd.replies
            reply = replies.pop(0) if len(replies) > 1 else replies[0]
            status, body, *length = reply(*asked(httpd)[-1]) if callable(reply) else reply
            self.send_response(status)
            if status == 302:
                self.send_header("Location", f"/moved?{urlsplit(self.path).query}")
            self.send_header("Content-Length", str(length[0] if length else len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *arguments):
            pass

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    httpd = HTTPServer(("127.0.0.1", 0), Handler)
    httpd.requests, httpd.replies = [], [data()]
    httpd.url = f"http://127.0.0.1:{httpd.server_port}/SingleZip"
    threading.Thread(target=httpd.serve_forever, args=(0.01,), daemon=True).start()
    yield httpd
    httpd.shutdown()
    httpd.server_close()


def asked(server):
    """The first and last trade date of each request."""
    days = [(one["startdatetime"][:8], one["enddatetime"][:8]) for one in server.requests]
    return [(date.fromisoformat(a), date.fromisoformat(b) - timedelta(1)) for a, b in days]


def run(server, folder, first=DAY, last=DAY, now=NOW, queries=LOAD, pause=0):
    return fetch(Client(server.url, pause, 4), folder, queries, first, last, 3, now)


def saved(folder):
    return sorted(p for p in folder.rglob("*") if p.is_file() and p.name not in BOOKKEEPING)


BOOKKEEPING = (".lock", ".fetched.json")


def test_asks_for_the_whole_25_hour_day(server, tmp_path):
    run(server, tmp_path)
    assert server.requests == [
        {
            "queryname": "SLD_FCST",
            "version": "1",
            "startdatetime": "20251102T07:00-0000",
            "enddatetime": "20251103T08:00-0000",
            "resultformat": "6",
            "market_run_id": "RTM",
            "execution_type": "RTD",
        }
    ]
    (file,) = saved(tmp_path)
    assert file.name == "20251102_20251103_SLD_FCST_RTD_20251120_07_00_01_v1.zip"


@pytest.mark.parametrize(
    "trouble",
    [
        TOO_FAST,
        (503, b""),
        *map(error, (1007, 1008, 1009, 1010, 1012, 1013, 1015)),
        error(1003, "normal_name_v1.csv"),
        CUT_SHORT,
        (200, b"<p>"),
    ],
)
def test_passing_trouble_is_retried(server, tmp_path, trouble):
    server.replies = [trouble, trouble, data()]
    outcome = run(server, tmp_path)
    assert (outcome.downloaded, outcome.failures, len(server.requests)) == (1, [], 3)


@pytest.mark.parametrize(
    ("trouble", "seconds"), [(TOO_FAST, [0, 5, 15, 35]), ((302, b""), [0, 5, 10, 15])]
)
def test_requests_and_redirects_are_spaced(server, tmp_path, monkeypatch, trouble, seconds):
    clock, seen = [0.0], []
    monkeypatch.setattr(client_module.time, "monotonic", lambda: clock[0])
    monkeypatch.setattr(client_module.time, "sleep", lambda s: clock.__setitem__(0, clock[0] + s))
    get = client_module.requests.get
    monkeypatch.setattr(
        client_module.requests, "get", lambda *a, **k: (seen.append(clock[0]), get(*a, **k))[1]
    )
    server.replies = [data(), trouble, trouble, data()]
    assert run(server, tmp_path, last=DAY + timedelta(1), pause=5).downloaded == 2
    assert seen == seconds
    assert server.requests[1:] == [server.requests[1]] * 3


@pytest.mark.parametrize(
    ("reply", "requests"), [(error(1001), 1), ((404, b""), 1), ((302, b""), 6), (CUT_SHORT, 4)]
)
def test_a_failure_leaves_no_file_and_is_tried_again_next_time(server, tmp_path, reply, requests):
    server.replies = [reply]
    assert len(run(server, tmp_path).failures) == 1
    assert (saved(tmp_path), len(server.requests)) == ([], requests)
    server.replies = [data()]
    assert run(server, tmp_path).downloaded == 1


def test_gives_up_on_a_service_that_is_down(server, tmp_path):
    server.replies = [(500, b"")]
    outcome = run(server, tmp_path, last=DAY + timedelta(9))
    assert (len(outcome.failures), outcome.not_tried) == (3, 7)


def test_a_report_that_is_refused_three_times_in_a_row_is_asked_for_no_more(server, tmp_path):
    server.replies = [(403, b"")]
    outcome = run(server, tmp_path, date(2025, 10, 1), date(2025, 10, 30), queries=QUERIES)
    counts = Counter(
        one["queryname"] for one in server.requests if one.get("market_run_id") != "DAM"
    )
    # Thirty days of limits are two requests.
    assert counts == {query.report: 2 if query.is_sparse else 3 for query in QUERIES}
    assert outcome.given_up["SLD_FCST"] == "HTTP 403"
    assert outcome.not_tried == 30 * len(QUERIES) - 4 * 30 - 8 * 3


def test_a_refused_market_or_day_does_not_stop_the_others(server, tmp_path):
    def reply(first, _last):
        is_refused = server.requests[-1]["market_run_id"] in ("HASP", "DAM") or first == DAY
        return error(1001) if is_refused else data()

    server.replies = [reply]
    queries = [query for query in QUERIES if query.report == "SLD_REN_FCST"]
    outcome = run(server, tmp_path, DAY - timedelta(5), DAY + timedelta(4), queries=queries[::2])
    assert (outcome.downloaded, outcome.not_tried) == (9, 7)
    assert list(outcome.given_up) == ["SLD_REN_FCST HASP"]
    outcome = run(
        server, tmp_path, DAY - timedelta(110), DAY - timedelta(11), queries=queries[1::2]
    )
    assert (outcome.downloaded, list(outcome.given_up)) == (100, ["SLD_REN_FCST DAM"])


def test_refusals_of_days_too_old_do_not_stop_the_later_days(server, tmp_path):
    server.replies = [error(1002)] * 5 + [data()]
    assert run(server, tmp_path, date(2022, 8, 15), date(2022, 8, 21)).downloaded == 2


def test_only_day_ahead_forecasts_are_asked_for_tomorrow(server, tmp_path):
    tomorrow = NOW.date() + timedelta(1)
    run(server, tmp_path, tomorrow, tomorrow + timedelta(5), queries=QUERIES)
    assert [(one["queryname"], one["market_run_id"]) for one in server.requests] == [
        ("SLD_FCST", "DAM"),
        ("SLD_REN_FCST", "DAM"),
    ]
    assert asked(server) == [(tomorrow, tomorrow)] * 2
    server.requests.clear()
    run(server, tmp_path, DAY, tomorrow, queries=QUERIES[-1:])
    assert asked(server) == [(DAY, NOW.date()), (tomorrow, tomorrow)]


def test_resumes_and_replaces_a_removed_file(server, tmp_path):
    run(server, tmp_path, last=DAY + timedelta(1))
    saved(tmp_path)[0].unlink()
    outcome = run(server, tmp_path, last=DAY + timedelta(2))
    assert (outcome.downloaded, outcome.already_held, len(saved(tmp_path))) == (2, 1, 3)


def test_looks_back_until_a_day_has_settled(server, tmp_path):
    def nightly(age):
        server.requests.clear()
        server.replies = [data(f"202511{2 + age:02}_07_00_01")]
        yesterday = DAY + timedelta(age - 1)
        run(server, tmp_path, yesterday, yesterday, datetime(2025, 11, 2 + age, 15, tzinfo=UTC))
        return [request["startdatetime"][6:8] for request in server.requests]

    assert [nightly(age) for age in range(1, 6)] == [
        ["02"],
        ["02", "03"],
        ["02", "03", "04"],
        ["02", "03", "04", "05"],
        ["03", "04", "05", "06"],
    ]
    assert sum(file.name.startswith("20251102") for file in saved(tmp_path)) == 4


@pytest.mark.parametrize(
    ("first", "last", "message"),
    [
        (date(2022, 5, 19), DAY, "39 months.*--from 2022-08-20.*2022-05-20"),
        (date(2025, 11, 21), date(2025, 11, 22), "future"),
        (DAY, DAY - timedelta(1), "is after"),
    ],
)
def test_impossible_dates_are_refused_before_any_request(server, tmp_path, first, last, message):
    with pytest.raises(WeimError, match=message):
        run(server, tmp_path, first, last)
    assert server.requests == []


def test_a_day_with_no_data_is_asked_for_again_until_it_fills_or_two_weeks_pass(server, tmp_path):
    def is_asked(day, later):
        server.requests.clear()
        run(server, tmp_path, day, day, NOW + timedelta(later))
        return (day, day) in asked(server)

    server.replies = [error(1000)]
    assert [is_asked(DAY, later) for later in (0, 0, 13, 14, 15)] == [True] * 4 + [False]
    assert saved(tmp_path) == []
    other = DAY - timedelta(100)
    server.replies = [error(1000), data()]
    assert [is_asked(other, later) for later in (0, 1, 2)] == [True, True, False]
    assert len(saved(tmp_path)) == 1


def test_a_nightly_run_goes_back_for_an_empty_day_before_its_dates(server, tmp_path):
    server.replies = [error(1000), data()]
    run(server, tmp_path)
    later = DAY + timedelta(12)
    run(server, tmp_path, later, later)
    assert asked(server) == [(DAY, DAY), (DAY, DAY), (later, later)]


def test_a_ledger_with_no_record_of_when_a_day_was_first_empty_is_read(server, tmp_path):
    (tmp_path / "oasis").mkdir()
    (tmp_path / "oasis/held.zip").touch()
    entries = [{"on": "2025-11-19", "file": "held.zip"}, {"on": "2025-11-19", "file": None}, 7]
    ledger = {f"SLD_FCST RTD {DAY + timedelta(n)}": entry for n, entry in enumerate(entries)}
    (tmp_path / "oasis/.fetched.json").write_text(json.dumps(ledger))
    outcome = run(server, tmp_path, last=DAY + timedelta(2))
    assert (outcome.already_held, outcome.downloaded) == (1, 2)


def test_a_quarters_limits_come_first_in_six_requests(server, tmp_path):
    server.replies = [data()] * 6 + [(500, b"")]
    outcome = run(server, tmp_path, date(2025, 7, 1), date(2025, 9, 30), queries=QUERIES)
    assert {one["queryname"] for one in server.requests[:6]} == {"ENE_EIM_TRANSFER_LIMITS"}
    months = [(date(2025, m, 1), date(2025, m, days)) for m, days in ((7, 31), (8, 31), (9, 30))]
    assert asked(server)[:7] == [*sorted(2 * months), months[0]]
    assert server.requests[6]["market_run_id"] == "DAM"
    assert outcome.downloaded == 2 * 92
    name = "20250701_20250801_ENE_EIM_TRANSFER_LIMITS_RTD_ALL_20251120_07_00_01_v2.zip"
    assert saved(tmp_path)[0].name == name


def test_the_evaluations_reports_are_asked_for_as_xml(server, tmp_path):
    run(server, tmp_path, queries=QUERIES)
    common = ("startdatetime", "enddatetime")
    assert [
        " ".join(f"{name}={value}" for name, value in one.items() if name not in common)
        for one in server.requests
        if "resultformat" not in one
    ] == [
        "queryname=ENE_EIM_TRANSFER_LIMITS version=2 market_run_id=RTD baa_grp_id=ALL",
        "queryname=ENE_EIM_TRANSFER_LIMITS version=2 market_run_id=RTPD baa_grp_id=ALL",
        "queryname=ENE_EIM_FLEX_RAMP_INPUT version=6 market_run_id=RTM baa_grp_id=ALL "
        "snapshot_indicator=ALL",
        "queryname=SLD_SF_EVAL_DMD_FCST version=4 granularity=15MIN",
    ]


def test_one_bad_day_does_not_empty_its_window(server, tmp_path):
    server.replies = [lambda first, last: error(1000) if first <= DAY <= last else data()]
    outcome = run(server, tmp_path, last=DAY + timedelta(7), queries=LIMITS[:1])
    assert (outcome.downloaded, outcome.no_data) == (7, [f"ENE_EIM_TRANSFER_LIMITS RTD {DAY}"])
    # The day's own reply is kept, to show that it was asked for.
    spans = ["20251102_20251103", "20251103_20251104", "20251104_20251106", "20251106_20251110"]
    assert [file.name[:17] for file in saved(tmp_path)] == spans
    run(server, tmp_path, last=DAY + timedelta(7), queries=LIMITS[:1], now=NOW + timedelta(1))
    assert (asked(server)[7:], len(saved(tmp_path))) == ([(DAY, DAY)], 4)


@pytest.mark.parametrize("code", [1003, 1004])
def test_a_window_that_is_too_long_is_halved(server, tmp_path, code):
    server.replies = [lambda first, last: error(code) if (last - first).days > 1 else data()]
    outcome = run(server, tmp_path, last=DAY + timedelta(15), queries=LIMITS[:1])
    assert (outcome.downloaded, outcome.failures, len(saved(tmp_path))) == (16, [], 8)


def test_oasis_is_left_to_refuse_days_near_its_limit(server, tmp_path):
    """39 months before NOW is 2022-08-20. Silence about an earlier day shows nothing."""
    days = [date(2022, 8, day) for day in range(18, 23)]
    server.replies = [error(1000), data()]
    outcome = run(server, tmp_path, days[0], days[4], queries=LIMITS[:1])
    assert asked(server) == [(days[0], days[0]), (days[1], days[1]), (days[2], days[4])]
    assert [file.name[:8] for file in saved(tmp_path)] == ["20220819", "20220820"]
    assert outcome.failures == []


def test_silence_is_no_quiet_day_before_the_day_ends_nor_after_data(server, tmp_path):
    today = NOW.date()
    server.replies = [error(1000), data(), error(1000)]
    counts = []
    for later in range(3):
        run(server, tmp_path, today, today, NOW + timedelta(later), LIMITS[:1])
        counts.append(len(saved(tmp_path)))
    assert counts == [0, 1, 1]
    assert "INVALID_REQUEST.xml" not in zipfile.ZipFile(saved(tmp_path)[0]).namelist()


@needs_shared
def test_real_replies(server, tmp_path):
    folder = SHARED / "oasis" / "load_2023"
    load = (folder / "caiso_historical_load_sample1.zip").read_bytes()
    server.replies = [(200, load), (200, (folder / "caiso_daily_load_sample2.zip").read_bytes())]
    outcome = run(server, tmp_path, last=DAY + timedelta(1))
    assert (outcome.no_data, outcome.failures) == (["SLD_FCST RTD 2025-11-03"], [])
    (file,) = saved(tmp_path)
    assert file.read_bytes() == load
    assert "_20231116_11_28_04_" in file.name
    checked = weim("check", tmp_path)
    assert checked.returncode == 0, checked.stdout + checked.stderr
    assert "SLD_FCST" in checked.stdout


@pytest.mark.parametrize(
    ("reply", "code", "words"),
    [(error(1000), 0, "3 with no data, 0 failed"), (error(1020), 1, "OASIS error 1020")],
)
def test_exit_code_tells_no_data_from_failure(server, tmp_path, reply, code, words):
    server.replies = [reply]
    dates = ["--from", "yesterday", "--to", "Yesterday", "--report", "SLD_FCST"]
    done = weim("fetch", *dates, "--url", server.url, "--pause", 0, WEIM_INPUT=tmp_path)
    assert done.returncode == code
    assert words in done.stdout + done.stderr
    assert "Traceback" not in done.stderr
