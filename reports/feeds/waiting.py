"""What has come and waits for a person, and the overview's word of it."""

from collections.abc import Iterator

from django.db.models import Count, Min, QuerySet
from django.urls import reverse

from billing_portal.ui.concerns import Concern
from rating.models import RateImport
from reports.models import FeedFile, Reconciliation
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import Viewer

_OPEN = (RateImport.State.READING, RateImport.State.QUESTIONS, RateImport.State.READY, RateImport.State.FAILED)


def waiting_decks() -> QuerySet[FeedFile]:
    return FeedFile.objects.filter(rate_import__state__in=_OPEN)


def concerns(viewer: Viewer, tenant: Tenant | None = None) -> Iterator[Concern]:
    if tenant or not (viewer.is_operator and viewer.can(Can.READ_BUY_SIDE)):
        return
    waiting = viewer.rows(waiting_decks() | FeedFile.objects.filter(bill__status=Reconciliation.Status.NEEDS_ANSWERS))
    by_feed = waiting.values_list("feed", "feed__supplier__name").order_by("feed")
    for feed, supplier, count, deck, bill in by_feed.annotate(Count("id"), Min("rate_import"), Min("bill")):
        if deck:
            text = (
                "A deck from {} came by email, and waits"
                if count == 1
                else "{1} decks from {0} came by email, and wait"
            )
            url = reverse("rating:import", args=[deck])
        else:
            text = "A bill from {} needs answers" if count == 1 else "{1} bills from {0} need answers"
            url = reverse("reconciliation:detail", args=[bill])
        url = url if count == 1 else reverse("supplier-feeds:detail", args=[feed])
        yield Concern("Suppliers", text.format(supplier, count), url)
