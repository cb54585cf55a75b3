from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from billing_portal.errors import Refusal
from rating.exports.deck_files import rows_to_export, write_rows
from rating.management import arguments


class Command(BaseCommand):
    help = "Writes a tenant's own rates or a deck to a file that import_rates reads back."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="a workbook if its name ends in .xlsx, else CSV")
        arguments.add_owner(parser)
        parser.add_argument("--history", action="store_true", help="include the rates that have ended")

    def handle(self, *args: Any, **options: Any) -> None:
        owner, path = arguments.read_owner(options), Path(options["file"])
        rows = rows_to_export(owner, history=options["history"])
        try:
            with path.open("wb") as file:
                write_rows(file, rows, owner.currency, "xlsx" if path.suffix.lower() == ".xlsx" else "csv")
        except OSError as error:
            raise Refusal(f"{path} cannot be written: {error.strerror}. Choose another place.") from error
        self.stdout.write(f"Wrote {len(rows):,} rates of {owner} to {path}.")
