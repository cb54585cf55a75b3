import pytest
from django.db import IntegrityError, transaction

from ledger.accounts import account_of, lock_accounts
from ledger.models import Account, Entry
from ledger.posting.calls import post_calls


def test_only_answered_priced_calls_get_an_entry_and_free_ones_count(tenant, charge, post):
    post(charge(tenant, "0.25", 61), charge(tenant, "0", 0), charge(tenant, None), charge(tenant, "0", 5))
    entries = Entry.objects.order_by("sequence").values_list("sequence", "call_id", "units", "credit", "credit_balance")
    assert list(entries) == [(1, 1, 2, -250_000, -250_000), (2, 4, 1, 0, -250_000)]


@pytest.mark.parametrize("has_had_holds", [False, True])
def test_a_batch_runs_each_tenants_balance_on_its_own(tenant, other_tenant, charge, post, has_had_holds):
    Account.objects.create(tenant=tenant, has_had_holds=has_had_holds)
    post(*(charge(each, cost) for _ in range(30) for each, cost in [(tenant, "0.10"), (other_tenant, "0.000003")]))
    assert (account_of(tenant.pk).credit_balance, account_of(other_tenant.pk).credit_balance) == (-3_000_000, -90)
    assert Entry.objects.get(tenant=tenant, sequence=7).credit_balance == -700_000


def test_one_call_costs_a_lock_and_a_write(tenant, charge, post, django_assert_num_queries):
    post(charge(tenant))
    with django_assert_num_queries(2):
        post_calls(lock_accounts([tenant.pk]), [charge(tenant)])


def test_a_call_cannot_be_booked_twice(tenant, charge, post):
    call = charge(tenant)
    post(call)
    with pytest.raises(IntegrityError, match="call_has_one_usage_entry"):
        post(call)


@pytest.mark.parametrize("change", [lambda rows: rows.update(credit=0), lambda rows: rows.delete()])
def test_a_finished_entry_cannot_be_changed(tenant, charge, post, change):
    post(charge(tenant))
    with pytest.raises(IntegrityError, match="is finished"), transaction.atomic():
        change(Entry.objects.all())
