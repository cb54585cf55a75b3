from decimal import Decimal

import pytest
from django.utils import timezone

from cdrs.models import CdrAdjustment
from ledger.catalogue.plans import save_plan, subscribe
from ledger.models import Plan
from rating.models import Deck, TenantDeck
from tests.cdrs.sample_calls import add_call, add_rate, add_supplier


def page_of(client, call):
    return client.get(f"/calls/{call.pk}/").text


def test_the_page_shows_each_step_of_the_price(api, make_tenant):
    tenant = make_tenant(country="GB")
    add_rate(tenant, "4420", "0.025", 7, "London", first_increment=30, connect_fee=Decimal("0.01"))
    page = page_of(api, add_call(tenant, destination_number="020 7946 0958", duration_seconds=40))
    # 0.01 + 30 × 0.025 / 60 + 14 × 0.025 / 60 = 0.0283333…
    for text in ("020 7946 0958", "442079460958", "London", "30/7", "billed as 44 s", "30 s × 0.0250 ÷ 60", "0.0125"):
        assert text in page
    for text in ("2 × 7 s × 0.0250 ÷ 60", "0.0058333333…", "0.0283333333…", "half up to 4 places", "-0.0283 USD"):
        assert text in page


def test_a_later_change_of_the_rate_does_not_change_the_explanation(api, tenant):
    rate = add_rate(tenant)
    call = add_call(tenant)
    rate.delete()
    assert "20 × 6 s × 0.0200 ÷ 60" in page_of(api, call)


def test_deck_markup_and_supplier_are_the_operators_alone(api, client_as, make_tenant, partner):
    tenant = make_tenant(partner=partner)
    deck = Deck.objects.create(name="Wholesale A-Z")
    add_rate(None, deck=deck)
    TenantDeck.objects.create(tenant=tenant, deck=deck, markup_percent=50)
    call = add_call(tenant, supplier=add_supplier(), trunk="carrier-1", details={"carrier_address": "192.0.2.7"})
    secrets = ("Wholesale A-Z", "markup of 50%", "Carrier One", "carrier-1", "192.0.2.7", "0.0250", "0.0380")
    assert [text for text in secrets if text not in page_of(api, call)] == []
    for client in (client_as("tenant", tenant=tenant), client_as("partner", partner=partner)):
        page = page_of(client, call)
        assert "Why it cost 0.0630 USD" in page
        assert [text for text in secrets if text in page] == []


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({}, "No rate matches this number."),
        ({"disposition": "BUSY"}, "no talk time costs nothing"),
        ({"direction": "inbound"}, "An inbound call is free"),
        ({"destination_number": "204", "from_switch": True}, "stayed inside the phone system"),
    ],
)
def test_a_call_with_no_charge_says_why(api, tenant, fields, reason):
    assert reason in page_of(api, add_call(tenant, **fields))


def test_a_correction_shows_its_own_arithmetic(api, tenant):
    add_rate(tenant)
    call = add_call(tenant)
    terms = {"prefix": "1408", "destination": "San Jose", "rate": "0.01", "next": 6}
    CdrAdjustment.objects.create(tenant=tenant, cdr=call, amount="-0.021", bill_seconds=126, terms=terms, reason="Typo")
    page = page_of(api, call)
    for text in ("Corrected from 0.0420", "Corrected by -0.0210 USD", "San Jose", "20 × 6 s × 0.0100 ÷ 60"):
        assert text in page


def test_what_the_switch_sent_stays_text(api, tenant):
    page = page_of(api, add_call(tenant, disposition="<i>", details={"caller_name": "<b>Bo</b>"}))
    assert "&lt;b&gt;Bo&lt;/b&gt;" in page
    assert "<i>" not in page


def test_another_tenants_call_is_not_found(client_as, tenant, other_tenant):
    client = client_as("tenant", tenant=tenant)
    assert client.get(f"/calls/{add_call(other_tenant).pk}/").status_code == 404
    assert client.get(f"/calls/{10**30}/").status_code == 404


def test_an_allowance_shows_as_what_it_paid(api, tenant):
    add_rate(tenant, price="0.06", increment=60)
    rule = {"cost_type": "call_pstn_outgoing", "tokens_per_unit": 1}
    subscribe(tenant, save_plan(Plan(name="Two minutes", monthly_tokens=2), [rule]))
    page = page_of(api, add_call(tenant, started_at=timezone.now()))
    # Three started minutes cost 0.18, and two tokens pay for two of them.
    for text in ("Why it cost 0.1800 USD", "allowance paid 0.1200 USD of this call, with 2 minutes", "-0.0600 USD"):
        assert text in page
