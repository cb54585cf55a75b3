from django.db import models

from tenants.isolation.classes import Isolation
from tenants.models.audit import Audited, AuditedQuerySet
from tenants.models.tenants import Tenant


class Extension(Audited):
    """A phone inside a tenant. Its SIP secret is the switch's business, so there is no field for one."""

    isolation = Isolation.SCOPED

    tenant = models.ForeignKey(Tenant, on_delete=models.CASCADE, related_name="extensions", db_index=False)
    extension_number = models.CharField(max_length=20)
    display_name = models.CharField(max_length=255)
    status = models.CharField(max_length=50, default="active")
    email = models.EmailField(max_length=255, blank=True)
    voicemail_enabled = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)

    objects = AuditedQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["tenant", "extension_number"],
                name="extension_number_is_unique_in_its_tenant",
                violation_error_message="This tenant already has an extension with that number.",
            )
        ]

    def __str__(self) -> str:
        return f"{self.extension_number} {self.display_name}"
