"""Importing much at once."""

import gc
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
