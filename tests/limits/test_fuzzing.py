"""Whatever our smaller parsers are given, they read it or refuse it. The file readers are fuzzed beside their tests."""

import json
from contextlib import suppress
from io import BytesIO

import pytest
from django.db import transaction
from hypothesis import given, settings
from hypothesis import strategies as st
from rest_framework.exceptions import ParseError

from billing_portal.api.parsers import parse_json
from billing_portal.errors import Refusal
from cdrs.intake.accounts.importing import import_accounts
from ledger.catalogue.number_reading import international_digits
from ledger.models import PaddleEvent
from ledger.paddle.booking import receive_event
from ledger.paddle.wire import is_signed
from rating.dialling.numbers import dialling_plan
from tenants.models import Tenant
from tests.limits.sweep import EXTREMES

TEXT = st.sampled_from(EXTREMES) | st.text(max_size=12)
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | TEXT,
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(TEXT, inner, max_size=2),
    max_leaves=3,
)
DIALLED = st.text("+0123456789 ()-.*#@:;sip٣²\0", max_size=24) | TEXT


@given(JSON, st.integers(0, 40), st.binary(max_size=2))
def test_a_json_body(value, place, noise):
    body = json.dumps(value).encode()
    with suppress(ParseError):
        assert not isinstance(parse_json(body[:place] + noise + body[place:]), float)


@given(st.lists(st.sampled_from(["ts=", "h1=", ";", "=", "1"]) | TEXT).map("".join))
def test_a_paddle_signature(header):
    assert not is_signed(b"{}", header, "secret")


def places_in(value):
    for name, inner in value.items():
        yield value, name
        if isinstance(inner, dict):
            yield from places_in(inner)


@given(st.sampled_from(["transaction.completed", "adjustment.updated"]), st.integers(0, 16), JSON)
def test_a_paddle_event_is_kept_or_refused(tenant, event_type, place, value):
    data = {"id": "txn_1", "transaction_id": "txn_0", "currency_code": "USD", "action": "refund", "status": "approved"}
    data |= {"custom_data": {"tenant_id": tenant.pk}, "details": {"totals": {"total": "1200", "tax": "200"}}}
    event = {"event_id": "evt_1", "event_type": event_type, "data": data | {"totals": {"total": "480", "tax": "80"}}}
    holder, name = list(places_in(event))[place]
    holder[name] = value
    with suppress(Refusal, ParseError), transaction.atomic():
        assert receive_event(json.dumps(event).encode()) == PaddleEvent.objects.get()
        transaction.set_rollback(True)


ACCOUNT = {
    "Name": "Globex",
    "Slug": "globex",
    "Email": "ap@globex.example",
    "Country": "GB",
    "Time zone": "Europe/London",
    "Currency": "GBP",
    "Billing mode": "postpaid",
    "Credit limit": "100",
    "Opening balance": "-20.25",
    "Plan": "Basic",
    "Plan fee": "10",
    "Plan from": "",
    "Numbers": "+442079460000",
    "Numbers from": "",
    "Number price": "2",
}


def load_account(cells):
    lines = [",".join('"' + cell.replace('"', '""') + '"' for cell in row) for row in (cells, cells.values())]
    with transaction.atomic():
        import_accounts(BytesIO("\n".join([*lines, ""]).encode()), "accounts.csv")
        tenants = Tenant.objects.count()
        transaction.set_rollback(True)
    return tenants


def test_the_account_that_is_fuzzed_loads(db):
    assert load_account(ACCOUNT) == 1


@settings(max_examples=40)
@given(st.sampled_from(list(ACCOUNT)), TEXT)
def test_a_file_of_accounts(db, column, text):
    with suppress(Refusal):
        assert load_account(ACCOUNT | {column: text}) <= 1


@given(DIALLED)
def test_an_assigned_number(text):
    with suppress(Refusal):
        digits = international_digits(text)
        assert digits.isascii() and digits.isdigit() and len(digits) <= 15


@given(st.sampled_from([None, "US", "GB", "IT", "BR", "AR", "RU"]), DIALLED)
def test_a_dialled_number(country, text):
    number = dialling_plan(country).international(text)
    assert not number or (number.isascii() and number.isdigit())


@pytest.mark.parametrize("path", ["/api/cdrs", "/api/tenants"])
@settings(max_examples=20)
@given(cursor=st.lists(st.sampled_from([":", ".", "W10", "eJw"]) | TEXT, min_size=1, max_size=4).map("".join))
def test_a_forged_cursor_is_refused(api, path, cursor):
    assert api.get(path, {"cursor": f"x{cursor}"}).status_code in (400, 422)
