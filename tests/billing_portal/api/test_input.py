from decimal import Decimal

import pytest
from rest_framework.exceptions import ParseError, ValidationError

from billing_portal.api.errors import invalid_input
from billing_portal.api.fields import AmountField, MomentField
from billing_portal.api.parsers import parse_json
from billing_portal.api.renderers import ExactJSONRenderer


def test_json_numbers_are_read_as_decimals():
    assert parse_json(b'{"price": 0.1234567890123456789}') == {"price": Decimal("0.1234567890123456789")}


@pytest.mark.parametrize(
    "body",
    [
        b"NaN",
        b"-Infinity",
        b"{",
        b"\xff",
        b'"\\ud800"',
        '"\\ud800"'.encode("utf-16-le"),
        b"1e9999999999999999999",
        b"9" * 5000,
        b"[" * 40 + b"]" * 40,
        b"[" * 10**5,
    ],
    ids=lambda body: repr(body[:12]),
)
def test_a_body_that_cannot_be_stored_is_refused(body):
    with pytest.raises(ParseError):
        parse_json(body)


def test_zeros_at_the_end_are_no_extra_precision():
    assert AmountField().run_validation("0.0250000000") == Decimal("0.025")


@pytest.mark.parametrize("amount", ["0.0000001", "1e400", "1e-400", "NaN", "Infinity", "1,5", True, [1]])
def test_an_amount_is_never_rounded_or_guessed(amount):
    with pytest.raises(ValidationError):
        AmountField().run_validation(amount)


@pytest.mark.parametrize("moment", ["0001-01-01T00:00:00+14:00", "9999-12-31T23:59:59-12:00", "2026-02-30T00:00", 5])
def test_a_time_out_of_range_is_refused(moment):
    with pytest.raises(ValidationError):
        MomentField().run_validation(moment)


def test_decimals_are_written_plainly():
    amounts = [Decimal("0E-6"), Decimal("1E+3"), Decimal("-0.000001"), Decimal("0.300000")]
    assert ExactJSONRenderer().render(amounts) == b"[0,1000,-0.000001,0.3]"


def test_the_message_names_the_first_error_and_counts_the_rest():
    body = invalid_input(ValidationError({"name": ["Too long."], "rules": [{}, {"prefix": ["Missing."]}]}))
    assert body == {
        "message": "name: Too long. (and 1 more error)",
        "errors": {"name": ["Too long."], "rules": ["prefix: Missing."]},
    }
