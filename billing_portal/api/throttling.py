"""A limit on each API key's requests in a minute, counted in PostgreSQL so that it holds across processes."""

import time
from dataclasses import dataclass
from threading import Lock
from typing import TYPE_CHECKING

from django.conf import settings
from django.db import connection
from django.db.models import Model
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

if TYPE_CHECKING:
    from rest_framework.views import APIView

# A switch sends a request or two for every call, and must not be starved by a report that shares its key.
WRITES_PER_READ = 10
# A process reports this share of the limit at a time, so most requests make no query. It can overshoot by as much.
REPORTS_PER_LIMIT = 100
_COUNTED = "billing.counted"

_ADD_REQUESTS = """
    INSERT INTO public.api_request_count AS counted (key_id, is_write, ends_at, requests)
    VALUES (%s, %s, now() + interval '1 minute', %s)
    ON CONFLICT (key_id, is_write) DO UPDATE SET
        requests = excluded.requests + CASE WHEN counted.ends_at > now() THEN counted.requests ELSE 0 END,
        ends_at = CASE WHEN counted.ends_at > now() THEN counted.ends_at ELSE excluded.ends_at END
    RETURNING requests, extract(epoch FROM ends_at - now())::float
"""


@dataclass
class _Tally:
    unreported: int = 0
    refused_until: float = 0


_tallies: dict[tuple[int, bool], _Tally] = {}
_lock = Lock()


class KeyRateThrottle(BaseThrottle):
    seconds_left = 0.0

    def allow_request(self, request: Request, view: "APIView | None") -> bool:
        if not isinstance(request.auth, Model):
            return True
        # A live request that waits for a lock runs its view again and again.
        if not request.META.get(_COUNTED):
            request.META[_COUNTED] = self._count(request, request.auth)
        return request.META[_COUNTED]

    def _count(self, request: Request, key: Model) -> bool:
        is_write = request.method not in SAFE_METHODS
        limit = settings.API_REQUESTS_PER_MINUTE * (WRITES_PER_READ if is_write else 1)
        now = time.monotonic()
        with _lock:
            tally = _tallies.setdefault((key.pk, is_write), _Tally())
            if now < tally.refused_until:
                self.seconds_left = tally.refused_until - now
                return False
            tally.unreported += 1
            if tally.unreported < limit // REPORTS_PER_LIMIT:
                return True
            reported, tally.unreported = tally.unreported, 0
        with connection.cursor() as cursor:
            cursor.execute(_ADD_REQUESTS, [key.pk, is_write, reported])
            requests, self.seconds_left = cursor.fetchone()
        if requests > limit:
            tally.refused_until = now + self.seconds_left
        return requests <= limit

    def wait(self) -> float:
        return self.seconds_left
