"""Prometheus metrics. All but request times are read from the database, so every node reports the same."""

from collections.abc import Iterator
from datetime import timedelta

from django.db import Error
from django.db.models import Count, Min
from django.db.models.functions import Coalesce
from django.utils import timezone
from procrastinate.contrib.django.models import ProcrastinateEvent, ProcrastinateJob, ProcrastinateWorker
from prometheus_client import Metric, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from billing_portal.runtime import request_times
from operations.health.intake import intake_metrics
from operations.serving.stalled_jobs import STALLED_AFTER_SECONDS


def render_metrics() -> bytes:
    return generate_latest(_Everything())


class _Everything(Collector):
    def collect(self) -> Iterator[Metric]:
        yield from request_times.collect()
        try:
            from_database = [*intake_metrics(), *_jobs()]
        except Error:
            from_database = []
        yield GaugeMetricFamily("billing_database_up", "1 if the database answers.", value=bool(from_database))
        yield from from_database


def _jobs() -> Iterator[Metric]:
    now = timezone.now()
    counts = dict(ProcrastinateJob.objects.values_list("status").annotate(Count("id")))
    jobs = GaugeMetricFamily("billing_jobs", "Jobs in the queue, by state.", labels=["state"])
    for state, status in (("waiting", "todo"), ("running", "doing"), ("failed", "failed")):
        jobs.add_metric([state], counts.get(status, 0))
    yield jobs

    waiting = ProcrastinateJob.objects.filter(status="todo").exclude(scheduled_at__gt=now)
    oldest = ProcrastinateEvent.objects.filter(job__in=waiting).aggregate(at=Min(Coalesce("job__scheduled_at", "at")))
    waited = (now - (oldest["at"] or now)).total_seconds()
    yield GaugeMetricFamily("billing_job_wait_seconds", "How long the oldest job that is due has waited.", value=waited)

    workers = ProcrastinateWorker.objects.filter(last_heartbeat__gt=now - timedelta(seconds=STALLED_AFTER_SECONDS))
    yield GaugeMetricFamily("billing_workers", "Job workers that are alive.", value=workers.count())
