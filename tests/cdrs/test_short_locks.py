"""Large work holds an account for a step at a time, and reads only the rates that its calls need."""

import io
from datetime import UTC, datetime
from decimal import Decimal as D
from functools import partial

import pytest
from django.db import transaction
from procrastinate.contrib.django.models import ProcrastinateJob

from cdrs import tasks
from cdrs.chargers import Chargers
from cdrs.intake.accounts import additions as account_additions
from cdrs.intake.accounts import changes as account_changes
from cdrs.intake.accounts import importing as accounts
from cdrs.intake.bulk import store_calls
from cdrs.models import AccountChange, Cdr, Source
from cdrs.record import ANSWERED, CallRecord
from cdrs.repairs import recharging, rerating, voiding
from ledger.accounts import account_of
from ledger.authorisation.limits import set_limits
from ledger.catalogue import assignments, number_charges
from ledger.catalogue.periodic import charge_what_is_due
from ledger.models import NumberAssignment, Product, Subscription
from ledger.verify import find_faults
from rating.editing.versions import lock_rates
from rating.matching import RateTable
from rating.models import Rate
from tenants.models import Tenant
from tests.locks import Killed, account_is_free, die_at_call, is_free, note_at_each_call

committing = pytest.mark.django_db(transaction=True)

ACCOUNTS = """name,billing_mode,credit_limit,balance,plan,plan_fee,numbers,account_code
Acme,postpaid,50,20.00,Basic,5,+12125550101,a
Globex,prepaid,,7.00,,,+12125550102,g
Initech,prepaid,,1.00,,,+12125550103,i
Acme,,60,20.00,Basic,,+12125550104,
"""


def load(text=ACCOUNTS, **options):
    source, _ = Source.objects.get_or_create(name="sbc")
    return accounts.import_accounts(io.BytesIO(text.encode()), "accounts.csv", source=source, **options)


def standing():
    found = (account_of(pk) for pk in Tenant.objects.order_by("pk").values_list("pk", flat=True))
    return [(each.billing_mode, each.credit_limit, each.balance) for each in found]


@pytest.fixture
def both(tenant, other_tenant):
    for each in (tenant, other_tenant):
        set_limits(each, credit_limit=10)
    return tenant, other_tenant


UNTOUCHED = [("postpaid", 10, 0)] * 2
LOADED = [("postpaid", 60, 15), ("prepaid", None, 7), ("prepaid", None, 1)]


@committing
@pytest.mark.parametrize(("dry_run", "after"), [(True, UNTOUCHED), (False, LOADED)])
def test_an_account_import_keeps_no_account_from_one_row_to_the_next(both, monkeypatch, dry_run, after):
    def all_are_free():
        return all(map(account_is_free, both)) and is_free("cdrs_source", name="sbc")

    seen = note_at_each_call(monkeypatch, accounts, "_tenant", all_are_free)
    seen_later = note_at_each_call(monkeypatch, account_changes, "locked_account", all_are_free)
    report = load(dry_run=dry_run)
    assert (seen, seen_later) == ([True] * 4, [] if dry_run else [True] * 2)
    assert (report.tenants_added, report.subscriptions_added, report.opening_balances) == (1, 1, {"USD": 28})
    assert (standing(), AccountChange.objects.count()) == (after, 0)


@pytest.mark.parametrize(
    ("bad", "reason"),
    [
        ("Acme,,,21.00", "another opening balance"),
        ("Globex,,5", "no credit limit"),
        ("Globex,,,,,,+12125550101", "assigned to Acme"),
    ],
)
def test_a_row_that_contradicts_an_earlier_one_changes_no_tenant(both, bad, reason):
    (refusal,) = load(f"{ACCOUNTS}{bad}\n").refused
    assert (refusal["line"], reason in refusal["reason"]) == (6, True)
    assert (standing(), NumberAssignment.objects.count(), Subscription.objects.count()) == (UNTOUCHED, 0, 0)


def test_an_account_import_that_is_killed_once_accepted_is_finished_by_its_job(both, monkeypatch):
    die_at_call(monkeypatch, account_changes, "_make", 2)
    with pytest.raises(Killed):
        load()
    assert (standing()[1], list(find_faults())) == (UNTOUCHED[1], [])
    tasks.finish_account_import(**ProcrastinateJob.objects.get(task_name=account_changes.JOB).args)
    assert standing() == LOADED


def calls(tenant, count, rates):
    Rate.objects.bulk_create(
        Rate(tenant=tenant, prefix=str(4_930_000 + place), destination="Berlin", cost_per_minute=1)
        for place in range(rates)
    )
    at = datetime(2026, 3, 2, 9, tzinfo=UTC)
    store_calls(tenant, (CallRecord(str(n), "200", f"+49300015{n:04}", at, 60, ANSWERED) for n in range(count)))


@pytest.mark.parametrize(("rates", "read"), [(3000, 1), (100, 100)])
def test_a_batch_reads_a_whole_deck_only_if_that_is_about_its_own_size(tenant, monkeypatch, rates, read):
    added = note_at_each_call(monkeypatch, RateTable, "add", lambda: None)
    calls(tenant, 201, rates)
    assert (len(added), account_of(tenant.pk).balance) == (read, -201)


@pytest.fixture
def five_calls(tenant, monkeypatch):
    monkeypatch.setattr(recharging, "CALLS_IN_A_STEP", 2)
    calls(tenant, 5, rates=20)
    Rate.objects.update(cost_per_minute=3)
    return list(Cdr.objects.order_by("pk").values_list("pk", flat=True))


def previewed(tenant):
    rerate = rerating.start_rerate(tenant=tenant, reason="Wrong price")
    rerating.work_on(rerate)
    return rerate


@committing
def test_a_rerating_reads_its_rates_with_the_account_free(tenant, five_calls, monkeypatch):
    rerate = previewed(tenant)
    seen = note_at_each_call(monkeypatch, Chargers, "ready_for", lambda: account_is_free(tenant))
    rerating.work_on(rerate, then_apply=True)
    assert (seen, account_of(tenant.pk).balance, rerate.calls_changed) == ([True] * 3, -15, 5)


def test_a_call_that_is_voided_while_it_is_priced_again_is_left_alone(tenant, five_calls, monkeypatch):
    rerate = previewed(tenant)
    void_first = partial(voiding.void_batch, {five_calls[0]: tenant.pk}, reason="A test", source_id=None)
    note_at_each_call(monkeypatch, Chargers, "ready_for", void_first)
    rerating.work_on(rerate, then_apply=True)
    assert (account_of(tenant.pk).balance, rerate.calls_changed) == (-12, 4)


@committing
def test_many_numbers_are_renewed_a_few_at_a_time(both, monkeypatch):
    tenant = both[0]
    for place in range(5):
        number = assignments.assign_number(tenant, f"+1212555010{place}", monthly_price=D(2), is_paid_up=True)
    NumberAssignment.objects.update(renews_at=number.starts_at)
    monkeypatch.setattr(number_charges, "NUMBERS_IN_A_STEP", 2)
    seen = note_at_each_call(monkeypatch, number_charges, "locked_account", lambda: account_is_free(tenant))
    charge_what_is_due(tenant.pk)
    assert (seen, account_of(tenant.pk).balance) == ([True] * 3, -10)


@committing
def test_a_change_to_a_tenants_rates_leaves_the_tenant_free_to_be_edited_or_suspended(tenant):
    with transaction.atomic():
        lock_rates(tenant)
        assert is_free("tenants_tenant", id=tenant.pk)


@committing
def test_items_and_open_invoices_hold_no_account_or_product_from_one_to_the_next(both, monkeypatch):
    def all_are_free():
        return all(map(account_is_free, both)) and is_free("ledger_product", name="Seat")

    Product.objects.create(name="Seat", unit_price=12)
    seen = note_at_each_call(monkeypatch, account_additions, "add", all_are_free)
    noted = note_at_each_call(monkeypatch, account_additions, "note", all_are_free)
    rows = "".join(f"{name},Seat,{name}-1,2026-01-05,2026-02-04,30\n" for name in ("Initech", "Acme"))
    load(f"name,product,invoice_number,invoice_date,invoice_due,invoice_unpaid\n{rows}")
    assert (noted, seen[-4:]) == ([True] * 4, [True] * 4)
    assert [balance for *_, balance in standing()] == [-42, 0, -42]
