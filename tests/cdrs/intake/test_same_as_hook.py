"""The bulk path and the save hook must never disagree."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

import pytest
from django.db import transaction
from django.utils import timezone
from hypothesis import given, settings
from hypothesis import strategies as st

from cdrs import chargers
from cdrs.intake.bulk import store_calls
from cdrs.models import Cdr
from cdrs.record import CallRecord
from ledger.catalogue.assignments import assign_number
from ledger.catalogue.plans import subscribe
from ledger.models import Entry, Plan, TokenRule
from rating.models import Deck, ExchangeRate, TenantDeck
from tenants.models import Extension
from tests.cdrs.sample_calls import NINE, add_rate, add_supplier

NUMBERS = [
    "+14085550199",
    "0014085550100",
    "01134960114",
    "07700900123",
    "+8821234567",
    "+19005550100",
    "+442079460000",
]
SHORT = ["201", "310", "999", "118118", "s", "4960114"]
DIFFERENT_EACH_TIME = {"id", "call_id", "created_at", "updated_at"}

records = st.builds(
    CallRecord,
    uuid=st.just(""),
    caller_number=st.sampled_from(["201", "310", "", "+33199001234"]),
    destination_number=st.sampled_from(NUMBERS * 2 + SHORT),
    started_at=st.integers(-(10**6), 10**6).map(lambda seconds: NINE + timedelta(seconds=seconds)),
    duration_seconds=st.sampled_from([61, 0, 1, 30, 31, 3599]),
    disposition=st.sampled_from(["ANSWERED", "ANSWERED", "ANSWERED", "BUSY"]),
    direction=st.sampled_from([None, "outbound", "inbound"]),
    ring_seconds=st.none() | st.integers(0, 60),
    hangup_cause=st.sampled_from([None, "USER_BUSY"]),
    q850_cause=st.sampled_from([None, 16]),
    pdd=st.sampled_from([None, Decimal("1.25")]),
    mos=st.sampled_from([None, Decimal("4.125")]),
    account_code=st.sampled_from([None, "a\\b"]),
    trunk=st.sampled_from(["Carrier-One", None, "other"]),
    incoming_trunk=st.sampled_from(["Carrier-One", None, "other"]),
    ended_at=st.none() | st.integers(0, 4000).map(lambda seconds: timedelta(seconds=seconds)),  # after its start
    lrn=st.sampled_from([None, "+14085550000"]),
    details=st.sampled_from([None, {"context": "from-trunk"}, {"jitter": 1.5, "caller_name": "Zoë"}]),
)


@pytest.fixture
def busy_tenant(make_tenant):
    tenant = make_tenant(country="GB", currency="GBP", rounding_places=5)
    add_rate(tenant, "1", "0.0199", 6, first_increment=30, connect_fee=Decimal("0.01"))
    add_rate(tenant, "1900", "1", status="blocked")
    add_rate(tenant, "44", "0.007", 1)
    add_rate(tenant, "447", "0.07", 60, effective_from=NINE)
    add_rate(tenant, "118118", "2", 60, is_short_code=True)
    deck = Deck.objects.create(name="Shared", kind=Deck.Kind.SELL, currency="GBP")
    add_rate(None, "882", "1.37", 6, deck=deck, first_increment=30)
    add_rate(None, "44207", "0.013", 1, deck=deck, direction="inbound")
    TenantDeck.objects.create(tenant=tenant, deck=deck, markup_percent=Decimal("12.5"))
    Extension.objects.create(tenant=tenant, extension_number="201", display_name="Desk")
    assign_number(tenant, "+442079460000", starts_at=NINE, is_chargeable=True, is_paid_up=True)
    supplier = add_supplier()
    supplier.trunks = ["carrier-one"]
    supplier.save()
    ExchangeRate.objects.create(from_currency="USD", to_currency="GBP", valid_from=NINE.date(), rate=Decimal("0.8"))
    return tenant


def books_after(store):
    with transaction.atomic():
        store()
        tables = [Cdr.objects.order_by("pk").values(), Entry.objects.order_by("sequence").values()]
        books = [[{k: v for k, v in row.items() if k not in DIFFERENT_EACH_TIME} for row in table] for table in tables]
        uuids = dict(Cdr.objects.values_list("pk", "uuid"))
        books.append(
            [
                uuids[pk]
                for pk in Entry.objects.filter(kind="call").order_by("sequence").values_list("call_id", flat=True)
            ]
        )
        transaction.set_rollback(True)
    return books


def save_each(tenant, calls):
    names = {field.name for field in Cdr._meta.fields} & set(CallRecord.__slots__)
    for call in calls:
        values = {name: getattr(call, name) for name in names} | {"direction": call.direction or ""}
        # The hook takes one trunk: the one that the call came in by, or left by.
        values["trunk"] = call.incoming_trunk if call.direction == "inbound" else call.trunk
        Cdr.objects.create(tenant=tenant, from_switch=True, **values)


@pytest.mark.parametrize("has_plan", [False, True])
def test_bulk_intake_and_the_hook_store_identical_calls_and_entries(busy_tenant, monkeypatch, has_plan):
    if has_plan:
        plan = Plan.objects.create(name="Bundle", currency="GBP", monthly_tokens=3)
        TokenRule.objects.create(plan=plan, cost_type="call_pstn_outgoing")
        subscribe(busy_tenant, plan)
    in_the_plans_month = {"started_at": timezone.now()} if has_plan else {}

    @settings(max_examples=20)
    @given(st.lists(records, min_size=3, max_size=8), st.booleans())
    def check(drawn, reads_whole_decks):
        monkeypatch.setattr(chargers, "MANY_CALLS", 0 if reads_whole_decks else 100)
        calls = [replace(call, uuid=f"leg-{n}", **in_the_plans_month) for n, call in enumerate(drawn)]
        for call in calls:
            call.ended_at = None if call.ended_at is None else call.started_at + call.ended_at
            if call.direction is None:
                call.incoming_trunk = call.trunk
        by_hook = books_after(lambda: save_each(busy_tenant, calls))
        assert len(by_hook[0]) == len(calls)
        assert books_after(lambda: store_calls(busy_tenant, calls)) == by_hook

    check()
