"""Shows a finished study, and keeps it beyond its release."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml
from tabulate import tabulate

from weim_rse.layout import Warehouse
from weim_rse.release.read import open_release, release_folder

_MAIN_TABLE = """
with failures as (
    select variant, method, direction,
        concat_ws(' to ', sum(added_failures), nullif(sum(max_added_failures), sum(added_failures)))
            as added,
        concat_ws(
            ' to ', sum(removed_failures), nullif(sum(max_removed_failures), sum(removed_failures))
        ) as removed
    from rpt_study_failures where period_type = 'study' group by all
)
select direction, variant, method, intervals, coverage_pct, avg_requirement_mw, closeness_mw,
    exceedance_mw, pinball_loss_mw, added, removed
from rpt_study left join failures using (variant, method, direction)
where period_type = 'study' and baa = 'ALL'
order by direction desc, variant, method
"""
_CAVEATS = """
select distinct unnest(string_split(caveat, '; ')) as phrase
from (select caveat from rpt_study union select caveat from rpt_study_failures) order by phrase
"""
_KEPT = (
    "rpt_study",
    "rpt_study_failures",
    "rpt_study_significance",
    "fct_study_coefficients",
    "release",
)
_HEADERS = (
    *("", "Variant", "Method", "Intervals", "Coverage\n%", "Requirement\nMW", "Closeness\nMW"),
    *("Exceeding\nMW", "Pinball\nMW", "Failures\nadded", "Failures\nremoved"),
)


def main_table(warehouse: Warehouse) -> str:
    """Each variant's scores, averaged over the areas, and the failures that it changes."""
    with open_release(warehouse) as release:
        rows = release.sql(_MAIN_TABLE).fetchall()
        caveats = [phrase for (phrase,) in release.sql(_CAVEATS).fetchall()]
        ((is_synthetic,),) = release.sql("select is_synthetic from release").fetchall()
    if not rows:
        return "Nothing could be scored: those dates have no RTD values, or too little history."
    lines = ["Synthetic demo data, not market results."] if is_synthetic else []
    lines.append(tabulate(rows, _HEADERS, floatfmt=".2f", missingval="-", disable_numparse=[1]))
    if any(" to " in (count or "") for row in rows for count in row[-2:]):
        lines.append("A range allows for verdicts that hang on an unknown benefit or credit.")
    if caveats:
        lines.append(f"Some figures are estimates (see dim_caveats): {'; '.join(caveats)}.")
    return "\n".join(lines)


def keep_copy(warehouse: Warehouse, study: Mapping[str, Any]) -> Path:
    """The study's tables and its plan, under the name of the release that holds them."""
    folder = warehouse.root / "studies" / release_folder(warehouse).name
    folder.mkdir(parents=True, exist_ok=True)
    with open_release(warehouse) as release:
        for table in _KEPT:
            release.sql(f"from {table}").to_parquet(str(folder / f"{table}.parquet"))
    (folder / "study.yml").write_text(yaml.safe_dump(dict(study), sort_keys=False), "utf-8")
    return folder
