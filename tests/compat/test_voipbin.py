from datetime import timedelta
from decimal import Decimal as D
from uuid import UUID

import pytest
from rest_framework.exceptions import Throttled
from rest_framework.test import APIClient

from compat.voipbin.protocol import VoipbinView
from compat.voipbin.wire import wire_type
from ledger.authorisation.holds import authorize_call, release_lapsed_holds
from ledger.catalogue.assignments import assign_number
from ledger.catalogue.periodic import charge_everything_due
from ledger.catalogue.plans import subscribe
from ledger.catalogue.prices import record_usage, set_price
from ledger.models import CostType, Entry, Kind
from ledger.posting.booking import adjust, top_up
from ledger.posting.corrections import refund
from tenants.models import Extension


@pytest.fixture
def reader(client_with_key, tenant):
    return client_with_key("billing:read", tenant=tenant)


def billings(client):
    return client.get("/v1.0/billings").json()["result"]


def test_a_real_call_gives_the_documented_record(tenant, reader, make_rate, make_call, clock):
    started_at = clock("2024-03-01 10:00")
    make_rate(tenant, "0.0002")
    top_up(tenant.pk, D("0.01"), idempotency_key="credit")
    adjust(tenant.pk, tokens=10_000, reason="Start", idempotency_key="tokens")
    clock("2024-03-01 10:02:01")
    make_call(tenant, 120, started_at=started_at, ended_at=started_at + timedelta(seconds=120))
    billing = billings(reader)[0]
    assert reader.get(f"/v1.0/billings/{billing['id']}").json() == billing
    assert billing["customer_id"] == reader.get("/v1.0/customers").json()["result"][0]["id"]
    assert billing["account_id"] == reader.get("/v1.0/billing-accounts").json()["result"][0]["id"]
    for name in ("id", "customer_id", "account_id", "reference_id", "idempotency_key"):
        assert UUID(billing.pop(name)).version == 4
    assert billing == {
        "transaction_type": "usage",
        "status": "finished",
        "reference_type": "call",
        "cost_type": "call_pstn_outgoing",
        "usage_duration": 120,
        "billable_units": 2,
        "rate_token_per_unit": 0,
        "rate_credit_per_unit": 200,
        "amount_token": 0,
        "amount_credit": 400,
        "balance_token_snapshot": 10_000,
        "balance_credit_snapshot": 9600,
        "tm_billing_start": "2024-03-01T10:00:00.000000Z",
        "tm_billing_end": "2024-03-01T10:02:00.000000Z",
        "tm_create": "2024-03-01T10:02:01.000000Z",
        "tm_update": "2024-03-01T10:02:01.000000Z",
        "tm_delete": "9999-01-01T00:00:00.000000Z",
    }


def test_a_real_operation_produces_each_type_and_status(
    tenant, reader, make_rate, make_call, make_plan, clock, paddle_payment, paddle_refund
):
    def newest(_result_of_the_operation):
        billing = billings(reader)[0]
        return " ".join(billing[name] for name in ("transaction_type", "status", "reference_type", "cost_type")).strip()

    def usage(cost_type, **amount):
        return record_usage(tenant, cost_type, idempotency_key=cost_type, **amount)

    clock("2026-03-10 12:00")
    make_rate(tenant)
    for extension in ("101", "102"):
        Extension.objects.create(tenant=tenant, extension_number=extension, display_name="Desk")
    assert newest(usage("sms")) == "usage pending sms sms"
    assert (
        newest(
            [set_price(each, "USD", D(1)) for each in ("sms", "email", "tts", "recording", "number", "number_renew")]
        )
        == "usage finished sms sms"
    )
    assert newest(usage("email")) == "usage finished email email"
    assert newest(usage("tts", seconds=5)) == "usage finished speaking tts"
    assert newest(usage("recording", seconds=5)) == "usage finished recording recording"
    assert newest(assign_number(tenant, "+441134960000", is_virtual=True)) == "usage finished number number"
    assert newest(make_call(tenant)) == "usage finished call call_pstn_outgoing"
    assert newest(make_call(tenant, direction="inbound")) == "usage finished call call_pstn_incoming"
    assert newest(make_call(tenant, number="+441134960000")) == "usage finished call call_vn"
    assert (
        newest(make_call(tenant, number="102", caller_number="101")) == "usage finished call_extension call_extension"
    )
    assert newest(make_call(tenant, number="102")) == "usage finished call_extension call_direct_ext"
    assert newest(refund(Entry.objects.get(cost_type="sms"), idempotency_key="r")) == "refund finished sms sms"
    assert newest(authorize_call(tenant, "held", "+442079460000")) == "usage progressing call call_pstn_outgoing"
    clock("2026-04-10 12:00")
    assert newest(release_lapsed_holds()) == "usage end call call_pstn_outgoing"
    assert newest(charge_everything_due()) == "usage finished number_renew number_renew"
    assert newest(top_up(tenant.pk, D(1), idempotency_key="t")) == "top_up finished credit_adjustment"
    assert (
        newest(adjust(tenant.pk, amount=D(1), reason="R", idempotency_key="a"))
        == "adjustment finished credit_adjustment"
    )
    assert (
        newest(adjust(tenant.pk, tokens=1, reason="R", idempotency_key="b")) == "adjustment finished token_adjustment"
    )
    assert newest(subscribe(tenant, make_plan("Free", free_credit=1))) == "top_up finished credit_free_tier"
    subscribe(tenant, make_plan("Paid", monthly_tokens=1))
    clock("2026-05-01 12:00")
    assert newest(charge_everything_due()) == "top_up finished monthly_allowance"
    assert newest(paddle_payment(tenant.pk)) == "top_up finished paddle_credit_purchase"
    assert (
        newest(paddle_payment(tenant.pk, id="txn_2", subscription_id="sub_1")) == "top_up finished paddle_subscription"
    )
    assert newest(paddle_refund()) == "refund finished paddle_refund"
    assert {billing["cost_type"] for billing in billings(reader)} == {"", *CostType.values}
    assert len({billing["reference_type"] for billing in billings(reader)}) == 15


@pytest.mark.parametrize("kind", Kind.values)
def test_every_kind_of_entry_has_a_wire_type(kind):
    assert wire_type(kind, "").transaction_type in ("usage", "top_up", "adjustment", "refund")


def test_paging_skips_no_row_that_shares_a_timestamp(tenant, reader, charge, post):
    post(*(charge(tenant, seconds=seconds) for seconds in range(1, 8)))
    pages, token = [], ""
    while not pages or token:
        page = reader.get("/v1.0/billings", {"page_size": 3, "page_token": token}).json()
        pages.append([billing["usage_duration"] for billing in page["result"]])
        token = page["next_page_token"]
    assert pages == [[7, 6, 5], [4, 3, 2], [1], []]


def test_a_plain_time_is_a_page_token_too(tenant, reader, charge, post, clock):
    for hour in (10, 11):
        clock(f"2026-03-10 {hour}:00")
        post(charge(tenant, seconds=hour))
    page = reader.get("/v1.0/billings", {"page_token": "2026-03-10T11:00:00.000000Z"}).json()
    assert [billing["usage_duration"] for billing in page["result"]] == [10]


@pytest.mark.parametrize("size", ["", "0", "-1", "101"])
def test_an_odd_page_size_means_100(tenant, reader, charge, post, size):
    post(*(charge(tenant) for _ in range(101)))
    assert len(reader.get("/v1.0/billings", {"page_size": size}).json()["result"]) == 100


@pytest.mark.parametrize("name", ["token", "accesskey"])
def test_the_key_may_come_as_a_cookie_or_a_parameter(reader, name):
    client = APIClient()
    assert client.get("/v1.0/customer", {name: reader.token}).json()["name"] == "Acme"
    client.cookies[name] = reader.token
    assert client.get("/v1.0/billing_account").json()["balance_credit"] == 0


def test_errors_have_voipbins_shape(reader, client_with_key, other_tenant, charge, post, monkeypatch):
    def error(response):
        body = response.json()["error"]
        assert body["message"] and body["request_id"]
        return f"{response.status_code} {body['status']} {body['reason']}"

    def throttled(view, request):
        raise Throttled(wait=7)

    post(charge(other_tenant))
    foreign = billings(client_with_key("billing:read"))[0]
    assert error(APIClient().get("/v1.0/billings")) == "401 UNAUTHENTICATED AUTHENTICATION_REQUIRED"
    assert error(APIClient().get("/v1.0/billings?accesskey=x")) == "401 UNAUTHENTICATED INVALID_CREDENTIALS"
    assert error(client_with_key("calls:read").get("/v1.0/billings")) == "403 PERMISSION_DENIED PERMISSION_DENIED"
    assert error(reader.get(f"/v1.0/billings/{foreign['id']}")) == "404 NOT_FOUND BILLING_NOT_FOUND"
    assert error(reader.get(f"/v1.0/billing_accounts/{foreign['account_id']}")) == "404 NOT_FOUND ACCOUNT_NOT_FOUND"
    assert error(reader.get("/v1.0/nothing")) == "404 NOT_FOUND ROUTE_NOT_FOUND"
    for bad in ("/7", "?page_size=ten", "?page_token=soon", "?page_token=0001-01-01T00:00:00%2B10:00"):
        assert error(reader.get(f"/v1.0/billings{bad}")) == "400 INVALID_ARGUMENT INVALID_REQUEST_PARAMETER"
    monkeypatch.setattr(VoipbinView, "check_throttles", throttled)
    limited = reader.get("/v1.0/billings")
    assert (error(limited), limited["Retry-After"]) == ("429 RESOURCE_EXHAUSTED RATE_LIMIT_EXCEEDED", "7")


def test_a_partners_key_lists_its_own_tenants_accounts(
    make_tenant, tenant, partner, client_with_key, make_plan, clock, django_assert_max_num_queries
):
    clock("2026-03-10 12:00")
    plan = make_plan("Basic", monthly_tokens=1000)
    for number in range(5):
        subscribe(make_tenant(f"Own {number}", partner=partner), plan)
    client = client_with_key("billing:read", partner=partner)
    with django_assert_max_num_queries(9):
        accounts = client.get("/v1.0/billing_accounts").json()["result"]
    figures = [(each["plan_type"], each["balance_token"], each["tm_next_topup"]) for each in accounts]
    assert figures == [("Basic", 1000, "2026-04-01T00:00:00.000000Z")] * 5
