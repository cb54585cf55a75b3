from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from rating.builds.rebuilding import rebuild_followers
from rating.imports.running import roll_back
from rating.management.arguments import find
from rating.management.reporting import rebuild_lines
from rating.models import RateImport


class Command(BaseCommand):
    help = "Puts the rates back as they were before an import. Calls that it priced keep their price."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("import_id", type=int)

    def handle(self, *args: Any, **options: Any) -> None:
        run = roll_back(find(RateImport, options["import_id"]))
        self.stdout.write(f"{run.owner} has the rates that it had before {run.file_name}.")
        for line in rebuild_lines(rebuild_followers(run.owner)):
            self.stdout.write(line)
