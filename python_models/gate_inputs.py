"""The checks on the inputs. Every other model waits for it, through the calendar."""

from typing import Any

from weim_rse.quality.gate import run_checks
from weim_rse.quality.input_checks import input_checks


def model(dbt: Any, session: Any) -> Any:
    dbt.source("raw", "input_files")
    return run_checks(session, input_checks(session))
