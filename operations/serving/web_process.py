"""A gunicorn worker that is either a live process or an office one. See docs/maintainers/fast-paths.md."""

import os
import resource
import sys
import threading
import time
from contextlib import suppress
from http import HTTPStatus
from typing import Any

from django.db import connections
from django.utils import timezone
from gunicorn.http import RequestParser, wsgi
from gunicorn.http.errors import NoMoreData
from gunicorn.workers.base import Worker

from billing_portal.runtime.lanes import turn
from operations.serving.client import Client
from operations.serving.plain_posts import answer_plainly, plain_environ
from operations.serving.reception import Reception
from operations.serving.shortcut import with_shortcut

# Where processors are short, the kernel then runs live calls first.
OFFICE_NICENESS = 5
MOST_CLIENTS = 4000
# A client may have a file for its request and one for its answer, beside its socket.
_FILES_PER_CLIENT = 4
_LIVE_SWITCH_SECONDS = 0.001
_UPLOAD_CUT_SHORT = "The upload stopped, or came too slowly, so none of it was kept. Send it again."


def choose_kind(arbiter: Any, worker: "WebProcess") -> None:
    """Before each fork. It keeps half of the processes live, whichever one has ended."""
    live = [other for other in arbiter.WORKERS.values() if other is not worker and other.is_live]
    worker.is_live = len(live) * 2 < arbiter.num_workers
    cores = sorted(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else []
    # Only where each core gets as many. Otherwise several nodes on one machine would crowd onto its first cores.
    if worker.is_live and cores and arbiter.num_workers % (2 * len(cores)) == 0:
        worker.core = min(cores, key=[other.core for other in live].count)


class WebProcess(Worker):
    is_live = False
    core: int | None = None

    def run(self) -> None:
        listener, handover = self.sockets[0].sock, self.app.handover
        self._address = listener.getsockname()
        if self.is_live:
            if self.core is not None:
                # Its threads take turns at the interpreter, and handing that from core to core is slow.
                with suppress(OSError):
                    os.sched_setaffinity(0, {self.core})
            # A batch of calls shares the interpreter with the authorisations.
            sys.setswitchinterval(_LIVE_SWITCH_SECONDS)
            # Django's own stores for each thread allow for async code, and are read 30 times a request.
            connections._connections = threading.local()  # type: ignore[attr-defined]
            timezone._active = threading.local()  # type: ignore[attr-defined]
            self._plain_application = with_shortcut(self.wsgi)
            reception = Reception(listener, handover.live, self._answer, most_clients=_most_clients())
        else:
            listener.close()
            os.nice(OFFICE_NICENESS)
            reception = Reception(None, handover.office, self._answer, most_clients=_most_clients())
        next_sign_of_life = 0.0
        while self.alive and os.getppid() == self.ppid:
            if (now := time.monotonic()) >= next_sign_of_life:
                next_sign_of_life = now + 1
                self.notify()
            reception.attend(0.25)
        reception.stop_accepting()
        listener.close()
        deadline = time.monotonic() + self.cfg.graceful_timeout
        reception.attend(0.05)
        while reception.has_work and time.monotonic() < deadline:
            reception.attend(0.05)

    def handle_quit(self, sig: int, frame: Any) -> None:
        """Ctrl-C too lets the running requests finish."""
        self.alive = False

    def _answer(self, client: Client) -> bool:
        turn.client_is_gone = client.is_gone
        if self.is_live and (environ := plain_environ(client, self._address)):
            return answer_plainly(self._plain_application, environ, client, may_stay=self.alive)
        request = response = None
        try:
            request = next(RequestParser(self.cfg, client, client.address))
            response, environ = wsgi.create(request, client, client.address, self._address, self.cfg)
            environ["wsgi.multithread"] = True
            if client.request.is_last or not self.alive:
                response.force_close()
            body = self.wsgi(environ, response.start_response)
            try:
                if client.is_upload_cut_short:
                    client.refuse(HTTPStatus.REQUEST_TIMEOUT, _UPLOAD_CUT_SHORT)
                    return False
                for piece in () if request.method == "HEAD" else body:
                    response.write(piece)
                response.close()
            finally:
                body.close()
            return not response.should_close()
        except (OSError, NoMoreData, StopIteration):
            return False
        except Exception as error:
            if response and response.headers_sent:
                raise
            self.handle_error(request, client, client.address, error)
            return False


def _most_clients() -> int:
    allowed, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = MOST_CLIENTS * _FILES_PER_CLIENT
    if allowed < wanted:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted if most < 0 else min(wanted, most), most))
    return min(MOST_CLIENTS, resource.getrlimit(resource.RLIMIT_NOFILE)[0] // _FILES_PER_CLIENT)
