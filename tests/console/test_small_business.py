"""An operator who only rates and invoices calls sees no other feature, and finds each one under the settings."""

import re
from html import unescape

import pytest
from django.urls import reverse

from invoices.models import AccountingSetup
from ledger.catalogue.stock import load_range
from rating.models import Rate
from tenants.models import Role, Tenant

UNUSED = re.compile(
    r"resell|\bsellers?\b|wholesale|stripe|gateway|online payment|e-invoice|peppol|xero|datev|quickbooks|webhooks"
    r"|fetch|sftp|jurisdiction|intrastate|\bLRN\b|dunning|ladder|bank statements"
    r"|paddle|recurring revenue|marked as closed|\bproducts\b|\bstock\b",
    re.IGNORECASE,
)
# The settings' own pages, and the way in that each of them offers.
WAYS_IN = {
    "invoices:settings": {
        *("console:sellers", "payments:gateway", "payments:ladder", "payments:statements"),
        *("ledger:products", "ledger:stock", "invoices:accounting"),
    },
    "tenants:keys": {"events:endpoints"},
}
FORMS = ["tenants:create", "rating:new-rate", "intake:new-source", "intake:upload", "tenants:invite"]
FORMS += ["invoices:edit-settings", "invoices:journal"]
MENU = (
    "Overview, Calls, All calls, Imports, Sources, Inbox, Re-rating, Leak check, Reports, Traffic, Supplier bills, "
    "Exports, Alerts, Tenants, All tenants, Partners, Rates, Tenant rates, Decks, Suppliers, Price look-up, Accounts, "
    "Balances, Plans, Numbers, Service prices, Books check, Invoices, All invoices, Billing runs, "
    "Receivables, Invoice settings, Settings, Users, API keys, Branding, Audit log, Admin, API reference"
)


@pytest.fixture
def browser(client, make_user):
    client.force_login(make_user())
    return client


def text_of(response):
    assert response.status_code == 200
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


def menu_of(browser):
    return browser.get("/").context["navigation"]


@pytest.mark.parametrize("customers", [0, 10])
def test_no_page_of_the_menu_and_no_usual_form_names_a_feature_that_is_not_in_use(browser, make_tenant, customers):
    tenants = [make_tenant(f"Customer {number}", country="GB") for number in range(customers)]
    menu = menu_of(browser)
    assert {each.label for section in menu for each in (section, *section.links)} == set(MENU.split(", "))
    paths = {link.url for section in menu for link in section.links} | set(map(reverse, FORMS))
    paths -= set(map(reverse, [*WAYS_IN, "admin:index", "api-docs", "tenants:audit"]))
    for tenant in tenants[:1]:
        rate = Rate.objects.create(tenant=tenant, prefix="44", destination="UK", cost_per_minute=1)
        paths |= {reverse(name, args=[tenant.pk]) for name in ("console:tenant", "tenants:edit", "ledger:statement")}
        paths |= {reverse("rating:new-price", args=[rate.pk]), reverse("invoices:profile", args=[tenant.pk])}
    named = {path: UNUSED.findall(text_of(browser.get(path, follow=True))) for path in sorted(paths)}
    assert {path: words for path, words in named.items() if words} == {}


def test_an_entry_joins_the_menu_with_its_feature(browser, partner, settings):
    settings.PADDLE_WEBHOOK_SECRET = "secret"
    assert {"Commissions", "Paddle events"} <= {link.label for section in menu_of(browser) for link in section.links}


def test_stock_and_accounting_programs_join_their_pages_once_in_use(browser):
    load_range("+442079460000", "+442079460001")
    AccountingSetup.objects.create(program="xero", currency="USD")
    assert reverse("ledger:stock") in browser.get(reverse("ledger:numbers")).text
    assert "Xero" in browser.get(reverse("invoices:journal")).text


def test_the_settings_lead_to_e_invoices_and_tenants_are_then_offered_them(browser, tenant):
    way_in = unescape(re.search(r'href="([^"]+)">E-invoices', browser.get(reverse("invoices:settings")).text)[1])
    form = browser.get(way_in).context["form"]
    typed = {field.name: field.value() for field in form if field.value()} | {"contact_name": "Accounts"}
    assert "contact_name" in form.fields and browser.post(way_in, typed).status_code == 302
    assert "Peppol" in browser.get(reverse("invoices:profile", args=[tenant.pk])).text


def test_a_customers_menu_has_no_feature_that_is_not_in_use(client, make_user, tenant):
    client.force_login(make_user(Role.TENANT_ADMIN, tenant=tenant))
    assert not {"Payments", "Webhooks"} & {section.label for section in menu_of(client)}


@pytest.mark.parametrize("page", WAYS_IN)
def test_the_settings_lead_to_each_feature(browser, page):
    links = set(re.findall(r'href="([^"?]+)', browser.get(reverse(page)).text))
    assert links >= set(map(reverse, WAYS_IN[page]))


def test_us_prices_are_asked_for_with_a_us_prefix_or_customer(browser, make_tenant):
    tenant = make_tenant(country="GB")
    british, american = (
        Rate.objects.create(tenant=tenant, prefix=prefix, destination=prefix, cost_per_minute=1)
        for prefix in ("44", "1201")
    )

    def asks(rate):
        form = browser.get(reverse("rating:new-price", args=[rate.pk])).text
        lookup = browser.get(reverse("rating:lookup"), {"number": f"+{rate.prefix}5550123"}).text
        return "intrastate_cost_per_minute" in form, 'name="lrn"' in lookup

    assert (asks(british), asks(american)) == ((False, False), (True, True))
    Tenant.objects.update(country="US")
    assert asks(british) == (True, True)
