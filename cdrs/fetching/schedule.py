"""Which sources are due. Each gets a job of its own, so that one that hangs delays no other."""

from contextlib import suppress
from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from procrastinate.contrib.django import app
from procrastinate.exceptions import AlreadyEnqueued

from billing_portal.runtime.job_lanes import FAILING_FETCHES, FETCHES
from cdrs.fetching.running import require_address
from cdrs.models import FetchedImport, FetchState, Source

JOB = "cdrs.tasks.fetch_calls"


def queue_due_fetches() -> None:
    now = timezone.now()
    sources = Source.objects.exclude(fetch_url="").exclude(fetch_every_minutes=0).select_related("fetch_state")
    for source in sources.exclude(pk__in=FetchedImport.objects.undone().values("source")):
        state = FetchState.of(source)
        if state.tried_at is None or now - state.tried_at >= timedelta(minutes=source.fetch_every_minutes):
            _queue(source, resume=False)


def fetch_soon(source: Source) -> None:
    require_address(source)
    _queue(source, resume=True)


def _queue(source: Source, *, resume: bool) -> None:
    # However many sources are down, they wait for each other's slots and not for those of the rest.
    lane = FAILING_FETCHES if FetchState.of(source).error else FETCHES
    job = app.configure_task(JOB, queue=lane, queueing_lock=f"fetch:{source.pk}:{resume}")
    with suppress(AlreadyEnqueued), transaction.atomic():
        job.defer(source_id=source.pk, resume=resume)
