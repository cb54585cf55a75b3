"""Which rows of a shared deck never price a tenant's calls, because an own rate or a deck above takes them all."""

from datetime import datetime
from functools import cached_property
from itertools import starmap

from django.db.models import Exists, OuterRef, Q
from django.db.models.functions import Left, Length

from rating.models import Rate, TenantDeck
from rating.models.rates import RateQuerySet
from rating.scopes import Scope, covering_scopes, plain_scope
from tenants.models import Tenant


class Overrides:
    def __init__(self, tenant: Tenant, at: datetime, above: TenantDeck | None = None) -> None:
        """With `above`, the decks that come before it in the tenant's stack count as well as the own rates."""
        rates = Rate.objects.matchable().in_force(at).plain()
        self._lists: list[RateQuerySet] = [rates.of(tenant)]
        if above and above.position > 1:
            higher = TenantDeck.objects.filter(tenant=tenant, position__lt=above.position)
            self._lists += [rates.filter(deck=deck_id) for deck_id in higher.values_list("deck_id", flat=True)]

    @cached_property
    def _scopes(self) -> set[Scope]:
        rows = (row for rates in self._lists for row in rates.values_list("prefix", "direction", "is_short_code"))
        return set(starmap(plain_scope, rows))

    def hides(self, prefix: str, direction: str, is_short_code: bool) -> bool:
        return not self._scopes.isdisjoint(covering_scopes(plain_scope(prefix, direction, is_short_code)))

    def as_condition(self) -> Q:
        """`hides`, for a query of rates. One look-up for each length of prefix keeps it quick on a large deck."""
        hidden = Q(pk__in=[])
        for rates in self._lists:
            alike = rates.filter(direction=OuterRef("direction"), is_short_code=OuterRef("is_short_code"))
            for length in rates.values_list(Length("prefix"), flat=True).distinct():
                hidden |= Q(Exists(alike.filter(prefix=Left(OuterRef("prefix"), length))))
        return hidden
