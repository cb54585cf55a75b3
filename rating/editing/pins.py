"""Pins, which keep builds and imports off a rate. `Rate.save` sets them; these are for many rates at once."""

from collections.abc import Iterable

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.tables import shown
from rating.dialling.numbers import normalise_prefix
from rating.editing.versions import lock_rates
from rating.models import Deck, Rate
from rating.models.hand_edits import is_built, take_over
from rating.models.rates import RateQuerySet


def pinned_rates(deck: Deck) -> RateQuerySet:
    return Rate.objects.of(deck).filter(pinned=True).not_ended(timezone.now())


@transaction.atomic
def note_hand_edits(rates: RateQuerySet) -> None:
    """Does for rates that were changed in bulk what saving each would have done."""
    now, rates = timezone.now(), Rate.objects.filter(pk__in=list(rates.values_list("pk", flat=True)))
    built = [pk for pk in rates.values_list("deck_id", flat=True).distinct() if is_built(pk)]
    to_pin = rates.filter(deck__in=built)
    to_pin.filter(pinned=False).update(pinned=True, updated_at=now)
    scheduled = Rate.objects.filter(deck__in=built, effective_from__gt=now).values("prefix")
    for rate in to_pin.filter(Q(effective_to__gt=now) | Q(prefix__in=scheduled)):
        ends = rate.effective_to
        take_over(rate)
        if rate.effective_to != ends:
            rates.filter(pk=rate.pk).update(effective_to=rate.effective_to, updated_at=now)
    Rate._base_manager.filter(pk__in=rates.exclude(import_id=None).values("pk")).update(import_id=None)


@transaction.atomic
def release(rates: RateQuerySet) -> int:
    """They keep their terms until the next build is applied. Says how many were pinned."""
    pinned = Rate.objects.filter(pk__in=rates.values("pk"), pinned=True)
    for deck in Deck.objects.filter(pk__in=pinned.values("deck_id")).order_by("pk"):
        lock_rates(deck)
    return pinned.update(pinned=False, updated_at=timezone.now())


def release_prefixes(deck: Deck, prefixes: Iterable[str] | None = None) -> int:
    """Without `prefixes`, all of the deck's pins."""
    rates = pinned_rates(deck)
    if prefixes is not None:
        wanted = set(map(normalise_prefix, prefixes))
        rates = rates.filter(prefix__in=wanted)
        if unpinned := sorted(wanted - set(rates.values_list("prefix", flat=True))):
            raise Refusal(f"{deck} has no pinned rate for {shown(unpinned[0])}. Leave it out.", field="prefixes")
    return release(rates)
