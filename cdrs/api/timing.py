"""A call's times as both vendors count them: it starts when it is dialled, and lasts through ring and talk."""

from datetime import datetime, timedelta

from django.db.models import Case, DateTimeField, DurationField, ExpressionWrapper, F, Q, When
from django.db.models.functions import Coalesce, Least
from django.db.models.lookups import GreaterThanOrEqual, LessThan

from cdrs.models import Cdr
from cdrs.record import ANSWERED

# Our `started_at` is the answer. Counting at most this much ringing before it lets its index serve the filters.
_LONGEST_RING_SECONDS = 3600
_LONGEST_RING = timedelta(seconds=_LONGEST_RING_SECONDS)

_RANG_FOR = ExpressionWrapper(
    Least(Coalesce("ring_seconds", 0), _LONGEST_RING_SECONDS) * timedelta(seconds=1), DurationField()
)
DIALLED_AT = Case(
    When(disposition=ANSWERED, then=F("started_at") - _RANG_FOR), default="started_at", output_field=DateTimeField()
)


def dialled_at(call: Cdr) -> datetime:
    if call.disposition != ANSWERED:
        return call.started_at
    return call.started_at - timedelta(seconds=min(call.ring_seconds or 0, _LONGEST_RING_SECONDS))


def answered_at(call: Cdr) -> datetime | None:
    return call.started_at if call.disposition == ANSWERED else None


def progress_at(call: Cdr) -> datetime | None:
    text = (call.details or {}).get("progress_at")
    return datetime.fromisoformat(text) if text else None


def total_seconds(call: Cdr) -> int:
    return call.duration_seconds + (call.ring_seconds or 0)


def talk_seconds(call: Cdr) -> int:
    return call.duration_seconds if call.disposition == ANSWERED else 0


def dialled_from(moment: datetime) -> Q:
    surely = Q(started_at__gte=moment + _LONGEST_RING)
    return Q(started_at__gte=moment) & (surely | Q(GreaterThanOrEqual(DIALLED_AT, moment)))


def dialled_before(moment: datetime) -> Q:
    surely = Q(started_at__lt=moment)
    return Q(started_at__lt=moment + _LONGEST_RING) & (surely | Q(LessThan(DIALLED_AT, moment)))
