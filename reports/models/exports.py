"""A large export, which a job writes to a file."""

from datetime import datetime, timedelta
from typing import Self

from django.db import models
from django.utils import timezone

from tenants.isolation.classes import Isolation
from tenants.models import Tenant, User
from tenants.viewer import Viewer

KEPT_FOR = timedelta(days=3)


class ExportStatus(models.TextChoices):
    QUEUED = "queued", "Queued"
    RUNNING = "running", "Running"
    DONE = "done", "Ready"
    FAILED = "failed", "Failed"


def reach_of(viewer: Viewer) -> str:
    if viewer.tenant:
        return f"tenant {viewer.tenant.pk}"
    if viewer.partner:
        return f"partner {viewer.partner.pk}"
    if viewer.seller:
        return f"seller {viewer.seller.pk}"
    # An operator's other roles read less than an admin or a viewer does.
    return "operator" if viewer.user is None or viewer.user.is_staff else f"operator {viewer.user.role}"


class ExportQuerySet(models.QuerySet["Export"]):
    def made_by(self, viewer: Viewer) -> Self:
        """A user who was moved to another role or tenant loses the files that the old one let them make."""
        return self.filter(user=viewer.user, reach=reach_of(viewer)) if viewer.user else self.none()

    def unfinished(self) -> Self:
        return self.filter(status__in=[ExportStatus.QUEUED, ExportStatus.RUNNING])


class Export(models.Model):
    isolation = Isolation.SCOPED
    seller_path = "user__seller"
    partner_path = "user__partner"

    # The row outlives its user and tenant, so that the clean-up still finds its file.
    user = models.ForeignKey(User, null=True, on_delete=models.SET_NULL, related_name="+")
    tenant = models.ForeignKey(Tenant, null=True, on_delete=models.SET_NULL, related_name="+")
    reach = models.CharField(max_length=40)
    list_name = models.CharField(max_length=40)
    query = models.JSONField(default=dict)
    format = models.CharField(max_length=4)
    status = models.CharField(max_length=10, choices=ExportStatus.choices, default=ExportStatus.QUEUED)
    rows_written = models.BigIntegerField(default=0)
    rows_expected = models.BigIntegerField(null=True)
    file = models.FileField(upload_to="exports/", max_length=255, blank=True)
    error = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    objects = ExportQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Export {self.pk} ({self.list_name})"

    @property
    def is_unfinished(self) -> bool:
        return self.status in (ExportStatus.QUEUED, ExportStatus.RUNNING)

    @property
    def expires_at(self) -> datetime:
        return self.created_at + KEPT_FOR
