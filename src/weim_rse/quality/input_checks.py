"""The checks on the inputs."""

from weim_rse.inputs.tables import input_tables
from weim_rse.quality.check import Check
from weim_rse.sql import Connection


def input_checks(connection: Connection) -> list[Check]:
    """The checks that apply to what is loaded in the `raw` schema."""
    return [
        Check(
            "possible_load",
            table.name,
            "blocking",
            "A value is impossible. Check its unit.",
            "select concat_ws(' ', baa, interval_start) as key, load_mw as value "
            "from raw.forecasts where load_mw is not null",
            -1000,
            250_000,
        )
        for table in [input_tables()["forecasts"]]
    ]
