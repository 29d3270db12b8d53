"""Any time or number, written in any of the accepted forms, reads back as itself."""

from datetime import UTC, datetime, timedelta, timezone
from decimal import Decimal
from zoneinfo import ZoneInfo

from hypothesis import given, settings
from hypothesis import strategies as st

from weim_rse.inputs.cells.numbers import decimal_marks, number_sql
from weim_rse.inputs.cells.times import Clock
from weim_rse.sql import connect

PACIFIC = ZoneInfo("America/Los_Angeles")
CHANGES = [datetime(2025, 3, 9, 10, tzinfo=UTC), datetime(2025, 11, 2, 9, tzinfo=UTC)]
STEP = timedelta(minutes=5)

instants = st.integers(0, 2_500_000).map(
    lambda n: datetime(2014, 1, 1, tzinfo=UTC) + n * STEP
) | st.builds(lambda change, n: change + n * STEP, st.sampled_from(CHANGES), st.integers(-30, 30))
clock_forms = st.sampled_from(
    [
        "%Y-%m-%d %H:%M",
        "%Y/%m/%dT%H:%M:%S.000",
        "%m/%d/%Y %I:%M %p",
        "%m/%d/%y %H:%M:%S",
        "%d-%b-%Y %H:%M",
        "%B %d, %Y %I:%M:%S%p",
        "%d%b%Y:%H:%M:%S",
        "%Y%m%dT%H:%M",
    ]
)


def microseconds(instant):
    return int(instant.timestamp()) * 10**6


@given(instants, clock_forms, st.integers(-48, 56), st.sampled_from(["%z", " %z", " %Z"]))
def test_a_time_with_an_offset(instant, form, quarter_hours, suffix):
    text = instant.astimezone(timezone(quarter_hours * 3 * STEP)).strftime(form + suffix)
    assert Clock().instant(text).value == microseconds(instant)


@given(instants, clock_forms | st.just("serial"))
def test_a_local_time_is_itself_or_one_of_two(instant, form):
    local = instant.astimezone(PACIFIC)
    days = (local.replace(tzinfo=UTC) - datetime(1899, 12, 30, tzinfo=UTC)) / timedelta(1)
    moment = Clock().instant(f"{days:.5f}" if form == "serial" else local.strftime(form))
    if local.replace(fold=0).utcoffset() == local.replace(fold=1).utcoffset():
        assert moment.value == microseconds(instant)
    else:
        assert moment.value is None
        assert (moment.later if local.fold else moment.earlier) == microseconds(instant)


@given(instants)
def test_a_trade_date_and_hour_ending(instant):
    local = instant.astimezone(PACIFIC)
    moment = Clock().hour_start(f"{local:%m/%d/%Y}", str(25 if local.fold else local.hour + 1))
    assert moment.value == microseconds(instant.replace(minute=0))


@settings(max_examples=40)
@given(
    st.lists(
        st.builds(
            lambda n, p: Decimal(n).scaleb(-p), st.integers(-(10**8), 10**8), st.integers(0, 4)
        ),
        min_size=1,
    ),
    st.sampled_from([("", "."), (",", "."), (" ", "."), ("", ","), (".", ","), ("\xa0", ",")]),
    st.sampled_from(["-{}", "({})", "\N{MINUS SIGN}{}", "{}-"]),
)
def test_a_number_is_itself_or_refused_but_never_another(values, marks, negative):
    group, decimal = marks
    texts = [
        (negative if value < 0 else "{}").format(
            f"{abs(value):,f}".translate({ord(","): group, ord("."): decimal})
        )
        for value in values
    ]
    with connect() as connection:
        connection.execute("create table cells as select unnest(?) as x", [texts])
        mark = decimal_marks(connection, {"x": "x"}, ";")["x"]
        read = connection.execute(f"select {number_sql('x', 'x', mark)} from cells").fetchall()
    for value, text, (number,) in zip(values, texts, read, strict=True):
        is_doubtful = mark is None and ("," in text or "." in text)
        assert number == (None if is_doubtful else float(value))
    if any(value.as_tuple().exponent not in (0, -3) for value in values):
        assert mark == decimal
