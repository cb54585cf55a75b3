from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from billing_portal.errors import Conflict
from rating.imports.uploads import advance, apply_import
from rating.management.arguments import find
from rating.management.reporting import report_lines
from rating.models import RateImport


class Command(BaseCommand):
    help = "Applies a build or an upload that waits as a preview."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("import_id", type=int)

    def handle(self, *args: Any, **options: Any) -> None:
        run = apply_import(find(RateImport, options["import_id"]))
        advance(run.pk)  # A large one would wait for the job worker.
        run.refresh_from_db()
        if run.state != RateImport.State.APPLIED:
            raise Conflict(run.error or f"Import {run.pk} has questions. Answer them on its page.")
        self.stdout.write("\n".join(report_lines(run, run.report or {})))
