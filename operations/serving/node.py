"""One node from start to stop: migrate, create the first admin, then serve and run jobs."""

import os
import shlex
import socket
import sys
from collections.abc import Callable

from django.conf import settings
from django.core.management import call_command
from procrastinate.contrib.django import app

from billing_portal.runtime import request_times, variables
from billing_portal.runtime.loading import loading_for_good
from operations.serving.first_admin import create_first_admin
from operations.serving.migrating import migrate_if_behind
from operations.serving.supervisor import supervise
from operations.serving.web import WebServer, listen
from operations.serving.web_process import OFFICE_NICENESS
from operations.serving.worker import run_worker


def serve(*, host: str, port: int, processes: int, with_worker: bool, demo: bool, say: Callable[[str], None]) -> None:
    with listen(host, port) as listener, request_times.shared_between_processes():
        address = _address_of(listener)
        if not variables.text("BILLING_PUBLIC_URL"):
            settings.PUBLIC_URL = address
        migrate_if_behind()
        with loading_for_good():
            app.perform_import_paths()  # once, for the worker and for the web processes that queue its jobs
        if demo:
            call_command("load_demo")
            say(f"This is the demo. Run commands against it like this:\n  {_command_line()} help")
        # After all that can be refused, so that a password which is shown only once is not lost above an error.
        if how_to_sign_in := create_first_admin():
            say(how_to_sign_in)
        programs: dict[str, Callable[[], None]] = {"web server": lambda: WebServer(listener, processes).run()}
        if demo:
            from payments.collecting.demo import demo_stand_in, program_for

            stand_in = demo_stand_in()
            programs["stand-in for Stripe"] = _without(listener, program_for(stand_in))
            say(f"Payments go to a stand-in for Stripe at {stand_in.url}, and no money moves.")
        if with_worker:
            programs["job worker"] = _without(listener, _work)
        say(f"Billing Portal is at {address} (Ctrl-C stops it).")
        supervise(programs)


def _without(listener: socket.socket, program: Callable[[], None]) -> Callable[[], None]:
    def run() -> None:
        listener.close()  # Or a job that is still finishing would keep the port from the next start.
        program()

    return run


def _work() -> None:
    os.nice(OFFICE_NICENESS)
    run_worker()


def _address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    if host in ("0.0.0.0", "::"):
        host = "127.0.0.1"
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def _command_line() -> str:
    program = [sys.executable, sys.argv[0]] if sys.argv[0].endswith(".py") else [sys.argv[0]]
    return f"BILLING_DATA_DIR={shlex.quote(str(settings.DATA_DIR))} {shlex.join(program)}"
