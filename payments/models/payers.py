from typing import Any

from django.db import models

from billing_portal.languages import say
from invoices.models import Invoice
from invoices.models.documents import money_field
from payments.gateways.interface import MethodKind
from payments.models.gateways import GatewayAccount
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet, Tenant
from tenants.viewer import Viewer


class HiddenFromPartners:
    """An agent sees its customers' invoices, but not how they pay."""

    @classmethod
    def narrow_for(cls, viewer: Viewer, rows: models.QuerySet[Any]) -> models.QuerySet[Any]:
        return rows.none() if viewer.partner else rows


class Payer(HiddenFromPartners, Audited):
    """A tenant as one gateway account knows it, and what it lets us take without asking."""

    isolation = Isolation.SCOPED
    fixes_tenant_currency = True
    unaudited_fields = Audited.unaudited_fields | {"told_of_cap"}

    tenant = models.ForeignKey(Tenant, on_delete=models.CASCADE, related_name="payers")
    account = models.ForeignKey(GatewayAccount, on_delete=models.PROTECT, related_name="payers")
    remote_id = models.CharField(max_length=255)
    method = models.ForeignKey("SavedMethod", null=True, on_delete=models.SET_NULL, related_name="+")
    pays_invoices = models.BooleanField(default=False)
    tops_up = models.BooleanField(default=False)
    top_up_below = money_field(null=True)
    top_up_amount = money_field(null=True)  # before tax
    daily_cap = money_field(null=True)  # with tax, as is the next
    monthly_cap = money_field(null=True)
    # After a refund, a dispute or declines, until the customer confirms the settings or picks another method.
    is_top_up_paused = models.BooleanField(default=False)
    confirmed_at = models.DateTimeField(null=True)
    told_of_cap = models.CharField(max_length=10, blank=True)  # the day or month whose cap it has heard of

    objects = AuditedQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["tenant", "account"], name="tenant_is_one_customer_at_a_gateway"),
            models.CheckConstraint(
                condition=models.Q(tops_up=False)
                | models.Q(
                    top_up_below__isnull=False,
                    top_up_amount__isnull=False,
                    daily_cap__isnull=False,
                    monthly_cap__isnull=False,
                ),
                name="automatic_top_up_has_caps",
            ),
        ]

    def __str__(self) -> str:
        return f"Automatic payments of tenant {self.tenant_id}"

    def automatic_top_ups(self) -> models.QuerySet[Any]:
        return self.tenant.payment_attempts.filter(purpose="top_up", is_automatic=True)


class SavedMethod(HiddenFromPartners, Audited):
    """Enough to name a card or a mandate. Its details stay at the gateway."""

    isolation = Isolation.SCOPED

    tenant = models.ForeignKey(Tenant, on_delete=models.CASCADE, related_name="saved_methods")
    payer = models.ForeignKey(Payer, on_delete=models.CASCADE, related_name="methods")
    remote_id = models.CharField(max_length=255, db_index=True)
    mandate_id = models.CharField(max_length=255, blank=True)
    kind = models.CharField(max_length=40, choices=MethodKind.choices)
    brand = models.CharField(max_length=40, blank=True)
    last_digits = models.CharField(max_length=4, blank=True)
    expiry = models.CharField(max_length=7, blank=True)
    removed_at = models.DateTimeField(null=True)
    is_at_gateway = models.BooleanField(default=True)  # a removed one stays so until the gateway has been told

    objects = AuditedQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["payer", "remote_id"], name="method_is_saved_once")]

    def __str__(self) -> str:
        return f"{self.brand.title() or say(self.get_kind_display())} •••• {self.last_digits}"

    @property
    def expiry_as_printed(self) -> str:
        return "/".join(reversed(self.expiry.split("-")))


class PlannedCharge(HiddenFromPartners, models.Model):
    """An automatic payment of which the customer has had notice. No more than `amount` is ever taken for it."""

    isolation = Isolation.SCOPED

    tenant = models.ForeignKey(Tenant, on_delete=models.CASCADE, related_name="planned_charges")
    payer = models.ForeignKey(Payer, on_delete=models.CASCADE, related_name="planned_charges")
    invoice = models.OneToOneField(Invoice, on_delete=models.CASCADE, related_name="planned_charge")
    amount = money_field()
    charge_on = models.DateField(null=True)  # null once it is given up
    failures = models.PositiveSmallIntegerField(default=0)

    def __str__(self) -> str:
        return f"Planned charge for invoice {self.invoice_id}"
