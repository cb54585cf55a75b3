"""Proving the books against the gateway's own movements."""

from collections.abc import Iterator
from decimal import Decimal
from functools import partial

from django.db.models import Q, Sum

from billing_portal.ui.formats import money
from ledger.accounts import locked_account
from payments.collecting.booking import standing
from payments.gateways.interface import MovementKind, State
from payments.models import UNFINISHED, Attempt, Share


def find_faults() -> Iterator[str]:
    paid = Attempt.objects.for_money().filter(Q(state=State.SUCCEEDED) | Q(bookings__isnull=False)).distinct()
    for attempt in paid.order_by("pk").iterator(200):
        # Looked at again under the lock, as a refund may have been booked between two of the queries.
        if _fault_of(attempt):
            with locked_account(attempt.tenant_id):
                fault = _fault_of(attempt)
            if fault:
                yield f"{attempt} of tenant {attempt.tenant_id}: {fault}."
    for share in Share.objects.filter(is_held=True).exclude(attempt__state__in=UNFINISHED):
        yield f"{share.invoice} of tenant {share.tenant_id} cannot be paid online: {share.attempt} still holds it."


def _fault_of(attempt: Attempt) -> str | None:
    """The books may hold less than the gateway: money can be reversed by hand, and paid back through the bank."""
    moved = attempt.movements.exclude(kind=MovementKind.FEE).aggregate(
        charged=Sum("amount", filter=Q(kind=MovementKind.CHARGE), default=0), net=Sum("amount", default=0)
    )
    bookings = list(attempt.bookings.select_related("payment"))
    booked, left = sum(each.amount for each in bookings), sum(map(standing, bookings), Decimal(0))
    show = partial(money, currency=attempt.currency)
    if not 0 < moved["charged"] <= booked:
        return f"the gateway took {show(moved['charged'])}, and {show(booked)} was booked"
    if left > (kept := max(moved["net"], 0)):
        return f"the books hold {show(left)} of it, and the gateway only {show(kept)}"
    return None
