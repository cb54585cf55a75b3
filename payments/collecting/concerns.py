from collections.abc import Iterator
from datetime import timedelta

from django.db.models import Count, F, Q
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.utils import timezone

from billing_portal.ui.concerns import Concern
from payments.gateways.interface import MovementKind
from payments.models import Attempt, GatewayAccount, Movement
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.sellers import seller_url
from tenants.viewer import Viewer

SHOWN_FOR = timedelta(days=14)
PAID_TWICE = Q(surplus__gt=F("amount") - F("kept"))
DISPUTED = Q(pk__in=Movement.objects.filter(kind=MovementKind.DISPUTE).values("attempt_id"), kept__lt=F("amount"))


def concerns(viewer: Viewer, tenant: Tenant | None = None) -> Iterator[Concern]:
    if not viewer.can(Can.READ_RECEIVABLES) or not (accounts := list(viewer.rows(GatewayAccount.objects.current()))):
        return
    for account in accounts if viewer.can(Can.READ_SETTINGS) and not tenant else ():
        url = seller_url("payments:gateway", account.seller_id)
        if account.problem:
            yield Concern("Stripe", account.problem, url, "bad")
        if account.is_enabled and not (account.is_live or account.is_stand_in):
            yield Concern("Stripe", "Test keys are in use, so an invoice can be paid with no real money", url)
    own = {"tenant": tenant.pk} if tenant else {}
    since = timezone.now() - SHOWN_FOR
    lately = Q(pk__in=Movement.objects.filter(booked_at__gte=since).values("attempt_id"))
    counts = (
        viewer.rows(Attempt)
        .filter(lately | Q(is_watched=True), **own)
        .aggregate(
            unbooked=Count("pk", filter=Q(is_unbooked=True)),
            twice=Count("pk", filter=PAID_TWICE),
            disputed=Count("pk", filter=DISPUTED),
        )
    )
    texts = {
        "unbooked": ("Not booked", "could not be booked", "bad"),
        "twice": ("Paid twice", "came for what was already paid", "warning"),
        "disputed": ("Disputed", "went back in a dispute", "warning"),
    }
    for name, (label, text, tone) in texts.items():
        if count := counts[name]:
            url = reverse("payments:attempts", query={"needs": name, **own})
            yield Concern(label, f"{count:,} online payment{pluralize(count)} {text}", url, tone)
