import re
from decimal import Decimal
from typing import Any

from django.contrib.postgres.fields import ArrayField
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q

from rating.matching import INBOUND, OUTBOUND
from rating.models.bands import TimeBand
from rating.models.decks import Deck
from rating.numbers import normalise_prefix
from rating.pricing import Tariff
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet, Tenant

MAX_PREFIX_LENGTH = 50
MAX_PRICE = Decimal(1_000_000)
MAX_INCREMENT_SECONDS = 86_400

_PRICE_LIMITS = [MinValueValidator(Decimal(0)), MaxValueValidator(MAX_PRICE)]
_INCREMENT_LIMITS = [MinValueValidator(1), MaxValueValidator(MAX_INCREMENT_SECONDS)]


def validate_prefix(prefix: str) -> None:
    if not re.fullmatch(r"[0-9*#]+", normalise_prefix(prefix)):
        raise ValidationError(f'"{prefix}" could never match a number. Write the prefix in digits, such as 44.')


class Rate(Audited):
    """A tenant's own rate, or a row of a deck."""

    isolation = Isolation.SCOPED
    fixes_tenant_currency = True

    ACTIVE = "active"
    INACTIVE = "inactive"
    BLOCKED = "blocked"

    tenant = models.ForeignKey(
        Tenant, null=True, blank=True, on_delete=models.CASCADE, related_name="rates", db_index=False
    )
    deck = models.ForeignKey(
        Deck, null=True, blank=True, on_delete=models.CASCADE, related_name="rates", db_index=False
    )
    prefix = models.CharField(max_length=MAX_PREFIX_LENGTH, validators=[validate_prefix])
    destination = models.CharField(max_length=255)
    cost_per_minute = models.DecimalField(max_digits=16, decimal_places=8, validators=_PRICE_LIMITS)
    billing_increment = models.PositiveIntegerField(default=60, validators=_INCREMENT_LIMITS)
    first_increment = models.PositiveIntegerField(
        null=True, blank=True, validators=_INCREMENT_LIMITS, help_text="Empty: the billing increment."
    )
    first_cost_per_minute = models.DecimalField(
        max_digits=16,
        decimal_places=8,
        null=True,
        blank=True,
        validators=_PRICE_LIMITS,
        help_text="For the first increment. Empty: the cost per minute.",
    )
    connect_fee = models.DecimalField(max_digits=16, decimal_places=8, default=Decimal(0), validators=_PRICE_LIMITS)
    status = models.CharField(
        max_length=50, default=ACTIVE, help_text="Only an active rate prices calls. A blocked one bars them."
    )
    direction = models.CharField(max_length=8, default=OUTBOUND, choices=[(OUTBOUND, "Outbound"), (INBOUND, "Inbound")])
    is_short_code = models.BooleanField("short code", default=False, help_text="Prices numbers of up to 6 digits only.")
    origin_prefixes = ArrayField(
        models.CharField(max_length=MAX_PREFIX_LENGTH, validators=[validate_prefix]),
        default=list,
        blank=True,
        help_text="Only for callers whose number starts with one of these.",
    )
    time_band = models.ForeignKey(TimeBand, null=True, blank=True, on_delete=models.PROTECT, db_index=False)
    effective_from = models.DateTimeField(null=True, blank=True)
    effective_to = models.DateTimeField(null=True, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)

    objects = AuditedQuerySet.as_manager()

    class Meta:
        indexes = [
            models.Index(fields=["tenant", "prefix"], name="rate_by_tenant_prefix", condition=Q(tenant__isnull=False)),
            models.Index(fields=["deck", "prefix"], name="rate_by_deck_prefix", condition=Q(deck__isnull=False)),
        ]
        constraints = [
            models.CheckConstraint(
                condition=Q(tenant__isnull=False, deck__isnull=True) | Q(tenant__isnull=True, deck__isnull=False),
                name="rate_belongs_to_a_tenant_or_a_deck",
                violation_error_message="Give the rate a tenant or a deck, not both.",
            ),
            models.CheckConstraint(condition=Q(billing_increment__gte=1), name="rate_increment_is_a_second_or_more"),
            models.CheckConstraint(
                condition=Q(cost_per_minute__gte=0, first_cost_per_minute__gte=0, connect_fee__gte=0),
                name="rate_is_never_negative",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.prefix} {self.destination}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.prefix = normalise_prefix(self.prefix)
        self.origin_prefixes = [normalise_prefix(prefix) for prefix in self.origin_prefixes]
        super().save(*args, **kwargs)

    @property
    def tariff(self) -> Tariff:
        return Tariff.of(
            self.cost_per_minute,
            self.billing_increment,
            self.first_increment,
            self.first_cost_per_minute,
            self.connect_fee,
        )
