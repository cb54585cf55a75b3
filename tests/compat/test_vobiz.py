from datetime import timedelta
from decimal import Decimal
from importlib.metadata import version
from urllib.parse import urlsplit

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from rest_framework.test import APIClient

from ledger.posting.booking import top_up
from tenants.keys import issue_key
from tenants.models import Partner
from tests.cdrs.sample_calls import NINE, WHOLE_CALL, add_call, add_rate

PARTNER = "/api/v1/partner"


def token_for(owner, scopes=("calls:read", "billing:read")):
    return issue_key("test key", scopes, **{owner._meta.model_name: owner})[1]


def client_of(owner, token=None):
    return APIClient(HTTP_X_AUTH_ID=owner.auth_id, HTTP_X_AUTH_TOKEN=token or token_for(owner))


def uuids(response):
    return [call["uuid"] for call in response.json()["data"]]


@pytest.fixture
def customer(make_tenant, partner):
    customer = make_tenant(partner=partner)
    add_rate(customer)
    return customer


@pytest.fixture
def client(partner):
    return client_of(partner)


@pytest.fixture
def calls_path(customer):
    return f"{PARTNER}/accounts/{customer.auth_id}/cdrs"


def test_a_row_has_the_vendors_names_and_types(api, client, customer, calls_path):
    stored = api.post("/api/cdrs", WHOLE_CALL | {"tenant_id": customer.pk}).json()["data"]
    created_at = f"{stored['created_at'][:19]}Z"
    same_name = (
        *("uuid", "bridge_uuid", "campaign_id", "context", "customer_endpoint", "destination_number", "failure_code"),
        *("failure_reason", "hangup_cause", "hangup_disposition", "hangup_source", "jitter", "mos", "packet_loss"),
        *("origination_region", "region", "sip_call_id", "sip_user_agent", "terminated_to"),
    )
    row = {name: WHOLE_CALL[name] for name in same_name} | {
        "account_id": customer.auth_id,
        "answer_time": "2026-04-22T09:00:00Z",
        "bill_seconds": 126,
        "billsec": 125,
        "call_direction": "outbound",
        "caller_id_name": "Front desk",
        "caller_id_number": "+14155550100",
        "carrier_ip": "192.0.2.2",
        "codec": "G722",
        "cost": 0.042,
        "created_at": created_at,
        "currency": "USD",
        "duration": 133,
        "end_time": "2026-04-22T09:02:05Z",
        "hangup_cause_code": 16,
        "hangup_cause_name": "Normal clearing",
        "id": stored["id"],
        "network_addr": "192.0.2.1",
        "progress_time": "2026-04-22T08:59:53Z",
        "ring_time": 8,
        "start_time": "2026-04-22T08:59:52Z",
        "streaming_cost": 0,
        "total_cost": 0.042,
        "trunk_id": "main",
        "updated_at": created_at,
    }
    listed = client.get(calls_path).json()
    assert listed.items() >= {"success": True, "count": 1, "data": [row]}.items()
    assert listed["account_id"] == listed["account_auth_id"] == customer.auth_id
    assert client.get(f"{calls_path}/leg-1").json() == row
    assert client.get(f"{calls_path}/{stored['id']}").status_code == 404
    for spelling in ("Account", "account"):
        own = client_of(customer).get(f"/api/v1/{spelling}/{customer.auth_id}/cdr/leg-1")
        assert own.json() == {"success": True, "data": row}


@pytest.fixture
def three_calls(customer):
    midnight = NINE.replace(hour=0)
    add_call(customer, uuid="eve", started_at=midnight, ring_seconds=4, hangup_cause="NORMAL_CLEARING")
    add_call(customer, uuid="busy", started_at=midnight, disposition="BUSY", duration_seconds=0, direction="inbound")
    last_second = midnight + timedelta(days=1, seconds=-1)
    add_call(customer, uuid="late", started_at=last_second, duration_seconds=8, destination_number="+12025550123")


def test_the_summary_covers_the_window_and_not_the_page(client, calls_path, three_calls):
    reply = client.get(f"{calls_path}?per_page=2&page=2").json()
    assert [row["uuid"] for row in reply["data"]] == ["eve"]
    pagination = {"page": 2, "per_page": 2, "total": 3, "pages": 2, "has_next": False, "has_prev": True}
    assert reply["pagination"] == pagination
    assert reply["summary"] == {
        "answerRate": 66.7,
        "answeredCalls": 2,
        "avgCallDuration": "45s",  # 137 / 3, rounded down
        "last_call_at": "2026-04-22T23:59:59Z",
        "totalCalls": 3,
        "total_billable_seconds": 133,
        "total_cost": 0.046,
        "total_cost_by_currency": {"USD": 0.046},
        "total_duration_seconds": 137,
    }


def test_each_filter(client, calls_path, three_calls):
    expected = {
        "start_date=2026-04-22&end_date=2026-04-22": ["late", "busy"],
        "end_date=2026-04-21": ["eve"],
        "call_direction=inbound": ["busy"],
        "status=answered": ["late", "eve"],
        "status=busy": ["busy"],
        "status=no_answer": [],
        "hangup_cause=NORMAL_CLEARING": ["eve"],
        "min_duration=129": ["eve"],
        "min_duration=130": [],
        "to_number=%2B1202": ["late"],
        "from_number=1202": [],
        "search=busy": ["busy"],
        "page=1000000000&per_page=1000": [],
    }
    for path in (calls_path, f"{PARTNER}/cdrs"):
        assert {query: uuids(client.get(f"{path}?{query}")) for query in expected} == expected


def test_an_empty_window_has_a_summary_of_zeros(client, calls_path):
    for path in (calls_path, f"{PARTNER}/cdrs"):
        summary = client.get(path).json()["summary"]
        assert [summary[name] for name in ("answerRate", "avgCallDuration", "total_cost")] == [0, "0s", 0]
        assert summary["last_call_at"] is None


def test_all_customers_calls_never_add_two_currencies(client, customer, make_tenant, partner, other_tenant):
    indian = make_tenant("Indian", partner=partner, currency="INR")
    add_rate(indian, price="0.45", increment=60)
    for owner in (customer, indian, other_tenant):
        add_call(owner)
    reply = client.get(f"{PARTNER}/cdrs").json()
    assert [row["account_id"] for row in reply["data"]] == [indian.auth_id, customer.auth_id]
    assert reply["summary"]["total_cost"] is None
    assert reply["summary"]["total_cost_by_currency"] == {"INR": 1.35, "USD": 0.042}
    summary = client.get(f"{PARTNER}/transactions").json()["summary"]
    assert (summary["net_amount"], summary["net_amount_by_currency"]) == (None, {"INR": -1.35, "USD": -0.042})


@pytest.mark.parametrize(
    "query",
    [
        *("start_date=22/04/2026", "end_date=9999-12-31", "end_date=2026-01-01&start_date=2026-02-01", "page=0"),
        *("status=no-answer", "call_direction=up", "min_duration=1e400", "hangup_cause=%00"),
    ],
)
def test_a_bad_parameter_is_named_in_the_vendors_error(client, calls_path, query):
    response, name = client.get(f"{calls_path}?{query}"), query.partition("=")[0]
    body = response.json()
    assert (response.status_code, set(body)) == (400, {"status", "error", "timestamp", "requestId"})
    assert (body["status"], list(body["error"]["details"])) == ("error", [name])
    assert name in body["error"]["message"]


def test_credentials_must_be_a_pair_and_of_the_right_kind(api, client, customer, partner, calls_path, other_tenant):
    rival = Partner.objects.create(name="Rival")
    operators_token = issue_key("operator", ["calls:read"])[1]
    for wrong in (
        api,
        client_of(partner, "no"),
        client_of(partner, token_for(rival)),
        client_of(partner, operators_token),
    ):
        response = wrong.get(calls_path)
        assert (response.status_code, response.json()["error"]["code"]) == (401, "INVALID_CREDENTIALS")
    assert client_of(rival).get(calls_path).status_code == 404
    assert client_of(customer).get(calls_path).status_code == 403
    assert client_of(partner, token_for(partner, ["billing:read"])).get(calls_path).status_code == 403
    assert client.get(f"/api/v1/Account/{customer.auth_id}/cdr").status_code == 403
    assert client_of(other_tenant).get(f"/api/v1/Account/{customer.auth_id}/cdr").status_code == 404


def test_accounts_and_balances(client, customer, make_tenant, partner, other_tenant):
    add_call(customer)
    make_tenant("Initech", partner=partner)
    listed = client.get(f"{PARTNER}/accounts?size=1&page=2").json()
    (row,) = listed.pop("accounts")
    assert listed == {"total": 2, "page": 2, "size": 1}
    assert (row["auth_id"], row["cash_credits"], row["postpaid"]) == (customer.auth_id, "-0.04200", True)
    assert client.get(f"{PARTNER}/accounts/{customer.auth_id}").json() == row
    assert client.get(f"{PARTNER}/accounts?search=tech").json()["accounts"][0]["cash_credits"] == "0.00000"
    assert client.get(f"{PARTNER}/accounts/{customer.auth_id}/balance").json()["balance"] == -0.042
    assert client_of(customer).get(f"/api/v1/Account/{customer.auth_id}/balance/EUR").status_code == 404
    without_billing = client_of(partner, token_for(partner, ["calls:read"]))
    assert without_billing.get(f"{PARTNER}/accounts/{customer.auth_id}").json()["cash_credits"] is None


def test_a_partner_moves_no_money(client, customer):
    assert client.get(f"{PARTNER}/me").json()["can_transfer_balance"] is False
    transfer = client.post(f"{PARTNER}/accounts/{customer.auth_id}/transfer-balance", {"amount": 5, "currency": "USD"})
    assert transfer.status_code == 403


def test_transactions(client, customer):
    top_up(customer.pk, Decimal(10), idempotency_key="first")
    add_call(customer)
    path = f"{PARTNER}/accounts/{customer.auth_id}/transactions"
    reply = client.get(path).json()
    assert [(row["type"], row["amount"]) for row in reply["transactions"]] == [("debit", 0.042), ("credit", 10)]
    assert reply["summary"].items() >= {"total_debit": 0.042, "total_credit": 10, "net_amount": 9.958}.items()
    assert reply["summary"]["by_reference_type"] == [
        {"reference_type": "call", "total_debit": 0.042, "total_credit": 0, "count": 1},
        {"reference_type": "top_up", "total_debit": 0, "total_credit": 10, "count": 1},
    ]
    totals = {"transaction_type=recharge": 1, "transaction_type=transfer": 0, "to_date=2020-01-01": 0}
    assert {query: client.get(f"{path}?{query}").json()["total"] for query in totals} == totals
    assert client.get(f"{path}?limit=1&offset=1").json()["transactions"] == reply["transactions"][1:]


@pytest.mark.parametrize("name", ["cdrs", "transactions", "accounts"])
def test_queries_do_not_grow_with_the_page(client, make_tenant, partner, name):
    for _ in range(4):
        owner = make_tenant(partner=partner)
        add_rate(owner)
        add_call(owner)
    counts = []
    for size in (1, 1, 4):
        with CaptureQueriesContext(connection) as queries:
            assert client.get(f"{PARTNER}/{name}?per_page={size}").status_code == 200
        counts.append(len(queries))
    assert counts[1] == counts[2]


def test_the_vendors_own_client_lists_calls(live_server, customer, three_calls, monkeypatch):
    monkeypatch.setenv("PYTHON_DOTENV_DISABLED", "1")  # or importing the client would load any .env file above it
    import vobiz
    from vobiz.resources import accounts, cdrs

    assert version("vobiz-python") == "0.1.1"
    client = vobiz.RestClient(customer.auth_id, token_for(customer))
    client.session.trust_env = False
    for module in (accounts, cdrs):
        monkeypatch.setattr(module, "VOBIZ_API_V1", f"{live_server.url}/api/v1")
    send = client.session.send

    def send_to_loopback_only(request, **options):
        assert urlsplit(request.url).hostname in ("localhost", "127.0.0.1")
        return send(request, **options)

    monkeypatch.setattr(client.session, "send", send_to_loopback_only)
    listed = client.cdrs.list(per_page=1, start_date="2026-04-22", end_date="2026-04-22")
    assert ([call.uuid for call in listed.data], listed.pagination.total) == (["late"], 2)
    assert client.accounts.get().auth_id == customer.auth_id
    assert client.accounts.get_balance(customer.auth_id, "USD").balance == -0.046
    assert client.accounts.get_transactions(customer.auth_id, limit=1).total == 2
    with pytest.raises(vobiz.exceptions.ValidationError):
        client.cdrs.list(start_date="yesterday")


def test_with_a_cause_failed_takes_in_every_unanswered_call(client, customer, calls_path):
    for uuid, disposition, cause in (("rang", "NO_ANSWER", "NO_ANSWER"), ("busy", "BUSY", "USER_BUSY")):
        add_call(customer, uuid=uuid, disposition=disposition, hangup_cause=cause, duration_seconds=0)
    add_call(customer, uuid="talked", hangup_cause="NORMAL_CLEARING")
    expected = {"&hangup_cause=NO_ANSWER": ["rang"], "&hangup_cause=NORMAL_CLEARING": [], "": []}
    assert {cause: uuids(client.get(f"{calls_path}?status=failed{cause}")) for cause in expected} == expected
