"""Fetches FreePBX's table from MariaDB, beside importing the same rows as its export. Needs mariadbd."""

import argparse
import csv
import json
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import psycopg

from benchmarks.harness import Ratio, Usage, measure_command, print_ratios, throwaway_database
from benchmarks.intake.baselines import empty_the_books
from benchmarks.intake.traffic import Call, calls, create_deck_and_tenants
from testbed.mariadb import MariaDb
from testbed.processes import COMMAND, address_of_this_database

COLUMNS = (
    *("calldate", "clid", "src", "dst", "dcontext", "channel", "dstchannel", "lastapp", "lastdata", "duration"),
    *("billsec", "disposition", "amaflags", "accountcode", "uniqueid", "userfield", "did", "cnum", "cnam"),
    *("outbound_cnum", "outbound_cnam", "dst_cnam", "recordingfile", "linkedid", "peeraccount", "sequence"),
)
_TYPES = {"calldate": "datetime", **dict.fromkeys(("duration", "billsec", "amaflags", "sequence"), "int")}


def write_export(path: Path, traffic: Iterator[Call]) -> None:
    with path.open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(COLUMNS)
        for number, _, extension, destination, start, talk in traffic:
            uniqueid, name = f"{start.timestamp():.0f}.{number}", f"Desk {extension}"
            parties = [f'"{name}" <{extension}>', extension, f"+{destination}", "from-internal"]
            channels = [f"PJSIP/{extension}-{number:08x}", f"PJSIP/trunk-{number:08x}", "Dial", f"PJSIP/{destination}"]
            outcome = [talk + 8, talk, "ANSWERED" if talk else "NO ANSWER", 3, "", uniqueid, "", ""]
            rest = [extension, name, "", "", "", "", uniqueid, "", number]
            writer.writerow([str(start)[:19], *parties, *channels, *outcome, *rest])


def fill(server: MariaDb, export: Path) -> None:
    columns = ", ".join(f"{name} {_TYPES.get(name, 'varchar(80)')} NOT NULL" for name in COLUMNS)
    server.run(f"CREATE TABLE cdr ({columns}, KEY (calldate))")
    server.run(
        f"""LOAD DATA INFILE '{export}' INTO TABLE cdr FIELDS TERMINATED BY ',' ENCLOSED BY '"' IGNORE 1 LINES"""
    )


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    program = shutil.which("mariadbd", path=f"{os.environ.get('PATH', os.defpath)}:/usr/sbin")
    if program is None:
        sys.exit("Install mariadb-server-core.")
    with (
        throwaway_database() as folder,
        tempfile.TemporaryDirectory() as files,
        MariaDb(program, Path(files)) as server,
        psycopg.connect(address_of_this_database(), autocommit=True) as database,
    ):
        from cdrs.models import FetchedImport, FetchState, Source

        prefixes, tenant_ids = create_deck_and_tenants(1)
        write_export(export := folder / "cdr.csv", calls(options.rows, prefixes, tenant_ids))
        fill(server, export)
        Source.objects.create(name="pbx", tenant_id=tenant_ids[0], fetch_url=server.url, fetch_table="cdr")
        database.execute("VACUUM ANALYZE")

        def run(rows: int, *command: object) -> Usage:
            empty_the_books(database)
            FetchedImport.objects.all().delete()
            FetchState.objects.all().delete()
            usage = measure_command([*COMMAND, *command, "--source", "pbx", "--json"])
            report = json.loads(usage.output)
            if (report["stored"], report["unrated"]) != (rows, 0):
                raise RuntimeError(f"Not every call was stored and priced: {report}")
            return usage

        pairs = [
            (run(options.rows, "fetch_calls"), run(options.rows, "import_cdrs", export)) for _ in range(options.rounds)
        ]
        fetched, imported = (min(runs, key=lambda usage: usage.seconds) for runs in zip(*pairs, strict=True))
        server.run(f"DELETE FROM cdr WHERE sequence >= {options.rows // 4}")
        quarter = run(options.rows // 4, "fetch_calls")
    rates = options.rows / fetched.seconds, options.rows / imported.seconds
    return print_ratios(
        [
            Ratio(f"Fetching {options.rows:,} rows, beside importing them", *rates, "rows/s", at_least=0.7),
            Ratio("Its memory, beside the import's", fetched.peak_megabytes, imported.peak_megabytes, "MB"),
            Ratio("Its memory, beside a quarter's", fetched.peak_megabytes, quarter.peak_megabytes, "MB", at_most=1.25),
        ]
    )


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
