import json
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from billing_portal.ui.formats import money
from cdrs.intake.files.flags import open_named_file
from invoices.management.arguments import add_seller, seller_with
from payments.models import LineState
from payments.statements.importing import import_statement
from payments.statements.reading.files import OPTIONS
from tenants.models import OPERATOR_SELLER_ID


class Command(BaseCommand):
    help = "Book the payments in a bank statement: camt.053, MT940, CSV or a workbook."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        add_seller(parser, "whose bank account it is (default: the operator's)")
        parser.add_argument("--dry-run", action="store_true", help="show what it would do, and store nothing")
        parser.add_argument("--json", action="store_true", help="print the counts as JSON")
        group = parser.add_argument_group("how to read a table")
        for key, text in OPTIONS.items():
            group.add_argument("--" + key.replace("_", "-"), help=text)

    def handle(self, *, file: Path, seller: int | None, dry_run: bool, **options: Any) -> None:
        whose = seller_with(OPERATOR_SELLER_ID if seller is None else seller)
        with open_named_file(file) as opened:
            outcome = import_statement(whose, opened, file.name, options, dry_run=dry_run)
        if options["json"]:
            self.stdout.write(json.dumps(outcome.as_json()))
            return
        for line in outcome.lines:
            if line.state in (LineState.MATCHED, LineState.WAITING):
                amount = money(line.amount, line.currency)
                self.stdout.write(f'{line.day} {amount:>16} {line.state:<7} "{line.text[:40]}": {line.note}')
        for warning in outcome.warnings:
            self.stdout.write(warning)
        self.stdout.write(f"{outcome.name}: {outcome.summary}.{' This was a dry run: nothing is stored.' * dry_run}")
