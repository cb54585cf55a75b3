"""Charges and payments that could not be booked as they should."""

from collections.abc import Iterator

from django.db.models import Count, Q
from django.template.defaultfilters import pluralize
from django.urls import reverse

from billing_portal.ui.concerns import Concern
from ledger.models import Entry, PaddleEvent
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import Viewer


def concerns(viewer: Viewer, tenant: Tenant | None = None) -> Iterator[Concern]:
    if not viewer.is_staff or tenant:
        return
    if viewer.can(Can.READ_SYSTEM):
        yield from _paddle_concerns()
    if count := viewer.rows(Entry.objects.awaiting_list_price()).count():
        text = f"{count:,} {pluralize(count, 'charge is,charges are')} waiting for a price"
        yield Concern("Prices", text, reverse("ledger:prices"))


def _paddle_concerns() -> Iterator[Concern]:
    is_overbooked = Q(outcome=PaddleEvent.Outcome.OVERBOOKED)
    counts = PaddleEvent.objects.filter(outcome__in=PaddleEvent.OPEN_OUTCOMES).aggregate(
        unbooked=Count("pk", filter=~is_overbooked), overbooked=Count("pk", filter=is_overbooked)
    )
    url = reverse("ledger:paddle-events", query={"show": "open"})
    if count := counts["unbooked"]:
        yield Concern("Paddle", f"{count:,} event{pluralize(count)} could not be booked", url)
    if count := counts["overbooked"]:
        yield Concern("Paddle", f"{count:,} {pluralize(count, 'payment was,payments were')} booked for too much", url)
