from django.db import models

from billing_portal.errors import Refusal
from rating.models.checks import Checked
from tenants.isolation.classes import Isolation
from tenants.models import AuditedQuerySet, Tenant

MAX_CONTACTS = 20


class RatesContact(Checked):
    """Where a tenant wants its rate notices, in place of its billing address."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = "tenant__seller"

    tenant = models.ForeignKey(Tenant, on_delete=models.CASCADE, related_name="rates_contacts")
    email = models.EmailField()

    objects = AuditedQuerySet.as_manager()

    def __str__(self) -> str:
        return self.email

    def check_rules(self) -> None:
        others = RatesContact.objects.filter(tenant_id=self.tenant_id).exclude(pk=self.pk)
        if others.filter(email__iexact=self.email).exists():
            raise Refusal(f"{self.email} is a rates contact of {self.tenant} already.", field="email")
        if others.count() >= MAX_CONTACTS:
            raise Refusal(f"A tenant has at most {MAX_CONTACTS} rates contacts. Remove one first.", field="email")
