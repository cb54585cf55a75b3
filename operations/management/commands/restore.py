from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from invoices.documents.numbering import PAUSED
from operations.backup.restoring import restore_backup


class Command(BaseCommand):
    help = "Restore a backup into a new data folder or an empty database."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="a file that `backup` wrote")

    def handle(self, *, file: Path, **options: Any) -> None:
        taken_at = restore_backup(file)
        self.stdout.write(f"Restored the books as they were at {taken_at:%Y-%m-%d %H:%M:%S} UTC.")
        self.stdout.write(PAUSED)
