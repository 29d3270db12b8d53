"""What is left of dbt's log, and the progress that replaces the rest."""

import io

from weim_rse.build.progress import condensed

LOG = """\
\x1b[0m06:21:42  Running with dbt=1.11.16
06:21:48  Found 148 models, 10 analyses, 43 data tests
06:21:48
06:21:48  Concurrency: 1 threads (target='local')
06:21:51  1 of 1 START hook: weim_rse.on-run-start.0 ............ [RUN]
06:21:51  1 of 2 START sql table model main.fct_forecasts ....... [RUN]
06:21:53  1 of 2 OK created sql table model main.fct_forecasts .. [\x1b[32mOK 15\x1b[0m in 2.17s]
06:21:53  2 of 2 START test gate_raised_no_warning .............. [RUN]
06:21:53  2 of 2 WARN 8 gate_raised_no_warning .................. [WARN 8 in 0.05s]
06:21:54  Warning: this release holds less than the current one.
06:21:54  Published 71 tables in warehouse/current
06:21:54
Data        real

8 warnings
06:21:54  Finished running 2 project hooks in 25.16 seconds (25.16s).
06:21:54  Completed with 1 warning:
06:21:54  Warning in test gate_raised_no_warning (tests/analyst/gate_raised_no_warning.sql)
06:21:54  Got 8 results, configured to warn if != 0
06:21:54    compiled code at target/compiled/gate_raised_no_warning.sql
06:21:54  Warning in test my_own (tests/my_own.sql)
06:21:54  Got 3 results, configured to warn if != 0
06:21:54  Done. PASS=1 WARN=1 ERROR=0 SKIP=0 NO-OP=0 TOTAL=2
"""


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_only_what_needs_reading_is_kept():
    screen = io.StringIO()
    assert "".join(condensed(LOG.splitlines(keepends=True), "Building", screen)).splitlines() == [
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
    list(condensed(LOG.splitlines(keepends=True), "Building", screen))
    assert all(text in screen.getvalue() for text in ("fct_forecasts", " 50%|", "100%|"))
    assert "\n" not in screen.getvalue()


def test_an_error_is_kept_whole():
    log = ["06:21:54    Runtime Error in model mine (models/mine.sql)\n", "  Binder Error: no x\n"]
    assert list(condensed(log, "Building", io.StringIO())) == [
        "  Runtime Error in model mine (models/mine.sql)\n",
        "  Binder Error: no x\n",
    ]
