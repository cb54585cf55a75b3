"""A tenant's shared decks, and the prices that result."""

from datetime import datetime
from decimal import Decimal

from django.db import transaction
from django.db.models import Q

from rating.deckfiles import DeckRow
from rating.decks.overrides import Overrides
from rating.decks.rows import by_scope, in_force, read_versions, scope_of, start_of, with_amounts
from rating.decks.stacks import place_in_stack, stack_of
from rating.editing.versions import lock_rates
from rating.jurisdictions.rules import INDETERMINATE, UsRules, has_jurisdictions
from rating.models import Deck, Rate, TenantDeck
from rating.models.decks import markup_factor
from rating.models.rates import RateQuerySet
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant


@transaction.atomic
def assign_deck(tenant: Tenant, deck: Deck | None, markup_percent: Decimal = Decimal(0)) -> TenantDeck | None:
    """The deck takes the place of the tenant's last one, unless it is in its stack already.

    With no deck, only the tenant's own rates price its calls.
    """
    lock_rates(tenant)
    if deck is None:
        TenantDeck.objects.filter(tenant=tenant).delete()
        return None
    stack = stack_of(tenant) or [TenantDeck(tenant=tenant)]
    used = next((each for each in stack if each.deck_id == deck.pk), stack[-1])
    used.deck, used.markup_percent = deck, markup_percent
    return place_in_stack(used, stack.index(used) + 1)


class FinalPrices:
    """What a tenant pays from a moment on: its own rates, then each deck's with its markup where nothing above wins.

    Read `rates` inside `acting_for(tenant.pk)`, and never show a customer a deck's row without the markup.
    """

    def __init__(self, tenant: Tenant, at: datetime) -> None:
        self.tenant, self.at = tenant, at
        with acting_for(tenant.pk):
            self.stack = stack_of(tenant)
        self.shared = self.stack[-1] if self.stack else None

    def source_of(self, rate: Rate) -> TenantDeck | None:
        """None for an own rate."""
        return next((used for used in self.stack if used.deck_id == rate.deck_id), None)

    @property
    def rates(self) -> RateQuerySet:
        """These include any rate that a newer one for the same calls hides."""
        whose = Q(tenant=self.tenant)
        for used in self.stack:
            whose |= self._reached(used)
        return self._current(whose)

    def rows(self) -> list[DeckRow]:
        """Every rate that is not hidden, at the price that the tenant pays."""
        with acting_for(self.tenant.pk):
            rows = self._unhidden(self._current(Q(tenant=self.tenant)))
            for used in self.stack:
                rows += (as_charged(row, used) for row in self._unhidden(self._current(self._reached(used))))
        return sorted(rows, key=lambda row: (scope_of(row), start_of(row)))

    def _reached(self, used: TenantDeck) -> Q:
        return Q(deck=used.deck_id) & ~Overrides(self.tenant, self.at, above=used).as_condition()

    def _current(self, whose: Q) -> RateQuerySet:
        return Rate.objects.filter(whose).matchable().not_ended(self.at)

    def _unhidden(self, rates: RateQuerySet) -> list[DeckRow]:
        return [
            version.row
            for versions in by_scope(read_versions(rates)).values()
            for version in versions
            if start_of(version.row) > self.at or version is in_force(versions, self.at)
        ]


def as_charged(row: DeckRow, used: TenantDeck) -> DeckRow:
    """A deck's row as this tenant pays it: with the markup, and the price that the deck gives an unplaced caller."""
    if has_jurisdictions(row):
        price, _ = UsRules(unplaced_caller_pays=used.deck.unplaced_caller_pays).price(row, INDETERMINATE)
        row = row._replace(indeterminate_cost_per_minute=price)
    return with_amounts(row, markup_factor(used.markup_percent).__mul__)
