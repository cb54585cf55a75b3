"""Invitations and password links that the mail server did not take."""

from collections.abc import Iterator

from django.template.defaultfilters import pluralize
from django.urls import reverse

from billing_portal.ui.concerns import Concern
from tenants.capabilities import Can
from tenants.models import Tenant, User
from tenants.viewer import Viewer


def concerns(viewer: Viewer, tenant: Tenant | None = None) -> Iterator[Concern]:
    if not viewer.can(Can.READ_USERS):
        return
    own = {"tenant": tenant.pk} if tenant else {}
    if count := viewer.rows(User).filter(is_active=True, **own).exclude(email_problem="").count():
        text = f"{count:,} {pluralize(count, 'invitation or password link,invitations or password links')}"
        yield Concern(
            "Email", f"{text} could not be emailed", reverse("tenants:users", query={"email_failed": "on", **own})
        )
