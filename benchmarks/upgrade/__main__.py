import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import benchmarks.upgrade
from benchmarks.upgrade import work_in_hand
from benchmarks.upgrade.answers import Answers
from benchmarks.upgrade.call_files import write_call_files
from benchmarks.upgrade.kills import migrate_with_kills
from benchmarks.upgrade.releases import OLD_COMMIT, THIS, Release, old_release
from benchmarks.upgrade.stored import Stored, schema_of
from benchmarks.upgrade.timing import time_the_upgrade
from billing_portal.database.private import private_database
from testbed.databases import query
from testbed.processes import free_port

WAYS = ("folder", "backup", "killed")
# A restore pauses the numbering, and says so in the audit log.
_CHANGED_BY_A_RESTORE = ("invoices_numbering", "tenants_auditentry")


@dataclass(frozen=True)
class OldBooks:
    folder: Path
    port: int
    stored: Stored
    answers: Answers


def run_the_old_release(old: Release, folder: Path) -> OldBooks:
    books, files, port = folder / "old", folder / "calls", free_port()
    write_call_files(files)
    with private_database(books) as address:
        old.run(books, "load_demo")
        month = Path(__file__).with_name("old_month.py")
        script = f"import pathlib, runpy; runpy.run_path({str(month)!r})['do_business'](pathlib.Path({str(files)!r}))"
        old.run(books, "shell", "--no-imports", "--command", script)
        answers = Answers(f"http://127.0.0.1:{port}", json.loads((files / "known.json").read_text()))
        with old.serving(books, port):
            answers.record(old.code)
        old.run(books, "backup", folder / "old.zip")
        return OldBooks(folder, port, Stored.read(books, address), answers)


def faults_of_upgrading(old: OldBooks, way: str, new_schema: set[str]) -> Iterator[str]:
    books = old.folder / way
    if way == "backup":
        THIS.run(books, "restore", old.folder / "old.zip")
    else:
        subprocess.run(["cp", "-a", old.folder / "old", books], check=True)
    with private_database(books) as address:
        if way == "killed":
            print(f"Killed at: {'; '.join(migrate_with_kills(books, address))}.")
        with THIS.serving(books, old.port):
            yield from old.stored.changes_in(books, address, but_for=_CHANGED_BY_A_RESTORE if way == "backup" else ())
            yield from (f"Unlike a new database: {line}" for line in sorted(schema_of(address) ^ new_schema))
            if way == "backup":
                last = "SELECT number FROM invoices_invoice WHERE serial > 0 ORDER BY serial DESC"
                THIS.run(books, "confirm_invoice_number", query(address, last)[0][0])
            yield from old.answers.changes()
            yield from work_in_hand.finish(old.answers, books, address)
            admin = old.answers.client("admin")
            yield from work_in_hand.import_again(admin, old.answers.known, old.folder / "calls", address)


def check_the_upgrade(release: Release, folder: Path, ways: list[str]) -> bool:
    old = run_the_old_release(release, folder)
    rows = sum(rows.total() for rows in old.stored.rows.values())
    print(f"Recorded {rows:,} rows, {len(old.stored.files)} files and {len(old.answers.recorded):,} answers.")
    with private_database(folder / "new") as address:
        THIS.run(folder / "new", "migrate")
        new_schema = schema_of(address)
    faults = 0
    for way in ways:
        for fault in faults_of_upgrading(old, way, new_schema):
            print(f"{way}: {fault}", flush=True)
            faults += 1
        print(f"Checked the upgrade: {way}.", flush=True)
    print(f"{faults} faults.")
    return not faults


def main() -> bool:
    parser = argparse.ArgumentParser(description=benchmarks.upgrade.__doc__)
    parser.add_argument("--old", type=Path, metavar="FOLDER", help=f"a checkout of {OLD_COMMIT}, to install nothing")
    parser.add_argument("--only", nargs="+", choices=WAYS, default=WAYS, help="the ways of upgrading to check")
    parser.add_argument("--calls", type=int, help="time the migration of this many calls; 10 million take 12 GB")
    parser.add_argument("--folder", type=Path, help="a new folder, in which the books are kept")
    options = parser.parse_args()
    with old_release(options.old) as old, tempfile.TemporaryDirectory(prefix="billing-upgrade-") as scratch:
        folder = (options.folder or Path(scratch)).resolve()
        folder.mkdir(exist_ok=True)
        folder.chmod(0o711)  # Under root, PostgreSQL runs as another account.
        if options.calls:
            return time_the_upgrade(old, folder / "large", options.calls)
        return check_the_upgrade(old, folder, options.only)


if __name__ == "__main__":
    sys.exit(not main())
