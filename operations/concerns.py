from collections.abc import Iterator
from datetime import timedelta

from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.utils import timezone
from procrastinate.contrib.django.models import ProcrastinateEvent

from billing_portal.ui.concerns import Concern
from tenants.models import Tenant
from tenants.viewer import Viewer


def failed_jobs(viewer: Viewer, tenant: Tenant | None) -> Iterator[Concern]:
    if viewer.is_operator and not tenant:
        since = timezone.now() - timedelta(days=1)
        if count := ProcrastinateEvent.objects.filter(type="failed", at__gte=since, job__status="failed").count():
            url = reverse("admin:procrastinate_procrastinatejob_changelist", query={"status__exact": "failed"})
            yield Concern("Jobs", f"{count:,} job{pluralize(count)} failed in the last 24 hours", url, "bad")
