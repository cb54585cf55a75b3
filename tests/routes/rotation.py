"""Which routes a costly test takes in this run, so that its cost stays the same however many there are."""

import os
import re
import subprocess
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from random import Random


@cache
def seed():
    """`ROUTE_SEED`, or else one from the committed tests: a run can be repeated, and each change to them moves on."""
    if given := os.environ.get("ROUTE_SEED"):
        return int(given)
    try:
        tests = subprocess.check_output(["git", "rev-parse", "HEAD:tests"], cwd=Path(__file__).parent, text=True)
    except (OSError, subprocess.CalledProcessError):
        return datetime.now(UTC).toordinal()
    return int(tests[:6], 16)


def turn_of(names, count, turn):
    """Successive turns go through all the names, mixed so that each turn has some from every app."""
    mixed = sorted(names)
    Random(0).shuffle(mixed)
    return [mixed[(turn * count + place) % len(mixed)] for place in range(min(count, len(mixed)))]


def wanted(names):
    """Those that match the regular expression in `ONLY_ROUTES`, if there is one."""
    matching = [name for name in names if re.search(os.environ.get("ONLY_ROUTES", ""), name)]
    assert matching, "ONLY_ROUTES matches no route."
    return matching


def in_rotation(names, count, *, is_whole):
    return wanted(names) if is_whole else turn_of(wanted(names), count, seed())
