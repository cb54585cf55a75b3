import json
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand

from billing_portal.tables import DAY_FIRST, MONTH_FIRST
from cdrs.intake.accounts.importing import AccountsReport, import_accounts
from cdrs.intake.files.flags import open_named_file
from cdrs.intake.lookups import source_named


class Command(BaseCommand):
    help = (
        "Load tenants with their terms, services, balances and open invoices from a table file: all of it, or nothing."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--source", metavar="NAME", help="The source that gets a rule for each account_code.")
        parser.add_argument("--decimal-mark", choices=[".", ","], metavar="MARK", help="For amounts like 1,245.")
        parser.add_argument("--date-order", choices=[DAY_FIRST, MONTH_FIRST], help="For dates like 02/07/2025.")
        parser.add_argument("--dry-run", action="store_true", help="Report what would happen, and store nothing.")
        parser.add_argument("--json", action="store_true", help="Print the report as JSON.")

    def handle(self, *args: Any, **options: Any) -> None:
        source = source_named(options["source"]) if options["source"] else None
        with open_named_file(options["file"]) as file:
            report = import_accounts(
                file,
                options["file"].name,
                source=source,
                mark=options["decimal_mark"],
                date_order=options["date_order"],
                dry_run=options["dry_run"],
            )
        if options["json"]:
            self.stdout.write(json.dumps({"dry_run": options["dry_run"], **report.as_json()}, indent=2))
        else:
            self._describe(report, options["dry_run"])
        if report.refused:
            sys.exit(1)

    def _describe(self, report: AccountsReport, dry_run: bool) -> None:
        write = self.stdout.write
        for sentence in report.sentences():
            write(sentence)
        if report.ignored_columns:
            write(f"These columns were not read: {', '.join(report.ignored_columns)}.")
        for refusal in (*report.refused, *report.kept, *report.overtaken):
            write(f"Line {refusal['line']}: {refusal['reason']}")
        if report.refused or dry_run:
            write("Nothing was stored.")
