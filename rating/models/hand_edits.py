"""What follows from saving a rate. Imports and builds write with COPY, so a rate that is saved was set by hand."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import TYPE_CHECKING, Any

from django.apps import apps
from django.db import transaction
from django.utils import timezone

if TYPE_CHECKING:
    from rating.models.rates import Rate, RateQuerySet

# A version gets an end whenever another follows it, which says nothing about its own terms.
_NOT_AN_EDIT = frozenset({"id", "effective_to", "pinned", "import_id", "created_at", "updated_at"})


def is_built(deck_id: int | None) -> bool:
    imports = apps.get_model("rating", "RateImport").objects  # Its module imports the rate's, which imports this.
    return deck_id is not None and imports.filter(deck=deck_id, state="applied", recipe__isnull=False).exists()


@contextmanager
def as_hand_edit(rate: "Rate") -> Iterator[None]:
    """Around a save. An edited rate is no longer its import's to roll back, and in a built deck it is pinned."""
    with transaction.atomic():
        before: dict[str, Any] = dict(type(rate).objects.filter(pk=rate.pk).values().first() or {}) if rate.pk else {}
        was_pinned = bool(before.get("pinned"))
        is_edited = not before or any(getattr(rate, name) != before[name] for name in before.keys() - _NOT_AN_EDIT)
        is_released = was_pinned and not rate.pinned
        if is_edited and not is_released and is_built(rate.deck_id):
            rate.pinned = True
        if rate.pinned and not before:
            _outrank_the_built_rate(rate)
        if rate.pinned and (is_edited or not was_pinned):
            take_over(rate)
        if is_edited:
            rate.import_id = None
        yield


def _outrank_the_built_rate(rate: "Rate") -> None:
    """The later start wins, so a new pin without one would stay hidden behind a built rate that has one."""
    now = timezone.now()
    dated = type(rate).objects.of(rate.owner).in_scope_of(rate).in_force(now).exclude(effective_from=None)
    if rate.effective_from is None and (rate.effective_to is None or rate.effective_to > now) and dated.exists():
        rate.effective_from = now.replace(microsecond=0)


def take_over(rate: "Rate") -> None:
    """Gives a pinned rate the time of the versions that a build has scheduled after it. The caller saves its end."""
    now = timezone.now()
    if rate.effective_to and rate.effective_to <= now:
        return
    versions = type(rate).objects.of(rate.owner).in_scope_of(rate)
    later = versions.exclude(pk=rate.pk).filter(effective_from__gt=max(rate.effective_from or now, now))
    if rate.effective_to and versions.filter(effective_to=rate.effective_to).exclude(import_id=None).exists():
        rate.effective_to = _first_start(later.filter(pinned=True))
    for version in later.filter(pinned=False).exclude(import_id=None):
        if rate.effective_to is None or (version.effective_to and version.effective_to <= rate.effective_to):
            version.delete()
        elif version.effective_from and version.effective_from < rate.effective_to:
            versions.filter(pk=version.pk).update(effective_from=rate.effective_to, updated_at=now)


def _first_start(versions: "RateQuerySet") -> datetime | None:
    return versions.order_by("effective_from").values_list("effective_from", flat=True).first()
