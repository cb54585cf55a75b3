"""Metrics of calls arriving, read without a scan of the call table."""

from collections.abc import Iterator
from statistics import median

from django.utils import timezone
from prometheus_client import Metric
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily

from cdrs.intake.inbox.selection import Selection, size_of
from cdrs.models import Cdr

RECENT_CALLS = 100


def intake_metrics() -> Iterator[Metric]:
    recent = list(Cdr.with_voided.order_by("-id").only("created_at", "started_at", "duration_seconds")[:RECENT_CALLS])
    yield CounterMetricFamily(
        "billing_calls_received",
        "The newest call's id, whose rate is the intake rate.",
        value=recent[0].pk if recent else 0,
    )
    if recent:
        lag = median((call.created_at - call.started_at).total_seconds() - call.duration_seconds for call in recent)
        yield GaugeMetricFamily("billing_intake_lag_seconds", "From hang-up to storing, for recent calls.", value=lag)
        silence = (timezone.now() - recent[0].created_at).total_seconds()
        yield GaugeMetricFamily("billing_intake_silence_seconds", "Time since a call was stored.", value=silence)

    unbilled = GaugeMetricFamily("billing_unbilled_calls", "Calls that wait for the operator.", labels=["state"])
    unbilled.add_metric(["unrated"], size_of(Selection().call_tally()))
    unbilled.add_metric(["waiting"], size_of(Selection().row_tally()))
    yield unbilled
