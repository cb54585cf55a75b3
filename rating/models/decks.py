from decimal import Decimal

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from billing_portal.validators import validate_currency
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet, Tenant


class Deck(Audited):
    """A price list that belongs to no tenant: one that many tenants share, or a supplier's."""

    isolation = Isolation.OPERATOR_ONLY

    class Kind(models.TextChoices):
        SELL = "sell"
        BUY = "buy"

    name = models.CharField(max_length=255)
    kind = models.CharField(max_length=4, choices=Kind.choices, default=Kind.SELL)
    currency = models.CharField(max_length=3, default="USD", validators=[validate_currency])
    created_at = models.DateTimeField(auto_now_add=True)

    objects = AuditedQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name


class TenantDeck(Audited):
    """The shared deck that prices whatever a tenant's own rates do not."""

    isolation = Isolation.OPERATOR_ONLY
    fixes_tenant_currency = True

    tenant = models.OneToOneField(Tenant, on_delete=models.CASCADE, related_name="shared_deck")
    deck = models.ForeignKey(Deck, on_delete=models.PROTECT, related_name="tenant_decks")
    markup_percent = models.DecimalField(
        max_digits=8,
        decimal_places=4,
        default=Decimal(0),
        validators=[MinValueValidator(Decimal(-100)), MaxValueValidator(Decimal(1000))],
    )

    objects = AuditedQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.tenant} on {self.deck}"
