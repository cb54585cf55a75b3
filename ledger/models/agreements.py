"""What is agreed on a tenant's months as a whole: discounts and a minimum spend, and the sums that they rest on."""

from datetime import date

from django.db import models

from ledger.models.fields import amount_field
from ledger.models.products import Product, percent_field
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet, Stamped, Tenant


class AppliesTo(models.TextChoices):
    EVERYTHING = "everything", "Everything"
    CALLS = "calls", "Calls"
    USAGE = "usage", "Other usage"
    RENTALS = "rentals", "Rentals"
    ONE_OFF = "one_off", "One-off charges"


class Agreement(Audited, Stamped):
    """Both dates are included. One that ends before it starts was cancelled."""

    applies_to = models.CharField(max_length=12, choices=AppliesTo.choices, default=AppliesTo.EVERYTHING)
    starts_on = models.DateField("first day")
    ends_on = models.DateField("last day", null=True, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True

    @property
    def last_day(self) -> date:
        return self.ends_on or date.max

    @property
    def is_cancelled(self) -> bool:
        return self.last_day < self.starts_on


class Discount(Agreement):
    """A percentage, an amount a month, or a percentage that depends on the month's calls."""

    isolation = Isolation.SCOPED
    fixes_tenant_currency = True

    tenant = models.ForeignKey(Tenant, on_delete=models.PROTECT, related_name="discounts")
    description = models.CharField(max_length=200)
    percent = percent_field(null=True, blank=True)
    amount = amount_field("amount a month", null=True, blank=True)
    # Each {"from_amount": "500", "percent": "5"}, lowest first.
    tiers = models.JSONField(default=list, blank=True)
    product = models.ForeignKey(Product, null=True, blank=True, on_delete=models.PROTECT, related_name="discounts")
    # A tenant's own connection sees no product.
    product_name = models.CharField(max_length=200, blank=True, editable=False)

    objects = AuditedQuerySet.as_manager()

    def __str__(self) -> str:
        return self.description


class MinimumSpend(Agreement):
    isolation = Isolation.SCOPED
    fixes_tenant_currency = True

    tenant = models.ForeignKey(Tenant, on_delete=models.PROTECT, related_name="minimum_spends")
    amount = amount_field("least spent in a month")

    objects = AuditedQuerySet.as_manager()

    def __str__(self) -> str:
        return "Minimum spend"


class Tally(models.Model):
    """How far a tenant's entries are summed into `TallyRow`s. It changes only under the account's lock."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = None

    tenant = models.OneToOneField(Tenant, primary_key=True, on_delete=models.CASCADE, related_name="tally")
    last_sequence = models.BigIntegerField(default=0)
    # The earliest month whose discounts and shortfall may not be as they should.
    open_from = models.DateField()
    settled_on = models.DateField(null=True)

    def __str__(self) -> str:
        return f"Tally of tenant {self.tenant_id}"


class TallyRow(models.Model):
    """A sum of entries that every agreement treats alike, so that a late call costs no second pass over its month."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = None

    tenant = models.ForeignKey(Tenant, on_delete=models.CASCADE, related_name="tally_rows", db_index=False)
    month = models.DateField()  # of the charge, also for a correction
    dated_on = models.DateField()  # the entries' own day, which decides their invoice
    role = models.CharField(max_length=10)  # see `discounts.arithmetic.TallyRole`
    part = models.CharField(max_length=12, choices=AppliesTo.choices)
    source_id = models.BigIntegerField(null=True)  # a charge's product, or else the discount or minimum spend
    first_day = models.DateField()
    last_day = models.DateField()
    amount = models.BigIntegerField()  # millionths, positive where the tenant pays

    class Meta:
        indexes = [models.Index(fields=["tenant", "month"], name="tally_by_month")]

    def __str__(self) -> str:
        return f"Tally row {self.pk}"
