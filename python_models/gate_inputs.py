"""The checks on the inputs. Every other model waits for it, through the calendar."""

from typing import Any

from weim_rse.build.owned import enter
from weim_rse.quality.gate import run_checks
from weim_rse.quality.input_checks import input_checks
from weim_rse.quality.suites import read_suites


def model(dbt: Any, session: Any) -> Any:
    dbt.source("raw", "input_files")
    # A suite that cannot be read stops the build here, and not after every model has run.
    read_suites()
    enter(session, dbt.this.schema)
    return run_checks(session, input_checks(session))
