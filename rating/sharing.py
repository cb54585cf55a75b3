"""A tenant's shared deck, and the prices that result."""

from datetime import datetime
from decimal import Decimal

from django.db.models import F, Q

from billing_portal.errors import Refusal
from rating.deckfiles import DeckRow
from rating.models import Deck, Rate, TenantDeck
from rating.models.decks import markup_factor
from rating.models.rates import RateQuerySet
from rating.overrides import is_overridden
from rating.rows import read_versions, scope_of, start_of
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant

LOWEST_MARKUP, HIGHEST_MARKUP = Decimal(-100), Decimal(1000)


def assign_deck(tenant: Tenant, deck: Deck | None, markup_percent: Decimal = Decimal(0)) -> TenantDeck | None:
    """With no deck, only the tenant's own rates price its calls."""
    if deck is None:
        TenantDeck.objects.filter(tenant=tenant).delete()
        return None
    if not LOWEST_MARKUP <= markup_percent <= HIGHEST_MARKUP or markup_percent != round(markup_percent, 4):
        message = f"Give a markup from {LOWEST_MARKUP} to {HIGHEST_MARKUP} percent, with at most 4 decimal places."
        raise Refusal(message, field="markup_percent")
    used = TenantDeck.objects.filter(tenant=tenant).first() or TenantDeck(tenant=tenant)
    used.deck, used.markup_percent = deck, markup_percent
    used.save()
    return used


class FinalPrices:
    """What a tenant pays from a moment on: its own rates, and its deck's with the markup where no own rate wins.

    Read `rates` inside `acting_for(tenant.pk)`, and never show a customer a deck's row without the markup.
    """

    def __init__(self, tenant: Tenant, at: datetime) -> None:
        self.tenant, self.at = tenant, at
        with acting_for(tenant.pk):
            self.shared = TenantDeck.objects.filter(tenant=tenant).select_related("deck").first()

    @property
    def rates(self) -> RateQuerySet:
        own = Q(tenant=self.tenant)
        if self.shared:
            own |= Q(deck=self.shared.deck_id) & ~is_overridden(self.tenant, self.at)
        live = Rate.objects.filter(own).matchable().not_ended(self.at).with_winner(self.at)
        return live.filter(Q(winner_id=F("id")) | Q(effective_from__gt=self.at))

    def rows(self) -> list[DeckRow]:
        """Every rate, at the price that the tenant pays."""
        factor = markup_factor(self.shared.markup_percent if self.shared else Decimal(0))
        with acting_for(self.tenant.pk):
            own = [row for _, row in read_versions(self.rates.filter(deck=None))]
            shared = [_marked_up(row, factor) for _, row in read_versions(self.rates.filter(tenant=None))]
        return sorted(own + shared, key=lambda row: (scope_of(row), start_of(row)))


def _marked_up(row: DeckRow, factor: Decimal) -> DeckRow:
    first = row.first_cost_per_minute
    return row._replace(
        cost_per_minute=row.cost_per_minute * factor,
        first_cost_per_minute=first and first * factor,
        connect_fee=row.connect_fee * factor,
    )
