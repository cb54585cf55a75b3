"""Real connections in parallel, each with its own transactions."""

from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal as D
from functools import partial
from threading import Barrier

import pytest
from django.db import connection
from django.test import Client
from django.utils import timezone

from cdrs.intake.bulk import Intake
from cdrs.models import Source
from cdrs.record import CallRecord
from console.verify.checking import check_books
from ledger.accounts import locked_account
from ledger.authorisation.holds import authorize_call
from ledger.authorisation.limits import set_limits
from ledger.catalogue.periodic import charge_everything_due
from ledger.catalogue.plans import subscribe
from ledger.models import Entry
from ledger.posting.booking import top_up
from testbed.processes import wait_until
from tests.locks import someone_waits

pytestmark = pytest.mark.django_db(transaction=True)


def at_once(*jobs):
    start = Barrier(len(jobs))

    def run(job):
        try:
            start.wait()
            return job()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(run, jobs))


def test_fifty_authorisations_against_money_for_ten_hold_exactly_that(tenant, make_rate):
    make_rate(tenant, "0.10")
    set_limits(tenant, billing_mode="prepaid")
    top_up(tenant.pk, D(1), idempotency_key="a")
    decisions = at_once(*(partial(authorize_call, tenant, f"c{n}", "+442079460000", seconds=60) for n in range(50)))
    assert sum(decision.allowed for decision in decisions) == 10
    assert sum(entry.credit for entry in Entry.objects.held()) == -1_000_000


def test_the_same_event_or_top_up_twenty_times_at_once_books_once(tenant, paddle_payment, paddle_refund, balances):
    payments = [partial(paddle_payment, tenant.pk, event_id="evt_paid", through=Client()) for _ in range(20)]
    refunds = [partial(paddle_refund, event_id=f"evt_{n}", through=Client()) for n in range(5)]
    assert {answer.status_code for answer in at_once(*payments, *refunds)} == {200}
    posted = at_once(*[partial(top_up, tenant.pk, D(1), idempotency_key="a")] * 20)
    assert (sum(each.is_new for each in posted), balances(tenant)) == (1, (7, 0))


def test_imports_calls_and_top_ups_at_once_leave_sound_books(make_tenant, make_rate, make_call, make_plan, balances):
    tenants = [make_tenant(f"T{n}") for n in range(3)]
    for tenant in tenants:
        make_rate(tenant, "0.10")
    subscribe(tenants[1], make_plan(monthly_tokens=50))
    source = Source.objects.create(name="switch", account_code_is_tenant=True)

    def import_files(name, order):
        call = partial(
            CallRecord,
            caller_number="1",
            destination_number="+442079460000",
            duration_seconds=60,
            disposition="ANSWERED",
            started_at=timezone.now(),
        )
        for file in range(4):
            records = [call(uuid=f"{name}-{file}-{n}", account_code=str(order[n % 3].pk)) for n in range(60)]
            Intake(source=source).take(records)

    def make_calls(tenant):
        for n in range(10):
            authorize_call(tenant, f"live-{tenant.pk}-{n}", "+442079460000")
            make_call(tenant, uuid=f"live-{tenant.pk}-{n}")

    def top_up_each(order):
        for n in range(15):
            top_up(order[n % 3].pk, D(1), idempotency_key=f"{order[0].pk}-{n}")

    at_once(
        partial(import_files, "up", tenants),
        partial(import_files, "down", tenants[::-1]),
        *(partial(make_calls, tenant) for tenant in tenants),
        partial(top_up_each, tenants),
        partial(top_up_each, tenants[::-1]),
        charge_everything_due,
    )
    # Each tenant has 10 top-ups of 1, and 170 calls of 0.10. Tokens pay for 50 of the second's.
    assert [balances(tenant) for tenant in tenants] == [(-7, 0), (-2, 0), (-7, 0)]
    assert check_books().faults == []


def test_an_authorisation_that_waited_for_the_account_sees_what_was_done_to_it(tenant, make_rate, make_call):
    make_rate(tenant, "0.10")
    set_limits(tenant, billing_mode="prepaid")
    top_up(tenant.pk, D("0.60"), idempotency_key="a")
    authorize_call(tenant, "first", "+442079460000", seconds=60)

    def seconds_granted_after(change, uuid, seconds):
        with ThreadPoolExecutor(1) as pool:
            with locked_account(tenant.pk):
                asked = pool.submit(at_once, partial(authorize_call, tenant, uuid, "+442079460000", seconds=seconds))
                wait_until(someone_waits, seconds=10)
                change()
            return asked.result()[0].max_seconds

    assert seconds_granted_after(partial(make_call, tenant, 180), "a", 180) == 120
    top_up(tenant.pk, D("0.20"), idempotency_key="b")
    assert seconds_granted_after(partial(authorize_call, tenant, "other", "+442079460000", seconds=60), "b", 120) == 60
