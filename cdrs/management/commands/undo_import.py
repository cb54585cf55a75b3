from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from billing_portal.errors import Refusal
from cdrs.models import CallImport
from cdrs.repairs.handing_over import undo_notes
from cdrs.repairs.undoing import undo_import


class Command(BaseCommand):
    help = "Void an import's calls and reverse their charges, so that its file can be imported again."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("id", type=int, help="As import_cdrs printed it, and the Imports page shows it.")
        parser.add_argument("--reason", default="", help="Shown beside each reversal.")

    def handle(self, *args: Any, **options: Any) -> None:
        run = CallImport.objects.filter(pk=options["id"]).first()
        if run is None:
            raise Refusal(f"There is no import {options['id']}. The Imports page lists them.")
        undo_import(run, options["reason"], wait=True)
        self.stdout.write("\n".join([f"{run} is undone.", *undo_notes(run)]))
