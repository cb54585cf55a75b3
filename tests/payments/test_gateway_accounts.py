import html
import re
import subprocess
import sys
from io import BytesIO
from urllib.parse import urlsplit

import pytest
from django.core.files.base import ContentFile
from django.db import connection
from django.urls import reverse
from PIL import Image

from billing_portal.errors import Refusal
from billing_portal.runtime.variables import loopback_address
from payments.collecting import following, tasks
from payments.collecting.checkouts import checkout_for_invoice
from payments.collecting.connecting import set_up_gateway
from payments.collecting.links import pay_link, pay_path
from payments.gateways.interface import Unavailable
from payments.models import Attempt, GatewayAccount
from tenants.branding import set_branding
from tenants.domains import set_domains
from tenants.models import AuditEntry, Seller
from tests.cdrs.sample_calls import add_rate
from tests.invoices.billing import bill, call
from tests.payments.at_stripe import BACK, KEY, SIGNING_SECRET, due


def save(client, **fields):
    form = {"is_enabled": "on", "notice_days": 5, "retry_days": "2", **fields}
    return client.post(reverse("payments:edit-gateway"), form, format="multipart")


def test_keys_are_checked_sealed_kept_and_never_shown(stripe, api):
    assert "is the publishable key" in save(api, secret_key="pk_test_operator").text
    refused = save(api, secret_key="sk_test_revoked").text
    assert "does not accept the secret key" in refused and "sk_test_revoked" not in refused
    assert save(api).status_code == 302
    account = GatewayAccount.objects.get()
    assert (account.secret_key.reveal(), account.webhook_secret.reveal()) == (KEY, SIGNING_SECRET)
    assert (account.notice_days, account.retry_gaps, account.offers_debits) == (5, [2], False)

    assert api.post("/api/gateways", {"secret_key": f"{KEY}_rolled"}).json()["data"]["notice_days"] == 5
    with connection.cursor() as cursor:
        cursor.execute("SELECT row_to_json(stored)::text FROM payments_gatewayaccount AS stored")
        ((stored,),) = cursor.fetchall()
    pages = [
        api.get(path).text for path in ("/api/gateways", reverse("payments:gateway"), reverse("payments:edit-gateway"))
    ]
    everything = f"{stored} {pages} {list(AuditEntry.objects.values())}"
    assert "(changed)" in everything and KEY not in everything and SIGNING_SECRET not in everything


def test_a_changed_secret_key_is_reported_and_mended_by_entering_the_key_again(stripe, settings, set_clock):
    settings.SECRET_KEY = "that of another installation"
    set_clock("2026-04-03T12:00")
    stripe.run_jobs()
    assert "BILLING_SECRET_KEY has changed" in stripe.ours.problem
    stripe.connect()
    stripe.run_jobs()
    assert (stripe.ours.problem, GatewayAccount.objects.count()) == ("", 1)


def test_a_reseller_collects_into_its_own_account(stripe, make_tenant):
    reseller = Seller.objects.create(name="Northern", wholesale_tenant=make_tenant("Northern"))
    add_rate(customer := make_tenant(seller=reseller), price="0.10", increment=1)
    call(customer)
    invoice = bill(customer)
    assert pay_path(invoice) == ""
    account = set_up_gateway(reseller.pk, secret_key="sk_test_northern")
    stripe.server.pay(checkout_for_invoice(invoice, back=BACK))
    following.catch_up(account)
    charges = stripe.server.account("northern").all("charge")
    assert ([each["amount"] for each in charges], stripe.charged, due(invoice)) == ([1000], [], 0)


def test_a_resellers_link_never_has_the_operators_address_colour_or_logo(stripe, make_tenant, client):
    reseller = Seller.objects.create(name="Northern", wholesale_tenant=make_tenant("Northern"))
    for seller_id, name, colour in ((1, "Big Carrier", "#112233"), (reseller.pk, "Northern", "#aa0000")):
        Image.new("RGB", (1, 1), colour).save(logo := BytesIO(), "PNG")
        set_branding(name, colour, logo=ContentFile(logo.getvalue(), "logo.png"), seller_id=seller_id)
    add_rate(customer := make_tenant(seller=reseller), price="0.10", increment=1)
    call(customer)
    set_up_gateway(reseller.pk, secret_key="sk_test_northern")
    invoice = bill(customer)
    assert pay_link(invoice) == ""
    set_domains(customer, ["bills.acme.example"])
    assert urlsplit(pay_link(invoice)).hostname == "bills.acme.example"
    client.post(pay_path(invoice))
    assert stripe.server.account("northern").all("checkout.session")[0]["cancel_url"] == pay_link(invoice)
    page = html.unescape(client.get(pay_path(invoice)).text)
    stylesheet, logo = re.findall(r'"(/branding/[^"]+)"', page)
    assert "Big Carrier" not in page and "#aa0000" in client.get(stylesheet).text
    assert Image.open(BytesIO(client.get(logo).content)).getpixel((0, 0)) == (0xAA, 0, 0, 255)
    assert "#112233" in client.get(stylesheet[:-2]).text


def test_a_reseller_cannot_touch_the_operators_keys_or_its_own_payment_to_the_operator(stripe, payer, client_as):
    reseller = Seller.objects.create(name="Northern", wholesale_tenant=payer)
    call(payer)
    stripe.pay(bill(payer), "sepa_debit")
    staff, attempt = client_as("seller_admin", seller=reseller), Attempt.objects.get()
    assert staff.post("/api/gateways", {"seller_id": 1, "secret_key": "sk_test_northern"}).status_code == 422
    assert staff.post("/api/gateways", {"secret_key": "sk_test_northern"}).status_code == 201
    assert [each["remote_id"] for each in staff.get("/api/gateways").json()["data"]] == ["acct_northern"]
    assert staff.post(reverse("payments:give-up", args=[attempt.pk])).status_code == 404
    assert (stripe.ours.remote_id, Attempt.objects.get().state) == ("acct_operator", "processing")


def test_another_account_starts_afresh_and_the_former_is_still_followed(stripe, payer, client_as, set_clock):
    call(payer)
    stripe.pay_automatically(payer)
    stripe.pay(invoice := bill(payer))
    former = stripe.ours
    set_up_gateway(1, secret_key="sk_live_other")
    assert "4242" not in client_as("tenant", tenant=payer).get(reverse("payments:own")).text
    stripe.account.refund(stripe.intent, 300)
    set_clock("2026-04-03T12:00")
    tasks.follow_gateway(account_id=former.pk)
    assert (due(invoice), stripe.ours.is_live) == (3, True)


def test_keys_for_stripe_itself_are_never_sent_to_a_stand_in(stripe, monkeypatch):
    GatewayAccount.objects.update(is_stand_in=False)
    stripe.server.requests.clear()
    with pytest.raises(Unavailable, match="for Stripe itself"):
        stripe.catch_up()
    assert not stripe.server.requests
    monkeypatch.setenv("BILLING_STRIPE_STAND_IN_URL", "https://stand-in.example")
    with pytest.raises(Refusal, match="not on this computer"):
        loopback_address("BILLING_STRIPE_STAND_IN_URL")


def test_the_library_is_imported_only_when_used():
    program = (
        "import django, sys; django.setup(); import payments.urls, payments.tasks; sys.exit('stripe' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
