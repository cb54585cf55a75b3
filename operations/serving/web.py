"""The web server: gunicorn, on a socket that is opened before anything slow happens."""

import errno
import logging
import os
import socket
import time
from typing import Any

from gunicorn.app.base import BaseApplication
from gunicorn.arbiter import Arbiter

from billing_portal.errors import Refusal
from billing_portal.runtime.handler import ChunkReadingHandler
from billing_portal.runtime.lanes import OFFICE
from operations.serving.preloading import loaded_application
from operations.serving.reception import Handover
from operations.serving.web_process import WebProcess, choose_kind

THREADS_PER_PROCESS = OFFICE.threads
GRACE_SECONDS = 8
RESTART_PAUSE_SECONDS = 0.05


def default_processes() -> int:
    return max(2, min(os.cpu_count() or 1, 8))


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OverflowError:
        raise Refusal(f"There is no port {port}. Give --port a number from 1 to 65535.") from None
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise Refusal(f"Port {port} is already in use. Stop what uses it, or choose another with --port.") from None
        raise Refusal(f"Cannot listen on {host} port {port}: {error.strerror}. Check --host and --port.") from None


class _PromptArbiter(Arbiter):
    def spawn_workers(self) -> None:
        """gunicorn pauses after each fork, and no page is served until the first office process has had its turn."""
        for _ in range(self.num_workers - len(self.WORKERS)):
            self.spawn_worker()
        time.sleep(RESTART_PAUSE_SECONDS)  # or a process that keeps ending would be forked without rest


class WebServer(BaseApplication):
    def __init__(self, listener: socket.socket, processes: int) -> None:
        self.handover = Handover.open()
        self.options: dict[str, Any] = {
            "bind": f"fd://{os.dup(listener.fileno())}",
            "workers": 2 * processes,
            "worker_class": WebProcess,
            "pre_fork": choose_kind,
            # A file goes through the backlog that is kept for a slow reader.
            "sendfile": False,
            "preload_app": True,
            "graceful_timeout": GRACE_SECONDS,
            "limit_request_line": 8190,
            # Whether to believe a proxy's headers is BILLING_BEHIND_TLS_PROXY's decision alone.
            "forwarded_allow_ips": "",
            "control_socket_disable": True,
            "loglevel": "warning",
        }
        super().__init__()

    def run(self) -> None:
        _PromptArbiter(self).run()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> ChunkReadingHandler:
        # gunicorn's own errors quote the request line, so they too go through the formatter that removes secrets.
        errors = logging.getLogger("gunicorn.error")
        errors.handlers, errors.propagate = [], True
        return loaded_application()
