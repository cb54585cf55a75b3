import json
from datetime import UTC, timedelta, timezone
from decimal import Decimal

from django.db import connection
from hypothesis import example, given
from hypothesis import strategies as st

from billing_portal.database import binary_copy

texts = st.text(st.characters(exclude_characters="\0", exclude_categories=["Cs"]))
zones = st.sampled_from([UTC, timezone(timedelta(hours=5, minutes=45))])
moments = st.datetimes(timezones=zones).filter(lambda moment: 1 < moment.year < 9999)
amounts = st.integers(1 - 10**24, 10**24 - 1).map(lambda units: Decimal(units).scaleb(-8))


def copied(column_type, encoded):
    row = binary_copy.row_starter(2)(2**40) + encoded
    with connection.cursor() as cursor:
        cursor.execute(f"CREATE TEMPORARY TABLE copied (id bigint, value {column_type})")
        with cursor.copy("COPY copied FROM STDIN (FORMAT BINARY)") as copy:
            copy.write(binary_copy.HEADER + row + binary_copy.TRAILER)
        cursor.execute("SELECT value FROM copied WHERE id = %s; DROP TABLE copied", [2**40])
        return cursor.fetchone()[0]


@given(st.none() | amounts)
@example(Decimal(0))
@example(Decimal("0.00000001"))
@example(Decimal("9999.99999999"))
@example(Decimal(10_000))
@example(Decimal("-0.0001"))
def test_an_amount_arrives_to_its_last_digit(db, amount):
    assert copied("numeric(24, 8)", binary_copy.numeric(amount)) == amount


def test_the_column_rounds_an_amount_that_has_more_places(db):
    assert copied("numeric(9, 3)", binary_copy.numeric(Decimal("1.2344999999"))) == Decimal("1.234")
    assert copied("numeric(9, 3)", binary_copy.numeric(Decimal("1.2345"))) == Decimal("1.235")


@given(st.none() | moments)
def test_a_time_arrives_as_the_same_instant(db, moment):
    assert copied("timestamptz", binary_copy.timestamptz(moment)) == moment


@given(texts)
def test_text_arrives_unchanged_alone_and_in_json(db, text):
    assert copied("text", binary_copy.text(text)) == text
    assert json.loads(copied("jsonb", binary_copy.jsonb(json.dumps([text])))) == [text]


def test_whole_numbers_and_truth_values_arrive(db):
    assert copied("int4", binary_copy.int4(-(2**31))) == -(2**31)
    assert copied("int8", binary_copy.int8(2**63 - 1)) == 2**63 - 1
    assert [copied("bool", binary_copy.boolean(value)) for value in (True, False)] == [True, False]
