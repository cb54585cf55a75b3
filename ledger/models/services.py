"""What is sold besides calls: the price list, numbers and recurring items."""

from datetime import date, timedelta

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import F, Q

from billing_portal.validators import validate_currency
from ledger.models.entries import METERED_COST_TYPES, CostType
from ledger.models.fields import amount_field
from ledger.models.products import ItemChange, Product, SalesTerms
from ledger.months import add_months
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet, Stamped, Tenant, seller_key

PRICED_COST_TYPES = (*METERED_COST_TYPES, CostType.NUMBER, CostType.NUMBER_RENEW)


class Price(Audited):
    """The price of one message, started minute or number, for each of the seller's tenants with that currency."""

    isolation = Isolation.OPERATOR_ONLY

    seller = seller_key("prices")
    cost_type = models.CharField(max_length=20, choices=[(each.value, each.label) for each in PRICED_COST_TYPES])
    currency = models.CharField(max_length=3, validators=[validate_currency])
    unit_price = amount_field()

    objects = AuditedQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["seller", "currency", "cost_type"], name="seller_has_one_price_in_a_currency"
            )
        ]

    def __str__(self) -> str:
        return f"{self.get_cost_type_display()} in {self.currency}"


class NumberAssignment(Audited, Stamped):
    """A phone number's time with one tenant, from `starts_at` up to but not including `ends_at`."""

    isolation = Isolation.SCOPED
    fixes_tenant_currency = True
    unaudited_fields = Audited.unaudited_fields | {"renewals_charged", "renews_at"}

    tenant = models.ForeignKey(Tenant, on_delete=models.PROTECT, related_name="numbers")
    number = models.CharField(max_length=20)  # international digits
    starts_at = models.DateTimeField()
    ends_at = models.DateTimeField(null=True, blank=True)
    monthly_price = amount_field(null=True, blank=True, help_text="Leave empty to follow the price list.")
    is_chargeable = models.BooleanField(
        "incoming calls are chargeable",
        default=False,
        help_text="One with no rate waits for a price instead of being free.",
    )
    is_virtual = models.BooleanField("virtual number", default=False, help_text="Calls to it are booked as call_vn.")
    # A reseller's customer has its number from the wholesale tenant, whose own assignment charges our price for it.
    wholesale = models.ForeignKey("self", null=True, editable=False, on_delete=models.PROTECT, related_name="resales")
    # On the wholesale tenant's: it was assigned straight to a customer, so it is released with that customer's.
    is_for_one_customer = models.BooleanField(default=False, db_default=False, editable=False)
    renewals_charged = models.PositiveIntegerField(default=0, editable=False)
    renews_at = models.DateTimeField(editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = AuditedQuerySet.as_manager()

    class Meta:
        verbose_name = "assigned number"
        indexes = [models.Index(fields=["number"], name="assignment_by_number")]
        constraints = [
            models.UniqueConstraint(
                fields=["number"], condition=Q(ends_at=None, wholesale=None), name="number_has_one_tenant"
            ),
            models.UniqueConstraint(fields=["wholesale"], condition=Q(ends_at=None), name="number_is_resold_once"),
            models.CheckConstraint(condition=Q(ends_at__gte=F("starts_at")), name="assignment_ends_after_it_starts"),
        ]

    def __str__(self) -> str:
        return f"+{self.number}"


class RecurringItem(Audited, Stamped, SalesTerms):
    """Charged for each term, and by the day for part of one. Both dates are included.

    `quantity` and `unit_price` are those after the last change that is booked.
    """

    class Timing(models.TextChoices):
        ADVANCE = "advance", "In advance"
        ARREARS = "arrears", "In arrears"

    isolation = Isolation.SCOPED
    fixes_tenant_currency = True
    unaudited_fields = Audited.unaudited_fields | {
        *("uncharged_from", "is_setup_due", "first_quantity", "first_unit_price"),
        *("idempotency_key", "request_digest"),
    }

    tenant = models.ForeignKey(Tenant, on_delete=models.PROTECT, related_name="recurring_items")
    description = models.CharField(max_length=255)
    quantity = models.PositiveIntegerField(default=1, validators=[MinValueValidator(1), MaxValueValidator(1_000_000)])
    unit_price = amount_field("price a month, each")
    starts_on = models.DateField("first day")
    ends_on = models.DateField("last day", null=True, blank=True)
    timing = models.CharField("charged", max_length=10, choices=Timing.choices, default=Timing.ADVANCE)
    product = models.ForeignKey(Product, null=True, blank=True, on_delete=models.PROTECT, related_name="items")
    # Whether its price was agreed with this tenant, which a price rise leaves alone unless it is told otherwise.
    has_own_price = models.BooleanField(default=False, db_default=False, editable=False)
    # As it began. Null until a change is booked.
    first_quantity = models.PositiveIntegerField(null=True, editable=False)
    first_unit_price = amount_field(null=True, editable=False)
    is_setup_due = models.BooleanField(default=False, db_default=False, editable=False)
    uncharged_from = models.DateField(editable=False)
    idempotency_key = models.CharField(max_length=255, null=True, editable=False)
    # Of the item as it was first asked for, by which a repeat is told from a conflict even after it has been ended.
    request_digest = models.TextField(null=True, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = AuditedQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["tenant", "idempotency_key"], name="recurring_item_is_added_once"),
        ]

    def __str__(self) -> str:
        return self.description

    @property
    def is_cancelled(self) -> bool:
        return self.ends_on is not None and self.ends_on < self.starts_on

    @property
    def latest_changes(self) -> list[ItemChange]:
        return [each for each in self.changes.all() if each.starts_on <= (self.ends_on or date.max)][-3:]

    @property
    def minimum_term_ends_on(self) -> date | None:
        months = self.minimum_term_months
        return add_months(self.starts_on, months) - timedelta(days=1) if months else None
