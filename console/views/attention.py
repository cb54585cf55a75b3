"""What needs attention, gathered from every app."""

from billing_portal.ui.concerns import Concern
from tenants.contributions import CONCERNS
from tenants.models import Tenant
from tenants.viewer import Viewer

PROVIDERS = [source.find for source in sorted(CONCERNS.values(), key=lambda source: source.rank)]


def needs_attention(viewer: Viewer, tenant: Tenant | None = None) -> list[Concern]:
    concerns = [concern for provider in PROVIDERS for concern in provider(viewer, tenant)]
    concerns = [concern for concern in concerns if viewer.may_open(concern.url)]
    return sorted(concerns, key=lambda concern: concern.tone != "bad")
