"""Reading a Master.csv into calls, beside only splitting it with Python's csv module."""

import argparse
import csv
import sys
import tempfile
from collections import deque
from datetime import UTC, datetime, timedelta
from pathlib import Path

from benchmarks.harness import Ratio, measure_command, print_ratios, seconds_taken
from cdrs.readers import open_calls


def write_master_csv(path: Path, rows: int) -> None:
    first = datetime(2025, 10, 1, tzinfo=UTC)
    with path.open("w", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
        for row in range(rows):
            extension, number, talk = 200 + row % 90, f"07700900{row % 1000:03}", row % 600
            start = first + timedelta(seconds=row * 2)
            times = [f"{start + timedelta(seconds=after):%Y-%m-%d %H:%M:%S}" for after in (0, 8, 8 + talk)]
            parties = ["", str(extension), number, "from-internal", f'"Desk {extension}" <{extension}>']
            channels = [f"PJSIP/{extension}-{row:08x}", f"PJSIP/trunk-{row:08x}", "Dial", f"PJSIP/{number}@trunk,60"]
            outcome = [talk + 8, talk, "ANSWERED", "DOCUMENTATION", f"{start.timestamp():.0f}.{row}", ""]
            writer.writerow([*parties, *channels, *times, *outcome])


def read_calls(path: Path) -> None:
    with path.open("rb") as file, open_calls(file, {"timezone": "Europe/London"}) as calls:
        deque(calls.rows, maxlen=0)


def split_only(path: Path) -> None:
    with path.open(newline="") as file:
        deque(csv.reader(file), maxlen=0)


def peak_megabytes(path: Path) -> float:
    return measure_command([sys.executable, "-m", "benchmarks.read_calls", "--only-read", path]).peak_megabytes


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--only-read", type=Path, help="read this file and measure nothing")
    arguments = parser.parse_args()
    if arguments.only_read:
        read_calls(arguments.only_read)
        return 0
    with tempfile.TemporaryDirectory() as folder:
        large, small = Path(folder, "large.csv"), Path(folder, "small.csv")
        write_master_csv(large, arguments.rows)
        write_master_csv(small, arguments.rows // 10)
        ours = seconds_taken(lambda: read_calls(large), best_of=2) / arguments.rows * 1e6
        bare = seconds_taken(lambda: split_only(large), best_of=2) / arguments.rows * 1e6
        ratios = [
            Ratio("Time for a row, beside csv.reader alone", ours, bare, "µs"),
            Ratio(
                "Memory, beside a tenth of the rows", peak_megabytes(large), peak_megabytes(small), "MB", at_most=1.5
            ),
        ]
    return 0 if print_ratios(ratios) else 1


if __name__ == "__main__":
    sys.exit(main())
