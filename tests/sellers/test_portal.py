"""What a reseller's admin does on its own pages, and what it cannot. It pays 0.08 a minute, and we pay 0.07."""

import re
from datetime import timedelta
from decimal import Decimal
from urllib.parse import urlsplit

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone
from rest_framework.test import APIClient

from alerts.delivery import send_due
from alerts.episodes import check_new_calls, check_states
from alerts.models import Alert, AlertDelivery, AlertRule
from cdrs.models import Source
from invoices.documents.runs import run_billing
from invoices.models import BillingRun, Invoice
from ledger.accounts import account_of
from ledger.authorisation.limits import set_limits
from ledger.catalogue.assignments import assign_number
from ledger.models import Plan
from rating.models import Deck, RateImport, Supplier
from tenants.keys import issue_key
from tenants.models import AuditEntry, Tenant, User
from tests.cdrs.sample_calls import WHOLE_CALL, add_call, add_rate

HOST = "billing.northern.example"


@pytest.fixture
def page(its_admin):
    """Posts a page's form, or with no fields opens it, on the reseller's domain."""
    its_admin.defaults["HTTP_HOST"] = HOST

    def send(route, *args, **fields):
        path = reverse(route, args=args)
        return its_admin.post(path, fields, format="multipart", follow=True) if fields else its_admin.get(path)

    return send


def minutes_to_the_usa(tenant, minutes, uuid="first"):
    started_at = timezone.now() - timedelta(minutes=minutes + 1)
    supplier = Supplier.objects.get()
    return add_call(tenant, uuid=uuid, duration_seconds=60 * minutes, started_at=started_at, supplier=supplier)


def test_a_reseller_takes_on_a_customer_prices_its_calls_again_bills_it_and_is_paid(northern, its_admin, page):
    wholesale = northern.seller.wholesale_tenant
    page("tenants:create", name="Florist", timezone="UTC", rounding_mode="half_up", rounding_places=4)
    florist = Tenant.objects.get(name="Florist", seller=northern.seller)
    invited = page("tenants:invite", email="owner@florist.example", role="tenant", tenant=florist.pk)
    assert urlsplit(invited.context["link"]).hostname == HOST
    page("ledger:limits", florist.pk, billing_mode="postpaid", credit_limit="50", max_hold_seconds=3600)
    assert account_of(florist.pk).credit_limit == 50
    page("rating:tenant-deck", florist.pk, deck=northern.deck.pk, markup_percent="0")
    plan = its_admin.post("/api/plans", {"name": "Basic", "currency": "USD", "monthly_fee": "5"}).json()["data"]
    assert Plan.objects.get(pk=plan["id"]).seller == northern.seller

    call = minutes_to_the_usa(florist, 100)
    assert (call.cost, call.wholesale_cost) == (Decimal("10.40"), Decimal(8))
    prices = SimpleUploadedFile("prices.csv", b"Prefix,Destination,Rate,Increment\n1,USA,0.20,60\n")
    page("rating:upload", file=prices, tenant=florist.pk)
    run = RateImport.objects.get(tenant=florist)
    its_admin.patch(f"/api/rate-imports/{run.pk}", {"effective_from": "2020-01-01T00:00:00Z"})
    assert "Applied" in page("rating:apply-import", run.pk, go="yes").text
    rerate = page("repairs:new", reason="Agreed price", prefix="1").context["rerate"]
    page("repairs:rerate", rerate.pk, go="yes")
    assert account_of(florist.pk).balance == -20

    today = timezone.localdate()
    page("invoices:new-run", first_day=today - timedelta(days=1), last_day=today, tenant=florist.pk)
    draft = Invoice.objects.get(tenant=florist)
    assert page("invoices:run", draft.run_id).status_code == 200
    page("invoices:issue", draft.pk, total="20.00")
    page("invoices:credit", draft.pk, amount="5", reason="Goodwill", idempotency_key="credit")
    page("invoices:pay", draft.pk, amount="15", received_on=today, idempotency_key="paid")
    draft.refresh_from_db()
    assert (draft.issuer, draft.total, draft.credited, draft.amount_due) == (northern.seller, 20, 5, 0)
    assert (account_of(florist.pk).balance, account_of(wholesale.pk).balance) == (0, -8)


def test_a_reseller_assigns_only_the_numbers_that_it_was_given(northern, customer, its_admin, page):
    assign_number(northern.seller.wholesale_tenant, "+12025550100", purchase_price=Decimal(1))
    assert "+12025550100" in page("ledger:numbers").text
    own = its_admin.get("/api/wholesale-accounts").json()["data"]
    assert [(each["balance"], each["free_numbers"]) for each in own] == [("-1.0000", ["+12025550100"])]
    assert "not one of your numbers" in page("ledger:assign-number", tenant=customer.pk, number="+12025550199").text
    page("ledger:assign-number", tenant=customer.pk, number="+12025550100")
    assert its_admin.get("/api/numbers").json()["data"][0]["tenant_id"] == customer.pk
    assert its_admin.get("/api/wholesale-accounts").json()["data"][0]["free_numbers"] == []


def test_a_reseller_lifts_only_its_own_suspension(customer, its_admin, page):
    def is_suspended():
        customer.refresh_from_db()
        return customer.is_suspended

    page("tenants:suspend", customer.pk, go="yes")
    assert is_suspended()
    page("tenants:resume", customer.pk, go="yes")
    assert not is_suspended()
    customer.suspend()
    page("tenants:suspend", customer.pk, go="yes")
    assert "the operator has suspended Bakery too" in page("tenants:resume", customer.pk, go="yes").text
    page("tenants:resume", customer.pk, go="yes")
    assert its_admin.patch(f"/api/tenants/{customer.pk}", {"status": "active"}).status_code == 422
    assert is_suspended()


def test_a_reseller_cannot_reach_its_own_terms_send_calls_or_raise_its_rank(northern, customer, its_admin, page, api):
    own = northern.seller.wholesale_tenant_id
    rate = {"prefix": "1", "destination": "USA", "cost_per_minute": "0", "billing_increment": 60, "status": "active"}
    Source.objects.create(name="switch")
    refused = [
        (its_admin.patch(f"/api/ledger/accounts/{own}", {"credit_limit": "1000000"}), 404),
        (its_admin.post("/api/ledger/top-ups", {"tenant_id": own, "amount": "9", "idempotency_key": "k"}), 422),
        (its_admin.post("/api/rates", rate | {"tenant_id": own}), 422),
        (its_admin.post("/api/deck-rates", rate | {"deck_id": Deck.objects.get(name="Dialtone wholesale").pk}), 422),
        (its_admin.post("/api/decks", {"name": "Costs", "kind": "buy"}), 422),
        (its_admin.post("/api/rerates", {"tenant_id": own, "reason": "Cheaper"}), 422),
        (its_admin.post("/api/tenants", {"name": "Elsewhere", "seller_id": 1}), 422),
        (its_admin.patch(f"/api/sellers/{northern.seller.pk}", {"wholesale_tenant_id": None}), 403),
        (its_admin.post("/api/cdrs", WHOLE_CALL | {"tenant_id": customer.pk}), 403),
        (its_admin.post("/api/keys", {"name": "Switch", "scopes": ["calls:write"], "tenant_id": customer.pk}), 403),
        (its_admin.delete(f"/api/keys/{issue_key('Switch', ['calls:write'], tenant=customer)[0].pk}"), 403),
        (
            its_admin.get("/api/rates/quote", {"tenant_id": customer.pk, "number": "12025550100", "source": "switch"}),
            422,
        ),
    ]
    assert [response.status_code for response, _ in refused] == [status for _, status in refused]
    assert page("tenants:invite", email="mole@example.com", role="admin").context["form"].errors.keys() >= {"role"}
    assert "already exists" in page("tenants:invite", email=api.user.email, role="seller_viewer").text
    page("tenants:invite", email="clerk@northern.example", role="seller_viewer", seller=1)
    assert User.objects.get(email="clerk@northern.example").seller == northern.seller


def test_a_resellers_key_reads_its_customers_calls_on_its_own_domain_only(northern, customer, tenant, its_admin):
    add_rate(tenant)
    calls = [minutes_to_the_usa(each, 1) for each in (customer, tenant)]
    issued = its_admin.post("/api/keys", {"name": "CRM", "scopes": ["calls:read"]}).json()["data"]
    assert issued["seller_id"] == northern.seller.pk
    client = APIClient(HTTP_AUTHORIZATION=f"Bearer {issued['token']}")
    assert [call["id"] for call in client.get("/api/cdrs", HTTP_HOST=HOST).json()["data"]] == [calls[0].pk]
    tenant.domains.create(domain="acme.example")
    assert client.get("/api/cdrs", HTTP_HOST="acme.example").status_code == 403


def test_a_reseller_reads_its_own_account_and_bill(northern, customer, page, its_admin):
    minutes_to_the_usa(customer, 100)
    today = timezone.localdate()
    period = BillingRun(first_day=today - timedelta(days=1), last_day=today).period
    run_billing(period, issue=True)
    assert re.search("-9.60 <small>USD", page("console:own-account").text)  # 8.00 and our 20% tax
    bills = page("console:own-account", open="invoices")
    assert [bill.total for bill in bills.context["page"]] == [Decimal("9.60")]
    assert its_admin.post("/api/keys", {"name": "Own", "scopes": ["calls:read"]}).status_code == 403
    assert page("tenants:stop-viewing-as", go="yes").request["PATH_INFO"] == reverse("console:own-account")


def test_the_operator_views_as_a_reseller_read_only_and_audited(northern, customer, tenant, api, its_admin):
    start = reverse("tenants:view-as-seller", args=[northern.seller.pk])
    assert its_admin.post(start, format="multipart").status_code == 403
    overview = api.post(start, format="multipart", follow=True).text
    assert re.search("viewing as <strong>Northern Telecom", overview)
    assert [each["name"] for each in api.get("/api/tenants").json()["data"]] == ["Bakery"]
    assert api.patch(f"/api/tenants/{customer.pk}", {"name": "Mine"}).status_code == 403
    assert api.get("/admin/").status_code == 403
    api.post(reverse("tenants:stop-viewing-as"), format="multipart")
    logged = AuditEntry.objects.filter(object_type="seller", actor=api.user.email).order_by("pk")
    assert [entry.action for entry in logged] == ["started viewing as", "stopped viewing as"]


def test_each_level_is_alerted_to_its_own_loss_and_balance(northern, customer, page, api, settings, mailoutbox):
    settings.EMAIL_IS_CONFIGURED = True
    seller = northern.seller
    add_rate(customer, price="0.05", increment=60)
    set_limits(seller.wholesale_tenant, credit_limit=Decimal(15))
    assert "email only" in page("alerts:recipients", address="https://hooks.example/in").text
    page("alerts:recipients", address="noc@northern.example")
    page("alerts:rule", "daily_spend", is_enabled="on", threshold="4", suspends="on")
    assert AlertRule.objects.get().seller == seller

    minutes_to_the_usa(customer, 100)  # It is sold for 5.00. The reseller pays 8.00, and we pay 7.00.
    check_new_calls(), check_states()
    told = {(alert.seller_id, alert.kind): alert.text for alert in Alert.objects.all()}
    own = {(seller.pk, kind) for kind in ("negative_margin", "daily_spend", "low_balance")}
    assert told.keys() == own | {(1, "low_balance")}
    assert re.search(r"sold 3.00\sUSD below cost", told[seller.pk, "negative_margin"])
    assert re.search(r"Your own account has 7.00\sUSD left", told[seller.pk, "low_balance"])
    assert (len(page("alerts:list").context["page"].rows), len(api.get("/alerts/").context["page"].rows)) == (3, 1)

    AlertDelivery.objects.update(due_at=timezone.now())  # Its default is by the real clock.
    send_due()
    to_reseller = [mail for mail in mailoutbox if mail.to == ["noc@northern.example"]]
    assert len(to_reseller) == 3
    assert all(
        re.search(f"{HOST}[:0-9]*/alerts/", mail.body) and "Dialtone" not in str(mail.message()) for mail in to_reseller
    )
    assert "active again" in page("tenants:resume", customer.pk, go="yes").text
