"""Proving what was booked for Paddle's payments against the events as Paddle sent them."""

from collections.abc import Iterator

from billing_portal.money import amount_text, from_micros
from ledger.models import PaddleEvent
from ledger.paddle.booking import booked_in_excess
from ledger.paddle.wire import PAYMENT_EVENT


def find_faults() -> Iterator[str]:
    booked = PaddleEvent.objects.filter(event_type=PAYMENT_EVENT, outcome=PaddleEvent.Outcome.BOOKED)
    for kept in booked.order_by("pk").iterator(200):
        if excess := booked_in_excess(kept):
            yield (
                f"Tenant {kept.tenant_id}: Paddle's {kept.transaction_id} is booked for "
                f"{amount_text(from_micros(abs(excess)))} {'more' if excess > 0 else 'less'} than the customer paid. "
                f"Open {kept} under Paddle events."
            )
