"""Which sources are due. Each gets a job of its own, so that one that hangs delays no other."""

from datetime import timedelta

from django.utils import timezone
from procrastinate.contrib.django import app

from billing_portal.runtime.job_lanes import FAILING_FETCHES, FETCHES
from billing_portal.runtime.queueing import queue_once
from cdrs.fetching.running import require_address
from cdrs.models import FetchedImport, FetchState, Source
from cdrs.models.fetch_settings import FetchSettings
from cdrs.models.fetches import FetchProgress

JOB = "cdrs.tasks.fetch_calls"


def queue_due_fetches() -> None:
    sources = Source.objects.exclude(fetch_url="").select_related("fetch_state")
    for source in sources.exclude(pk__in=FetchedImport.objects.undone().values("source")):
        if is_due(source, state := FetchState.of(source)):
            queue(JOB, state, source_id=source.pk, resume=False)


def fetch_soon(source: Source) -> None:
    require_address(source)
    queue(JOB, FetchState.of(source), source_id=source.pk, resume=True)


def is_due(settings: FetchSettings, state: FetchProgress) -> bool:
    pause = timedelta(minutes=settings.fetch_every_minutes)
    return bool(pause) and (state.tried_at is None or timezone.now() - state.tried_at >= pause)


def queue(task: str, state: FetchProgress, **arguments: int) -> None:
    # However many sources are down, they wait for each other's slots and not for those of the rest.
    lane = FAILING_FETCHES if state.error else FETCHES
    job = app.configure_task(task, queue=lane, queueing_lock=":".join(map(str, [task, *arguments.values()])))
    queue_once(job, **arguments)
