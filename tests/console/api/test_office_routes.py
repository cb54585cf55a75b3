"""Routes that move money or grant access, for pages that an operator seldom opens."""

from decimal import Decimal

from django.core.files.base import ContentFile

from cdrs.intake.files.importing import new_import
from cdrs.intake.uploads.previews import call_previews
from invoices.documents.periods import Period, today
from invoices.documents.runs import run_billing
from rating.models import Rate
from tenants.models import Seller, Tenant, User
from tests.cdrs.sample_calls import add_call, add_rate
from tests.resale import add_customer, add_reseller, balances


def test_a_reseller_is_set_up_whole_but_a_key_gives_it_no_admin(api, client_with_key):
    order = {"name": "Northern", "currency": "eur", "domain": "billing.northern.example", "user_email": "a@example.com"}
    assert client_with_key("customers:write").post("/api/resellers", order).status_code == 403
    assert "timezone" in api.post("/api/resellers", order | {"timezone": "Mars"}).json()["errors"]
    assert (Seller.objects.count(), Tenant.objects.count()) == (1, 0)
    made = api.post("/api/resellers", order).json()["data"]
    admin = User.objects.get(pk=made["user_id"])
    assert (admin.role, admin.seller_id, admin.seller.currency) == ("seller_admin", made["seller_id"], "EUR")
    assert "billing.northern.example" in made["password_link"]


def test_a_reseller_reads_its_own_statement_bills_and_prices_and_no_rivals(client_with_key):
    seller, rival = add_reseller(price="0.50"), add_reseller("Rival")
    add_call(add_customer(seller), duration_seconds=120)
    key = client_with_key("billing:read", "invoices:read", "rates:read", seller=seller)
    own = f"/api/wholesale-accounts/{seller.pk}"
    assert [entry["amount"] for entry in key.get(f"{own}/entries").json()["data"]] == ["-1.0000"]
    run_billing(Period.month(today()), tenant=seller.wholesale_tenant)
    assert key.get(f"{own}/invoices").json()["data"] == []
    run_billing(Period.month(today()), tenant=seller.wholesale_tenant, issue=True)
    (invoice,) = key.get(f"{own}/invoices").json()["data"]
    assert key.get(f"{own}/invoices/{invoice['id']}").json()["data"]["total"] == "1.00"
    assert b"USA wholesale" in key.get(f"{own}/price-list").getvalue()

    rivals = client_with_key("billing:read", "invoices:read", seller=rival)
    assert rivals.get(f"{own}/entries").status_code == 404
    assert rivals.get(f"/api/wholesale-accounts/{rival.pk}/invoices/{invoice['id']}").status_code == 404


def test_a_previewed_re_rating_books_the_lines_that_were_left_in_and_only_once(api, tenant):
    add_rate(tenant, "1", price="0.10", increment=60), add_rate(tenant, "44", price="0.10", increment=60)
    for number in ("+14085550199", "+442079460000"):
        add_call(tenant, duration_seconds=60, destination_number=number)
    for rate in Rate.objects.all():
        api.patch(f"/api/rates/{rate.pk}", {"cost_per_minute": "0.30" if rate.prefix == "1" else "0.90"})
    preview = api.post("/api/rerates", {"tenant_id": tenant.pk, "reason": "Typo", "dry_run": True}).json()["data"]
    address = f"/api/rerates/{preview['id']}"
    dearest = next(line["key"] for line in preview["lines"] if line["difference"] == "0.8000")
    assert api.post(f"{address}/leave-out", {"key": dearest}).json()["data"]["difference"] == "0.2000"
    assert [api.post(f"{address}/apply").status_code for _ in range(2)] == [200, 200]
    assert balances(tenant) == (Decimal("-0.40"),)


def test_an_upload_that_waits_is_booked_once_and_shows_what_undoing_would_give_back(api, tenant):
    add_rate(tenant, price="0.10", increment=60)
    run = new_import("calls.csv", tenant=tenant, options={"columns": "start=When,destination=Dialled,duration=Talk"})
    call_previews.accept(run, ContentFile(b"When,Dialled,Talk\n2026-04-22T09:00:00Z,+14085550199,120\n"))
    address = f"/api/cdr-imports/{run.pk}"
    assert [api.post(f"{address}/{step}").status_code for step in ("book", "book", "discard")] == [200, 409, 422]
    assert balances(tenant) == (Decimal("-0.20"),)
    totals = api.get(f"{address}/undo-preview").json()["data"]["totals"]
    assert totals == [{"currency": "USD", "calls": 1, "cost": "0.2000"}]
