"""The order of a tenant's shared decks. The first that matches a call prices it, whatever the others hold."""

from collections.abc import Sequence
from decimal import Decimal

from django.db import connection, transaction

from billing_portal.errors import Refusal
from rating.editing.versions import lock_rates
from rating.models import Deck, TenantDeck
from rating.models.decks import HIGHEST_MARKUP, LOWEST_MARKUP, MAX_STACKED_DECKS
from tenants.models import Tenant


def stack_of(tenant: Tenant) -> list[TenantDeck]:
    return list(TenantDeck.objects.filter(tenant=tenant).select_related("deck").order_by("position"))


@transaction.atomic
def place_in_stack(used: TenantDeck, position: int) -> TenantDeck:
    """Saves it there, or last if the stack is shorter. The decks from there on move down."""
    if position < 1:
        raise Refusal("Positions start at 1, which is tried first.", field="position")
    lock_rates(used.tenant)
    stack = [other for other in stack_of(used.tenant) if other.pk != used.pk]
    stack.insert(min(position - 1, len(stack)), used)
    _save_in_order(stack)
    return used


@transaction.atomic
def stack_deck(tenant: Tenant, deck: Deck, position: int, markup_percent: Decimal | None = None) -> TenantDeck:
    """Adds the deck to the tenant's others, or moves it. With no markup given, it keeps the one that it has."""
    lock_rates(tenant)
    used = TenantDeck.objects.filter(tenant=tenant, deck=deck).first() or TenantDeck(tenant=tenant, deck=deck)
    if markup_percent is not None:
        used.markup_percent = markup_percent
    return place_in_stack(used, position)


@transaction.atomic
def unstack_deck(tenant: Tenant, deck: Deck) -> None:
    lock_rates(tenant)
    TenantDeck.objects.filter(tenant=tenant, deck=deck).delete()
    _save_in_order(stack_of(tenant))


def _save_in_order(stack: Sequence[TenantDeck]) -> None:
    if len(stack) > MAX_STACKED_DECKS:
        raise Refusal(f"A tenant can stack up to {MAX_STACKED_DECKS} decks. Take one out first.", field="deck")
    for index, used in enumerate(stack):
        if any(other.deck_id == used.deck_id for other in stack[:index]):
            raise Refusal(f"{used.tenant} would have {used.deck} twice. Give each deck one place.", field="deck")
        markup = used.markup_percent
        if not LOWEST_MARKUP <= markup <= HIGHEST_MARKUP or markup != round(markup, 4):
            message = f"Give a markup from {LOWEST_MARKUP} to {HIGHEST_MARKUP} percent, with at most 4 decimal places."
            raise Refusal(message, field="markup_percent")
    with connection.cursor() as cursor:
        # Two decks share a position for a moment while they swap.
        cursor.execute("SET CONSTRAINTS one_deck_at_each_position DEFERRED")
        for position, used in enumerate(stack, 1):
            used.position = position
            used.save()
        cursor.execute("SET CONSTRAINTS one_deck_at_each_position IMMEDIATE")
