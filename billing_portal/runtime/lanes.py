"""The lanes in which `serve` runs requests. Each has threads of its own, so none can take another's capacity."""

import threading
from collections.abc import Callable
from typing import NamedTuple


class Lane(NamedTuple):
    name: str
    is_live: bool  # it runs in the processes that do no office work
    threads: int
    most_aside: int = 0  # requests that may wait or stream beside those threads
    lock_wait_seconds: float = 0  # how long a request may wait for a lock; 0 is for as long as it takes


AUTHORISATIONS = Lane("authorisations", True, threads=2, most_aside=4, lock_wait_seconds=1.5)
CALLS = Lane("calls", True, threads=2, most_aside=500, lock_wait_seconds=20)
BATCHES = Lane("batches", True, threads=1, most_aside=4)  # its view locks through `locking_aside`
PROBES = Lane("probes", True, threads=1)
READINESS = Lane("readiness", True, threads=1)  # apart from /healthz, which must not wait for a silent database
OFFICE = Lane("office", False, threads=4, most_aside=1000)  # downloads have a cap of their own
UPLOADS = Lane("uploads", False, threads=4, most_aside=8)
LANES = (AUTHORISATIONS, CALLS, BATCHES, PROBES, READINESS, OFFICE, UPLOADS)

_BY_PATH = {b"/healthz": PROBES, b"/readyz": READINESS}
_BY_POSTED_PATH = {
    b"/api/calls/authorize": AUTHORISATIONS,
    b"/api/cdrs": CALLS,
    b"/api/cdrs/freeswitch": CALLS,
    b"/api/cdrs/batch": BATCHES,
}


def lane_of(method: bytes, target: bytes) -> Lane:
    path = target.partition(b"?")[0].removesuffix(b"/")
    return (method == b"POST" and _BY_POSTED_PATH.get(path)) or _BY_PATH.get(path, OFFICE)


class Turn(threading.local):
    """What the server offers the request that this thread is running. Under another server it offers nothing."""

    lane: Lane | None = None
    # Frees this thread's place in its lane, for a request that is going to wait. False if too many have done so.
    step_aside: Callable[[], bool] = staticmethod(lambda: True)
    client_is_gone: Callable[[], bool] = staticmethod(lambda: False)


turn = Turn()
