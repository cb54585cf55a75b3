"""Tells tenants when a change that a rate notice announced is cancelled by hand."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime

from django.db.models import Q
from django.utils import timezone

from rating.deckfiles import DeckRow
from rating.decks.rows import Version, by_scope, in_force, read_versions, scope_of
from rating.imports.changes import Change
from rating.imports.notice_lines import read_changes, write_changes
from rating.models import Deck, PriceNotice, Rate, RateImport, ReplacedRate
from rating.models.rates import RateQuerySet
from rating.scopes import Scope, covering_scopes

Scheduled = set[tuple[Scope, datetime | None]]


@contextmanager
def recalling(rates: RateQuerySet, *, cancels_end: bool = False) -> Iterator[None]:
    """Around the deletion of rates, or of their ends. Call it in a transaction, holding the owners' locks."""
    moment = "effective_to" if cancels_end else "effective_from"
    rates = rates.filter(**{f"{moment}__gt": timezone.now()})
    cancelled = []
    for deck in Deck.objects.filter(pk__in=rates.values("deck_id"), kind=Deck.Kind.SELL):
        own = rates.of(deck)
        ended = ReplacedRate.objects.filter(rate_import__deck=deck, ended_at__in=own.values(moment))
        made_it = Q(pk__in=own.values("import_id")) | Q(pk__in=ended.values("rate_import_id"))
        notified = deck.rate_imports.filter(made_it, state=RateImport.State.APPLIED).exclude(changes_file="")
        if runs := list(notified.order_by("-applied_at")):
            cancelled.append((runs, {(scope_of(row), getattr(row, moment)) for _, row in read_versions(own)}))
    yield
    for runs, scheduled in cancelled:
        for run in runs:
            scheduled -= _recall(run, scheduled)  # Only the latest word on a change is taken back.


def _recall(run: RateImport, scheduled: Scheduled) -> Scheduled:
    """Notices that are yet to go leave the changes out, and those who have had theirs get another."""
    by_recall = read_changes(run)
    announced = [change for change in by_recall[0] if _key(change) in scheduled]
    if not announced:
        return set()
    prefixes = {scope[0] for change in announced for scope in covering_scopes(scope_of(change.row))}
    stored = by_scope(read_versions(Rate.objects.of(run.owner).matchable().filter(prefix__in=prefixes)))
    number = max(by_recall) + 1
    by_recall[0] = [change for change in by_recall[0] if _key(change) not in scheduled]
    by_recall[number] = [change._replace(before=change.after, after=_pricing(change, stored)) for change in announced]
    write_changes(run, by_recall)
    run.save(update_fields=["changes_file"])
    # The lock waits for a notice that is being sent.
    notices = run.notices.select_for_update().filter(recall=0, is_withdrawal=False)
    told = [notice.tenant_id for notice in notices if notice.state == PriceNotice.State.SENT]
    PriceNotice.objects.bulk_create(PriceNotice(rate_import=run, tenant_id=pk, recall=number) for pk in told)
    return set(map(_key, announced))


def _key(change: Change) -> tuple[Scope, datetime | None]:
    return scope_of(change.row), change.starts


def _pricing(change: Change, stored: dict[Scope, list[Version]]) -> DeckRow | None:
    """The rate that now has the calls from the change's date."""
    assert change.starts is not None
    versions = (in_force(stored.get(scope, ()), change.starts) for scope in covering_scopes(scope_of(change.row)))
    return next((version.row for version in versions if version), None)
