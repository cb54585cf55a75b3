import re
from datetime import datetime
from decimal import Decimal
from typing import Any, Self

from django.contrib.postgres.fields import ArrayField
from django.contrib.postgres.validators import ArrayMaxLengthValidator
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import OuterRef, Q, Subquery
from django.db.models.functions import Coalesce, Lower
from django.db.models.lookups import Exact

from billing_portal.errors import Refusal
from billing_portal.validators import validate_year
from rating.dialling.numbers import normalise_prefix
from rating.models.bands import TimeBand
from rating.models.checks import Checked
from rating.models.decks import Deck
from rating.models.hand_edits import as_hand_edit
from rating.pricing import Tariff, tariff_of
from rating.scopes import INBOUND, OUTBOUND, SCOPE_FIELDS
from tenants.isolation.classes import Isolation
from tenants.models import AuditedQuerySet, Tenant
from tenants.viewer import Viewer

MAX_PREFIX_LENGTH = 50
MAX_ORIGIN_PREFIXES = 1000
MAX_PRICE = Decimal(1_000_000)
MAX_INCREMENT_SECONDS = 86_400
MAX_QUOTED_SECONDS = 31 * 86_400

_PRICE_LIMITS = [MinValueValidator(Decimal(0)), MaxValueValidator(MAX_PRICE)]
_INCREMENT_LIMITS = [MinValueValidator(1), MaxValueValidator(MAX_INCREMENT_SECONDS)]


def validate_prefix(prefix: str) -> None:
    if not re.fullmatch(r"[0-9*#]+", normalise_prefix(prefix)):
        raise ValidationError(f'"{prefix}" could never match a number. Write the prefix in digits, such as 44.')


# Whose rates they are: a tenant's own, or a deck's.
Owner = Tenant | Deck


def owner_fields(owner: Owner) -> dict[str, Any]:
    return {"tenant": owner} if isinstance(owner, Tenant) else {"deck": owner}


def _comparable(reference: type[models.F], name: str) -> models.F | Coalesce:
    """In SQL, one missing time band does not equal another."""
    if name == "time_band":
        return Coalesce(reference("time_band_id"), 0, output_field=models.BigIntegerField())
    return reference(name)


def _optional_amount(verbose_name: str, help_text: str) -> "models.DecimalField[Decimal | None, Decimal | None]":
    return models.DecimalField(
        verbose_name,
        max_digits=16,
        decimal_places=8,
        null=True,
        blank=True,
        validators=_PRICE_LIMITS,
        help_text=help_text,
    )


class RateQuerySet(AuditedQuerySet["Rate"]):
    def of(self, owner: Owner) -> Self:
        return self.filter(**owner_fields(owner))

    def matchable(self) -> Self:
        return self.alias(lower_status=Lower("status")).filter(lower_status__in=(Rate.ACTIVE, Rate.BLOCKED))

    def not_ended(self, at: datetime) -> Self:
        return self.filter(Q(effective_to=None) | Q(effective_to__gt=at))

    def in_force(self, at: datetime) -> Self:
        return self.not_ended(at).filter(Q(effective_from=None) | Q(effective_from__lte=at))

    def search(self, text: str) -> Self:
        found = Q(prefix__icontains=text) | Q(destination__icontains=text) | Q(status__icontains=text)
        if text.startswith("+"):
            # Prefixes are stored without their plus.
            found |= Q(prefix__startswith=normalise_prefix(text))
        return self.filter(found)

    def plain(self) -> Self:
        """Those for every caller, at every hour."""
        return self.filter(origin_prefixes=[], time_band=None)

    def in_scope_of(self, rate: "Rate") -> Self:
        """Those that are for exactly the same calls."""
        return self.filter(**{name: getattr(rate, name) for name in SCOPE_FIELDS})

    def with_winner(self, at: datetime) -> Self:
        """Adds `winner_id`: of the rates that compete for exactly the same calls, the one that prices them."""
        same_scope = (Exact(_comparable(models.F, name), _comparable(OuterRef, name)) for name in SCOPE_FIELDS)
        rivals = (
            Rate.objects.matchable()
            .in_force(at)
            .filter(*same_scope)
            .order_by(models.F("effective_from").desc(nulls_last=True), "-id")
            .values("id")
        )
        by_owner = (Subquery(rivals.filter(**{owner: OuterRef(owner)})[:1]) for owner in ("tenant_id", "deck_id"))
        return self.annotate(winner_id=Coalesce(*by_owner))


class Rate(Checked):
    """A tenant's own rate, or a row of a deck."""

    isolation = Isolation.SCOPED
    seller_path = ("tenant__seller", "deck__seller")
    fixes_tenant_currency = True
    fixes_tenant_seller = False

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
        validators=[ArrayMaxLengthValidator(MAX_ORIGIN_PREFIXES)],
        help_text="Only for callers whose number starts with one of these.",
    )
    time_band = models.ForeignKey(TimeBand, null=True, blank=True, on_delete=models.PROTECT, db_index=False)
    effective_from = models.DateTimeField(null=True, blank=True, validators=[validate_year])
    effective_to = models.DateTimeField(null=True, blank=True, validators=[validate_year])
    # Not a foreign key, which PostgreSQL would check for every row of an import.
    import_id = models.BigIntegerField(null=True, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)
    minimum_charge = _optional_amount("minimum charge", "The least that a charged call costs, with its fee.")
    maximum_charge = _optional_amount("maximum charge", "The most that a call costs, with its fee.")
    grace_seconds = models.PositiveIntegerField(
        default=0,
        db_default=0,
        blank=True,
        validators=[MaxValueValidator(MAX_INCREMENT_SECONDS)],
        help_text="A call of up to this many seconds is free. A longer one pays from its start.",
    )
    per_call = models.BooleanField(
        "price for each call",
        default=False,
        db_default=False,
        help_text="60/0: the cost per minute is the price of a whole call, however long.",
    )
    intrastate_cost_per_minute = _optional_amount(
        "intrastate cost per minute",
        "For a US call within one state. The usual price is then for interstate calls.",
    )
    indeterminate_cost_per_minute = _optional_amount(
        "indeterminate cost per minute",
        "For a US call whose states are unknown. Empty: the higher of the other two.",
    )
    pinned = models.BooleanField(default=False, db_default=False, help_text="A build of the deck leaves it as it is.")

    objects = RateQuerySet.as_manager()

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
            models.CheckConstraint(
                condition=Q(
                    minimum_charge__gte=0,
                    maximum_charge__gte=0,
                    intrastate_cost_per_minute__gte=0,
                    indeterminate_cost_per_minute__gte=0,
                ),
                name="rate_has_no_negative_term",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.prefix} {self.destination}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.prefix = normalise_prefix(self.prefix)
        self.origin_prefixes = sorted({normalise_prefix(prefix) for prefix in self.origin_prefixes})
        self.grace_seconds = self.grace_seconds or 0  # a form's empty box
        with as_hand_edit(self):
            super().save(*args, **kwargs)

    @classmethod
    def narrow_for(cls, viewer: Viewer, rates: Any) -> Any:
        if viewer.is_operator and not viewer.sees_buy_side:
            return rates.filter(Q(deck=None) | Q(deck__in=viewer.rows(Deck)))
        return rates

    def check_rules(self) -> None:
        if self.effective_from and self.effective_to and self.effective_to <= self.effective_from:
            raise Refusal("A rate must end after it starts. Give a later end, or none.", field="effective_to")
        if self.minimum_charge and self.maximum_charge is not None and self.maximum_charge < self.minimum_charge:
            raise Refusal("The maximum charge is below the minimum. Raise it, or give none.", field="maximum_charge")

    @property
    def tariff(self) -> Tariff:
        return tariff_of(self)

    @property
    def owner(self) -> Owner:
        owner = self.tenant or self.deck
        assert owner is not None
        return owner

    def state_at(self, at: datetime) -> str:
        """One word for lists. It says "hidden" only of a rate that was read through `with_winner`."""
        if self.effective_to and self.effective_to <= at:
            return "ended"
        if self.status.lower() not in (self.ACTIVE, self.BLOCKED):
            return self.INACTIVE
        if self.effective_from and self.effective_from > at:
            return "upcoming"
        return self.status.lower() if getattr(self, "winner_id", None) in (None, self.pk) else "hidden"
