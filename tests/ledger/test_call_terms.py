"""Holds and tokens under a rate's further terms."""

from decimal import Decimal as D

from ledger.authorisation.holds import authorize_call
from ledger.authorisation.limits import set_limits
from ledger.catalogue.plans import subscribe
from ledger.models import Entry
from ledger.posting.booking import top_up
from rating.decks.sharing import assign_deck
from rating.models import Deck
from tests.rating.prices import add

LONDON = "+442079460000"


def prepay(tenant, amount):
    set_limits(tenant, billing_mode="prepaid")
    top_up(tenant.pk, D(amount), idempotency_key=amount)


def held():
    return [-credit for credit in Entry.objects.held().order_by("pk").values_list("credit", flat=True)]


def test_a_call_needs_its_minimum_charge_and_is_not_let_through_on_its_grace_time(tenant, make_rate):
    make_rate(tenant, "0.06", billing_increment=1, minimum_charge=D("0.10"), grace_seconds=5)
    prepay(tenant, "0.09")
    assert authorize_call(tenant, "a", LONDON).reason == "insufficient_funds"
    prepay(tenant, "0.01")
    assert (authorize_call(tenant, "a", LONDON).max_seconds, held()) == (100, [100_000])


def test_a_maximum_charge_or_a_price_for_each_call_pays_for_any_length(tenant, make_rate):
    make_rate(tenant, "0.10", maximum_charge=D("0.30"))
    make_rate(tenant, "0.20", "33", per_call=True)
    prepay(tenant, "0.50")
    granted = [authorize_call(tenant, number, number).max_seconds for number in (LONDON, "+33123456789")]
    assert (granted, held()) == ([3600, 3600], [300_000, 200_000])


def test_a_call_within_the_grace_time_takes_no_token(tenant, make_rate, make_plan, make_call, balances):
    make_rate(tenant, grace_seconds=5, connect_fee=D("0.05"))
    subscribe(tenant, make_plan(monthly_tokens=10))
    assert (make_call(tenant, 5).bill_seconds, balances(tenant)) == (0, (0, 10))
    assert (make_call(tenant, 6).bill_seconds, balances(tenant)) == (60, (0, 9))


def test_a_hold_goes_by_jurisdiction_and_lrn(tenant, client_with_key):
    deck = Deck.objects.create(name="US", uses_lrn=True)
    add(deck, "1212", "0.01", intrastate_cost_per_minute=D("0.02"))
    add(deck, "1718200", "0.03", intrastate_cost_per_minute=D("0.04"))
    assign_deck(tenant, deck)
    switch = client_with_key("calls:write", tenant=tenant)
    call = {"tenant_id": tenant.pk, "destination_number": "+12125550100", "seconds": 60}
    for uuid, fields in {
        "interstate": {"caller_number": "+19735550100"},
        "intrastate": {"caller_number": "+17185550100", "lrn": None},
        "ported": {"caller_number": "+17185550100", "lrn": "7182000000"},
        "in the number": {"caller_number": "+19735550100", "destination_number": "+12125550100;npdi;rn=+17182000000"},
    }.items():
        assert switch.post("/api/calls/authorize", call | fields | {"uuid": uuid}).json()["data"]["allowed"]
    assert held() == [10_000, 20_000, 40_000, 30_000]
