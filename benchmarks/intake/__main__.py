import argparse
import sys
import tempfile
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from statistics import median

import psycopg

from benchmarks.harness import Ratio, Usage, print_ratios, seconds_taken, throwaway_database
from benchmarks.intake.baselines import empty_the_books, seconds_to_copy_back, store_one_by_one
from benchmarks.intake.imports import Import, in_another_copy
from benchmarks.intake.traffic import calls, create_deck_and_tenants, write_master_csv
from benchmarks.intake.without import TRICKS
from testbed.processes import address_of_this_database

MOST_MEGABYTES = 500
USUAL_ROWS = ("alone", "serving", "tenants", "memory", "one-by-one")
ROWS = (*USUAL_ROWS, *TRICKS)
Runs = dict[str, Callable[[], Usage]]


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description="Measure intake beside the database's own speed.")
    parser.add_argument("--calls", type=int, default=1_000_000, help="in each import")
    parser.add_argument("--tenants", type=int, default=1000)
    parser.add_argument("--rounds", type=int, default=5, help="of each import and of the bare COPY")
    parser.add_argument(
        "--only", nargs="+", choices=ROWS, help=f"the rows to measure; the last {len(TRICKS)} need this"
    )
    parser.add_argument("--against", type=Path, metavar="FOLDER", help="compare with this copy of the project")
    options = parser.parse_args()
    options.only = set(options.only or (() if options.against else USUAL_ROWS))
    return options


def main() -> bool:
    options = read_options()
    count, rows = options.calls, options.only
    with throwaway_database() as folder, ExitStack() as held:
        from cdrs.models import Source

        prefixes, tenant_ids = create_deck_and_tenants(options.tenants)
        database = held.enter_context(psycopg.connect(address_of_this_database(), autocommit=True))
        database.execute("VACUUM ANALYZE")
        first, to_first = tenant_ids[:1], ["--tenant", tenant_ids[0]]

        def prepared(name: str, size: int, owners: list[int], flags: list[object]) -> Import:
            return Import(write_master_csv(folder / f"{name}.csv", calls(size, prefixes, owners)), size, flags)

        single, runs = prepared("single", count, first, to_first), Runs()
        if rows - {"serving"} or options.against:
            runs["alone"] = partial(single.run, database)
        if "serving" in rows:
            runs["serving"] = partial(single.run_while_serving, database)
        if rows & {"alone", "serving"}:  # It copies what the run before it stored.
            runs["copy"] = lambda: Usage(seconds_to_copy_back(database, folder), 0, "")
        if "tenants" in rows:
            source = Source.objects.create(name="switch", account_code_is_tenant=True)
            runs["tenants"] = partial(prepared("mixed", count, tenant_ids, ["--source", source.name]).run, database)
        if "memory" in rows:
            runs["memory"] = partial(prepared("small", count // 10, first, to_first).run, database)
        runs |= {trick: partial(single.run_without, database, trick) for trick in TRICKS if trick in rows}
        if options.against:
            other = Path(held.enter_context(tempfile.TemporaryDirectory(prefix="billing-benchmark-"))).resolve()
            runs["other"] = held.enter_context(
                in_another_copy(options.against.resolve(), other, single, options.tenants)
            )
        medians = medians_of(runs, options.rounds)
        if "one-by-one" in rows:
            sample = list(calls(min(20_000, count // 10), prefixes, first))
            empty_the_books(database)
            seconds = seconds_taken(lambda: store_one_by_one(database, sample))
            medians["one-by-one"] = Usage(seconds * count / len(sample), 0, "")
    return print_ratios(list(ratios_of(medians, rows, count, options.tenants)))


def medians_of(runs: Runs, rounds: int) -> dict[str, Usage]:
    """Of the times. Memory is the most in any round."""
    usages: dict[str, list[Usage]] = {name: [] for name in runs}
    for _ in range(rounds):
        for name, run in runs.items():
            usages[name].append(run())
        print(", ".join(f"{name} {each[-1].seconds:.1f} s" for name, each in usages.items()), flush=True)
    return {
        name: Usage(median(run.seconds for run in each), max(run.peak_megabytes for run in each), "")
        for name, each in usages.items()
    }


def ratios_of(medians: Mapping[str, Usage], rows: Collection[str], count: int, tenants: int) -> Iterator[Ratio]:
    comparisons = {
        "alone": (f"Import of {count:,} calls, beside bare COPY", "alone", "copy", 0.6),
        "serving": ("Import into a serving portal with its worker, beside bare COPY", "serving", "copy", 0.6),
        "one-by-one": ("Import, beside a transaction for each call", "alone", "one-by-one", 6),
        "tenants": (f"{tenants:,} tenants in one file, beside one", "tenants", "alone", 0.6),
        **{trick: (f"Import, beside one without {trick}", "alone", trick, 1.05) for trick in TRICKS},
        "other": ("Import, beside the other copy's", "alone", "other", 0.91),
    }
    for row, (name, ours, baseline, at_least) in comparisons.items():
        if row in rows or (row == "other" and row in medians):
            yield Ratio(name, count / medians[ours].seconds, count / medians[baseline].seconds, "calls/s", at_least)
    if "memory" in rows:
        peaks = {name: usage.peak_megabytes for name, usage in medians.items()}
        yield Ratio("Memory, beside a tenth of the calls", peaks["alone"], peaks["memory"], "MB", at_most=1.5)
        yield Ratio("Most memory in any import, beside its limit", max(peaks.values()), MOST_MEGABYTES, "MB", at_most=1)


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
