"""The calls that a set of rates has a bearing on."""

from collections import Counter
from datetime import datetime

from django.db.models import Count, QuerySet

from cdrs.models import Cdr
from rating.models import Deck, Owner
from tenants.models import Tenant


def calls_of(owner: Owner) -> QuerySet[Cdr]:
    calls = Cdr.objects.answered()
    if isinstance(owner, Tenant):
        return calls.filter(tenant=owner)
    if owner.kind == Deck.Kind.BUY:
        return calls.filter(supplier__deck=owner)
    return calls.filter(tenant__in=owner.tenant_decks.values("tenant_id"))


def calls_by_prefix(owner: Owner, since: datetime) -> Counter[str]:
    """How many calls each of the owner's prefixes has priced."""
    calls, column = calls_of(owner).filter(started_at__gte=since), "rate_prefix"
    if isinstance(owner, Tenant):
        calls = calls.exclude(terms__has_key="deck")
    elif owner.kind == Deck.Kind.BUY:
        column = "buy_terms__prefix"
    else:
        # A call keeps only its deck's name, and this deck may have had another.
        others = Deck.objects.filter(tenant_decks__tenant__shared_deck__deck=owner).exclude(name=owner.name)
        calls = calls.filter(terms__has_key="deck").exclude(terms__deck__in=set(others.values_list("name", flat=True)))
    return Counter({str(prefix): count for prefix, count in calls.values_list(column).annotate(calls=Count("id"))})
