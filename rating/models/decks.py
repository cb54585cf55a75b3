from decimal import Decimal
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from billing_portal.errors import Refusal
from billing_portal.validators import validate_currency
from rating.jurisdictions.rules import HIGHER, INDETERMINATE, INTERSTATE, INTRASTATE
from rating.models.checks import Checked
from rating.models.last_of_stack import add_shared_deck
from tenants.isolation.classes import Isolation
from tenants.models import OPERATOR_SELLER_ID, AuditedQuerySet, Tenant, seller_key
from tenants.viewer import Viewer

LOWEST_MARKUP, HIGHEST_MARKUP = Decimal(-100), Decimal(1000)
MAX_STACKED_DECKS = 10


def markup_factor(percent: Decimal) -> Decimal:
    return 1 + percent.scaleb(-2)


class Deck(Checked):
    """A price list that belongs to no tenant: one that many tenants share, or a supplier's."""

    isolation = Isolation.OPERATOR_ONLY

    class Kind(models.TextChoices):
        SELL = "sell"
        BUY = "buy"

    seller = seller_key("decks", on_delete=models.CASCADE)
    name = models.CharField(max_length=255)
    kind = models.CharField(max_length=4, choices=Kind.choices, default=Kind.SELL)
    currency = models.CharField(max_length=3, default="USD", validators=[validate_currency])
    created_at = models.DateTimeField(auto_now_add=True)
    uses_lrn = models.BooleanField(
        "the LRN picks the prefix",
        default=False,
        db_default=False,
        help_text="A call to a ported US number is priced as if its routing number had been dialled.",
    )
    unplaced_caller_pays = models.CharField(
        "a caller who cannot be placed pays",
        max_length=13,
        default=INDETERMINATE,
        db_default=INDETERMINATE,
        choices=[
            (INDETERMINATE, "The indeterminate price or, without one, the higher"),
            (INTRASTATE, "The intrastate price"),
            (INTERSTATE, "The interstate price"),
            (HIGHER, "The higher of interstate and intrastate"),
        ],
        help_text="On US prices by jurisdiction: a foreign, toll-free, withheld or invalid number.",
    )

    objects = AuditedQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        if self.is_in_use:
            raise Refusal(f"{self.name} is in use. Move its tenants to another deck, or delete its supplier, first.")
        return super().delete(*args, **kwargs)

    @classmethod
    def narrow_for(cls, viewer: Viewer, decks: Any) -> Any:
        return decks if viewer.sees_buy_side else decks.filter(kind=cls.Kind.SELL)

    @property
    def is_in_use(self) -> bool:
        return self.tenant_decks.exists() or hasattr(self, "supplier")

    @property
    def is_a_resellers(self) -> bool:
        return self.seller_id != OPERATOR_SELLER_ID and self.seller.is_reseller

    @property
    def has_us_rates(self) -> bool:
        """Whether its rules for US calls can matter: it has prices by exchange or jurisdiction, or a rule is set."""
        if self.uses_lrn or self.unplaced_caller_pays != INDETERMINATE:
            return True
        by_jurisdiction = ~models.Q(intrastate_cost_per_minute=None, indeterminate_cost_per_minute=None)
        north_american = self.rates.filter(prefix__gte="1", prefix__lt="2")
        return north_american.filter(by_jurisdiction | models.Q(prefix__regex=r"^1\d{6}")).exists()

    def check_rules(self) -> None:
        stored = Deck.objects.filter(pk=self.pk).first() if self.pk else None
        if stored and stored.currency != self.currency and (self.rates.exists() or self.tenant_decks.exists()):
            message = f"{stored.name} already has prices or tenants in {stored.currency}. Create a new deck instead."
            raise Refusal(message, field="currency")
        if stored and hasattr(stored, "supplier"):
            stored.supplier.check_currency(self.currency, field="currency")
        if stored and stored.kind != self.kind and self.is_in_use:
            raise Refusal(f"{stored.name} is in use as a {stored.kind} deck. Create a new deck instead.", field="kind")
        if stored and stored.seller_id != self.seller_id:
            raise Refusal(f"{stored.name} is a deck of {stored.seller}. Create a new deck instead.", field="seller_id")
        if self.seller_id != OPERATOR_SELLER_ID:
            self._check_against_seller()

    def _check_against_seller(self) -> None:
        if self.kind != self.Kind.SELL:
            raise Refusal(f"{self.seller} has no suppliers of its own. Make this a sell deck.", field="kind")
        self.seller.check_currency(self.currency)


class TenantDeck(Checked):
    """A shared deck that prices what a tenant's own rates do not, nor any deck above it in the tenant's stack."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = "tenant__seller"
    fixes_tenant_currency = True
    fixes_tenant_seller = False

    tenant = models.ForeignKey(Tenant, on_delete=models.CASCADE, related_name="deck_stack", db_index=False)
    deck = models.ForeignKey(Deck, on_delete=models.PROTECT, related_name="tenant_decks")
    markup_percent = models.DecimalField(
        max_digits=8,
        decimal_places=4,
        default=Decimal(0),
        validators=[MinValueValidator(LOWEST_MARKUP), MaxValueValidator(HIGHEST_MARKUP)],
    )
    position = models.PositiveSmallIntegerField(
        default=1,
        db_default=1,
        validators=[MinValueValidator(1), MaxValueValidator(MAX_STACKED_DECKS)],
        help_text="The deck at 1 is tried first.",
    )

    objects = AuditedQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["tenant", "deck"],
                name="deck_is_once_in_a_stack",
                violation_error_message="This tenant has that deck already.",
            ),
            models.UniqueConstraint(
                fields=["tenant", "position"],
                name="one_deck_at_each_position",
                deferrable=models.Deferrable.IMMEDIATE,
                violation_error_message="This tenant has a deck at that position already.",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.tenant} on {self.deck}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        super().save(*args, **kwargs)
        if _SHARED_DECK.is_cached(self.tenant):
            _SHARED_DECK.delete_cached_value(self.tenant)

    def check_rules(self) -> None:
        if self.deck_id is None or self.tenant_id is None:
            return
        deck, tenant = self.deck, self.tenant
        if deck.kind != Deck.Kind.SELL:
            raise Refusal(f"{deck} is a buy deck. Choose a sell deck, or build one from it.", field="deck")
        if deck.seller_id != tenant.seller_id:
            raise Refusal(f"{deck} is another seller's. Choose a deck of {tenant.seller}.", field="deck")
        if deck.currency != tenant.currency:
            raise Refusal(
                f"{deck} is in {deck.currency}, but {tenant} is billed in {tenant.currency}. "
                f"Choose a deck in {tenant.currency}.",
                field="deck",
            )

    @staticmethod
    def ties_to_seller(stack: "models.QuerySet[TenantDeck]") -> str | None:
        return "Take it off its seller's shared decks first." if stack.exists() else None


_SHARED_DECK: Any = TenantDeck._meta.get_field("tenant").remote_field
add_shared_deck(_SHARED_DECK.field)
