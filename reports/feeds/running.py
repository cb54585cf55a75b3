"""Saving, trying and fetching a supplier's feed, on the schedule and in the lanes of the sources."""

import logging
from typing import Protocol

from django.db import transaction
from django.utils import timezone

from cdrs.fetching import schedule
from cdrs.fetching.addresses import Address, parse_address
from cdrs.fetching.configuring import save_settings
from cdrs.fetching.interface import FetchFailed, Sample
from cdrs.fetching.running import noting_outcome, sample_or_failure
from cdrs.intake.locks import SUPPLIER_FEEDS, working_on
from reports.models import FeedState, SupplierFeed

logger = logging.getLogger(__name__)

JOB = "reports.tasks.fetch_feed"


class _Kind(Protocol):
    def check(self, feed: SupplierFeed, address: Address) -> None: ...

    def sample(self, feed: SupplierFeed, address: Address) -> Sample: ...

    def fetch(self, feed: SupplierFeed, address: Address, state: FeedState) -> None: ...


@transaction.atomic
def save_feed(feed: SupplierFeed, *, by_operator_admin: bool) -> SupplierFeed:
    if save_settings(feed, lambda address: _kind_of(feed).check(feed, address), by_operator_admin=by_operator_admin):
        FeedState.objects.filter(feed=feed).update(tried_at=None)  # due at once
        feed.files.exclude(problem="").update(stamp="")
    return feed


def sample_of(feed: SupplierFeed) -> Sample:
    return sample_or_failure(lambda: _kind_of(feed).sample(feed, parse_address(feed.fetch_url)))


def fetch_feed(feed: SupplierFeed) -> None:
    """How it went is on its state."""
    with working_on(SUPPLIER_FEEDS, feed.pk, wait=False) as is_ours:
        if not is_ours:
            return
        state, _ = FeedState.objects.update_or_create(feed=feed, defaults={"tried_at": timezone.now(), "warnings": []})
        try:
            with noting_outcome(state):
                _kind_of(feed).fetch(feed, parse_address(feed.fetch_url), state)
        except FetchFailed as failure:
            logger.warning("Fetching for %s failed: %s", feed, failure.message)


def fetch_soon(feed: SupplierFeed) -> None:
    schedule.queue(JOB, FeedState.of(feed), feed_id=feed.pk)


def queue_due_feeds() -> None:
    for feed in SupplierFeed.objects.select_related("state"):
        if schedule.is_due(feed, FeedState.of(feed)):
            fetch_soon(feed)


def _kind_of(feed: SupplierFeed) -> _Kind:
    from reports.feeds import bills, decks

    if feed.kind == SupplierFeed.Kind.DECKS:
        return decks
    return bills
