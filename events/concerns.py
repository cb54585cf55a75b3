from collections.abc import Iterator
from datetime import timedelta

from django.db.models import Q
from django.utils import timezone

from billing_portal.languages import say
from billing_portal.ui.concerns import Concern
from events.models import WebhookEndpoint
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import Viewer

WORTH_A_LOOK_AFTER = timedelta(hours=1)


def concerns(viewer: Viewer, tenant: Tenant | None = None) -> Iterator[Concern]:
    """Only of the viewer's own endpoints."""
    if not viewer.can(Can.MANAGE_WEBHOOKS) or (tenant and viewer.is_staff):
        return
    own = Q(tenant=viewer.tenant) if viewer.tenant else Q(seller=viewer.seller_id)
    failing = Q(is_enabled=True, failing_since__lt=timezone.now() - WORTH_A_LOOK_AFTER) | ~Q(disabled_because="")
    for endpoint in viewer.rows(WebhookEndpoint).filter(own, failing).order_by("pk"):
        text = say("Events are not reaching {host}", host=endpoint.host)
        yield Concern(say("Webhooks"), text, endpoint.get_absolute_url())
