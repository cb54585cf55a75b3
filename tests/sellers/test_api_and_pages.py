from decimal import Decimal

from django.urls import reverse

from invoices.models import InvoiceSettings, TaxRate
from ledger.accounts import account_of
from ledger.models import Price
from rating.models import Deck
from tenants.models import Seller, Tenant, User
from tests.invoices.billing import call

GUIDED = {
    "name": "Southern Lines",
    "timezone": "UTC",
    "currency": "USD",
    "markup_percent": "10",
    "billing_mode": "postpaid",
    "credit_limit": "500",
    "retail_markup_percent": "30",
    "domain": "Portal.Southern.example",
    "user_email": "boss@southern.example",
}


def refusal(reply):
    assert reply.status_code == 422, reply.text
    return reply.text


def test_the_api_keeps_a_seller_with_its_settings(api, tenant):
    given = {
        "name": "Northern",
        "wholesale_tenant_id": tenant.pk,
        "domain": "billing.northern.example",
        "legal_name": "Northern Telecom Ltd",
        "payment_instructions_by_currency": {"USD": "ACH 123"},
        "brand": {"name": "Northern", "colour": "#0f766e"},
    }
    more = {"numbering": {"pattern": "N/{number}", "first_serial": 40}, "tax_rates": [{"name": "GST", "percent": 5}]}
    made = api.post("/api/sellers", given | more).json()["data"]
    assert made | given == made
    assert (made["numbering"]["next_number"], made["tax_rates"][0]["percent"]) == ("N/00040", "5.0000")

    changed = api.patch(f"/api/sellers/{made['id']}", {"tax_id": "CA1", "tax_rates": []}).json()["data"]
    assert changed == made | {"tax_id": "CA1", "tax_rates": []}
    assert InvoiceSettings.load().legal_name == ""
    assert [each["id"] for each in api.get("/api/sellers").json()["data"]] == [made["id"], 1]
    assert "not a currency" in refusal(api.patch("/api/sellers/1", {"payment_instructions_by_currency": {"X": "y"}}))
    assert "operator" in refusal(api.delete("/api/sellers/1"))
    assert api.delete(f"/api/sellers/{made['id']}").status_code == 200


def test_todays_settings_are_seller_1s(api, wholesale_deck):
    first = api.get("/api/sellers/1").json()["data"]
    assert (first["name"], first["legal_name"], first["tax_rates"][0]["name"]) == ("Dialtone", "Dialtone Ltd", "VAT")
    api.patch("/api/sellers/1", {"tax_id": "GB123"})
    assert "GB123" in api.get(reverse("invoices:settings")).text


def test_a_tenants_seller_is_fixed_by_its_first_entry(api, northern, customer, tenant):
    seller_id = northern.seller.pk
    assert api.patch(f"/api/tenants/{tenant.pk}", {"seller_id": seller_id}).json()["data"]["seller_id"] == seller_id
    assert "shared decks first" in refusal(api.patch(f"/api/tenants/{customer.pk}", {"seller_id": 1}))
    call(customer)
    assert "seller is fixed" in refusal(api.patch(f"/api/tenants/{customer.pk}", {"seller_id": 1}))
    other = Tenant.objects.create(name="Other")
    assert "is fixed" in refusal(api.patch(f"/api/sellers/{seller_id}", {"wholesale_tenant_id": other.pk}))
    assert "has tenants" in refusal(api.delete(f"/api/sellers/{seller_id}"))


def test_there_are_two_levels_and_one_currency(api, northern, customer, partner, make_tenant):
    def new_seller(tenant):
        return api.post("/api/sellers", {"name": "Sub", "wholesale_tenant_id": tenant.pk})

    assert "no sub-resellers" in refusal(new_seller(customer))
    assert "Choose another tenant" in refusal(new_seller(northern.seller.wholesale_tenant))
    buyer = make_tenant("Euro", currency="EUR")
    in_euros = new_seller(buyer).json()["data"]["id"]
    assert "no sub-resellers" in refusal(api.patch(f"/api/tenants/{buyer.pk}", {"seller_id": northern.seller.pk}))

    new = {"name": "Café", "seller_id": in_euros}
    assert "pay in EUR" in refusal(api.post("/api/tenants", new | {"currency": "USD"}))
    assert "partner" in refusal(api.post("/api/tenants", new | {"partner_id": partner.pk}))
    assert api.post("/api/tenants", new).json()["data"]["currency"] == "EUR"
    assert "same currency" in refusal(api.patch(f"/api/tenants/{buyer.pk}", {"currency": "GBP"}))
    assert "sells in EUR" in refusal(api.post("/api/decks", new | {"currency": "USD"}))


def test_the_django_admin_says_why_a_resellers_customer_has_no_partner(api, customer, partner):
    url = reverse("admin:tenants_tenant_change", args=[customer.pk])
    fields = {name: value for name, value in api.get(url).context["adminform"].form.initial.items() if value}
    no_domains = {"domains-TOTAL_FORMS": 0, "domains-INITIAL_FORMS": 0}
    assert "earns no partner" in api.post(url, fields | no_domains | {"partner": partner.pk}, "multipart").text
    assert api.post(url, fields | no_domains | {"name": "Patisserie"}, "multipart").status_code == 302


def test_the_guided_page_makes_all_or_nothing(api, wholesale_deck):
    def send(**changes):
        return api.post(reverse("console:new-reseller"), GUIDED | {"deck": wholesale_deck.pk} | changes, "multipart")

    assert "is billed in EUR" in send(currency="EUR").text
    assert "A user has this address" in send(user_email=api.user.email).text
    assert "Another seller has this name" in send(name="Dialtone").text
    assert (Tenant.objects.count(), Seller.objects.count()) == (0, 1)

    assert "http://portal.southern.example:8000/" in send().text
    seller = Seller.objects.get(name="Southern Lines")
    assert account_of(seller.wholesale_tenant_id).credit_limit == 500
    assert seller.decks.get().rates.get().cost_per_minute == Decimal("0.143")  # 0.10 * 1.1 * 1.3
    assert User.objects.get(seller=seller).role == "seller_admin"

    assert api.post(reverse("console:delete-seller", args=[seller.pk]), format="multipart").status_code == 302
    assert list(Deck.objects.filter(kind="sell")) == [wholesale_deck]


def test_a_resellers_pages_change_only_its_own_settings(its_admin, northern):
    its_admin.post(reverse("invoices:new-tax-rate"), {"name": "VAT", "percent": 7}, "multipart")
    its_admin.post(reverse("tenants:branding"), {"name": "NorthTel", "colour": "#aa0000"}, "multipart")
    terms = {"legal_name": "NT Ltd", "payment_days": 7, "paper": "a4"}
    its_admin.post(reverse("invoices:edit-settings"), terms, "multipart")
    assert dict(TaxRate.objects.values_list("seller_id", "percent")) == {1: 20, northern.seller.pk: 7}
    assert [InvoiceSettings.load(pk).legal_name for pk in (1, northern.seller.pk)] == ["Dialtone Ltd", "NT Ltd"]
    page = its_admin.get(reverse("invoices:settings")).text
    assert "NorthTel" in page and "Dialtone" not in page


def test_plans_and_prices_are_made_for_the_seller_that_is_meant(api, its_admin, northern):
    seller_id = northern.seller.pk
    sms = {"cost_type": "sms", "currency": "USD"}
    api.post("/api/prices", sms | {"unit_price": "0.02"})
    its_admin.post(reverse("ledger:edit-prices", args=["USD"]), {"sms": "0.05"}, "multipart")
    assert dict(Price.objects.values_list("seller_id", "unit_price")) == {
        1: Decimal("0.02"),
        seller_id: Decimal("0.05"),
    }
    assert "0.0500" not in api.get(reverse("ledger:prices")).text
    assert its_admin.post("/api/prices", sms | {"unit_price": "0.06"}).json()["data"]["seller_id"] == seller_id
    refusal(its_admin.post("/api/prices", sms | {"unit_price": "0", "seller_id": 1}))

    assert [each.post("/api/plans", {"name": "Gold"}).json()["data"]["seller_id"] for each in (api, its_admin)] == [
        1,
        seller_id,
    ]
    assert "sells in USD" in refusal(its_admin.post("/api/plans", {"name": "Euro", "currency": "EUR"}))


def test_a_sellers_domain_shows_its_brand_and_admits_its_customers(client, client_as, customer, tenant):
    there = {"HTTP_HOST": "billing.northern.example"}
    sign_in = client.get(reverse("tenants:sign-in"), **there).text
    assert "Northern Telecom" in sign_in and "Dialtone" not in sign_in
    assert "#0f766e" in client.get(reverse("tenants:brand-css"), **there).text
    assert "Dialtone" in client.get(reverse("tenants:sign-in")).text
    own = client_as("tenant", tenant=customer)
    assert own.get("/", **there).status_code == 200 and "Dialtone" not in own.get("/").text
    assert client_as("tenant", tenant=tenant).get("/", **there).status_code == 403


def test_an_operator_with_one_seller_is_never_asked_which(api, tenant):
    pages = [reverse(name) for name in ("tenants:list", "tenants:create", "invoices:list", "invoices:runs")]
    assert [page for page in pages if "seller" in api.get(page).text.lower()] == []
    Seller.objects.create(name="Second")
    assert [page for page in pages if "Second" not in api.get(page).text] == []
