from typing import Any

from django.core.exceptions import ValidationError
from django.db import models, transaction

from billing_portal.errors import Refusal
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

    @transaction.atomic
    def save(self, *args: Any, **kwargs: Any) -> None:
        # The lock keeps two requests from both taking the tenant's last place, or the same number.
        list(Tenant.objects.filter(pk=self.tenant_id).select_for_update(no_key=True).values("pk"))
        self._check_place()
        super().save(*args, **kwargs)

    def clean(self) -> None:
        try:
            self._check_place()
        except Refusal as refusal:
            raise ValidationError(refusal.message) from refusal

    def _check_place(self) -> None:
        siblings = Extension.objects.filter(tenant_id=self.tenant_id)
        if siblings.filter(extension_number=self.extension_number).exclude(pk=self.pk).exists():
            raise Refusal("This tenant already has an extension with that number.", field="extension_number")
        if self.pk and siblings.filter(pk=self.pk).exists():
            return
        if not self._state.adding:
            # Its calls would show one tenant the name of another's phone.
            raise Refusal("An extension cannot move to another tenant. Create one there.", field="tenant_id")
        limit = Tenant.objects.filter(pk=self.tenant_id).values_list("max_extensions", flat=True).first()
        if limit is not None and siblings.count() >= limit:
            raise Refusal(f"This tenant has reached its limit of {limit} extensions. Raise it.", field="tenant_id")
