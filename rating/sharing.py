"""A tenant's shared deck, and the prices that result."""

from datetime import datetime
from decimal import Decimal

from django.db.models import Q

from billing_portal.errors import Refusal
from rating.deckfiles import DeckRow
from rating.models import Deck, Rate, TenantDeck
from rating.models.decks import HIGHEST_MARKUP, LOWEST_MARKUP, markup_factor
from rating.models.rates import RateQuerySet
from rating.overrides import Overrides
from rating.rows import by_scope, in_force, read_versions, scope_of, start_of, with_amounts
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant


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
        """These include any rate that a newer one for the same calls hides."""
        whose = Q(tenant=self.tenant)
        if self.shared:
            whose |= Q(deck=self.shared.deck_id) & ~Overrides(self.tenant, self.at).as_condition()
        return Rate.objects.filter(whose).matchable().not_ended(self.at)

    def rows(self) -> list[DeckRow]:
        """Every rate that is not hidden, at the price that the tenant pays."""
        factor = markup_factor(self.shared.markup_percent if self.shared else Decimal(0))
        with acting_for(self.tenant.pk):
            rates = self.rates
            own, shared = self._unhidden(rates.filter(deck=None)), self._unhidden(rates.filter(tenant=None))
        rows = own + [with_amounts(row, factor.__mul__) for row in shared]
        return sorted(rows, key=lambda row: (scope_of(row), start_of(row)))

    def _unhidden(self, rates: RateQuerySet) -> list[DeckRow]:
        return [
            version.row
            for versions in by_scope(read_versions(rates)).values()
            for version in versions
            if start_of(version.row) > self.at or version is in_force(versions, self.at)
        ]
