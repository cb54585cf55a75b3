"""A call of 90 s costs the customer 0.06, two whole minutes, and its reseller 0.015."""

from decimal import Decimal as D

import pytest
from django.db import IntegrityError, connection, transaction
from django.utils import timezone

from cdrs.intake.bulk import Intake, store_calls
from cdrs.intake.inbox.dismissals import bring_back, dismiss
from cdrs.intake.inbox.groups import groups_in
from cdrs.intake.inbox.retrying import retry
from cdrs.intake.inbox.selection import Selection
from cdrs.models import Cdr
from cdrs.record import STAYED_INSIDE
from cdrs.repairs.rerating import differences, start_rerate, work_now
from cdrs.repairs.undoing import undo_import
from console.verify.checking import check_books
from invoices.documents.periods import Period
from invoices.documents.review import unbilled_before
from ledger.authorisation.holds import authorize_call
from ledger.models import Entry
from ledger.posting.corrections import refund
from operations.retention.calls import calls_to_blank
from rating.models import Rate
from reports.leaks.checking import find_leaks
from reports.leaks.repairing import preview_repair, repair, undo_repair
from reports.models.leaks import Leak
from tenants.models import Extension
from tests.cdrs.legs.pbx import played
from tests.cdrs.readers.call_files import master_csv
from tests.cdrs.sample_calls import NINE, add_call, add_rate
from tests.cdrs.sample_imports import load, record, rows
from tests.resale import add_customer, add_reseller, balances

UK = "+442079460000"


@pytest.fixture
def seller(db):
    return add_reseller()


@pytest.fixture
def customer(seller):
    return add_customer(seller, country="GB")


@pytest.fixture
def wholesale(seller):
    return seller.wholesale_tenant


def owed(*tenants):
    assert check_books().faults == []
    return tuple(-each for each in balances(*tenants))


def rerate(**scope):
    work_now(started := start_rerate(reason="Contract", **scope), then_apply=True)
    return [each["difference"] for each in differences(started)]


def test_the_hook_and_an_import_of_mixed_tenants_charge_alike(customer, wholesale, tenant):
    add_rate(tenant)
    add_rate(customer, "44", "0")
    add_rate(wholesale, "44", "0.02", 1)
    # The second is free at retail, and dialled as only the customer's country dials it.
    calls = [{}, {"destination_number": "02079460000"}, {"disposition": "BUSY"}, {"destination_number": "999"}]
    saved = [add_call(customer, duration_seconds=90, **each) for each in calls]
    records = [record(number, **each) for number, each in enumerate([*calls, {}, {}])]
    ids = Intake().take_batch([customer] * 4 + [tenant, wholesale], records).ids
    expected = [(D("0.06"), D("0.015")), (0, D("0.03")), (0, 0), (0, 0)]
    stored = list(Cdr.objects.order_by("pk").values_list("cost", "wholesale_cost", *Cdr.wholesale_columns))
    assert [row[:2] for row in stored] == [*expected, *expected, (D("0.03"), None), (D("0.015"), None)]
    assert stored[:4] == stored[4:8] and len(ids) == 6
    assert saved[0].wholesale_terms["destination"] == "USA wholesale"
    assert owed(customer, wholesale, tenant) == (D("0.12"), D("0.105"), D("0.03"))


def test_a_large_import_and_its_undo_move_both_levels(customer, wholesale):
    run = load(rows(250), tenant=customer)
    assert owed(customer, wholesale) == (15, D("3.75"))
    undo_import(run)
    assert owed(customer, wholesale) == (0, 0)


def test_history_is_charged_at_neither_level(customer, wholesale):
    load(rows(2), tenant=customer, is_history=True)
    assert owed(customer, wholesale) == (0, 0)
    assert not groups_in(Selection())


def test_a_wholesale_price_never_changes(customer):
    call = add_call(customer)
    for change in ({"wholesale_cost": 0}, {"wholesale_tenant": None}, {"wholesale_correction": -1}):
        with pytest.raises(IntegrityError, match="cannot be changed"), transaction.atomic():
            Cdr.objects.filter(pk=call.pk).update(**change)


@pytest.mark.parametrize(
    ("listed", "record_shows", "wholesale_cost"),
    [
        ("+14085550199", {"route": "trunk"}, "0.015"),
        ("+14085550199", {}, "0.015"),
        ("+14085550199", {"caller_number": "+442079460001", "direction": None}, "0.015"),
        ("0014085550199", {}, "0.015"),
        ("118118", {}, "3"),
        ("123", {"route": "trunk"}, "3"),
        ("123", {}, "0"),
        ("2000001", {}, "0"),
        ("+14085550199", {"route": STAYED_INSIDE}, "0"),
    ],
)
def test_listing_an_outside_number_as_an_extension_does_not_make_it_free_at_wholesale(
    customer, wholesale, listed, record_shows, wholesale_cost
):
    add_rate(wholesale, "1", "2", 1, is_short_code=True)
    Extension.objects.create(tenant=customer, extension_number=listed)
    store_calls(customer, [record(destination_number=listed, **record_shows)])
    assert Cdr.objects.values_list("cost", "wholesale_cost").get() == (0, D(wholesale_cost))


def test_a_call_that_grows_keeps_each_levels_refund(customer, wholesale):
    add_rate(customer, "44", "0.60", 1)
    add_rate(wholesale, "44", "0.06", 1)
    first, second = played("transferred").rows  # 40 s, and then 70 s
    load(master_csv(first), tenant=customer)
    refund(customer.entries.get(), idempotency_key="a", amount=D("0.25"))
    refund(wholesale.entries.get(), idempotency_key="a", amount=D("0.01"))
    run = load(master_csv(second), tenant=customer)
    assert owed(customer, wholesale) == (D("0.45"), D("0.06"))
    undo_import(run)
    assert owed(customer, wholesale) == (D("0.15"), D("0.03"))


def test_each_rerating_changes_one_level(seller, customer, wholesale, tenant):
    add_rate(tenant)
    for each in (customer, tenant):
        add_call(each, duration_seconds=90)

    def set_prices(retail, ours):
        Rate.objects.filter(tenant=customer).update(cost_per_minute=D(retail))
        Rate.objects.exclude(tenant=customer).update(cost_per_minute=D(ours))

    set_prices("0.05", "0.02")
    assert rerate(tenant=wholesale) == [D("0.015")]
    assert owed(customer, wholesale) == (D("0.06"), D("0.03"))
    set_prices("0.05", "0.04")
    assert rerate(tenant=customer) == [D("0.04")]
    assert owed(customer, wholesale) == (D("0.10"), D("0.03"))
    set_prices("0.07", "0.04")
    assert rerate(prefix="1") == [D("0.06")]
    assert owed(customer, wholesale, tenant) == (D("0.10"), D("0.06"), D("0.06"))
    set_prices("0.07", "0.08")
    assert rerate(prefix="1", seller_id=seller.pk) == [D("0.04")]
    assert owed(customer, wholesale, tenant) == (D("0.14"), D("0.06"), D("0.06"))


def test_a_missing_wholesale_price_waits_under_the_wholesale_tenant(customer, wholesale, api):
    add_rate(customer, "44", "0.10", 60)
    rate = add_rate(wholesale, "44")
    authorize_call(customer, "held", UK)
    rate.delete()
    call = add_call(customer, uuid="held", destination_number=UK, duration_seconds=90)
    assert owed(customer, wholesale) == (D("0.20"), 0)
    (group,) = groups_in(Selection())
    assert (group.title, group.tenant, list(group.stored_calls())) == ("1 call to +44…, no rate", wholesale, [call])
    assert unbilled_before(Period.month(NINE.date().replace(day=1)), wholesale) == [
        "Not billed: 1 resold call without a wholesale price."
    ]
    assert not calls_to_blank(timezone.now(), with_unrated=False).exists()
    add_rate(wholesale, "44", "0.02", 1)
    assert retry(group.selection) == 1
    assert owed(customer, wholesale) == (D("0.20"), D("0.03"))
    assert not Entry.objects.waiting().exists() and not groups_in(Selection())


def test_each_level_is_dismissed_and_priced_apart(customer, wholesale):
    add_call(customer, destination_number=UK, duration_seconds=90)
    assert {group.tenant for group in groups_in(Selection())} == {customer, wholesale}
    assert dismiss(Selection("no_rate", wholesale.pk)) == 1
    add_rate(customer, "44", "0.10", 60)
    add_rate(wholesale, "44", "0.02", 1)
    assert retry(Selection()) == 1
    assert owed(customer, wholesale) == (D("0.20"), 0)
    assert bring_back(Selection("dismissed", wholesale.pk)) == 1
    assert rerate(tenant=wholesale) == [D("0.03")]
    assert owed(customer, wholesale) == (D("0.20"), D("0.03"))


def test_a_copy_that_is_free_at_retail_is_found_and_given_back_at_wholesale(customer, wholesale):
    Rate.objects.filter(tenant=customer).update(cost_per_minute=0)
    store_calls(customer, [record(uuid=each, started_at=NINE) for each in "ab"])
    find_leaks()
    leak = Leak.objects.get(kind="billed_twice")
    assert leak.at_stake == D("0.015")
    repair(leak)
    assert owed(customer, wholesale) == (0, D("0.015"))
    undo_repair(leak)
    assert owed(customer, wholesale) == (0, D("0.03"))


def test_a_call_that_was_sold_for_nothing_is_repaired_at_both_levels(customer, wholesale):
    Extension.objects.create(tenant=customer, extension_number="3949")
    store_calls(customer, [record(destination_number="3949", route="trunk")])
    customer.extensions.all().delete()
    for payer, price in ((customer, "2"), (wholesale, "1")):
        add_rate(payer, "3949", price, 1, is_short_code=True)
    find_leaks()
    repair(Leak.objects.get(kind="sold_for_nothing"))
    assert owed(customer, wholesale) == (3, D("1.50"))


def test_a_repaired_talk_time_is_previewed_and_repaired_at_both_levels(customer, wholesale, api):
    add_call(customer, duration_seconds=5 * 3600)
    find_leaks()
    preview = preview_repair(leak := Leak.objects.get(), 90)
    assert (preview.difference, preview.wholesale_difference) == (D("-8.94"), D("-2.985"))
    assert "Also booked to Bright" in api.get(leak.get_absolute_url()).text
    repair(leak, talk_seconds=90, previewed=preview.key)
    assert owed(customer, wholesale) == (D("0.06"), D("0.015"))
    undo_repair(leak)
    assert owed(customer, wholesale) == (9, 3)


def test_verify_finds_a_call_that_one_level_does_not_bill(customer, wholesale):
    call = add_call(customer, duration_seconds=90)
    with connection.cursor() as cursor:
        cursor.execute("SET LOCAL session_replication_role = replica")
    wholesale.entries.all().delete()
    missing = f"Tenant {wholesale.pk} at wholesale: call {call.pk} costs 0.0150, but has no ledger entry."
    assert missing in check_books().faults
    Cdr.objects.update(wholesale_tenant=None, wholesale_cost=None)
    unbilled = f"Tenant {customer.pk}: call {call.pk} is not charged to the wholesale tenant of its seller."
    assert unbilled in check_books().faults
