from datetime import date
from decimal import Decimal

from rating.models import Deck, ExchangeRate, TenantDeck, TimeBand
from tests.cdrs.sample_calls import add_supplier
from tests.rating.prices import add


def look_up(client, tenant, **query):
    return client.get("/rates/lookup/", {"tenant": tenant.pk, "number": "+14085550199"} | query)


def test_nine_in_the_morning_is_by_the_tenants_clock(api, make_tenant):
    tenant = make_tenant(timezone="America/New_York")
    add(tenant, "1", "0.01")
    add(tenant, "1", "0.05", time_band=TimeBand.objects.create(name="Day", weekdays=[1], starts="08:00", ends="18:00"))
    page = look_up(api, tenant, at="2026-03-02T09:00")
    assert page.context["rating"].cost == Decimal("0.05")
    assert "(America/New_York)" in page.text


def test_each_supplier_has_its_margin_and_a_loss_is_flagged(api, client_as, tenant):
    add(tenant, "1", "0.10")
    for supplier in (("Cheap", "0.04"), ("Dear", "0.09", "EUR"), ("Unknown", "0.01", "GBP")):
        add_supplier(*supplier)
    ExchangeRate.objects.create(from_currency="EUR", to_currency="USD", valid_from=date(2020, 1, 1), rate="1.25")
    page = look_up(api, tenant)
    # 0.09 EUR is 0.1125 USD.
    assert [(offer.supplier.name, margin) for offer, margin in page.context["margins"]] == [
        ("Cheap", (Decimal("0.06"), 60)),
        ("Dear", (Decimal("-0.0125"), Decimal("-12.5"))),
        ("Unknown", None),
    ]
    assert "This call loses money through Dear." in page.text
    offers = api.get("/api/suppliers/least-cost", {"tenant_id": tenant.pk, "number": "+14085550199"}).json()["data"]
    assert [(offer["margin"], offer["is_loss"]) for offer in offers] == [
        ("0.0600", False),
        ("-0.0125", True),
        (None, None),
    ]
    assert "Margin" not in look_up(client_as("tenant", tenant=tenant), tenant).text


def test_a_blocked_call_has_no_margin(api, tenant):
    add(tenant, "1", "0", status="blocked")
    add_supplier()
    assert [margin for _, margin in look_up(api, tenant, seconds=0).context["margins"]] == [None]


def test_the_lrn_places_the_called_number(api, tenant):
    deck = Deck.objects.create(name="US", uses_lrn=True)
    TenantDeck.objects.create(tenant=tenant, deck=deck)
    add(deck, "1", "0.01", intrastate_cost_per_minute="0.03")
    # From Washington, DC to a Californian number, and then to one that is ported to Washington.
    costs = [look_up(api, tenant, caller="+12025550100", lrn=lrn).context["rating"].cost for lrn in ("", "2025440000")]
    assert costs == [Decimal("0.01"), Decimal("0.03")]
    assert "ten digits" in look_up(api, tenant, lrn="12").text
