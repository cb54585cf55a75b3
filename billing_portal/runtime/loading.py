"""Importing much at once."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def loading_for_good() -> Iterator[None]:
    """What it loads lives until the process ends. Searching that for garbage would slow the start, and live calls."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def load_rest_framework_without_requests() -> None:
    """It takes `requests` wherever that is installed, for a test client. That would cost every process 5 MB."""
    if "requests" in sys.modules:
        return
    sys.modules["requests"] = None  # type: ignore[assignment]
    try:
        import rest_framework.compat  # noqa: F401
    finally:
        del sys.modules["requests"]
