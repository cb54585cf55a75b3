"""Deck imports against a bare read-and-COPY, and a replay against a bulk import of the same calls.

    python -m benchmarks.decks [--rows 200000] [--calls 100000]

The baseline sends the file's cells straight to COPY, into the same table. Ours is the whole import, preview included:
into an empty deck, then over it with a tenth of the prices changed. Each is timed in this process, in turn, and the
best of three counts. Memory is the peak of the real command. The replay's time includes reading its candidate file,
a tenth of the rows; the import that it is compared with starts from calls that are already parsed.
The imports are measured twice: for an A–Z deck, and for a US deck with a price for each jurisdiction.
"""

import argparse
import csv
import random
import sys
from collections.abc import Callable, Iterator
from datetime import UTC, datetime, timedelta
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.harness import Ratio, measure_command, print_ratios, seconds_taken, throwaway_database
from rating.jurisdictions.area_codes import STATE_BY_AREA_CODE
from testbed.processes import COMMAND

RUNS = 3
_BARE_COPY = """
    COPY rating_rate (
        {columns}, deck_id,
        connect_fee, status, direction, is_short_code, origin_prefixes, created_at, updated_at
    ) FROM STDIN
"""


def write_deck(path: Path, rows: int, seed: int) -> Path:
    """The same prefixes for any seed, and a tenth of the prices other."""
    usual, other = random.Random(0), random.Random(seed)
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["Prefix", "Destination", "Rate", "Initial Increment", "Increment"])
        for index in range(rows):
            price = usual.randrange(50, 9000) + (other.randrange(1, 50) if index % 10 == 0 else 0)
            writer.writerow([2_000_000 + index * 7, f"Place {index // 40}", f"0.{price:04}", 30, 6])
    return path


def write_us_deck(path: Path, rows: int, seed: int) -> Path:
    """Three prices of six places for each exchange, so that few rows are alike. Seeds differ as above."""
    usual, other = random.Random(0), random.Random(seed)
    exchanges = (f"1{area}{exchange}" for area in sorted(STATE_BY_AREA_CODE) for exchange in range(200, 1000))
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["Prefix", "Interstate", "Intrastate", "Indeterminate", "Initial Increment", "Increment"])
        for index, prefix in enumerate(islice(exchanges, rows)):
            interstate = usual.randrange(800, 20_000) + (other.randrange(1, 50) if index % 10 == 0 else 0)
            intrastate = usual.randrange(800, 30_000)
            prices = (interstate, intrastate, max(interstate, intrastate))
            writer.writerow([prefix, *(f"0.{price:06}" for price in prices), 6, 6])
    return path


class Layout(NamedTuple):
    name: str
    write: Callable[[Path, int, int], Path]
    columns: str  # of the rates table, in the file's order
    constants: tuple[str, ...] = ()  # for the columns that the file lacks
    answers: tuple[tuple[str, str], ...] = ()


A_TO_Z = Layout("rows", write_deck, "prefix, destination, cost_per_minute, first_increment, billing_increment")
US = Layout(
    "US rows of three prices",
    write_us_deck,
    "prefix, cost_per_minute, intrastate_cost_per_minute, indeterminate_cost_per_minute, "
    "first_increment, billing_increment, destination",
    constants=("US",),
    answers=(("price_column", "jurisdiction"),),
)


def bare_copy(path: Path, deck: Any, layout: Layout = A_TO_Z) -> None:
    """Into the same table, with its indexes and foreign keys, and with no check or comparison."""
    from django.db import connection, transaction

    rest = (*layout.constants, deck.pk, "0", "active", "outbound", "f", "{}", "now", "now")
    with path.open(newline="") as file, transaction.atomic(), connection.cursor() as cursor:
        rows = csv.reader(file)
        next(rows)
        with cursor.copy(_BARE_COPY.format(columns=layout.columns)) as copy:
            for row in rows:
                copy.write_row((*row, *rest))


def import_deck(path: Path, deck: Any, layout: Layout = A_TO_Z) -> None:
    from rating.imports.running import import_at_once
    from rating.models import RateImport

    with path.open("rb") as file:
        import_at_once(RateImport(deck=deck, file_name=path.name, mode="replace", answers=dict(layout.answers)), file)


def measure_imports(folder: Path, rows: int, layout: Layout = A_TO_Z) -> list[Ratio]:
    from django.db import connection

    from rating.models import Deck

    def empty_deck() -> Deck:
        with connection.cursor() as cursor:
            cursor.execute("TRUNCATE rating_rate")
        return Deck.objects.create(name="Benchmark")

    small, large = layout.write(folder / "small.csv", rows // 10, 1), layout.write(folder / "large.csv", rows, 1)
    next_week = layout.write(folder / "next.csv", rows, 2)
    runs = []
    for _ in range(RUNS):
        times = []
        for load, path in ((bare_copy, large), (import_deck, small), (import_deck, large)):
            deck = empty_deck()
            times.append(seconds_taken(lambda: load(path, deck, layout)))  # noqa: B023
        runs.append([*times, seconds_taken(lambda: import_deck(next_week, deck, layout))])  # noqa: B023
    bare, tenth, whole, over = map(min, zip(*runs, strict=True))
    deck = empty_deck()
    flags = [f"--{key.replace('_', '-')}={answer}" for key, answer in layout.answers]
    peak = max(
        measure_command([*COMMAND, "import_rates", path, "--deck", deck.pk, "--replace", *flags]).peak_megabytes
        for path in (large, next_week)
    )
    return [
        Ratio(f"Import {rows:,} {layout.name} / bare read and COPY", whole, bare, "s", at_most=5),
        Ratio("The same over last week's deck / bare", over, bare, "s", at_most=5),
        Ratio("Import / import of a tenth", whole, tenth, "s", at_most=12),
        Ratio("Peak memory of import_rates / 1 GB", peak, 1024, "MB", at_most=1),
    ]


def made_up_calls(count: int, deck_rows: int) -> Iterator[Any]:
    from cdrs.record import CallRecord

    chance, yesterday = random.Random(3), datetime.now(UTC) - timedelta(days=1)
    for index in range(count):
        number = f"{2_000_000 + chance.randrange(deck_rows) * 7}{chance.randrange(10_000):04}"
        started = yesterday - timedelta(seconds=index % 1_000_000)
        yield CallRecord(f"call-{index}", "15550100", number, started, chance.randrange(1, 600), "ANSWERED")


def measure_replay(folder: Path, calls: int, deck_rows: int) -> Ratio:
    from django.core.files import File

    from cdrs.intake.bulk import store_calls
    from rating.decks.sharing import assign_deck
    from rating.imports.uploads import advance, start_import
    from rating.models import Deck
    from reports.replay.candidates import trial_of_import
    from reports.replay.replaying import replay
    from tenants.models import Tenant

    deck, tenant = Deck.objects.create(name="Replayed"), Tenant.objects.create(name="Benchmark")
    import_deck(write_deck(folder / "charged.csv", deck_rows, 1), deck)
    assign_deck(tenant, deck)
    records = list(made_up_calls(calls, deck_rows))
    importing = seconds_taken(lambda: store_calls(tenant, records))
    with write_deck(folder / "candidate.csv", deck_rows, 2).open("rb") as file:
        run = start_import(deck, File(file))
    advance(run.pk)
    run.refresh_from_db()
    results = []
    replaying = seconds_taken(lambda: results.append(replay(trial_of_import(run))))
    figures = results[0].totals[0].figures
    if (figures.calls, figures.unpriced_after) != (calls, 0):
        raise RuntimeError(f"The replay did not price every call: {figures}")
    return Ratio(f"Replay {calls:,} calls / import them", replaying, importing, "s", at_most=1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=200_000)
    parser.add_argument("--calls", type=int, default=100_000)
    options = parser.parse_args()
    with throwaway_database() as folder:
        ratios = [ratio for layout in (A_TO_Z, US) for ratio in measure_imports(folder, options.rows, layout)]
        ratios.append(measure_replay(folder, options.calls, options.rows // 10))
    sys.exit(0 if print_ratios(ratios) else 1)


if __name__ == "__main__":
    main()
