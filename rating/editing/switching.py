"""Switching many rates on or off."""

from typing import NamedTuple

from django.db import transaction

from rating.editing.pins import note_hand_edits
from rating.editing.versions import set_status
from rating.models import Rate
from rating.models.rates import RateQuerySet


class Switched(NamedTuple):
    changed: int
    still_blocked: int


@transaction.atomic
def switch_rates(rates: RateQuerySet, status: str) -> Switched:
    blocked = rates.filter(status__iexact=Rate.BLOCKED).count()
    ids = list(rates.exclude(status__iexact=Rate.BLOCKED).exclude(status__iexact=status).values_list("pk", flat=True))
    changing = Rate.objects.filter(pk__in=ids)
    changed = set_status(changing, status)
    note_hand_edits(changing)
    return Switched(changed, blocked)
