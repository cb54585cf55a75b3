"""Which rows of its shared deck never price a tenant's calls, because an own rate takes them all."""

from datetime import datetime

from django.db.models import Exists, OuterRef
from django.db.models.expressions import RawSQL

from rating.models import Rate
from rating.models.rates import RateQuerySet
from tenants.models import Tenant


def _unconditional(tenant: Tenant, at: datetime) -> RateQuerySet:
    return Rate.objects.of(tenant).matchable().in_force(at).filter(origin_prefixes=[], time_band=None)


class Overrides:
    def __init__(self, tenant: Tenant, at: datetime) -> None:
        self._scopes = set(_unconditional(tenant, at).values_list("prefix", "direction", "is_short_code"))

    def hides(self, prefix: str, direction: str, is_short_code: bool) -> bool:
        return any((prefix[:end], direction, is_short_code) in self._scopes for end in range(1, len(prefix) + 1))


def is_overridden(tenant: Tenant, at: datetime) -> Exists:
    """The same as `Overrides.hides`, as a condition on a query of rates."""
    shorter = RawSQL("SELECT left(rating_rate.prefix, n) FROM generate_series(1, length(rating_rate.prefix)) AS n", ())
    own = _unconditional(tenant, at).filter(direction=OuterRef("direction"), is_short_code=OuterRef("is_short_code"))
    return Exists(own.filter(prefix__in=shorter))
