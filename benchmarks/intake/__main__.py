import argparse
import json
import sys
from collections.abc import Sequence
from pathlib import Path

import psycopg
from django.db import connection

from benchmarks.harness import Ratio, Usage, measure_command, print_ratios, seconds_taken, throwaway_database
from benchmarks.intake.baselines import empty_the_books, seconds_to_copy_back, store_one_by_one
from benchmarks.intake.posting import posting_ratio
from benchmarks.intake.traffic import calls, create_deck_and_tenants, write_master_csv
from benchmarks.processes import COMMAND

MOST_MEGABYTES = 500


def main() -> int:
    parser = argparse.ArgumentParser(description="Measure intake beside the database's own speed.")
    parser.add_argument("--calls", type=int, default=1_000_000, help="in each import; 0 for none")
    parser.add_argument("--tenants", type=int, default=1000)
    parser.add_argument("--rounds", type=int, default=5, help="of each import and of the bare COPY")
    parser.add_argument("--posts", type=int, default=6000, help="to POST /api/cdrs; 0 for none")
    options = parser.parse_args()
    with throwaway_database() as folder:
        prefixes, tenant_ids = create_deck_and_tenants(options.tenants)
        address = {key: connection.get_connection_params().get(key) for key in ("host", "port", "dbname", "user")}
        with psycopg.connect(**address, autocommit=True) as database:
            database.execute("VACUUM ANALYZE")
            ratios = []
            if options.calls:
                ratios = import_ratios(database, folder, options.calls, options.rounds, prefixes, tenant_ids)
        if options.posts:
            ratios.append(posting_ratio(list(calls(options.posts, prefixes, tenant_ids))))
    return 0 if print_ratios(ratios) else 1


def import_ratios(
    database: psycopg.Connection,
    folder: Path,
    count: int,
    rounds: int,
    prefixes: Sequence[str],
    tenant_ids: Sequence[int],
) -> list[Ratio]:
    """An import's time is the whole command's: starting Python and reading the deck are in it."""
    from cdrs.models import Source

    def run_import(path: Path, rows: int, *flags: object) -> Usage:
        empty_the_books(database)
        usage = measure_command([*COMMAND, "import_cdrs", path, "--json", *flags])
        report = json.loads(usage.output)
        if (report["stored"], report["unrated"]) != (rows, 0):
            raise RuntimeError(f"Not every call was stored and priced: {report}")
        return usage

    first = tenant_ids[:1]
    source = Source.objects.create(name="switch", account_code_is_tenant=True)
    small_file = write_master_csv(folder / "small.csv", calls(count // 10, prefixes, first))
    single_file = write_master_csv(folder / "single.csv", calls(count, prefixes, first))
    mixed_file = write_master_csv(folder / "mixed.csv", calls(count, prefixes, tenant_ids))
    small = run_import(small_file, count // 10, "--tenant", first[0])
    singles, copies, mixes = [], [], []
    for _ in range(rounds):
        singles.append(run_import(single_file, count, "--tenant", first[0]))
        copies.append(seconds_to_copy_back(database, folder))
        mixes.append(run_import(mixed_file, count, "--source", source.name))
        print(f"One tenant {singles[-1].seconds:.1f} s, bare COPY {copies[-1]:.1f} s, mixed {mixes[-1].seconds:.1f} s")
    single, mixed, copied = _fastest(singles), _fastest(mixes), count / min(copies)
    sample = list(calls(min(20_000, count // 10), prefixes, first))
    empty_the_books(database)
    one_by_one = len(sample) / seconds_taken(lambda: store_one_by_one(database, sample))
    rate, peak = count / single.seconds, max(single.peak_megabytes, mixed.peak_megabytes)
    return [
        Ratio(f"Import of {count:,} calls, beside bare COPY", rate, copied, "calls/s", at_least=0.6),
        Ratio("The same, beside a transaction for each call", rate, one_by_one, "calls/s", at_least=6),
        Ratio(
            f"{len(tenant_ids):,} tenants in one file, beside one", count / mixed.seconds, rate, "calls/s", at_least=0.6
        ),
        Ratio("Memory, beside a tenth of the calls", single.peak_megabytes, small.peak_megabytes, "MB", at_most=1.5),
        Ratio("Most memory in any import, beside its limit", peak, MOST_MEGABYTES, "MB", at_most=1),
    ]


def _fastest(runs: Sequence[Usage]) -> Usage:
    return Usage(min(run.seconds for run in runs), max(run.peak_megabytes for run in runs), "")


if __name__ == "__main__":
    sys.exit(main())
