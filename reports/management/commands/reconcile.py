import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand
from phonenumbers import SUPPORTED_REGIONS

from billing_portal.errors import Refusal
from cdrs.intake.files.flags import add_reader_flags, open_named_file, reader_options
from rating.models import Supplier
from reports.models import Reconciliation
from reports.reconciliation.checking import check_bill
from reports.reconciliation.verdicts import Verdict


class Command(BaseCommand):
    help = "Check a supplier's itemised bill against our calls. It writes nothing to the books."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--supplier", type=int, required=True, metavar="ID")
        parser.add_argument(
            "--country", type=str.upper, default="", help="Such as GB, if the bill has national numbers."
        )
        parser.add_argument(
            "--assume-currency", default="", metavar="CODE", help="Of its prices, if it names another than the deck's."
        )
        parser.add_argument("--json", action="store_true", help="Print the report as JSON.")
        add_reader_flags(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        supplier = Supplier.objects.filter(pk=options["supplier"]).first()
        if supplier is None:
            raise Refusal(f"There is no supplier {options['supplier']}. The suppliers page shows their ids.")
        if options["country"] and options["country"] not in SUPPORTED_REGIONS:
            raise Refusal(f"--country {options['country']} is not a country code. Use two ISO letters, such as GB.")
        chosen = reader_options(options) | {name: options[name] for name in ("country", "assume_currency")}
        check = Reconciliation(supplier=supplier, name=options["file"].name, options=chosen)
        with open_named_file(options["file"]) as file:
            check_bill(check, file)
        report = check.report
        if options["json"]:
            self.stdout.write(json.dumps({"id": check.pk, **report}, indent=2))
            return
        if report["columns"]:
            self.stdout.write(f"Its columns were read as {report['columns']}.")
        for warning in report["warnings"]:
            self.stdout.write(f"Warning: {warning}")
        self.stdout.write(f"Their clock is {report['offset_seconds']:+} s from ours.")
        for verdict in Verdict:
            total = report["verdicts"][verdict]
            self.stdout.write(f"{verdict.label:30}{total['calls']:>10,}{total['at_stake']:>16} {report['currency']}")
        for row in report["refused"]:
            self.stdout.write(f"Line {row['line']} was not read: {row['reason']}")
        self.stdout.write(f"To dispute: {report['disputed']} {report['currency']}. See {check.get_absolute_url()}")
