"""The calls that a set of rates has a bearing on."""

from collections import Counter
from datetime import datetime

from django.db.models import Count, QuerySet

from cdrs.models import Cdr
from cdrs.perspectives import OPERATORS, RETAIL, Perspective
from rating.models import Deck, Owner
from tenants.isolation.contexts import public_context
from tenants.models import Tenant
from tenants.wholesale import with_resold_customers


def calls_of(owner: Owner) -> QuerySet[Cdr]:
    calls = Cdr.objects.answered()
    if isinstance(owner, Tenant):
        return calls.charged_to(owner.pk)
    if owner.kind == Deck.Kind.BUY:
        return calls.filter(supplier__deck=owner)
    return calls.filter(
        tenant_id__in=with_resold_customers(list(owner.tenant_decks.values_list("tenant_id", flat=True)))
    )


def sale_priced_by(owner: Owner) -> Perspective:
    with public_context():
        return RETAIL if owner.seller.is_reseller else OPERATORS


def calls_by_prefix(owner: Owner, since: datetime) -> Counter[str]:
    """How many calls each of the owner's prefixes has priced."""
    sale, column = sale_priced_by(owner), "sold_by"
    calls = calls_of(owner).filter(started_at__gte=since).alias(deck=sale.deck).annotate(sold_by=sale.prefix)
    if isinstance(owner, Tenant):
        calls = calls.filter(deck__isnull=True)
    elif owner.kind == Deck.Kind.BUY:
        column = "buy_terms__prefix"
    else:
        # A call keeps only its deck's name, and this deck may have had another.
        others = Deck.objects.filter(tenant_decks__tenant__deck_stack__deck=owner).exclude(name=owner.name)
        calls = calls.filter(deck__isnull=False).exclude(deck__in=set(others.values_list("name", flat=True)))
    return Counter({str(prefix): count for prefix, count in calls.values_list(column).annotate(calls=Count("id"))})
