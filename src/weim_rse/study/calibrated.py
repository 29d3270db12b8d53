"""The calibrated method's values, for the variants that ask for it."""

import pyarrow as pa

from weim_rse.calibrated import areas
from weim_rse.sql import Connection, literal
from weim_rse.study.plan import CALIBRATED, Variant
from weim_rse.study.running import progress_bar
from weim_rse.study.scope import Scope
from weim_rse.uncertainty.tables import collect
from weim_rse.uncertainty.windows import Relation

SCHEMA = pa.schema(
    [
        ("variant", pa.string()),
        ("settings", pa.string()),
        ("confidence_pct", pa.float64()),
        ("is_studied", pa.bool_()),
        ("trade_date", pa.date32()),
        ("clock_hour", pa.int32()),
        *(
            field.with_type(pa.string()) if field.type == areas.LABEL else field
            for field in areas.SCHEMA
        ),
    ]
)


def calibrate_study(
    connection: Connection,
    scope: Scope,
    tests: Relation,
    nightly: Relation,
    forecasts: Relation,
    rtd: Relation,
    intervals: Relation,
    trade_dates: Relation,
) -> Relation:
    """`nightly` is `int_calibrated_uncertainty`, which serves unless the confidence is another."""
    variants = [variant for variant in scope.plan.variants if variant.model == CALIBRATED]
    days = scope.needed_days(tests) if variants else {}

    def piece(variant: Variant, baa: str) -> pa.Table:
        own = f"baa = {literal(baa)} and run in ('FMM', 'T-40')"
        rules, values = trade_dates.sql_query(), nightly.filter(own)
        if (confidence := variant.changes.get("confidence_pct")) is not None:
            rules = f"select * replace ({confidence}::double as confidence_pct) from ({rules})"
            inputs = forecasts.filter(own).sql_query(), rtd.sql_query(), intervals.sql_query()
            values = connection.from_arrow(areas.calibrate(connection, *inputs, rules))
        query = f"""
            select
                {literal(variant.name)} as variant, {literal(variant.settings)} as settings,
                confidence_pct, {baa in scope.days} as is_studied, trade_date, clock_hour, own.*
            from study_values as own
            inner join ({intervals.sql_query()}) using (interval_start)
            inner join ({rules}) using (trade_date)
            where {scope.calendar.day_sql} in {days[baa]}
        """
        bar.update()
        return values.query("study_values", query).to_arrow_table()

    with progress_bar(scope, "Calibrating", len(variants) * len(days)) as bar:
        pieces = (piece(variant, baa) for variant in variants for baa in days)
        return collect(connection, "study_calibrated", SCHEMA, pieces)
