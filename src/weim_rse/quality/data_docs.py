"""Writes the gate's results as Great Expectations' Data Docs, in one page that needs no network.

The library draws each suite's results. The page around them is ours, because its own loads scripts
and styles from other sites. Nothing is shown but what `dq_results` holds.
"""

import json
import re
from collections.abc import Sequence
from datetime import UTC, datetime
from html import escape
from importlib.resources import files
from itertools import groupby
from pathlib import Path
from typing import Any

import jinja2

from weim_rse.quality import helper
from weim_rse.quality.results import SQL_SCAN
from weim_rse.quality.validate import great_expectations
from weim_rse.sql import Connection

GATES = ("gate_inputs", "gate_marts")


def write_data_docs(connection: Connection, folder: Path, gates: Sequence[str] = GATES) -> Path:
    """Write `index.html`, and `validations.json` for programs. Return the page's path."""
    checks = [check for gate in gates for check in _checks(connection, gate)]
    validated = (check for check in checks if check["validation"])
    suites = [
        _suite_result(table, [json.loads(check["validation"]) for check in own])
        for table, own in groupby(validated, lambda check: check["table_name"])
    ]
    failed = [check for check in checks if not check["is_passed"]]
    template = files(__package__).joinpath("data_docs.html").read_text(encoding="utf-8")
    page = jinja2.Template(template, autoescape=True, trim_blocks=True).render(
        written=datetime.now(UTC),
        checks=checks,
        blocking=[check for check in failed if check["severity"] == "blocking"],
        warnings=[check for check in failed if check["severity"] == "warning"],
        scans=[check for check in checks if check["checked_by"] == SQL_SCAN],
        suites=zip(suites, helper.call(_drawn, suites), strict=True),
    )
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "validations.json").write_text(json.dumps(suites), encoding="utf-8")
    (folder / "index.html").write_text(page, encoding="utf-8")
    return folder / "index.html"


def _checks(connection: Connection, gate: str) -> list[dict[str, Any]]:
    """One entry for each check, with the rows that failed it."""
    found = connection.sql(f"""
        select table_name, check_name, severity, is_passed, failed_rows, bound, meaning, checked_by,
            min(validation) as validation,
            list({{'key': row_key, 'observed': observed}} order by rowid) as examples
        from {gate} group by all order by table_name, check_name""")
    return list(found.to_arrow_table().to_pylist())


def _suite_result(table: str, results: list[dict[str, Any]]) -> dict[str, Any]:
    """In the form of Great Expectations' ExpectationSuiteValidationResult."""
    met = sum(result["success"] for result in results)
    return {
        "suite_name": table,
        "success": met == len(results),
        "results": results,
        "statistics": {
            "evaluated_expectations": len(results),
            "successful_expectations": met,
            "unsuccessful_expectations": len(results) - met,
            "success_percent": 100 * met / len(results),
        },
    }


def _drawn(suites: Sequence[dict[str, Any]]) -> list[str]:
    """Each suite's results, as HTML."""
    if not suites:
        return []
    great_expectations()
    from great_expectations.core.expectation_validation_result import (
        expectationSuiteValidationResultSchema as schema,
    )
    from great_expectations.render.renderer.content_block import (
        ValidationResultsTableContentBlockRenderer as Renderer,
    )
    from great_expectations.render.view import DefaultJinjaComponentView

    view = DefaultJinjaComponentView()
    drawn = []
    for suite in suites:
        results = schema.load(suite).results
        for result in results:
            # The library takes a cell's text for HTML.
            if "observed_value" in result.result:
                result.result["observed_value"] = escape(result.result["observed_value"])
        block = Renderer.render(results, include_column_name=True)
        block.header_row.append("Name")
        for row, result in zip(block.table, results, strict=True):
            row.append(escape(result.expectation_config.meta["name"]))
        html = view.render({"content_block": block.to_json_dict()})
        # Every table is given the same ids.
        drawn.append(re.sub(r'\s+(id="content-block[^"]*"\s*)?', " ", html))
    return drawn
