from django.db import models

from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet, Tenant


class Closing(Audited):
    """What is left to do for a tenant that has a last day: the wait for late calls, and then its final invoice."""

    isolation = Isolation.SCOPED

    tenant = models.OneToOneField(Tenant, primary_key=True, on_delete=models.CASCADE, related_name="closing")
    waits_until = models.DateTimeField()
    waives_leaving_charge = models.BooleanField(default=False)
    # When it was seen that the final invoice is issued, or that there is nothing to put on one.
    finished_at = models.DateTimeField(null=True)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = AuditedQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Closing of {self.tenant}"
