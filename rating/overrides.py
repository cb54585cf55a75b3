"""Which rows of its shared deck never price a tenant's calls, because an own rate takes them all."""

from datetime import datetime
from itertools import starmap

from django.db.models import Q
from django.db.models.functions import Left
from django.db.models.lookups import In

from rating.models import Rate
from rating.scopes import covering_scopes, plain_scope
from tenants.models import Tenant


class Overrides:
    def __init__(self, tenant: Tenant, at: datetime) -> None:
        rates = Rate.objects.of(tenant).matchable().in_force(at).plain()
        self._scopes = set(starmap(plain_scope, rates.values_list("prefix", "direction", "is_short_code")))

    def hides(self, prefix: str, direction: str, is_short_code: bool) -> bool:
        return not self._scopes.isdisjoint(covering_scopes(plain_scope(prefix, direction, is_short_code)))

    def as_condition(self) -> Q:
        """`hides`, for a query of rates. One set for each length of prefix keeps it quick on a large deck."""
        groups: dict[tuple[int, str, bool], list[str]] = {}
        for prefix, _, _, direction, is_short_code in self._scopes:
            groups.setdefault((len(prefix), direction, is_short_code), []).append(prefix)
        hidden = Q(pk__in=[])
        for (length, direction, is_short_code), prefixes in groups.items():
            hidden |= Q(In(Left("prefix", length), prefixes), direction=direction, is_short_code=is_short_code)
        return hidden
