"""Compares the books with what the clients were told, by arithmetic of its own."""

import os
from collections import Counter
from collections.abc import Iterator

from django.utils import timezone
from procrastinate.contrib.django.models import ProcrastinateWorker

from benchmarks.faults.clients import Acknowledged
from cdrs.models import CallImport, Cdr, ImportStatus
from invoices.models import Invoice
from ledger.models import Account, Entry
from testbed.processes import run_command, wait_until

CENTS_A_MINUTE = 3
MILLIONTHS_IN_A_CENT = 10_000
_ENTRY = ("tenant_id", "description", "credit")


def wait_for_workers(count: int, told: Acknowledged) -> None:
    alive = ProcrastinateWorker.objects.filter(last_heartbeat__gt=timezone.now())
    wait_until(lambda: alive.count() >= count, what="a heartbeat of every worker")
    at_work = CallImport.objects.filter(pk__in=told.uploads, status__in=[ImportStatus.QUEUED, ImportStatus.RUNNING])
    wait_until(lambda: not at_work.exists(), seconds=300, what="the workers to read every upload")


def find_differences(told: Acknowledged) -> Iterator[str]:
    done = CallImport.objects.filter(pk__in=told.uploads, status=ImportStatus.DONE).values_list("pk")
    yield from _compare("upload", [(pk,) for pk in told.uploads], list(done))

    calls = Cdr.objects.values_list("tenant_id", "account_code", "uuid", "duration_seconds")
    yield from _compare("call", told.calls, [(tenant, code or uuid, talk) for tenant, code, uuid, talk in calls])

    online = Entry.objects.filter(description__contains="Stripe pi_")
    booked = [(tenant, text.split()[-1], credit) for tenant, text, credit in online.values_list(*_ENTRY)]
    yield from _compare_charges(told.charges, booked)

    top_ups = Entry.objects.filter(kind="top_up").exclude(pk__in=online).values_list("tenant_id", "credit")
    paid = [(tenant, cents * MILLIONTHS_IN_A_CENT) for tenant, _, cents in told.payments]
    yield from _compare("payment", paid, list(top_ups))

    holds = Entry.objects.filter(status="progressing").values_list("tenant_id")
    yield from _compare("hold", [(tenant,) for tenant, _, _ in told.holds], list(holds))

    cents: Counter[int] = Counter()
    for tenant, _, amount, *_ in (*told.payments, *told.charges):
        cents[tenant] += amount
    for tenant, _, seconds in told.calls:
        cents[tenant] -= -(-seconds // 60) * CENTS_A_MINUTE
    for tenant, balance in Account.objects.values_list("tenant_id", "credit_balance"):
        if balance != cents[tenant] * MILLIONTHS_IN_A_CENT:
            yield f"Tenant {tenant} has {balance} millionths, and should have {cents[tenant]} cents."

    serials = list(Invoice.objects.exclude(serial=None).order_by("serial").values_list("serial", flat=True))
    if not serials or serials != list(range(1, len(serials) + 1)):
        yield f"The invoices are not numbered from 1 without a gap: {serials}"


def findings_of_verify() -> Iterator[str]:
    verified = run_command("verify", environment=os.environ)
    if verified.returncode:
        yield f"verify failed: {verified.stdout}{verified.stderr}"


def _compare_charges(charges: list[tuple[int, str, int, str]], booked: list[tuple[int, str, int]]) -> Iterator[str]:
    # One charge is several payments where small invoices were carried forward.
    sums: Counter[tuple[int, str]] = Counter()
    for tenant, payment_id, credit in booked:
        sums[tenant, payment_id] += credit
    taken = [(tenant, payment_id, cents * MILLIONTHS_IN_A_CENT) for tenant, payment_id, cents, _ in charges]
    yield from _compare("charge at the stand-in", taken, [(*key, credit) for key, credit in sums.items()])
    for number, count in Counter(number for *_, number in charges if number).items():
        if count > 1:
            yield f"Invoice {number} was charged {count} times."


def _compare(noun: str, told: list[tuple], stored: list[tuple]) -> Iterator[str]:
    for row in Counter(told) - Counter(stored):
        yield f"An acknowledged {noun} is missing: {row}"
    for row in Counter(stored) - Counter(told):
        yield f"A {noun} is there more often than it was acknowledged: {row}"
