from weim_rse.build.runner import without_user_tracebacks
from weim_rse.layout import Warehouse
from weim_rse.quality.verdict import explain_failure
from weim_rse.sql import connect

TRACEBACK = """\
  Python model failed:
  Traceback (most recent call last):
    File "model.py", line 13, in model
      raise it
  {}
Done.
"""


def filtered(text):
    return "".join(without_user_tracebacks(text.splitlines(keepends=True)))


def test_a_users_error_loses_its_traceback_and_a_bug_keeps_it():
    mistake = TRACEBACK.format("weim_rse.errors.WeimError: No forecasts for PACE.")
    assert filtered(mistake) == "  Python model failed:\n  No forecasts for PACE.\nDone.\n"
    assert filtered(TRACEBACK.format("KeyError: 3")) == TRACEBACK.format("KeyError: 3")


def test_the_verdict_gives_each_failed_nodes_cause(tmp_path):
    nodes = {
        "a": "Runtime Error in model a\n  Out of Memory Error: 2 GB used\n\n  Possible solutions:",
        "b": "Runtime Error in model b\n" + TRACEBACK.format("weim_rse.errors.WeimError: No data."),
    }
    assert explain_failure(connect(), Warehouse(tmp_path), nodes).splitlines() == [
        "Nothing was published.",
        "a: Out of Memory Error: 2 GB used",
        "b: No data.",
    ]
