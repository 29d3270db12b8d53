"""What is left of dbt's events, and the progress that replaces the rest."""

import io
import json

from weim_rse.build.progress import condensed


def event(name, message, level="info", node="", **data):
    info = {"name": name, "msg": message, "level": level, "ts": "2026-01-05T06:21:54.1Z"}
    return json.dumps({"info": info, "data": data | {"node_info": {"node_name": node}}}) + "\n"


GATE = "gate_raised_no_warning"
EVENTS = [
    event("MainReportVersion", "Running with dbt"),
    event("ConcurrencyLine", "Concurrency: 1 threads"),
    event("LogHookStartLine", "START hook", index=1, total=1),
    event("LogStartLine", "START", node="fct_forecasts", index=1, total=2),
    event("LogModelResult", "OK", node="fct_forecasts", index=1, total=2),
    event("LogStartLine", "START", node=GATE, index=2, total=2),
    event("LogTestResult", "WARN 8", "warn", GATE, index=2, num_models=2),
    event("PrintEvent", "Warning: this release holds less than the current one."),
    event("JinjaLogInfo", "Published 71 tables in warehouse/current"),
    event("JinjaLogInfo", "\nData        real\n\n8 warnings"),
    event("EndOfRunSummary", "Completed with 1 warning:"),
    event("RunResultWarning", f"Warning in test {GATE}", "warn", GATE),
    event("RunResultWarningMessage", "Got 8 results", "warn", GATE),
    event("RunResultWarning", "Warning in test my_own (tests/my_own.sql)", "warn", "my_own"),
    event("RunResultWarningMessage", "Got 3 results, configured to warn if != 0", "warn", "my_own"),
    event("StatsLine", "Done. PASS=1 WARN=1 ERROR=0 SKIP=0 NO-OP=0 TOTAL=2"),
]


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_only_what_needs_reading_is_kept():
    screen = io.StringIO()
    assert "".join(condensed(EVENTS, "Building", screen)).splitlines() == [
        "Warning: this release holds less than the current one.",
        "06:21:54  Published 71 tables in warehouse/current",
        "",
        "Data        real",
        "",
        "8 warnings",
        "Warning in test my_own (tests/my_own.sql)",
        "Got 3 results, configured to warn if != 0",
        "",
        "06:21:54  Done. PASS=1 WARN=1 ERROR=0 SKIP=0 NO-OP=0 TOTAL=2",
    ]
    assert screen.getvalue() == "Building: step 1 of 2\nBuilding: step 2 of 2\n"


def test_a_terminal_gets_a_bar_that_names_the_step():
    screen = Terminal()
    list(condensed(EVENTS, "Building", screen))
    assert all(text in screen.getvalue() for text in ("fct_forecasts", " 50%|", "finishing"))
    assert "\n" not in screen.getvalue()


def test_an_error_is_kept_whole_and_so_is_what_a_model_prints():
    error = "  Runtime Error in model mine (models/mine.sql)\n  Binder Error: no x"
    lines = ["42\n", event("RunResultError", error, "error", "mine")]
    assert "".join(condensed(lines, "Building", io.StringIO())) == f"42\n{error}\n"
