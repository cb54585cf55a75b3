import json
import sys
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from console.verify.checking import check_books


class Command(BaseCommand):
    help = "Prove that balances, entries, calls and invoices agree. Names what is off, and then exits with 1."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--json", action="store_true", help="Print the result as one JSON object.")

    def handle(self, *args: Any, **options: Any) -> None:
        check = check_books()
        if options["json"]:
            checks = [{"name": part["name"], "ok": not part["faults"]} for part in check.parts]
            self.stdout.write(json.dumps({"ok": not check.faults, "faults": check.faults, "checks": checks}))
        else:
            for part in check.parts:
                self.stdout.write(f"{'FAILED' if part['faults'] else 'ok':<7}{part['name']}")
                for fault in part["faults"]:
                    self.stdout.write(f"       {fault}")
            self.stdout.write(f"Faults found: {check.fault_count}." if check.faults else "The books add up.")
        if check.faults:
            sys.exit(1)
