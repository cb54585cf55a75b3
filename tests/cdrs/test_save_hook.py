from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, connection, transaction
from django.utils import timezone
from django_tenants.utils import tenant_context

from billing_portal.errors import Refusal
from cdrs.models import Cdr, CdrAdjustment, RepeatedCall
from cdrs.models.call_queries import MARGIN
from ledger.models import Entry
from rating.models import Deck, ExchangeRate, Rate, Supplier
from rating.suppliers import create_supplier, update_supplier
from tenants.models import Extension
from tests.cdrs.sample_calls import add_call


@pytest.fixture
def rate(tenant):
    return Rate.objects.create(
        tenant=tenant, prefix="1", destination="USA", cost_per_minute=Decimal("0.02"), billing_increment=6
    )


@pytest.fixture
def call(tenant, rate):
    return add_call(tenant, uuid="leg-1")


def supplier_in(currency):
    deck = Deck.objects.create(name="Carrier", kind="buy", currency=currency)
    Rate.objects.create(
        deck=deck, prefix="1408", destination="CA", cost_per_minute=Decimal("0.006"), billing_increment=1
    )
    return Supplier.objects.create(name="Carrier", deck=deck, trunks=["Carrier-A"], addresses=["192.0.2.7"])


def test_creating_a_call_prices_it_and_books_it(call):
    call.refresh_from_db()
    assert (call.bill_seconds, call.cost, call.net_cost) == (126, Decimal("0.042"), Decimal("0.042"))
    assert (call.number, call.rate_prefix, call.rate_destination) == ("14085550199", "1", "USA")
    assert list(Entry.objects.values_list("credit", flat=True)) == [-42_000]


def test_a_price_set_by_the_caller_is_ignored(tenant, rate):
    call = add_call(tenant, cost=Decimal(9), bill_seconds=1, correction=Decimal(-1))
    assert (call.bill_seconds, call.cost, call.net_cost) == (126, Decimal("0.042"), Decimal("0.042"))


@pytest.mark.parametrize("outcome", [{"disposition": "NO ANSWER"}, {"disposition": "busy"}, {"duration_seconds": 0}])
def test_a_call_without_talk_costs_nothing_fee_included(tenant, rate, outcome):
    Rate.objects.update(connect_fee=1)
    call = add_call(tenant, **outcome)
    assert (call.bill_seconds, call.cost) == (0, 0)
    assert not Entry.objects.exists()


def test_an_answered_call_without_a_rate_is_kept_with_no_price(tenant):
    call = add_call(tenant)
    assert (call.cost, call.unrated_reason) == (None, "no_rate")
    assert add_call(tenant, disposition="BUSY").unrated_reason is None


def test_a_call_keeps_its_terms_after_the_rate_is_gone(call, rate):
    rate.delete()
    terms = Cdr.objects.get().sell_terms
    assert (terms.prefix, terms.tariff.cost_per_minute, terms.tariff.billing_increment) == ("1", Decimal("0.02"), 6)


def test_a_repeated_uuid_is_not_booked_again(tenant, other_tenant, call):
    with pytest.raises(RepeatedCall) as same:
        add_call(tenant, uuid="leg-1", account_code="ignored")
    with pytest.raises(RepeatedCall) as other:
        add_call(tenant, uuid="leg-1", duration_seconds=126)
    assert (same.value.first, same.value.differences, other.value.differences) == (call, [], ["duration_seconds"])
    assert Entry.objects.count() == 1
    assert add_call(other_tenant, uuid="leg-1").pk != call.pk


@pytest.mark.parametrize(
    ("fields", "direction"),
    [
        ({"caller_number": "201"}, "outbound"),
        ({"destination_number": "201"}, "inbound"),
        ({"caller_number": "202", "destination_number": "201"}, "outbound"),
        ({"details": {"context": "from-trunk-sip-carrier"}}, "inbound"),
    ],
)
def test_a_missing_direction_is_worked_out(tenant, fields, direction):
    assert add_call(tenant, direction="", **fields).direction == direction


def test_a_call_finds_its_extension_and_refuses_another_tenants(tenant, other_tenant):
    ours = Extension.objects.create(tenant=tenant, extension_number="201", display_name="Desk")
    theirs = Extension.objects.create(tenant=other_tenant, extension_number="201", display_name="Desk")
    assert add_call(tenant, caller_number="201").extension == ours
    with pytest.raises(Refusal, match="another tenant"):
        add_call(tenant, extension=theirs)


def test_a_tenants_context_stores_only_its_own_calls(tenant, other_tenant, rate):
    with tenant_context(tenant):
        assert add_call(tenant).cost == Decimal("0.042")
        with pytest.raises(PermissionDenied):
            add_call(other_tenant)


def test_bulk_create_cannot_slip_past_the_hook(tenant):
    with pytest.raises(TypeError, match="without pricing"):
        Cdr.objects.bulk_create([Cdr(tenant=tenant)])


@pytest.mark.parametrize(
    "change",
    [
        {"cost": 0},
        {"cost": None},
        {"bill_seconds": 1},
        {"duration_seconds": 1},
        {"destination_number": "+442079460123"},
        {"terms": {}},
        {"correction": 1},
        {"lrn": "+12025440000"},
        {"leg_of": "another"},
        {"route": "inside"},
        {"channels": "SIP/201-00000001"},
        {"started_at": datetime(2026, 1, 1, tzinfo=UTC)},
    ],
)
def test_the_database_refuses_to_change_what_was_billed(call, change):
    with pytest.raises(IntegrityError, match="billing record"), transaction.atomic():
        Cdr.objects.update(**change)


def test_what_only_describes_a_call_can_be_added_later(call):
    later = {"trunk": "main", "hangup_cause": "NORMAL_CLEARING", "mos": 4, "details": {"recording_url": "/1.wav"}}
    for name, value in later.items():
        setattr(call, name, value)
    call.save()
    assert Cdr.objects.values(*later).get() == later


def test_a_column_that_is_added_later_cannot_be_changed(call):
    with connection.cursor() as cursor:
        cursor.execute("SET CONSTRAINTS ALL IMMEDIATE; ALTER TABLE public.cdrs_cdr ADD COLUMN surcharge integer")
        with pytest.raises(IntegrityError, match="billing record"), transaction.atomic():
            cursor.execute("UPDATE public.cdrs_cdr SET surcharge = 1")


def test_the_database_refuses_to_delete_or_revive_a_call(call):
    with pytest.raises(IntegrityError, match="billing record"), transaction.atomic():
        call.delete()
    Cdr.objects.update(voided_at=timezone.now(), caller_number="", destination_number="", number="")
    assert not Cdr.objects.exists()
    with pytest.raises(IntegrityError, match="billing record"), transaction.atomic():
        Cdr.with_voided.update(voided_at=None)


def test_adjustments_move_the_net_cost_and_leave_the_cost(tenant, call):
    for amount in ("-0.012", "0.005"):
        CdrAdjustment.objects.create(tenant=tenant, cdr=call, amount=Decimal(amount), bill_seconds=126, reason="test")
    call.refresh_from_db()
    assert (call.cost, call.net_cost) == (Decimal("0.042"), Decimal("0.035"))


def test_a_tenant_with_calls_can_be_neither_deleted_nor_moved_to_another_currency(tenant):
    add_call(tenant)
    with pytest.raises(Refusal, match="Suspend it instead"):
        tenant.delete()
    tenant.currency = "EUR"
    with pytest.raises(Refusal, match="in USD"):
        tenant.save()


@pytest.mark.parametrize("named_by", [{"trunk": "carrier-a"}, {"details": {"carrier_address": "192.0.2.7"}}])
def test_the_buy_side_is_priced_by_the_supplier_that_carried_the_call(tenant, rate, named_by):
    supplier = supplier_in("USD")
    call = add_call(tenant, **named_by)
    assert (call.supplier, call.buy_cost, call.margin) == (supplier, Decimal("0.0125"), Decimal("0.0295"))
    assert call.supplier_terms.prefix == "1408"


def test_a_missing_buy_rate_does_not_hold_up_the_sale(tenant, rate):
    call = add_call(tenant, supplier=supplier_in("USD"), destination_number="+12025550123")
    assert (call.cost, call.buy_cost, call.margin) == (Decimal("0.042"), None, None)


def test_the_margin_in_another_currency_needs_the_days_exchange_rate(tenant, rate):
    supplier = supplier_in("EUR")
    assert add_call(tenant, supplier=supplier).margin is None
    for day, value in ((date(2026, 4, 1), "1.2"), (date(2026, 4, 23), "9")):
        ExchangeRate.objects.create(from_currency="EUR", to_currency="USD", valid_from=day, rate=Decimal(value))
    call = add_call(tenant, supplier=supplier)
    assert call.margin == Cdr.objects.annotate(gain=MARGIN).get(pk=call.pk).gain == Decimal("0.027")


@pytest.mark.parametrize("by_another_deck", [False, True])
def test_a_suppliers_currency_is_fixed_by_its_first_call(tenant, rate, by_another_deck):
    def change_to(currency):
        supplier = Supplier.objects.get()
        if by_another_deck:
            update_supplier(supplier, deck=Deck.objects.create(name=currency, kind=Deck.Kind.BUY, currency=currency))
        else:
            update_supplier(supplier, currency)

    create_supplier("North", "EUR")
    change_to("USD")
    add_call(tenant, supplier=Supplier.objects.get())
    with pytest.raises(Refusal, match=r"North already has .* in USD\. Create another supplier in JPY"):
        change_to("JPY")
    change_to("USD")
    assert Supplier.objects.get().currency == "USD"


def test_a_tenants_connection_cannot_read_the_buy_side(tenant, rate):
    add_call(tenant, supplier=supplier_in("USD"))
    with tenant_context(tenant):
        assert Cdr.objects.values_list("supplier_id", "buy_cost", "buy_terms").get() == (None, None, None)
