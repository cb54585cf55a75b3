"""What intake adds to the overview's list of things that need attention."""

from collections.abc import Iterator
from datetime import timedelta

from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.utils import timezone

from billing_portal.ui.concerns import Concern
from cdrs.intake.inbox.selection import Selection, size_of
from cdrs.models import CallImport, ImportStatus
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import Viewer

_NAMED = 3
_STOPPED: dict[str, str] = {
    ImportStatus.FAILED: "failed",
    ImportStatus.NEEDS_ANSWERS: "needs an answer",
    ImportStatus.PREVIEWED: "is not booked yet",
}


def concerns(viewer: Viewer, tenant: Tenant | None = None) -> Iterator[Concern]:
    if not viewer.can(Can.READ_INTAKE):
        return
    of_tenant = {"tenant": tenant.pk} if tenant else {}
    now = timezone.now()
    if count := size_of(Selection(tenant_id=tenant.pk if tenant else None).row_tally()):
        text = f"{count:,} row{pluralize(count)} from switches could not be billed"
        yield Concern("Inbox", text, reverse("intake:inbox", query=of_tenant))
    stopped = CallImport.objects.filter(
        status__in=list(_STOPPED),
        updated_at__gte=now - timedelta(days=2),
        **of_tenant,
    )
    for run in stopped.defer("report", "preview").order_by("-pk")[:_NAMED]:
        has_failed = run.status == ImportStatus.FAILED
        text = f"The import of {run.name} {_STOPPED[run.status]}"
        yield Concern("Import", text, reverse("intake:import", args=[run.pk]), "bad" if has_failed else "warning")
