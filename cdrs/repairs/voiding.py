"""Voiding calls: they leave every list and total, and what they still cost is given back."""

from collections.abc import Mapping

from django.utils import timezone

from cdrs.models import Cdr
from cdrs.repairs.recharging import accounts_of
from ledger.posting.corrections import reverse_calls


def void_batch(batch: Mapping[int, int], *, reason: str, source_id: int | None) -> None:
    """`batch` maps the calls' ids to their tenants'."""
    with accounts_of(batch) as accounts:
        Cdr.objects.filter(pk__in=list(batch)).update(voided_at=timezone.now())
        reverse_calls(accounts, list(batch), reason=reason, source_id=source_id)
