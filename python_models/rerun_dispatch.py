"""The least-cost dispatch of every listed case that is complete."""

from typing import Any

from weim_rse.clearing.cases import Inputs
from weim_rse.clearing.study import clear_study


def model(dbt: Any, session: Any) -> Any:
    inputs = Inputs(
        demands=dbt.ref("int_rerun_demands").to_arrow_table(),
        units=dbt.ref("int_rerun_units").to_arrow_table(),
        steps=dbt.ref("int_rerun_steps").to_arrow_table(),
        interties=dbt.ref("int_rerun_interties").to_arrow_table(),
        paths=dbt.ref("int_rerun_paths").to_arrow_table(),
    )
    return clear_study(inputs, dbt.config.get("scheduler"))
