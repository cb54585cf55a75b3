"""The catalogue: what a seller rents out or sells, and the dated changes to its prices."""

from decimal import Decimal
from typing import Any, Self

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q

from billing_portal.validators import validate_currency
from ledger.models.fields import amount_field
from ledger.wording import term_text
from rating.models import PriceNotice
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet, NamedWithinSeller, Tenant, seller_key
from tenants.models.sellers import SellerSettings

LONGEST_MINIMUM_TERM_MONTHS = 120


class Term(models.TextChoices):
    MONTH = "month", "Month"
    QUARTER = "quarter", "Quarter"
    YEAR = "year", "Year"
    ONCE = "once", "Once"


MONTHS_IN_TERM: dict[str, int] = {Term.MONTH: 1, Term.QUARTER: 3, Term.YEAR: 12}


def percent_field(verbose_name: str | None = None, most: int = 100, **options: Any) -> "models.DecimalField[Any, Any]":
    limits = [MinValueValidator(Decimal(0)), MaxValueValidator(Decimal(most))]
    return models.DecimalField(verbose_name, max_digits=8, decimal_places=4, validators=limits, **options)


class SalesTerms(models.Model):
    """What an item copies from its product when it is sold, so that editing the product changes no contract."""

    term = models.CharField("price is for a", max_length=10, choices=Term.choices, default="month", db_default="month")
    setup_fee = amount_field("set-up fee, each", default=0, db_default=0)
    revenue_category = models.CharField(
        max_length=50, blank=True, default="", db_default="", help_text="Its account in the accountant's journal."
    )
    minimum_term_months = models.PositiveSmallIntegerField(
        "minimum term, in months", default=0, db_default=0, validators=[MaxValueValidator(LONGEST_MINIMUM_TERM_MONTHS)]
    )
    leaving_percent = percent_field(
        "percent due on leaving early", default=100, db_default=100, help_text="Of the rental left in the minimum term."
    )
    leaving_fee = amount_field("fee for leaving early", default=0, db_default=0, help_text="On top of that percentage.")

    class Meta:
        abstract = True

    @property
    def per_term(self) -> str:
        return term_text(self.term)


class Product(NamedWithinSeller, SalesTerms):
    isolation = Isolation.OPERATOR_ONLY
    holds_cost = True

    seller = seller_key("products")
    name = models.CharField(max_length=200)
    currency = models.CharField(max_length=3, default="USD", validators=[validate_currency])
    unit_price = amount_field("price, each")
    unit_cost = amount_field(
        "your cost, each", null=True, blank=True, help_text="For the same term. Customers never see it."
    )
    is_on_sale = models.BooleanField("on sale", default=True, help_text="Customers who have it keep it either way.")
    created_at = models.DateTimeField(auto_now_add=True)

    objects = AuditedQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["seller", "name"], name="product_name_is_unique_in_its_seller")]

    def __str__(self) -> str:
        return self.name

    @property
    def margin(self) -> Decimal | None:
        return None if self.unit_cost is None else self.unit_price - self.unit_cost


class RentalSettings(SellerSettings):
    isolation = Isolation.OPERATOR_ONLY

    bills_ahead = models.BooleanField(
        "bill rentals ahead", default=False, help_text="An invoice then has last month's calls and next month's rental."
    )

    objects = AuditedQuerySet.as_manager()

    class Meta:
        verbose_name_plural = "rental settings"

    def __str__(self) -> str:
        return "Rental settings"


class PriceRiseQuerySet(AuditedQuerySet["PriceRise"]):
    def coming(self) -> Self:
        return self.filter(is_in_force=False, is_withdrawn=False)


class PriceRise(Audited):
    """Moves a product's list price on a day, and with it the prices of the items that were sold from it."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = "product__seller"

    product = models.ForeignKey(Product, on_delete=models.CASCADE, related_name="price_rises")
    starts_on = models.DateField("first day")
    amount = amount_field("rise by an amount", null=True, blank=True)
    percent = percent_field("or by a percentage", most=1000, null=True, blank=True)
    includes_own_prices = models.BooleanField("also raise prices that were agreed with one customer", default=False)
    notifies = models.BooleanField("email the customers now", default=False)
    old_price = amount_field(editable=False)
    new_price = amount_field(editable=False)
    is_in_force = models.BooleanField(default=False, editable=False)
    is_withdrawn = models.BooleanField(default=False, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = PriceRiseQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["product"],
                condition=Q(is_in_force=False, is_withdrawn=False),
                name="product_has_one_coming_rise",
            ),
            models.CheckConstraint(
                condition=Q(amount=None) ^ Q(percent=None), name="price_rises_by_amount_or_by_percentage"
            ),
        ]

    def __str__(self) -> str:
        return f"Price rise from {self.starts_on}"

    @property
    def is_coming(self) -> bool:
        return not (self.is_in_force or self.is_withdrawn)


class PriceRiseNotice(models.Model):
    """An email that a tenant is owed about a price rise, or about its withdrawal."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = "tenant__seller"
    State = PriceNotice.State

    rise = models.ForeignKey(PriceRise, on_delete=models.CASCADE, related_name="notices")
    tenant = models.ForeignKey(Tenant, on_delete=models.CASCADE, related_name="price_rise_notices")
    is_withdrawal = models.BooleanField(default=False)
    state = models.CharField(max_length=12, choices=State.choices, default=State.DUE)
    sent_at = models.DateTimeField(null=True)
    problem = models.TextField(blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["rise", "tenant", "is_withdrawal"], name="rise_notice_is_sent_once")
        ]

    def __str__(self) -> str:
        return f"Notice {self.pk}"


class ItemChange(Audited):
    """A recurring item's quantity or price from a day on, until a later change sets the same figure."""

    isolation = Isolation.SCOPED
    unaudited_fields = Audited.unaudited_fields | {"is_booked"}

    tenant = models.ForeignKey(Tenant, on_delete=models.CASCADE, related_name="item_changes")
    item = models.ForeignKey("RecurringItem", on_delete=models.CASCADE, related_name="changes")
    starts_on = models.DateField()
    quantity = models.PositiveIntegerField(null=True)
    unit_price = amount_field(null=True)
    rise = models.ForeignKey(PriceRise, null=True, on_delete=models.PROTECT, related_name="changes")
    # Whether the ledger reflects it. One that is dated ahead waits for its day.
    is_booked = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = AuditedQuerySet.as_manager()

    class Meta:
        ordering = ["starts_on", "id"]
        indexes = [models.Index(fields=["starts_on"], condition=Q(is_booked=False), name="item_change_waiting")]

    def __str__(self) -> str:
        return f"Change from {self.starts_on}"
