"""What every benchmark shares: a throw-away database, timing, peak memory and the table of ratios."""

import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import django
from django.conf import settings
from django.db import connections

from billing_portal.database.private import configured_database
from billing_portal.database.schema import migrate_quietly
from testbed.processes import environment_for


@contextmanager
def throwaway_database(**variables: str) -> Iterator[Path]:
    """Sets Django up on a new, migrated private database with durable commits, and yields its data folder.

    Import models inside the block. Commands started inside it use the same database. Given DATABASE_URL,
    it migrates and uses that database instead.
    """
    with tempfile.TemporaryDirectory(prefix="billing-benchmark-") as name:
        folder = Path(name).resolve()
        environment = environment_for(folder, DJANGO_SETTINGS_MODULE="billing_portal.settings", **variables)
        os.environ.clear()
        os.environ.update(environment)
        django.setup()
        if folder != settings.DATA_DIR:
            raise RuntimeError("Django was set up before throwaway_database(), on a database that may be real.")
        with configured_database():
            migrate_quietly()
            try:
                yield folder
            finally:
                connections.close_all()


def seconds_taken(work: Callable[[], object], *, best_of: int = 1) -> float:
    """The shortest run is the one least disturbed by whatever else the machine does."""
    runs = []
    for _ in range(best_of):
        started = time.perf_counter()
        work()
        runs.append(time.perf_counter() - started)
    return min(runs)


Tasks = dict[str, Callable[[], object]]


def best_milliseconds(sides: Sequence[Tasks], rounds: int) -> list[dict[str, float]]:
    """The sides take turns, so that a busy moment slows them all alike."""
    best = [dict.fromkeys(tasks, float("inf")) for tasks in sides]
    for _ in range(rounds):
        for name in sides[0]:
            for tasks, times in zip(sides, best, strict=True):
                times[name] = min(times[name], seconds_taken(tasks[name]) * 1000)
    return best


@dataclass(frozen=True)
class Usage:
    seconds: float
    peak_megabytes: float
    output: str


# A child's peak starts at the size of the process that forked it, so a small one stands between us and the command.
_MEASURE = """
import resource, subprocess, sys
status = subprocess.call(sys.argv[1:])
print(f"\\n{resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss}", end="")
sys.exit(status)
"""


def measure_command(command: Sequence[object]) -> Usage:
    """Time and peak resident memory of a command that must succeed, such as `[*processes.COMMAND, "verify"]`."""
    started = time.perf_counter()
    arguments = [sys.executable, "-S", "-c", _MEASURE, *map(str, command)]
    printed = subprocess.run(arguments, stdout=subprocess.PIPE, text=True, check=True).stdout
    output, _, peak = printed.rpartition("\n")
    units_per_megabyte = 2**20 if sys.platform == "darwin" else 2**10
    return Usage(time.perf_counter() - started, int(peak) / units_per_megabyte, output)


@dataclass(frozen=True)
class Ratio:
    """`ours` divided by `baseline`, both in `unit`, with the bound that it should keep."""

    name: str
    ours: float
    baseline: float
    unit: str
    at_least: float | None = None
    at_most: float | None = None

    @property
    def value(self) -> float:
        return self.ours / self.baseline

    @property
    def is_met(self) -> bool:
        return (self.at_least or 0) <= self.value <= (self.at_most or float("inf"))

    @property
    def verdict(self) -> str:
        bounds = [f"{sign} {bound:g}" for sign, bound in ((">=", self.at_least), ("<=", self.at_most)) if bound]
        return f"{', '.join(bounds)}: {'met' if self.is_met else 'MISSED'}" if bounds else ""


def print_ratios(ratios: Sequence[Ratio]) -> bool:
    """Prints a Markdown table under a line about the machine, and returns whether every target is met."""
    rows = [("Measure", "Ours", "Baseline", "Ratio", "Target")]
    for ratio in ratios:
        ours, baseline = (f"{_figure(number)} {ratio.unit}" for number in (ratio.ours, ratio.baseline))
        rows.append((ratio.name, ours, baseline, f"{ratio.value:.2f}", ratio.verdict))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    print(f"\n{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    for row in (rows[0], ["-" * width for width in widths], *rows[1:]):
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)) + " |")
    return all(ratio.is_met for ratio in ratios)


def _figure(number: float) -> str:
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}"
