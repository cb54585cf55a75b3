from decimal import Decimal
from typing import Any

from django.contrib.postgres.fields import ArrayField
from django.contrib.postgres.validators import ArrayMaxLengthValidator
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from billing_portal.errors import Refusal
from billing_portal.validators import validate_currency, validate_year
from rating.models.checks import Checked
from rating.models.decks import Deck
from tenants.isolation.classes import Isolation
from tenants.models import AuditedQuerySet, RoundingMode
from tenants.viewer import Viewer

MAX_NAMES = 1000


class Supplier(Checked):
    """A carrier that we buy calls from. Its currency is its deck's."""

    isolation = Isolation.OPERATOR_ONLY

    name = models.CharField(max_length=255, unique=True)
    deck = models.OneToOneField(Deck, on_delete=models.PROTECT, related_name="supplier")
    trunks = ArrayField(
        models.CharField(max_length=255),
        default=list,
        blank=True,
        validators=[ArrayMaxLengthValidator(MAX_NAMES)],
        help_text="The names that your switch gives its trunks, separated by commas.",
    )
    addresses = ArrayField(
        models.CharField(max_length=255),
        default=list,
        blank=True,
        validators=[ArrayMaxLengthValidator(MAX_NAMES)],
        help_text="Its gateways' IP addresses or host names, separated by commas.",
    )
    rounding_mode = models.CharField(max_length=10, choices=RoundingMode.choices, default=RoundingMode.HALF_UP)
    rounding_places = models.PositiveSmallIntegerField(
        default=4, validators=[MinValueValidator(2), MaxValueValidator(6)]
    )
    created_at = models.DateTimeField(auto_now_add=True)

    objects = AuditedQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    @classmethod
    def narrow_for(cls, viewer: Viewer, suppliers: Any) -> Any:
        return suppliers.none() if viewer.key and not viewer.sees_buy_side else suppliers

    @property
    def currency(self) -> str:
        return self.deck.currency

    def records_held(self) -> str | None:
        """The name of a kind of record, such as calls, that refers to it and must be kept."""
        for relation in self._meta.related_objects:
            model: Any = relation.related_model
            if (
                relation.on_delete is models.PROTECT
                and model._base_manager.filter(**{relation.field.name: self}).exists()
            ):
                return str(model._meta.verbose_name_plural)
        return None

    def check_currency(self, currency: str, *, field: str) -> None:
        """Its calls keep their costs and exchange rates, but not the currency that those are in."""
        if currency != self.currency and (records := self.records_held()):
            remedy = f"Create another supplier in {currency}, and move the trunks and addresses to it."
            raise Refusal(f"{self} already has {records} in {self.currency}. {remedy}", field=field)

    def check_rules(self) -> None:
        if self.deck_id and self.deck.kind != Deck.Kind.BUY:
            raise Refusal(f"{self.deck} is a sell deck. Choose a buy deck.", field="deck")
        if self.deck_id and (stored := Supplier.objects.filter(pk=self.pk).exclude(deck=self.deck_id).first()):
            stored.check_currency(self.deck.currency, field="deck")
        taken = {
            name.lower(): other
            for other in Supplier.objects.exclude(pk=self.pk)
            for name in (*other.trunks, *other.addresses)
        }
        for field in ("trunks", "addresses"):
            for name in getattr(self, field) or ():
                if other := taken.get(name.lower()):
                    raise Refusal(f'"{name}" already stands for {other}. Remove it there first.', field=field)


class ExchangeRate(Checked):
    """What one unit of a currency is worth in another, from a day (UTC) on: for margins, and for a document's tax."""

    isolation = Isolation.OPERATOR_ONLY

    from_currency = models.CharField(max_length=3, validators=[validate_currency])
    to_currency = models.CharField(max_length=3, validators=[validate_currency])
    valid_from = models.DateField(validators=[validate_year])
    rate = models.DecimalField(max_digits=16, decimal_places=8, validators=[MinValueValidator(Decimal("1e-8"))])

    objects = AuditedQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["from_currency", "to_currency", "valid_from"], name="one_exchange_rate_a_day_for_a_pair"
            )
        ]

    def __str__(self) -> str:
        return f"1 {self.from_currency} = {self.rate.normalize():f} {self.to_currency} from {self.valid_from}"

    def check_rules(self) -> None:
        if self.from_currency and self.from_currency == self.to_currency:
            raise Refusal("A currency needs no rate to itself. Choose two currencies.", field="to_currency")
