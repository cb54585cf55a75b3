"""Keeps child processes running until told to stop, and leaves none behind."""

import ctypes
import logging
import multiprocessing
import signal
import sys
import threading
import time
from collections.abc import Callable
from multiprocessing.process import BaseProcess

from django.db import connections

logger = logging.getLogger(__name__)

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
STOP_SECONDS = 10
PR_SET_PDEATHSIG = 1


def supervise(programs: dict[str, Callable[[], None]]) -> None:
    should_stop = threading.Event()
    for number in STOP_SIGNALS:
        # Under nohup, a closed terminal is no reason to stop.
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, lambda *_: should_stop.set())
    connections.close_all()  # A forked child must not share its parent's connection.
    children = {name: _start(program) for name, program in programs.items()}
    while not should_stop.wait(1):
        for name, child in children.items():
            if not child.is_alive():
                logger.error("The %s ended with status %s; starting it again", name, child.exitcode)
                children[name] = _start(programs[name])
    _stop(list(children.values()))


def _start(program: Callable[[], None]) -> BaseProcess:
    child = multiprocessing.get_context("fork").Process(target=_run_as_child, args=[program])
    child.start()
    return child


def _run_as_child(program: Callable[[], None]) -> None:
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_DFL)
    if sys.platform == "linux":
        # If the supervisor is killed outright, its children must not keep the port and the database.
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGTERM)
    program()


def _stop(children: list[BaseProcess]) -> None:
    for child in children:
        child.terminate()
    deadline = time.monotonic() + STOP_SECONDS
    for child in children:
        child.join(max(0, deadline - time.monotonic()))
        # Safe even in the middle of a job, which the next worker takes up again.
        child.kill()
        child.join()
