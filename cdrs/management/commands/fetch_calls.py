import json
import sys
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from cdrs.fetching.fetch import Fetch
from cdrs.fetching.running import PartlyFetched, fetch_source
from cdrs.intake.files.summary import summary_lines
from cdrs.intake.lookups import source_named
from cdrs.intake.report import Report


class Command(BaseCommand):
    help = "Fetch a source's new calls once, and price, store and book them."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--source", metavar="NAME", required=True, help="A source that has a fetch_url.")
        parser.add_argument("--json", action="store_true", help="Print the report as JSON.")
        parser.add_argument("--from-start", action="store_true", help="Look at everything since fetch_since again.")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            fetch = fetch_source(source_named(options["source"]), from_start=options["from_start"])
        except PartlyFetched as failure:
            self._print_report(failure.fetch, as_json=options["json"])
            raise
        if self._print_report(fetch, as_json=options["json"]).refused_rows:
            sys.exit(1)

    def _print_report(self, fetch: Fetch, *, as_json: bool) -> Report:
        report, ids = fetch.report(), [run.pk for run in fetch.imports]
        if as_json:
            columns = next((run.columns for run in fetch.imports if run.columns), None)
            about = {"import_id": ids[-1] if ids else None, "import_ids": ids, "dry_run": False, "columns": columns}
            self.stdout.write(json.dumps(about | report.as_json(), indent=2))
        else:
            self.stdout.write("\n".join(summary_lines(report)))
            self.stdout.write(f"This was import {', '.join(map(str, ids))}." if ids else "Nothing was new.")
        return report
