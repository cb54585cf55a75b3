from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from rating.management import arguments
from rating.management.reporting import ImportCommand


class Command(ImportCommand):
    help = "Imports a carrier's price list into a tenant's own rates or a deck: all of it, or nothing."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help="CSV, TSV, XLSX, XLS, ODS, or a zip of one")
        arguments.add_owner(parser)
        super().add_arguments(parser)
        arguments.add_timing(parser)
        arguments.add_file_choices(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        run = arguments.new_import(arguments.read_owner(options), Path(options["file"]).name, options)
        with arguments.open_file(options["file"]) as file:
            self.run_import(run, file, options)
