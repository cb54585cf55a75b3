"""The gateway's fees, and money that it took back twice, for the accountant's journal."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import Q
from django.utils import timezone

from invoices.documents.periods import Period
from invoices.online_payment import Cost
from payments.gateways.interface import MovementKind
from payments.models import Movement


def costs_in(period: Period, seller_id: int, conditions: Sequence[Any] = ()) -> Iterator[Cost]:
    """By the day on which each was booked, as the payments are, so that a journal already sent never changes."""
    zone = timezone.get_default_timezone()
    movements = Movement.objects.filter(
        Q(kind=MovementKind.FEE) | ~Q(loss=0),
        *conditions,
        attempt__tenant__seller=seller_id,
        booked_at__gte=period.starts_at(zone),
        booked_at__lt=period.ends_at(zone),
    )
    for each in movements.select_related("attempt__tenant").order_by("booked_at", "pk").iterator(200):
        is_fee = each.kind == MovementKind.FEE
        yield Cost(
            on=timezone.localdate(each.booked_at, zone),
            reference=f"Stripe {each.attempt.payment_id}",
            kind=each.get_kind_display(),
            tenant=each.attempt.tenant,
            journal_account="Payment fees" if is_fee else "Payment losses",
            amount=-each.amount if is_fee else each.loss,
            currency=each.currency,
            id=each.pk,
        )
