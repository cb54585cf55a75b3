"""Suppliers, and which of them is cheapest for a number."""

from collections import Counter
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any, NamedTuple

from django.db import transaction
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.tables import shown
from rating.dialling.numbers import dialling_plan
from rating.engine import SupplierBook
from rating.engine.book import home_of
from rating.jurisdictions.rules import lrn_in
from rating.matching import Home
from rating.models import Deck, Supplier
from rating.scopes import OUTBOUND
from rating.terms import Terms
from tenants.models import Tenant


@transaction.atomic
def create_supplier(name: str, currency: str | None = None, deck: Deck | None = None, **fields: Any) -> Supplier:
    """Without `deck`, it gets an empty buy deck of its own."""
    if deck and currency not in (None, deck.currency):
        raise Refusal(f"{deck} is in {deck.currency}. Leave the currency out.", field="currency")
    deck = deck or Deck.objects.create(name=name, kind=Deck.Kind.BUY, currency=currency or "USD")
    return Supplier.objects.create(name=name, deck=deck, **fields)


@transaction.atomic
def update_supplier(supplier: Supplier, currency: str | None = None, **fields: Any) -> Supplier:
    old_name = Supplier.objects.get(pk=supplier.pk).name
    for name, value in fields.items():
        setattr(supplier, name, value)
    supplier.save()
    deck = supplier.deck
    deck.currency = currency or deck.currency
    deck.name = supplier.name if deck.name == old_name else deck.name
    deck.save()
    return supplier


@transaction.atomic
def delete_supplier(supplier: Supplier) -> None:
    """Its deck goes with it."""
    # Asked first, as Django would load every protected row to say the same.
    if records := supplier.records_held():
        raise Refusal(f"{supplier} has {records}, so it cannot be deleted. Remove its trunks and addresses instead.")
    deck_id = supplier.deck_id
    supplier.delete()
    Deck.objects.get(pk=deck_id).delete()


class Offer(NamedTuple):
    supplier: Supplier
    terms: Terms
    cost: Decimal  # in the supplier's currency
    comparable_cost: Decimal | None  # None without an exchange rate
    comparable_currency: str


def least_cost(
    number: str,
    seconds: int = 60,
    *,
    at: datetime | None = None,
    caller: str = "",
    tenant: Tenant | None = None,
    currency: str | None = None,
    lrn: str = "",
) -> list[Offer]:
    """The suppliers that would carry a call, cheapest first. With `tenant`, the number reads as it would dial it."""
    home = home_of(tenant) if tenant else Home(UTC, "", dialling_plan(None))
    matched = home.plan.international(number)
    if not matched:
        raise Refusal(f"{shown(number)} is not a whole phone number. Give it with its country code.", field="number")
    suppliers = list(Supplier.objects.select_related("deck").order_by("name"))
    if not suppliers:
        return []
    usual = Counter(supplier.deck.currency for supplier in suppliers).most_common(1)[0][0]
    currency = currency or (tenant.currency if tenant else usual)
    lrn = lrn or lrn_in(number)
    book, offers = SupplierBook([matched, lrn]), []
    for supplier in suppliers:
        purchase = book.buy(supplier, matched, seconds, at or timezone.now(), caller, OUTBOUND, home, currency, lrn)
        if purchase.terms and purchase.cost is not None:
            converted = purchase.cost * purchase.exchange_rate if purchase.exchange_rate else None
            offers.append(Offer(supplier, purchase.terms, purchase.cost, converted, currency))
    return sorted(offers, key=_price_order)


def _price_order(offer: Offer) -> tuple[bool, Decimal, Decimal]:
    return offer.comparable_cost is None, offer.comparable_cost or Decimal(0), offer.terms.tariff.cost_per_minute
